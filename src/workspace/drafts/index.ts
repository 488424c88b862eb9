import type { Exercise } from '../../exercise/exercise';
import type { OwnedWorkspace } from '../types';
import { readLocal, writeLocal } from './local';
import { Session } from './session';

export interface Drafts {
  /** There was saved work. */
  restored: boolean;
  /** An automatic run of the restored draft began last time and the page never saw it end. */
  hung: boolean;
  /** Synchronous, and outlasts a page that freezes. */
  markRunning(running: boolean): void;
  close(): void;
}

/** Restores the learner's saved work into a loaded workspace, and saves each change from then on. Never rejects or hangs. */
export async function openDrafts(workspace: OwnedWorkspace, exercise: Exercise): Promise<Drafts> {
  const { name } = exercise;
  if (name === undefined || !exercise.useLocalStorage) return { restored: false, hung: false, markRunning() {}, close() {} };
  const runningKey = `inlineCodeSuite:running:${name}`;
  const session = new Session(name, workspace, exercise);
  await session.open();
  let isRunning = false;
  const markRunning = (running: boolean): void => {
    isRunning = running;
    writeLocal(runningKey, running || undefined);
  };
  return {
    restored: session.binding.restored,
    hung: session.binding.restored && readLocal(runningKey) === true,
    markRunning,
    close() {
      if (isRunning) markRunning(false);
      session.close();
    },
  };
}

import type { Exercise } from '../exercise/exercise';
import { warn } from '../exercise/rules';
import type { OwnedWorkspace } from '../workspace/types';
import { reportToParent } from './parent';
import type { Reported, Visit } from './reported';
import { reportToStore } from './xapi';
import { findActor, idOfActor } from './xapi/actor';

/** Call before drafts open, as they are kept apart by learner. It never rejects: `startReporting` warns of the same faults. */
export async function readVisit(exercise: Exercise): Promise<Visit> {
  const { scorm, xapi } = exercise.report ?? {};
  try {
    const visit = scorm ? (await import('./scorm')).joinLaunch(exercise) : undefined;
    const actor = !visit && xapi ? findActor(xapi.actor) : undefined;
    return visit ?? { learner: actor && idOfActor(actor) };
  } catch {
    return {};
  }
}

/** Starts what `report` asks for. One that fails warns, and stops neither the widget nor the others. */
export async function startReporting(
  suite: Reported,
  workspace: OwnedWorkspace,
  { report = {}, name = '', learner }: Exercise,
): Promise<void> {
  const { scorm, xapi, parent } = report;
  const starts = [
    async () => scorm && (await import('./scorm')).reportToScorm(suite, workspace, name, learner),
    async () => xapi && reportToStore(suite, name, xapi),
    async () => parent && reportToParent(suite, name, parent.origin),
  ];
  await Promise.all(starts.map((start) => start().catch((error: Error) => warn(`report: ${error.message}`))));
}

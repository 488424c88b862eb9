import type { EditorData, Submission } from '../exercise/options';
import type { RunResult } from '../run/result';
import type { SuiteEvents } from '../suite/events';

/** All that reporting uses of a suite. */
export interface Reported {
  addEventListener<Type extends keyof SuiteEvents>(type: Type, callback: (payload: SuiteEvents[Type]) => void): void;
  getEditorData(): EditorData;
  getSubmission(): Submission;
  loadSubmission(submission: Submission): void;
}

/** From 0 to 1. */
export function scaledScore({ score, passed }: RunResult): number {
  return score.possible > 0 ? Number((score.earned / score.possible).toFixed(4)) : Number(passed);
}

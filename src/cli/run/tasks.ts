import type { Submission } from '../../exercise/submission';
import { lackedSetup, setupFailure, type RunResult } from '../../run/result';
import type { RunSettings } from '../../suite/headless';
import { NOT_RUN, refusal } from '../../suite/proof/graded-run';
import type { Proof } from '../../suite/proof/prove';
import { mentionsLimit, metLimit } from './limits';

/** A call of one of the widget's static methods, in a page that has the exercise's options. */
export interface Task<Outcome> {
  method: 'run' | 'check';
  settings: object;
  /** The outcome when the method throws, or its page is lost. */
  failed(name: string, message: string): Outcome;
  metLimit(outcome: Outcome): boolean;
  /** What could not be had, if that is why there is no true outcome. */
  setupFault(outcome: Outcome): string | undefined;
}

export const runTask = (settings: RunSettings): Task<RunResult> => ({
  method: 'run',
  settings,
  // `InlineCodeSuite.run` throws a TypeError for a bad submission.
  failed: (name, message) => (name === 'TypeError' ? refusal(message) : setupFailure(message)),
  metLimit,
  setupFault: (result) => (lackedSetup(result) ? result.error?.message : undefined),
});

export const checkTask = (solution: Submission | undefined): Task<Proof> => ({
  method: 'check',
  settings: { solution },
  failed: (_, message) => ({ faults: [`${NOT_RUN} ${message}`], warnings: [] }),
  metLimit: ({ faults, starter }) => faults.some(mentionsLimit) || (starter !== undefined && metLimit(starter)),
  setupFault: ({ faults }) => faults.find((fault) => fault.startsWith(NOT_RUN)),
});

import type { Failure } from '../protocol';
import type { Collector } from './collect';
import type { Step, Suite, Test } from './tree';

export type OnFailure = (failure: Failure, uncaught?: boolean) => void;

/** What a dialect runs its tests with. The dialect decides their order, and what follows from a failure. */
export interface Conductor {
  /** Resolves when the step has finished. `onFailure` is called with what stopped it, and with what it throws later. */
  runStep(step: Step, context: object, onFailure: OnFailure): Promise<void>;
  /** Runs a test's own body, and records its failures. */
  runBody(test: Test, context: object): Promise<void>;
  /** Gives the running step a new time limit, counted from now. */
  setTimeLimit(ms: number): void;
  /** Whatever is printed, spied on or left uncaught during `work` belongs to the test. */
  inTest(test: Test, work: () => Promise<void>): Promise<void>;
  inSuite(suite: Suite, work: () => Promise<void>): Promise<void>;
  /** With no test, the failure is an error of the run, and `where` goes before its message. */
  record(test: Test | undefined, failure: Failure, where?: string): void;
  /** Reports a test's verdict. */
  end(test: Test): void;
  addSubtest: Collector['addSubtest'];
}

export const inHook = (hookName: string, failure: Failure): Failure => ({
  ...failure,
  message: `In ${hookName}: ${failure.message}`,
});

export const notRun = (hookName: string, failure: Failure): Failure => ({
  ...failure,
  message: `Not run, because ${hookName} failed: ${failure.message}`,
});

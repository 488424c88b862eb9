import type { Conventions, Matchers } from '../../../matchers/matcher';
import type { Overrides, Rules } from '../../../matchers/rules';
import type { Declarations } from '../collect';
import type { Conductor } from '../conductor';
import type { Members } from '../declare';
import type { Mode, Suite, Test } from '../tree';

/** All that differs from one test framework to the next. The harness asks for a rule, never for a framework's name. */
export interface Dialect {
  /** The globals of test code. `common` holds those that the harness offers to every dialect. */
  globals(common: Members, declarations: Declarations): Members;
  /** Whether a test is focused or skipped, given its own mark and those of the suites around it. */
  modeOf(test: Test): Mode;
  /** Runs the collected tests, and reports each. */
  run(root: Suite, conductor: Conductor, dialect: Dialect): Promise<void>;
  hooks: HookRules;
  failures: FailureRules;
  completion: CompletionRules;
  matchers: Matchers;
  /** How `toEqual` and the matchers of calls compare values. */
  equality: Rules;
  overrides: Overrides;
  conventions: Conventions;
  mocks: MockRules;
}

export interface MockRules {
  /** Whether a mock has the static members of the function that it is made from, and calls that again after a reset. */
  keepsOriginal: boolean;
  /** Whether `mockClear` empties the `mock` object that a test may be holding. Otherwise a new one takes its place. */
  clearsInPlace: boolean;
}

export interface HookRules {
  /** The order in which the `afterEach` or `afterAll` hooks of one suite run. */
  afterOrder: 'declared' | 'reversed';
  /** Whether `beforeEach` and `afterEach` run around a test that is marked `concurrent`. */
  aroundConcurrentTests: boolean;
  /** Whether the other `beforeAll` hooks, and the hooks of inner suites, still run once a suite has failed. */
  runInFailedSuite: boolean;
  /** Whether a suite's `afterEach` runs when an outer `beforeEach` failed before the suite's own could run. */
  cleanUpUnreachedSuites: boolean;
}

export interface FailureRules {
  /** Whether a failed expectation or `fail()` throws. Otherwise it is recorded, and the test carries on. */
  throws: boolean;
  /** Whether an error in `beforeEach` or `afterEach` also fails the remaining tests of the suite. */
  hookErrorFailsSuite: boolean;
  /** Whether an error in the body of `describe` stops the whole run. Otherwise it becomes one failed test. */
  describeErrorStopsRun: boolean;
}

/** How a test or hook may say that it has finished. */
export interface CompletionRules {
  /** Whether `done(value)` reports a failure. */
  isDoneError(value: unknown): boolean;
  /** Whether a second `done()` is still a failure when it comes after the step has finished. */
  lateDoneFails: boolean;
  /** Whether a step fails for having taken too long, even though it has finished. */
  lateEndFails: boolean;
  /** Whether an `async` function may take `done`, if it calls it before its first `await`. */
  earlyDoneAllowsPromise: boolean;
  /** Whether a test, or a hook that takes `done`, may return a value that is not a promise. */
  allowsReturnValue: boolean;
  /** Whether a promise that resolves to an Error is a failure. */
  resolvedErrorFails: boolean;
}

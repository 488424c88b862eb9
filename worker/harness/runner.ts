import type { Failure, Place } from '../protocol';
import { attempt, type Attempt } from './attempt';
import type { Collector } from './collect';
import type { Conductor, OnFailure } from './conductor';
import type { Assertions } from './expect/types';
import { failureFrom, MOST_FAILURES, problemFrom, shorten } from './failures';
import { settle } from './real-time';
import { watchTimers } from './timer-owners';
import { planOf, writtenBody, type Step, type Suite, type Test } from './tree';
import type { HarnessOptions } from './types';
import { createWarnings } from './warnings';

export interface Settings {
  /** Default time for each test and hook. */
  timeout: number;
}

export interface Runner {
  run(): Promise<void>;
  claim(error: unknown): boolean;
  /** Whether the running code was set off by a timer of a hidden test that has ended. */
  isInHiddenTimer(): boolean;
  /** Gives a function that records a failure on whatever is running now. */
  reporter(): (failure: Failure) => void;
  /** Leaves the running test, as skipped. */
  pending(reason?: unknown): never;
}

/** A step that is being waited for. */
interface RunningStep {
  attempt: Attempt;
  /** Takes an uncaught error. */
  interrupt(error: unknown): void;
}

export function createRunner(
  options: HarnessOptions,
  settings: Settings,
  assertions: Assertions,
  collector: Collector,
): Runner {
  const { dialect, emit, locate } = options;
  const timers = watchTimers(() => runningTest);
  const warnings = createWarnings(options);
  const pendingSignals = new Set<unknown>();
  let running = false;
  let runningTest: Test | undefined;
  let announcedTest: Test | undefined;
  /** Innermost last. There are several only while a test waits for its subtest. */
  let steps: RunningStep[] = [];
  let strayFailures = 0;

  function end(test: Test): void {
    test.ended = true;
    const { index, skipped, failures } = test;
    const status = skipped ? 'skipped' : failures.length ? 'failed' : 'passed';
    emit({ type: 'test-end', index, status, failures: skipped ? [] : failures.slice() });
  }

  function record(test: Test | undefined, failure: Failure, where = 'Outside any test'): void {
    if (!test || !running) {
      if (strayFailures++ < MOST_FAILURES) emit({ type: 'error', problem: problemFrom(shorten(failure), where) });
    } else if (test.failures.length < MOST_FAILURES) {
      // WebKit keeps no frame for a call that ends a function in a module.
      test.failures.push(shorten({ ...failure, place: failure.place ?? locate(test.site) }));
      if (test.ended) end(test);
    }
  }

  function isWrittenIn(test: Test | undefined, place: Place | undefined): boolean {
    const start = test && locate(test.site);
    if (!start || place?.tab !== start.tab) return false;
    return place.line >= start.line && place.line < start.line + String(writtenBody(test.body)).split('\n').length;
  }

  /** Tells the page and the loop guards how long the running step may take. */
  function announceStep(limit: number): void {
    const test = runningTest;
    // Where a late end fails only its own test, a short limit must not end the whole run.
    const ms = dialect.completion.lateEndFails ? Math.max(limit, settings.timeout) : limit;
    emit(test && test !== announcedTest ? { type: 'test-start', index: test.index, ms } : { type: 'step', ms });
    announcedTest = test;
    options.beginTask(ms);
  }

  async function runStep(step: Step, context: object, onFailure: OnFailure): Promise<void> {
    const test = runningTest;
    const ms = step.timeout || settings.timeout;
    announceStep(ms);
    timers.clear();

    const onFault = (message: string) => onFailure({ message, place: locate(step.site) });
    function onError(error: unknown, uncaught?: boolean): void {
      if (test && !test.ended && pendingSignals.has(error)) test.skipped = true;
      onFailure(failureFrom(error, step.site, assertions, locate), uncaught);
    }

    let own: RunningStep | undefined;
    function onStart(started: Attempt): void {
      function interrupt(error: unknown): void {
        onError(error, true);
        // The callback that threw was most likely the one to call `done`.
        if (step.body.length) started.stop();
      }
      steps.push((own = { attempt: started, interrupt }));
    }

    let finished = false;
    await new Promise<void>((resolve) => {
      attempt(step, { ms, rules: dialect.completion, context, onStart, onError, onFault }, () => {
        finished = true;
        resolve();
      });
    });
    steps = steps.filter((other) => other !== own);
    if (!finished) onFault('The test could not be waited for, because Promise has been changed.');
  }

  /** An expectation that lacks its `await` must still be able to fail, so the wait for it is a step with a time limit. */
  async function waitForExpectations(after: Omit<Step, 'body'>, onFailure: OnFailure): Promise<void> {
    if (!assertions.usage().waiting) return;
    await runStep({ ...after, body: assertions.settled }, {}, onFailure);
    await settle();
  }

  /** For the expectations that were made in a suite's hooks, or outside every suite. */
  async function finishOutsideTests(suite: Suite): Promise<void> {
    const after = { kind: 'afterAll', timeout: 0, site: suite.site, suite } as const;
    await waitForExpectations(after, (failure) => record(undefined, failure));
    warnings.checkOutsideTests(assertions.usage());
  }

  async function runBody(test: Test, context: object): Promise<void> {
    const earlier = test.failures.length;
    let failed = false;
    function onFailure(failure: Failure, uncaught?: boolean): void {
      if (test.failing && !uncaught) failed = true;
      else record(test, failure);
    }
    await runStep(test, context, onFailure);
    if (!failed && !test.failures.length) await waitForExpectations(test, onFailure);
    if (!test.failing) return;
    // Expectations that do not throw have already been recorded on the test.
    if (!dialect.failures.throws && test.failures.splice(earlier).length) failed = true;
    if (!failed) record(test, { message: 'This test is marked as failing, but it passed.', place: locate(test.site) });
  }

  async function inTest(test: Test, work: () => Promise<void>): Promise<void> {
    const parent = runningTest;
    // A test's own time limit does not count the time of its subtests.
    const waiting = steps.at(-1);
    waiting?.attempt.stopTimer();
    runningTest = test;
    assertions.enter('test');
    await (options.extensions.find(({ runTest }) => runTest)?.runTest?.(test, work) ?? work());
    if (!test.failures.length && !test.failing) await waitForExpectations(test, (failure) => record(test, failure));
    await settle();
    const usage = assertions.usage();
    assertions.exit().forEach((failure) => record(test, failure));
    if (!test.failures.length) warnings.checkPassedTest(test, usage);
    runningTest = parent;
    if (waiting) announceStep(waiting.attempt.restartTimer());
  }

  async function inSuite(suite: Suite, work: () => Promise<void>): Promise<void> {
    assertions.enter('suite');
    await work();
    if (!suite.failure) await finishOutsideTests(suite);
    assertions.exit().forEach((failure) => record(undefined, failure));
  }

  const conductor: Conductor = {
    runStep,
    runBody,
    setTimeLimit(ms) {
      const step = steps.at(-1);
      if (step) announceStep(step.attempt.restartTimer(ms));
    },
    inTest,
    inSuite,
    record,
    end,
    addSubtest(...parameters) {
      const test = collector.addSubtest(...parameters);
      emit({ type: 'subtest', test: planOf(test) });
      warnings.checkMark(test);
      return test;
    },
  };

  return {
    async run() {
      const { root } = collector;
      running = true;
      try {
        warnings.checkMarks(root);
        await dialect.run(root, conductor, dialect);
        await finishOutsideTests(root);
      } catch (error) {
        record(undefined, failureFrom(error, undefined, assertions, locate), 'The tests could not be finished');
      }
      running = false;
      runningTest = undefined;
    },

    claim(error) {
      if (!running) return false;
      const timerOwner = timers.finishedOwner();
      const late = timerOwner && !isWrittenIn(runningTest, locate(error));
      const test = late ? timerOwner : runningTest;
      const step = steps.at(-1);
      if (step && !late) step.interrupt(error);
      else if (test) record(test, failureFrom(error, test.site, assertions, locate));
      else return false;
      return true;
    },

    isInHiddenTimer: () => timers.finishedOwner()?.hidden === true,

    reporter() {
      const test = runningTest;
      const timerOwner = timers.finishedOwner();
      return (failure) => {
        const late = isWrittenIn(timerOwner, failure.place) && !isWrittenIn(test, failure.place);
        record(late ? timerOwner : test, failure);
      };
    },

    pending(reason) {
      const signal = new Error(
        `pending(${typeof reason === 'string' ? reason : ''}) works only while a test is running.`,
      );
      pendingSignals.add(signal);
      throw signal;
    },
  };
}

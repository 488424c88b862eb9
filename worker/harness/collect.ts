import { print } from '../../matchers/print';
import { isThenable, tagOf } from '../../matchers/values';
import { LIMITS, type Failure } from '../protocol';
import type { Dialect } from './dialects/types';
import { LONGEST_DELAY } from './real-time';
import { createSuite, lineage, type Body, type Mode, type Step, type Suite, type Test } from './tree';

/** What `.skip`, `.only`, `.failing` and `.concurrent` add up to. */
export interface Marks {
  mode: Mode;
  failing: boolean;
  concurrent: boolean;
}

export interface Declarations {
  describe(marks: Marks, name: unknown, body: unknown): void;
  test(marks: Marks, name: unknown, body: unknown, options: unknown): void;
  hook(kind: Step['kind'], body: unknown, timeout: unknown): void;
}

export interface Collector extends Declarations {
  root: Suite;
  tests: Test[];
  /** Adds a test that a running test has started. It is in no suite's list. */
  addSubtest(parent: Test, name: string, marks: Marks, body: Body, options: unknown): Test;
  /** Refuses any further declaration. */
  close(): void;
}

export const titleOf = (name: unknown): string => (typeof name === 'function' ? name.name : String(name));

export function checkTimeout(value: unknown, what: string): number {
  if (typeof value === 'number' && value >= 0) return Math.min(value, LONGEST_DELAY);
  throw new TypeError(`${what} must be a number of milliseconds, not ${print(value)}.`);
}

export function checkBody(body: unknown, what: string): Body {
  if (typeof body !== 'function') throw new TypeError(`${what} needs a function, not ${print(body)}.`);
  // Calling a generator runs none of it, so it would always pass.
  if (tagOf(body).includes('Generator')) {
    throw new TypeError(`${what}: generator functions are not supported. Use an async function.`);
  }
  return body as Body;
}

function readOptions(options: unknown, what: string): Pick<Test, 'points' | 'hint' | 'hidden' | 'timeout'> {
  const read = {
    points: 1,
    hint: undefined as string | undefined,
    hidden: undefined as boolean | undefined,
    timeout: 0,
  };
  const given = typeof options === 'object' ? (options ?? {}) : { timeout: options };
  for (const [key, value] of Object.entries(given) as [string, unknown][]) {
    if (value === undefined) continue;
    if (key === 'timeout') read.timeout = checkTimeout(value, `${what}: the timeout`);
    else if (key === 'hint' && typeof value === 'string') read.hint = value;
    else if (key === 'hidden' && typeof value === 'boolean') read.hidden = value;
    else if (key === 'points' && typeof value === 'number' && value >= 0 && value < Infinity) read.points = value;
    else {
      const rule = 'The options are points (a number, 0 or more), hint (a string), hidden (true or false) and timeout.';
      throw new TypeError(`${what}: { ${key}: ${print(value)} } is not supported. ${rule}`);
    }
  }
  return read;
}

type RootSizes = Record<'hooks' | 'children', number>;

/** `report` raises an error that left a suite unfinished, and gives it back as a failure. */
export function createCollector(dialect: Dialect, report: (error: unknown) => Failure): Collector {
  const root = createSuite();
  const tests: Test[] = [];
  const waitingSuites = new Map<Suite, Error>();
  let current = root;
  let closed = false;

  function checkOpen(what: string): void {
    if (closed) throw new Error(`${what} came after the tests had started. It cannot go in a test, a hook or a timer.`);
  }

  function createTest(suite: Suite, name: string, marks: Marks, body: Body, options?: unknown): Test {
    if (tests.length >= LIMITS.tests) throw new RangeError(`A run can have at most ${LIMITS.tests} tests.`);
    const test: Test = {
      ...readOptions(options, `The test "${name}"`),
      kind: 'test',
      index: tests.length,
      name,
      path: suite.path,
      suite,
      body,
      site: new Error(),
      mode: marks.mode,
      failing: marks.failing,
      hookless: marks.concurrent && !dialect.hooks.aroundConcurrentTests,
      skipped: false,
      failures: [],
      ended: false,
    };
    tests.push(test);
    return test;
  }

  function addTest(...parameters: Parameters<typeof createTest>): Test {
    const test = createTest(...parameters);
    test.suite.children.push(test);
    return test;
  }

  /** Adds a failed test in place of those that were never declared, so that losing them cannot give full marks. */
  function abandon(suite: Suite, error: unknown): void {
    const test = addTest(
      suite,
      '(the rest of this describe)',
      { mode: 'skip', failing: false, concurrent: false },
      () => {},
    );
    test.failures.push(report(error));
  }

  /** What a `describe` declares after an `await` lands outside it. That matters if a hook or a mark is at stake. */
  function changesVerdicts(suite: Suite, before: RootSizes): boolean {
    const hasRules = lineage(suite).some((each) => each !== root && (each.mode || each.hooks.length > 0));
    return root.hooks.length > before.hooks || (hasRules && root.children.length > before.children);
  }

  function noteFocus(): void {
    for (const suite of lineage(current)) suite.containsFocus = true;
  }

  return {
    root,
    tests,

    describe({ mode }, name, body) {
      const what = `describe("${titleOf(name)}")`;
      checkOpen(what);
      const declare = checkBody(body, what);
      if (mode === 'only') noteFocus();
      const parent = current;
      const suite = createSuite(parent, titleOf(name), mode);
      parent.children.push(suite);
      current = suite;
      // This runs once the calling code has paused, and before anything that follows an `await` in the body.
      let atPause: RootSizes | undefined;
      queueMicrotask(() => (atPause = { hooks: root.hooks.length, children: root.children.length }));
      try {
        const result = declare();
        if (isThenable(result)) {
          waitingSuites.set(
            suite,
            new Error(`${what} cannot wait for a promise. Move the await into beforeAll or a test.`),
          );
          result.then(() => (atPause && changesVerdicts(suite, atPause)) || waitingSuites.delete(suite));
        }
      } catch (error) {
        if (dialect.failures.describeErrorStopsRun || tests.length >= LIMITS.tests) throw error;
        abandon(suite, error);
      } finally {
        current = parent;
      }
    },

    test(marks, name, body, options) {
      const what = `The test "${titleOf(name)}"`;
      checkOpen(what);
      if (body === undefined) addTest(current, titleOf(name), { ...marks, mode: 'skip' }, () => {}, options);
      else if (addTest(current, titleOf(name), marks, checkBody(body, what), options).mode === 'only') {
        current.hasFocusedTest = true;
        noteFocus();
      }
    },

    hook(kind, body, timeout) {
      checkOpen(`${kind}()`);
      const hook = {
        kind,
        body: checkBody(body, `${kind}()`),
        timeout: checkTimeout(timeout ?? 0, `The timeout of ${kind}()`),
        site: new Error(),
        suite: current,
      };
      if (kind.startsWith('after') && dialect.hooks.afterOrder === 'reversed') current.hooks.unshift(hook);
      else current.hooks.push(hook);
    },

    addSubtest(parent, name, marks, body, options) {
      const test = createTest(parent.suite, name, marks, body, options);
      test.path = parent.path.concat(parent.name);
      test.hidden ||= parent.hidden;
      test.skipped = marks.mode === 'skip';
      return test;
    },

    close() {
      closed = true;
      waitingSuites.forEach((error, suite) => (tests.length < LIMITS.tests ? abandon(suite, error) : report(error)));
    },
  };
}

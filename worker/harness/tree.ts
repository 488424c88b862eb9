import type { Failure, PlannedTest } from '../protocol';

export type Body = (this: unknown, ...parameters: unknown[]) => unknown;
export type Mode = 'skip' | 'only' | undefined;

export const HOOKS = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'] as const;

/** A hook, or the body of a test. */
export interface Step {
  kind: (typeof HOOKS)[number] | 'test';
  body: Body;
  /** Zero for the default. */
  timeout: number;
  /** Made where the step was declared. Its stack is slow to read, so that waits for a failure. */
  site: unknown;
  suite: Suite;
}

export interface Suite {
  parent: Suite | undefined;
  path: string[];
  mode: Mode;
  children: (Suite | Test)[];
  /** In the order of running. */
  hooks: Step[];
  /** Whether anything inside it, and whether one of its own tests, is marked `only`. */
  holdsFocus: boolean;
  holdsFocusedTest: boolean;
  /** Set once a hook has failed: what the tests still to come are failed with. */
  halted: Failure | undefined;
}

export interface Test extends Step, PlannedTest {
  index: number;
  mode: Mode;
  /** Passes only if its body fails. */
  failing: boolean;
  /** Runs without `beforeEach` and `afterEach`. */
  hookless: boolean;
  failures: Failure[];
  ended: boolean;
}

const wrappedBodies = new WeakMap<Body, Body>();

/** The function as its author wrote it. */
export const writtenBody = (body: Body): Body => wrappedBodies.get(body) ?? body;

/** Lets `wrapper` stand for `body`. It is handed `done` only if `takesDone`. */
export function wrapBody(body: Body, takesDone: boolean, wrapper: Body): Body {
  wrappedBodies.set(wrapper, writtenBody(body));
  return Object.defineProperty(wrapper, 'length', { value: Number(takesDone) });
}

export const isTest = (node: Suite | Test): node is Test => Object.hasOwn(node, 'index');

export function createSuite(parent?: Suite, name = '', mode?: Mode): Suite {
  const path = parent ? parent.path.concat(name) : [];
  return { parent, path, mode, children: [], hooks: [], holdsFocus: false, holdsFocusedTest: false, halted: undefined };
}

/** A suite and those around it, innermost first. */
export function lineage(suite: Suite | undefined): Suite[] {
  const suites = [];
  for (; suite; suite = suite.parent) suites.push(suite);
  return suites;
}

/** In Jasmine, a focus inside a focused suite takes the focus from it. */
function jasmineMode(test: Test): Mode {
  const suites = lineage(test.suite);
  if (suites.some((suite) => suite.mode === 'skip')) return 'skip';
  return test.mode ?? (suites.some((suite) => suite.mode && !suite.holdsFocus) ? 'only' : undefined);
}

/** In Jest, the nearest marked suite decides, and a focused test takes the focus only from its siblings. */
function jestMode({ suite, mode }: Test): Mode {
  const inherited = lineage(suite).find((outer) => outer.mode)?.mode;
  return inherited === 'skip' ? inherited : (mode ?? (suite.holdsFocusedTest ? undefined : inherited));
}

/** Decides which tests are left out. One that has already failed never is. */
export function markSkipped(tests: Test[], jest: boolean): void {
  const modes = tests.map(jest ? jestMode : jasmineMode);
  const focused = modes.includes('only');
  tests.forEach((test, index) => {
    test.skipped = !test.failures.length && modes[index] !== 'only' && (focused || modes[index] === 'skip');
  });
}

export const willRun = (node: Suite | Test): boolean => (isTest(node) ? !node.skipped : node.children.some(willRun));

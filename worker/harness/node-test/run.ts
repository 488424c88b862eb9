// The order in which `node:test` runs tests, subtests and hooks, and what it does when one fails.
import type { Failure } from '../../protocol';
import { checkBody } from '../collect';
import { inHook, notRun, type Conductor } from '../conductor';
import { settle } from '../real-time';
import {
  hookFailureOf,
  hooksOf,
  isTest,
  lineage,
  wrapBody,
  type Body,
  type Step,
  type Suite,
  type Test,
} from '../tree';
import { createContext, createState, HOOK_KINDS, type ContextTools, type TestState } from './context';
import { readDeclaration, readTimeout, type Declaration, type Variant } from './declaration';

/** What is known of a declared test or hook beyond the harness's own record of it. */
export interface Registry {
  /** By body. */
  tests: Map<Body, Declaration>;
  /** The bodies of all tests and hooks, in the order of declaring. */
  order: Body[];
  /** Each `describe` that is being declared, outermost first. */
  groups: { name: string; timeout: number }[];
  /** The innermost running test. What is declared meanwhile belongs to it. */
  running: RunningTest | undefined;
  assert: ContextTools['assert'];
}

export interface RunningTest {
  startSubtest(values: unknown[], variant?: Variant): Promise<void>;
  addHook: ContextTools['addHook'];
}

/** Its `this` is the context too, and a second parameter asks for `done`. */
export function withContext(written: Body): Body {
  return wrapBody(written, written.length === 2, function (...done) {
    return Reflect.apply(written, this, [this, ...done]);
  });
}

const ofKind = (hooks: Step[], kind: Step['kind']): Step[] => hooks.filter((hook) => hook.kind === kind);

export function runAsNode(root: Suite, conductor: Conductor, registry: Registry): Promise<void> {
  const { record } = conductor;

  /** Stops at the first that fails. */
  async function runHooks(hooks: Step[], context: object, onFailure: (failure: Failure, name: string) => void) {
    let hasFailed = false;
    for (const hook of hooks) {
      if (hasFailed) return;
      const name = Object.keys(HOOK_KINDS).find((key) => HOOK_KINDS[key] === hook.kind) ?? hook.kind;
      await conductor.runStep(hook, context, (failure) => {
        hasFailed = true;
        onFailure(failure, name);
      });
    }
  }

  /** Outermost first for `beforeEach`, and innermost first for `afterEach`. */
  function around(inner: Step[], outer: Step[]): Step[] {
    return [...ofKind([...outer, ...inner], 'beforeEach'), ...ofKind([...inner, ...outer], 'afterEach')];
  }

  /** A test has all the hooks of its own group, and those of the outer groups that were declared before it. */
  function hooksAround(test: Test): Step[] {
    const position = (step: Step) => registry.order.indexOf(step.body);
    const applies = (hook: Step) => hook.suite === test.suite || position(hook) < position(test);
    return lineage(test.suite).reduce((inner: Step[], suite) => around(inner, suite.hooks.filter(applies)), []);
  }

  function conclude(test: Test, state: TestState, subtests: Test[]): void {
    const { planned, counted } = state;
    const failed = subtests.filter((subtest) => !subtest.skipped && subtest.failures.length).length;
    if (failed && !test.failures.length)
      record(test, { message: `${failed} of its subtests failed.`, place: undefined });
    if (planned !== undefined && planned !== counted && !test.failures.length) {
      record(test, { message: `The plan was for ${planned} assertions, but ${counted} were made.`, place: undefined });
    }
  }

  /** `inherited` holds the `beforeEach` and `afterEach` hooks that run around it, and around its subtests. */
  async function runTest(test: Test, declared: Declaration | undefined, inherited: Step[]): Promise<void> {
    const state = createState(declared?.todo ?? false, declared?.plan);
    const own: Step[] = [];
    const subtests: Test[] = [];
    const fail = (failure: Failure, name: string) => record(test, inHook(name, failure));
    /** Its subtests and `before` hooks, which run one at a time. */
    let queue = Promise.resolve();
    let isOver = false;

    function addHook(kind: Step['kind'], body: unknown, options: unknown): void {
      const timeout = readTimeout(options);
      const hook = {
        kind,
        body: withContext(checkBody(body, 'A hook')),
        timeout,
        site: new Error(),
        suite: test.suite,
      };
      if (kind !== 'beforeAll') return void own.push(hook);
      // Node starts this hook at once, and the test goes on without waiting for it.
      const running = runHooks([hook], context, fail);
      queue = queue.then(() => running);
    }

    function startSubtest(values: unknown[], variant?: Variant): Promise<void> {
      const subtest = readDeclaration(values, variant);
      if (isOver) throw new Error(`The subtest "${subtest.name}" was started after "${test.name}" had finished.`);
      const options = { ...subtest.grading, timeout: subtest.timeout || test.timeout };
      const added = conductor.addSubtest(test, subtest.name, subtest.marks, withContext(subtest.body), options);
      const hooks = around(own, inherited);
      subtests.push(added);
      return (queue = queue.then(() => runOrSkip(added, subtest, hooks)));
    }

    const context = createContext(test, state, { startSubtest, addHook, assert: registry.assert });
    const parent = registry.running;
    registry.running = { startSubtest, addHook };
    await runHooks(ofKind(inherited, 'beforeEach'), context, fail);
    if (!test.failures.length) await conductor.runBody(test, context);
    isOver = true;
    await queue;
    conclude(test, state, subtests);
    if (!state.skipped) await runHooks(ofKind(inherited, 'afterEach'), context, fail);
    await runHooks(ofKind(own, 'afterAll'), context, fail);
    registry.running = parent;
    state.abort.abort();
    state.mock.reset();
    if (state.todo || (state.skipped && !test.failures.length)) test.skipped = true;
  }

  async function runOrSkip(test: Test, declared: Declaration | undefined, hooks: Step[]): Promise<void> {
    const runs = declared ? !declared.skip : !test.skipped;
    if (runs && !test.failures.length) await conductor.inTest(test, () => runTest(test, declared, hooks));
    conductor.end(test);
  }

  async function runSuite(suite: Suite): Promise<void> {
    const context = { name: suite.name, fullName: suite.path.join(' > ') };
    const isActive = !hookFailureOf(suite);
    if (isActive) {
      await runHooks(
        hooksOf([suite], 'beforeAll'),
        context,
        (failure, name) => (suite.failure = notRun(name, failure)),
      );
      await settle();
    }
    for (const child of suite.children) {
      if (isTest(child)) {
        const hookFailure = hookFailureOf(suite);
        if (hookFailure) record(child, hookFailure);
        await runOrSkip(child, registry.tests.get(child.body), hooksAround(child));
      } else await conductor.inSuite(child, () => runSuite(child));
    }
    if (isActive) {
      await runHooks(hooksOf([suite], 'afterAll'), context, (failure, name) =>
        record(undefined, failure, `In ${name}`),
      );
      await settle();
    }
  }

  return conductor.inSuite(root, () => runSuite(root));
}

// `expect`, and all that goes with it, for one dialect. Two sets of assertions share nothing that their users can change.
import { jasmineAsymmetric, jestAsymmetric, jestInvertible } from '../../../matchers/asymmetric';
import { promiseMatchers } from '../../../matchers/errors';
import { type Matcher, type Mismatch, demand } from '../../../matchers/matcher';
import { type Callable, isFunction, read } from '../../../matchers/values';
import type { Failure } from '../../protocol';
import { spyOf } from '../spies/core';
import { createJasmineSpies } from '../spies/jasmine';
import { createJestMocks } from '../spies/jest';
import { refuse } from '../strict';
import { asTester, callMatcher, fromJasmineFactory, fromJestMatcher, jestContext } from './custom';
import { type Expectation, createExpectation } from './expectation';
import { onceSettled } from './promises';
import {
  type Assertion,
  type AssertionTable,
  type Scope,
  adoptCountChecks,
  allSettled,
  closeScope,
  createScope,
  noteExpectCall,
  waitInScope,
} from './scope';
import { type AsymmetricTable, createToolkit } from './setting';
import type { AssertionOptions, Assertions, Chains } from './types';

const fromMatcher =
  (matcher: Matcher): Assertion =>
  (check, conclude) =>
    conclude(check, matcher(check));

/** A function that fails the test when it is reached. */
const throwing = (name: string) => (message?: unknown) => {
  throw new Error(typeof message === 'string' ? message : `${name} was called.`);
};

export function createAssertions(options: AssertionOptions): Assertions {
  const { dialect } = options;
  const root = createScope();
  let scope = root;
  let chains: Chains | undefined;
  const { setting, show, makers } = createToolkit(() => scope, dialect.overrides);
  const thrownFailures = new WeakMap<object, Failure>();

  function register<Source>(
    table: AssertionTable,
    sources: Record<string, Source>,
    adapt: (source: Source, name: string) => Assertion,
  ) {
    Object.entries(sources).forEach(([name, source]) => {
      demand({ name, show }, isFunction(source), 'to be a function', source);
      table[name] = adapt(source, name);
    });
  }

  register(root.matchers, dialect.matchers, fromMatcher);
  register(root.matchers, (options.matchers ?? {}) as Record<string, Callable>, fromJestMatcher);
  register(root.asyncMatchers, promiseMatchers, (matcher, name) =>
    onceSettled(name !== 'toBePending', fromMatcher(matcher)),
  );

  const placed = (mismatch: Mismatch, origin: Error): Failure => ({ ...mismatch, place: options.locate(origin) });

  const throwFailure: Expectation['fail'] = (mismatch, origin, matcherName) => {
    const { message } = mismatch;
    thrownFailures.set(origin, placed(mismatch, origin));
    Object.defineProperty(origin, 'message', { value: message, writable: true, configurable: true });
    throw Object.assign(origin, { matcherName, matcherResult: { message } });
  };

  function recordFailure(): Expectation['fail'] {
    const report = options.reporter();
    return (mismatch, origin) => report(placed(mismatch, origin));
  }

  const entry = (isAsync: boolean, throws: boolean) => (received: unknown, context?: unknown) =>
    createExpectation({
      check: { received, not: false, rules: dialect.equality, conventions: dialect.conventions, setting, show, spyOf },
      scope,
      call: noteExpectCall(scope),
      isAsync,
      context: typeof context === 'string' ? `${context}: ` : '',
      modify: undefined,
      chains,
      fail: throws ? throwFailure : recordFailure(),
    });

  function requireCount(name: string, holds: (count: number) => boolean, wanted: string) {
    const origin = new Error();
    scope.countChecks.set(name, (count) =>
      holds(count)
        ? undefined
        : placed(
            { message: `Expected ${wanted} to be checked, but ${count} ${count === 1 ? 'was' : 'were'}.` },
            origin,
          ),
    );
  }

  /** Adds a tester to the current scope and to each around it, as far out as `outermost`. */
  function addTester(outermost: Scope, tester: unknown) {
    demand({ name: 'An equality tester', show }, isFunction(tester), 'to be a function', tester);
    for (let each: Scope | undefined = scope; each && each !== outermost.outer; each = each.outer) {
      each.testers = each.testers.concat(asTester(tester, setting));
    }
  }

  const expect = Object.assign(
    entry(false, dialect.failures.throws),
    makers({ ...jestAsymmetric, ...jestInvertible }),
    {
      not: makers(jestInvertible, true),
      soft: entry(false, false),
      fail: throwing('expect.fail()'),
      unreachable: throwing('expect.unreachable()'),
      assertions: (wanted: number) =>
        requireCount('exact', (count) => count === wanted, `${wanted} expectation${wanted === 1 ? '' : 's'}`),
      hasAssertions: () => requireCount('some', (count) => count > 0, 'at least one expectation'),
      addEqualityTesters: (testers: unknown[]) => testers.forEach((tester) => addTester(root, tester)),
      extend(matchers: Record<string, Callable>) {
        register(root.matchers, matchers, fromJestMatcher);
        const asymmetric = (inverse: boolean) => {
          const table: AsymmetricTable = {};
          Object.entries(matchers).forEach(([name, matcher]) => {
            table[name] =
              ({ args }) =>
              (other) =>
                Boolean(read(callMatcher(matcher, jestContext(setting, inverse), other, args), 'pass'));
          });
          return makers(table, inverse);
        };
        Object.assign(expect, asymmetric(false));
        Object.assign(expect.not, asymmetric(true));
      },
    },
  );

  // Vitest's parts put the real ones in their place.
  for (const name of ['assert', 'poll'])
    Object.defineProperty(expect, name, { get: () => refuse(`expect.${name}`), configurable: true });

  const spies = createJasmineSpies(() => scope, setting);
  const mocks = createJestMocks(setting, dialect.mocks);

  return {
    globals: {
      expect,
      expectAsync: entry(true, dialect.failures.throws),
      throwUnless: entry(false, true),
      throwUnlessAsync: entry(true, true),
      ...spies.globals,
    },
    jasmine: {
      ...makers(jasmineAsymmetric),
      ...spies.members,
      pp: (value: unknown) => setting.print(value),
      addMatchers: (factories: Record<string, Callable>) => register(scope.matchers, factories, fromJasmineFactory),
      addAsyncMatchers: (factories: Record<string, Callable>) =>
        register(scope.asyncMatchers, factories, fromJasmineFactory),
      addCustomEqualityTester: (tester: unknown) => addTester(scope, tester),
      addCustomObjectFormatter: (formatter: Callable) => void (scope.formatters = scope.formatters.concat(formatter)),
    },
    jest: mocks.members,
    automock: mocks.automock,
    enter(kind) {
      scope = createScope(scope);
      if (kind === 'test') adoptCountChecks(scope);
    },
    usage: () => ({
      used: scope.expectCount > 0,
      waiting: scope.unsettled.size > 0,
      unmatchedSites: Array.from(scope.unmatchedCalls, (call) => call.site),
    }),
    settled: () => allSettled(scope),
    exit() {
      const ending = scope;
      scope = ending.outer ?? root;
      return closeScope(ending);
    },
    noteExpect() {
      const owner = scope;
      const call = noteExpectCall(owner);
      return () => void owner.unmatchedCalls.delete(call);
    },
    markCount() {
      const owner = scope;
      const count = owner.assertionCount;
      return () => void (owner.assertionCount = count);
    },
    waitFor: (checking) => waitInScope(scope, checking),
    allowChains: (given) => void (chains = given),
    failureOf: (error) => thrownFailures.get(error as object),
  };
}

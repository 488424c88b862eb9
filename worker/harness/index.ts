import { print } from '../../matchers/print';
import type { ModuleMocks } from '../evaluate/types';
import { createCollector } from './collect';
import { declarationGlobals, type Members } from './declare';
import { createAssertions } from './expect';
import type { Assertions } from './expect/types';
import { explain, failureFrom, problemFrom, shorten } from './failures';
import { gateDeclarations, gateExpect } from './gates';
import { createNamespaces } from './namespaces';
import { createRunner, type Settings } from './runner';
import { markSkipped, planOf } from './tree';
import type { Act, Harness, HarnessOptions, Side, SideName } from './types';
import { vitestModule } from './vitest';

interface Tools {
  members: Members;
  assertions: Assertions;
  /** Puts real time back. */
  restore(): void;
}

const ignore = () => {};

export function createHarness(options: HarnessOptions): Harness {
  const { dialect, emit, locate, matchers } = options;
  const settings: Settings = { timeout: options.timeout };
  const newAssertions = (): Assertions =>
    createAssertions({ dialect, matchers, locate, reporter: () => runner.reporter() });
  const assertions = newAssertions();
  const collector = createCollector(dialect, (error) => {
    const failure = shorten(failureFrom(error, undefined, assertions, locate));
    emit({ type: 'error', problem: problemFrom(failure, 'In describe') });
    return failure;
  });
  const runner = createRunner(options, settings, assertions, collector);
  let announced = false;

  /** The globals of a side, but for those that declare tests and hooks. */
  function createTools(own: Assertions, mocks: ModuleMocks, limits: Settings, pending: unknown): Tools {
    const { restore, ...namespaces } = createNamespaces(own, mocks, limits);
    function fail(reason?: unknown): void {
      const text = reason instanceof Error ? explain(reason) : typeof reason === 'string' ? reason : print(reason);
      const error = new Error(reason === undefined ? 'Failed' : `Failed: ${text}`);
      if (dialect.failures.throws) throw error;
      runner.reporter()({ message: error.message, place: locate(error) });
    }
    return { members: { ...own.globals, ...namespaces, fail, pending }, assertions: own, restore };
  }

  /** The learner's tools share no object with those of the tests. */
  function createLearnerTools(): Tools {
    const { requireAsLearner } = options.mocks;
    const mocks = {
      mock: ignore,
      unmock: ignore,
      resetModules: () => ignore,
      requireAsLearner,
      requireActual: requireAsLearner,
      requireMock: requireAsLearner,
    };
    return createTools(newAssertions(), mocks, { timeout: options.timeout }, ignore);
  }

  function createSide(name: SideName, { members, assertions: own }: Tools): Side {
    const admits = (act: Act): boolean => options.admits(name, act) && name !== 'learner';
    const declarations = gateDeclarations(collector, admits);
    const common = { ...declarationGlobals(declarations), ...members };
    const gated = name === 'author' ? { ...common, expect: gateExpect(members.expect, admits) } : common;
    const globals = { ...dialect.globals(gated, declarations) };
    const makers = new Map<string, () => object>([
      ['@jest/globals', () => globals],
      ['vitest', () => vitestModule(declarations, gated)],
    ]);
    const modules = new Map<string, object | undefined>();

    function builtinModule(specifier: string): object | undefined {
      if (!modules.has(specifier)) modules.set(specifier, makers.get(specifier)?.());
      return modules.get(specifier);
    }

    for (const extension of options.extensions) {
      const offer = extension.offer?.({ name, globals: gated, declarations, admits, assertions: own, builtinModule });
      Object.assign(globals, offer?.globals);
      for (const [specifier, make] of Object.entries(offer?.modules ?? {})) makers.set(specifier, make);
    }
    return { globals, builtinModule };
  }

  const testTools = createTools(assertions, options.mocks, settings, runner.pending);
  const tests = createSide('tests', testTools);
  const sides: Harness['sides'] = options.hasAuthorTests
    ? { tests, author: createSide('author', testTools), learner: createSide('learner', createLearnerTools()) }
    : { tests, author: tests, learner: tests };

  function announce(): void {
    if (announced) return;
    announced = true;
    collector.close();
    markSkipped(collector.tests, dialect.modeOf);
    if (collector.tests.length) emit({ type: 'tests', tests: collector.tests.map(planOf) });
  }

  return {
    sides,
    hasTests: () => collector.tests.length > 0,
    hasAsserted: () => assertions.usage().used,
    announce,
    async run() {
      announce();
      await runner.run();
      if (!collector.tests.length) return;
      testTools.restore();
      for (const extension of options.extensions) extension.afterTests?.();
    },
    isInHiddenTimer: runner.isInHiddenTimer,
    claim: (error) => collector.tests.length > 0 && runner.claim(error),
  };
}

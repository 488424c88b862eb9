import type { Check, Verdict } from '../../../matchers/matcher';
import type { Tester } from '../../../matchers/rules';
import type { Callable } from '../../../matchers/values';
import type { Failure } from '../../protocol';

/** Takes a matcher's result. It is handed over, since a promise would call a `then` planted on Object.prototype. */
export type Conclude = (check: Check, result: Verdict | boolean) => void;

/** Runs one matcher, and gives a promise if it has to wait. */
export type Assertion = (check: Check, conclude: Conclude) => void | Promise<void>;

export type AssertionTable = Record<string, Assertion>;

/** What lasts for one suite or test. The lists are replaced, never changed, since inner scopes start with the same ones. */
export interface Scope {
  outer: Scope | undefined;
  /** Each table inherits from that of the outer scope. */
  matchers: AssertionTable;
  asyncMatchers: AssertionTable;
  testers: Tester[];
  formatters: Callable[];
  strategies: Record<string, Callable>;
  defaultStrategy: Callable | undefined;
  cleanups: (() => void)[];
  assertionCount: number;
  /** From `expect.assertions` and `expect.hasAssertions`, by name. */
  countChecks: Map<string, (count: number) => Failure | undefined>;
}

export function createScope(outer?: Scope): Scope {
  return {
    outer,
    matchers: Object.create(outer?.matchers ?? null),
    asyncMatchers: Object.create(outer?.asyncMatchers ?? null),
    testers: outer?.testers ?? [],
    formatters: outer?.formatters ?? [],
    strategies: outer?.strategies ?? {},
    defaultStrategy: outer?.defaultStrategy,
    cleanups: [],
    assertionCount: 0,
    countChecks: new Map(),
  };
}

/** Takes the scope's spies out, newest first, and gives what went wrong. */
export function closeScope(scope: Scope): Failure[] {
  const failures: Failure[] = [];
  scope.cleanups
    .splice(0)
    .reverse()
    .forEach((cleanup) => {
      try {
        cleanup();
      } catch {
        failures.push({ message: 'A spy could not be removed, because its object has been frozen or changed.' });
      }
    });
  scope.countChecks.forEach((check) => {
    const failure = check(scope.assertionCount);
    if (failure) failures.push(failure);
  });
  return failures;
}

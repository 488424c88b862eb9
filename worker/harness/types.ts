import type { Emit, Place } from '../protocol';
import type { Dialect } from './dialects/types';
import type { Extension } from './extension';
import type { ModuleMocks } from '../evaluate/types';

/**
 * Who is handed a set of the harness's functions. `tests` is the code whose tests count. `author` is a helper or a
 * library, whose declarations count when they are made for the tests. `learner` can add a failure, and nothing else.
 */
export type SideName = 'tests' | 'author' | 'learner';

/** What code asks the harness to add. A `describe` counts as a test. */
export type Act = 'test' | 'hook' | 'matcher';

export interface Side {
  /** `describe`, `it`, `expect` and the rest. */
  readonly globals: Readonly<Record<string, unknown>>;
  /** What `@jest/globals`, `vitest` or a module from a part exports; undefined for any other specifier. */
  builtinModule(specifier: string): object | undefined;
}

export interface HarnessOptions {
  dialect: Dialect;
  extensions: Extension[];
  /** Default time for each test and hook. */
  timeout: number;
  emit: Emit;
  /** The innermost place in the exercise's own files on an error's stack. */
  locate(error: unknown): Place | undefined;
  mocks: ModuleMocks;
  /** If not, the only tests are the learner's own, and the three sides are one. */
  hasAuthorTests: boolean;
  /** Asked before each declaration. The answer for the `learner` side is not used. */
  admits(side: SideName, act: Act): boolean;
  /** Called as each test or hook starts, so that loop guards allow it `ms`. */
  beginTask(ms: number): void;
  /** The source of the learner's work, without any file that may hold tests. */
  learnerCode(): string;
  /** More matchers in the form that Jest's `expect.extend` takes, for every dialect. */
  matchers?: Record<string, (received: unknown, ...expected: never[]) => { pass: boolean; message(): string }>;
}

export interface Harness {
  readonly sides: Readonly<Record<SideName, Side>>;
  /** Whether any test has been declared. */
  hasTests(): boolean;
  /** Whether the tests' side has made an assertion outside any test. */
  hasAsserted(): boolean;
  /** Reports the collected tests without running them, after an error in the code. */
  announce(): void;
  /** Reports and runs the collected tests. Never rejects. */
  run(): Promise<void>;
  /** Whether the running code was set off by a timer of a hidden test that has ended. */
  isInHiddenTimer(): boolean;
  /** Offers an uncaught error or rejection. True if a test was failed for it. */
  claim(error: unknown): boolean;
}

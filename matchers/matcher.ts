// What a matcher is. Misuse throws; a mismatch returns.
import { type Show, describeDifference } from './difference';
import { findDifference } from './equality';
import type { Rules, Setting } from './rules';
import { isThenable } from './values';

/** The calls that a spy or mock has received. */
export interface History {
  calls: unknown[][];
  contexts: unknown[];
  instances: unknown[];
  invocationCallOrder: number[];
  results: { type: 'incomplete' | 'return' | 'throw'; value: unknown }[];
  lastCall: unknown[] | undefined;
}

export interface SpyRecord {
  name: string;
  history: History;
  /** The arguments of calls that an expectation has accounted for. */
  verified: WeakSet<unknown[]>;
}

/** What a dialect decides about the matchers that all dialects share. */
export interface Conventions {
  /** `toBeNull('why')` and the like ignore the argument. Otherwise it is a misuse. */
  ignoresSpareArgument: boolean;
  /** Where an argument is a misuse, an explicit `undefined` is one too. */
  undefinedIsAnArgument: boolean;
  /** `toBeLessThan` and the like take only numbers, and a count of calls must be a whole number from 0 up. */
  checksNumbers: boolean;
  /** Which calls of the first spy must come ahead of the second spy in `toHaveBeenCalledBefore`. */
  calledBefore: 'every call' | 'first call';
}

/** One use of a matcher. */
export interface Check {
  name: string;
  received: unknown;
  args: unknown[];
  /** The first of `args`. */
  expected: unknown;
  not: boolean;
  /** How the promise that gave `received` ended; empty where there was none. */
  promise: '' | 'pending' | 'resolved' | 'rejected';
  /** The dialect's ordinary equality. */
  rules: Rules;
  conventions: Conventions;
  setting: Setting;
  /** Prints a value on one short line. */
  show: Show;
  spyOf(value: unknown): SpyRecord | undefined;
}

/** The parts of "Expected SUBJECT (not) CLAIM, but BUT." */
export interface Explanation {
  /** Default: the received value. */
  subject?: string;
  /** Default: the matcher's name in words, and its arguments. */
  claim?: string;
  but?: string;
  /** Goes on the next line. */
  note?: string;
  /** Stands in place of all the above. */
  message?: string;
  /** Two values worth seeing side by side. */
  compared?: { expected: unknown; actual: unknown };
}

export interface Verdict {
  /** Before `.not` is applied. */
  pass: boolean;
  explain(): Explanation;
}

export type Matcher = (check: Check) => Verdict | boolean;
export type Matchers = Record<string, Matcher>;

export const verdict = (pass: boolean, explain: Verdict['explain']): Verdict => ({ pass, explain });

/** Throws for a misuse, such as "toThrow needs a function, but got 3." */
export function demand(check: Pick<Check, 'name' | 'show'>, ok: unknown, what: string, got: unknown): asserts ok {
  if (!ok) throw new TypeError(`${check.name} needs ${what}, but got ${check.show(got)}.`);
}

export function demandNoArgument(check: Check): void {
  const given = check.conventions.undefinedIsAnArgument ? check.args.length > 0 : check.expected !== undefined;
  demand(check, !given, 'no argument', check.expected);
}

export const demandCount = (check: Check, least = 0): void =>
  demand(
    check,
    Number.isSafeInteger(check.expected) && (check.expected as number) >= least,
    `a whole number from ${least} up`,
    check.expected,
  );

/** A likely cause of the slips that beginners make most. */
export function guessCause(actual: unknown, expected: unknown): string {
  if (actual === undefined) return 'If that came from a function, is its `return` missing?';
  if (isThenable(actual) && !isThenable(expected)) return 'That is a promise. Is an `await` missing?';
  const isSimple = (value: unknown) => ['string', 'number', 'boolean', 'bigint'].includes(typeof value);
  const alike =
    isSimple(actual) && isSimple(expected) && typeof actual !== typeof expected && String(actual) === String(expected);
  return alike ? `It is a ${typeof actual}, where a ${typeof expected} was expected.` : '';
}

/** The verdict of a deep comparison, explained with the path to the difference. */
export function equality(
  check: Check,
  actual: unknown,
  expected: unknown,
  rules: Rules,
  more = (): Explanation => ({}),
): Verdict {
  const found = findDifference(actual, expected, rules, check.setting);
  return verdict(!found, () => ({
    note: found ? describeDifference(found, check.show) || guessCause(actual, expected) : '',
    compared: { expected, actual },
    ...more(),
  }));
}

/** "to be close to 0.3, 2" */
export function defaultClaim(name: string, args: unknown[], show: Show): string {
  const words = name.replace(/NaN|Infinity|[A-Z]/g, (word) => ` ${word.length > 1 ? word : word.toLowerCase()}`);
  return `${words} ${args.map((value) => show(value)).join(', ')}`.trim();
}

export interface Mismatch {
  message: string;
  expected?: string;
  actual?: string;
}

/** Applies `.not` to a matcher's result. Undefined where the expectation holds. */
export function judge(check: Check, result: Verdict | boolean): Mismatch | undefined {
  const plain = typeof result === 'boolean';
  if ((plain ? result : result.pass) !== check.not) return undefined;
  const parts: Explanation = Object.assign(Object.create(null), plain || result.explain());
  const claim = parts.claim ?? defaultClaim(check.name, check.args, check.show);
  const message =
    parts.message ??
    `Expected ${parts.subject ?? check.show(check.received)} ${check.not ? 'not ' : ''}${claim}${parts.but ? `, but ${parts.but}` : ''}.` +
      (parts.note ? `\n${parts.note}` : '');
  if (!parts.compared || check.not) return { message };
  return {
    message,
    expected: check.setting.print(parts.compared.expected),
    actual: check.setting.print(parts.compared.actual),
  };
}

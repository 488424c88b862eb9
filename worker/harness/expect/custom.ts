// Matchers that a test file brings, and the helpers that Jasmine and Jest hand them. Helpers are made afresh for each use.
import { contains, equals } from '../../../matchers/equality';
import { type Check, defaultClaim, demand, verdict } from '../../../matchers/matcher';
import { BARE, JASMINE, JEST, SUBSET, type Setting, type Tester } from '../../../matchers/rules';
import { type Callable, isFunction, isIterable, isObject, isThenable, read } from '../../../matchers/values';
import type { Assertion, Conclude } from './scope';

/** Jasmine's `matchersUtil`. */
export function matchersUtil(setting: Setting): object {
  const pp = (value: unknown) => setting.print(value);
  return {
    pp,
    equals: (received: unknown, expected: unknown) => equals(received, expected, JASMINE, setting),
    contains: (haystack: unknown, needle: unknown) => contains(haystack, needle, setting),
    buildFailureMessage: (name: string, not: boolean, received: unknown, ...args: unknown[]) =>
      `Expected ${pp(received)} ${not ? 'not ' : ''}${defaultClaim(name, args, pp)}.`,
  };
}

/** `this` in one of Jest's custom matchers or equality testers. */
export function jestContext(setting: Setting, isNot = false, promise = ''): object {
  const stringify = (value: unknown) => setting.print(value);
  const uncoloured = (text: unknown) => String(text);
  const sideBySide = (expected: unknown, received: unknown, expectedLabel = 'Expected', receivedLabel = 'Received') =>
    `${expectedLabel}: ${stringify(expected)}\n${receivedLabel}: ${stringify(received)}`;
  const iterableEquality: Tester = (one, other) =>
    isObject(one) && isIterable(one) && isIterable(other) ? equals(one, other, JEST, setting) : undefined;
  const subsetEquality: Tester = (one, other) => (isObject(other) ? equals(one, other, SUBSET, setting) : undefined);

  function compare(received: unknown, expected: unknown, testers: Tester[] = [], strict = false): boolean {
    const rules = {
      ...BARE,
      strict,
      iterables: testers.includes(iterableEquality),
      subset: testers.includes(subsetEquality),
    };
    const custom = testers.filter((tester) => tester !== iterableEquality && tester !== subsetEquality);
    return equals(received, expected, rules, {
      ...setting,
      testers: () => custom.map((tester) => asTester(tester as Callable, setting)),
    });
  }

  return {
    isNot,
    promise,
    equals: compare,
    customTesters: setting.testers().slice(),
    utils: {
      iterableEquality,
      subsetEquality,
      stringify,
      printExpected: stringify,
      printReceived: stringify,
      EXPECTED_COLOR: uncoloured,
      RECEIVED_COLOR: uncoloured,
      DIM_COLOR: uncoloured,
      BOLD_WEIGHT: uncoloured,
      diff: (expected: unknown, received: unknown) => sideBySide(expected, received),
      printDiffOrStringify: sideBySide,
      printWithType: (label: string, value: unknown) => `${label}: ${stringify(value)}`,
      matcherErrorMessage: (...lines: string[]) => lines.join('\n'),
      pluralize: (word: string, count: number) => `${count} ${word}${count === 1 ? '' : 's'}`,
      matcherHint: (name: string, received = 'received', expected = 'expected', options?: object) =>
        `expect(${received})${read(options, 'isNot') ? '.not' : ''}${name.startsWith('.') ? '' : '.'}${name}(${expected})`,
    },
  };
}

/** A custom equality tester, called as Jest calls one. */
export const asTester =
  (tester: Callable, setting: Setting): Tester =>
  (received, expected) =>
    Reflect.apply(tester, jestContext(setting), [received, expected, setting.testers().slice()]);

/** Concludes with the `{ pass, message }` that a custom matcher gave, or promised. */
function concludeCustom(
  check: Check,
  conclude: Conclude,
  given: unknown,
  passOf: (result: unknown) => boolean,
): void | Promise<void> {
  const finish = (result: unknown) =>
    conclude(
      check,
      verdict(passOf(result), () => {
        const message = read(result, 'message');
        const text = isFunction(message) ? Reflect.apply(message, result, []) : message;
        const expected = read(result, 'expected');
        return {
          message: text ? String(text) : undefined,
          compared: expected === undefined ? undefined : { expected, actual: read(result, 'actual') },
        };
      }),
    );
  return isThenable(given) ? (async () => finish(await given))() : finish(given);
}

export const callMatcher = (matcher: Callable, context: unknown, received: unknown, args: unknown[]): unknown =>
  Reflect.apply(matcher, context, [received, ...args]);

export const fromJestMatcher =
  (matcher: Callable): Assertion =>
  (check, conclude) => {
    const promise = check.promise && (check.promise === 'resolved' ? 'resolves' : 'rejects');
    const given = callMatcher(matcher, jestContext(check.setting, check.not, promise), check.received, check.args);
    return concludeCustom(check, conclude, given, (result) => {
      const pass = read(result, 'pass');
      demand(check, typeof pass === 'boolean', 'to return { pass, message }, with `pass` true or false', result);
      return pass;
    });
  };

export const fromJasmineFactory =
  (factory: Callable): Assertion =>
  (check, conclude) => {
    const comparers = factory(check.setting.util());
    const negative = check.not && read(comparers, 'negativeCompare');
    const compare = negative || read(comparers, 'compare');
    demand(check, isFunction(compare), 'its factory to return { compare }', comparers);
    return concludeCustom(check, conclude, callMatcher(compare, comparers, check.received, check.args), (result) => {
      demand(check, isObject(result), 'to return { pass, message }', result);
      return Boolean(read(result, 'pass')) !== Boolean(negative);
    });
  };

// Matchers of plain values: Jasmine's, Jest's, Vitest's, and the loose ones of the legacy dialect.
import { contains, equals } from './equality';
import {
  type Check,
  type Matcher,
  type Matchers,
  type Verdict,
  demand,
  demandCount,
  demandNoArgument,
  equality,
  guessCause,
  verdict,
} from './matcher';
import { JEST, STRICT, SUBSET } from './rules';
import {
  has,
  invoke,
  isFunction,
  isInstance,
  isIterable,
  isObject,
  isObjectOrFunction,
  kindOf,
  matches,
  nameOf,
  read,
  someItem,
  sizeOf,
  tagOf,
} from './values';

/** A matcher that takes no argument. */
const is =
  (test: (received: unknown) => boolean): Matcher =>
  (check) => {
    if (!check.conventions.ignoresSpareArgument) demandNoArgument(check);
    return test(check.received);
  };

const ordered =
  (words: string, test: (received: number, expected: number) => boolean): Matcher =>
  (check) => {
    const { received, expected } = check;
    const isNumeric = (value: unknown) =>
      !check.conventions.checksNumbers || typeof value === 'number' || typeof value === 'bigint';
    demand(check, isNumeric(received), 'a number in expect()', received);
    demand(check, isNumeric(expected), 'a number', expected);
    return verdict(test(received as number, expected as number), () => ({
      claim: `to be ${words} ${check.show(expected)}`,
    }));
  };

function identity(check: Check, pass: boolean): Verdict {
  const { received: actual, expected } = check;
  return verdict(pass, () => {
    const twins = isObject(actual) && equals(actual, expected, check.rules, check.setting);
    const note = twins ? 'They look alike, but are two separate objects.' : guessCause(actual, expected);
    return { note: pass ? '' : note, compared: twins ? undefined : { expected, actual } };
  });
}

/** Whether `jasmine.any(type)` matches. */
export function isOfType(value: unknown, type: unknown): boolean {
  if (type === Object) return isObject(value);
  if (type === Boolean || type === Symbol) return typeof value === (type === Symbol ? 'symbol' : 'boolean');
  return isInstance((type === String || type === Number) && value != null ? Object(value) : value, type);
}

export const isCloseTo = (received: number, expected: number, digits: number): boolean =>
  (received === expected && Math.abs(received) === Infinity) || Math.abs(expected - received) < 10 ** -digits / 2;

const closeness = (check: Check, pass: boolean, digits: number) =>
  verdict(pass, () => ({
    claim: `to be within ${Number((10 ** -digits / 2).toPrecision(3))} of ${check.show(check.expected)}`,
  }));

const instance =
  (test: (received: unknown, type: unknown) => boolean): Matcher =>
  (check) => {
    demand(check, isFunction(check.expected), 'a class', check.expected);
    return verdict(test(check.received, check.expected), () => ({
      claim: `to be an instance of ${nameOf(check.expected)}`,
    }));
  };

function hasClasses(check: Check, names: unknown): boolean {
  const list = read(check.received, 'classList');
  demand(check, isFunction(read(list, 'contains')), 'an element in expect()', check.received);
  demand(check, Array.isArray(names), 'an array', names);
  return names.every((name) => invoke(list, 'contains', name));
}

const measured = (check: Check, size: unknown, word: string) =>
  verdict(size === check.expected, () => ({ but: check.not ? '' : `its ${word} is ${size}` }));

function itemsOf(check: Check): Iterable<unknown> {
  demand(check, isIterable(check.received), 'an array, a string or another iterable in expect()', check.received);
  return check.received;
}

/** `a.b[0]` is `a`, `b`, `0`. Nothing between two dots, or before or after one, is an empty key. */
const splitPath = (path: string): string[] =>
  path.split('.').flatMap((part): string[] => (part ? part.split(/[[\]]/).filter(Boolean) : ['']));

/** `declares` tells whether the value at the end of the path is one to compare. */
function hasProperty(check: Check, path: unknown, declares: typeof has): Verdict {
  const { received, expected, args, show } = check;
  demand(check, received != null, 'an object in expect()', received);
  const keys = typeof path === 'string' ? splitPath(path) : (path as PropertyKey[]);
  demand(check, typeof path === 'string' || (Array.isArray(keys) && keys.length), 'a property name or path', path);
  const holder = keys.slice(0, -1).reduce<unknown>((value, key) => read(value, key), received);
  const key = keys.at(-1) ?? '';
  const value = read(holder, key);
  const declared = declares(holder, key);
  const claim = () => ({
    claim: `to have property ${show(expected)}${args.length > 1 ? ` equal to ${show(args[1])}` : ''}`,
  });
  if (declared && args.length === 2)
    return equality(check, value, args[1], JEST, () => ({ ...claim(), but: `it is ${show(value)}` }));
  return verdict(keys.length > 0 && (declared || value !== undefined), claim);
}

function hasLength(check: Check, length = read(check.received, 'length')): Verdict {
  demand(check, typeof length === 'number', 'a value with a length in expect()', check.received);
  demandCount(check);
  return measured(check, length, 'length');
}

export const sharedPlain: Matchers = {
  toEqual: (check) => equality(check, check.received, check.expected, check.rules),
  toBeDefined: is((value) => value !== undefined),
  toBeUndefined: is((value) => value === undefined),
  toBeNull: is((value) => value === null),
  toBeNullish: is((value) => value == null),
  toBeNaN: is((value) => value !== value),
  toBeTrue: is((value) => value === true),
  toBeFalse: is((value) => value === false),
  toBeTruthy: is((value) => Boolean(value)),
  toBeFalsy: is((value) => !value),
  toBePositiveInfinity: is((value) => value === Infinity),
  toBeNegativeInfinity: is((value) => value === -Infinity),
  toBeGreaterThan: ordered('greater than', (received, expected) => received > expected),
  toBeGreaterThanOrEqual: ordered('at least', (received, expected) => received >= expected),
  toBeLessThan: ordered('less than', (received, expected) => received < expected),
  toBeLessThanOrEqual: ordered('at most', (received, expected) => received <= expected),
  toHaveClass: (check) => hasClasses(check, [check.expected]),
  toHaveClasses: (check) => hasClasses(check, check.expected),
  toHaveLength: hasLength,
  // Jest does not look at the value of a primitive's property.
  toHaveProperty: (check) =>
    hasProperty(check, check.expected, (holder, key) => isObjectOrFunction(holder) && has(holder, key)),
  toBeTypeOf: ({ received, expected }) => typeof received === expected,

  toHaveSize(check) {
    const { received } = check;
    demand(
      check,
      received != null && !['WeakMap', 'WeakSet', 'DataView'].includes(tagOf(received)),
      'a value with a size in expect()',
      received,
    );
    const length = read(received, 'length') as number;
    return measured(
      check,
      sizeOf(received) ?? (Number.isSafeInteger(length) && length >= 0 ? length : Object.keys(received).length),
      'size',
    );
  },

  toStrictEqual: (check) =>
    equality(check, check.received, check.expected, STRICT, () => ({
      claim: `to strictly equal ${check.show(check.expected)}`,
    })),

  toMatchObject(check) {
    demand(check, isObject(check.received), 'an object in expect()', check.received);
    demand(check, isObject(check.expected), 'an object', check.expected);
    // Side by side, the properties that do not count would be marked as differences.
    return equality(check, check.received, check.expected, SUBSET, () => ({ compared: undefined }));
  },

  toContainEqual: (check) =>
    verdict(
      someItem(itemsOf(check), (item) => equals(item, check.expected, JEST, check.setting)),
      () => ({
        claim: `to contain an item equal to ${check.show(check.expected)}`,
      }),
    ),
};

export const jasminePlain: Matchers = {
  nothing: () => true,
  toBe: (check) => identity(check, check.received === check.expected),
  toBeInstanceOf: instance(isOfType),
  toContain: ({ received, expected, setting }) => contains(received, expected, setting),

  toBeCloseTo(check) {
    const received = check.received as number;
    const expected = check.expected as number;
    const digits = check.args.at(1) === 0 ? 0 : (check.args.at(1) as number) || 2;
    demand(check, received !== null && expected !== null, 'numbers', null);
    const scale = 10 ** (digits + 1);
    const near = () => Math.round(Math.abs(expected - received) * scale) <= (10 ** -digits / 2) * scale;
    return closeness(check, expected === Infinity || expected === -Infinity ? received === expected : near(), digits);
  },

  toMatch(check) {
    demand(
      check,
      ['String', 'RegExp'].includes(kindOf(check.expected)),
      'a string or a regular expression',
      check.expected,
    );
    return matches(check.expected, check.received);
  },
};

/** Part of a string, or the very same item. */
function includes(check: Check, expected = check.expected): boolean {
  const { received } = check;
  if (typeof received !== 'string') return someItem(itemsOf(check), (item) => item === expected);
  demand(check, typeof expected === 'string', 'a string to look for in a string', expected);
  return received.includes(expected);
}

export const jestPlain: Matchers = {
  toBe: (check) => identity(check, Object.is(check.received, check.expected)),
  toBeInstanceOf: instance(isInstance),
  toContain: includes,

  toBeCloseTo(check) {
    const { received, expected } = check;
    const digits = check.args.at(1) === undefined ? 2 : (check.args[1] as number);
    demand(check, typeof received === 'number', 'a number in expect()', received);
    demand(check, typeof expected === 'number', 'a number', expected);
    return closeness(check, isCloseTo(received, expected, digits), digits);
  },

  toMatch(check) {
    const { received, expected } = check;
    demand(check, typeof received === 'string', 'a string in expect()', received);
    if (typeof expected === 'string') return received.includes(expected);
    demand(check, kindOf(expected) === 'RegExp', 'a string or a regular expression', expected);
    return matches(expected, received);
  },
};

export const vitestPlain: Matchers = {
  toHaveLength: (check) => hasLength(check, sizeOf(check.received)),
  toContain: (check) => includes(check, typeof check.received === 'string' ? `${check.expected}` : check.expected),

  toHaveProperty(check) {
    const { received, expected } = check;
    // A key such as `a.txt` wins over the path of the same text.
    return hasProperty(check, typeof expected === 'string' && has(received, expected) ? [expected] : expected, has);
  },
};

export const legacyPlain: Matchers = {
  toEqual: (check) => identity(check, check.received == check.expected),
  toBeTruthy: ({ received }) => received == true,
  toBeFalsy: ({ received }) => received == false,
};

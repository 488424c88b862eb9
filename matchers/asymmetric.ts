// Values that stand for any value of a kind, such as `jasmine.any(Number)`.
import { contains, equals } from './equality';
import { isCloseTo, isOfType } from './plain';
import { BARE, JASMINE, type Setting } from './rules';
import { entriesOf, has, isInstance, isObject, keysOf, kindOf, matches, read, sizeOf, tagOf } from './values';

export interface Pattern {
  /** The first of `args`. */
  sample: unknown;
  args: unknown[];
  setting: Setting;
  /** Throws unless the sample is `what`. */
  demand(ok: unknown, what: string): void;
}

/** Checks the sample, and gives the test of a received value. */
export type Asymmetric = (pattern: Pattern) => (other: unknown) => boolean;

const isString = (value: unknown) => kindOf(value) === 'String';

function arrayIn({ sample, demand }: Pattern): unknown[] {
  demand(Array.isArray(sample), 'an array');
  return sample as unknown[];
}

/** Holes count as undefined. */
const containsAll = (other: unknown, items: unknown[], setting: Setting) =>
  items.findIndex((item) => !contains(other, item, setting)) < 0;

/** Undefined for a value that is neither empty nor full. */
function countOf(value: unknown): unknown {
  if (['String', 'Array', 'TypedArray'].includes(kindOf(value))) return read(value, 'length');
  return sizeOf(value) ?? (tagOf(value) === 'Object' ? Object.keys(value as object).length : undefined);
}

const collectionContaining =
  (kind: string): Asymmetric =>
  ({ sample, setting, demand }) => {
    const isOfKind = (value: unknown) => kindOf(value) === kind && sizeOf(value) !== undefined;
    const same = (received: unknown, expected: unknown) => equals(received, expected, JASMINE, setting);
    demand(isOfKind(sample), `a ${kind}`);
    return (other) =>
      isOfKind(other) &&
      entriesOf(sample).every((wanted) =>
        entriesOf(other).some(({ key, value }) => same(key, wanted.key) && same(value, wanted.value)),
      );
  };

const anything: Asymmetric = () => (other) => other != null;

const stringContaining: Asymmetric = ({ sample, demand }) => {
  demand(isString(sample), 'a string');
  return (other) => isString(other) && String(other).includes(sample as string);
};

const textMatching: Asymmetric = ({ sample, demand }) => {
  demand(isString(sample) || kindOf(sample) === 'RegExp', 'a string or a regular expression');
  const pattern = new RegExp(sample as string);
  return (other) => matches(pattern, other);
};

export const jasmineAsymmetric: Record<string, Asymmetric> = {
  anything,
  stringContaining,
  stringMatching: textMatching,
  truthy: () => (other) => Boolean(other),
  falsy: () => (other) => !other,
  empty: () => (other) => countOf(other) === 0,
  notEmpty: () => (other) => Boolean(countOf(other)),
  is:
    ({ sample }) =>
    (other) =>
      other === sample,
  mapContaining: collectionContaining('Map'),
  setContaining: collectionContaining('Set'),

  any({ sample, demand }) {
    demand(sample !== undefined, 'a class');
    return (other) => isOfType(other, sample);
  },

  allOf({ args, setting, demand }) {
    demand(args.length, 'at least one value');
    return (other) => args.every((expected) => equals(other, expected, JASMINE, setting));
  },

  arrayContaining(pattern) {
    const items = arrayIn(pattern);
    return (other) => (Array.isArray(other) || !items.length) && containsAll(other, items, pattern.setting);
  },

  arrayWithExactContents(pattern) {
    const items = arrayIn(pattern);
    return (other) => read(other, 'length') === items.length && containsAll(other, items, pattern.setting);
  },

  objectContaining({ sample, setting, demand }) {
    demand(typeof sample === 'object', 'an object');
    return (other) => {
      if (typeof other !== 'object') return false;
      // Inherited properties count too, unless they were planted on Object.prototype.
      for (const key in sample as object) {
        if (has(sample, key) && !(has(other, key) && equals(read(other, key), read(sample, key), JASMINE, setting)))
          return false;
      }
      return true;
    };
  },
};

export const jestAsymmetric: Record<string, Asymmetric> = {
  anything,

  any({ sample, demand }) {
    demand(sample !== undefined, 'a class');
    const primitive = ([String, Number, Boolean, BigInt, Symbol] as unknown[]).includes(sample);
    return (other) => {
      if (sample === Object) return typeof other === 'object';
      return sample === Array
        ? Array.isArray(other)
        : isInstance(primitive && other != null ? Object(other) : other, sample);
    };
  },
};

/** Jest's that `expect.not` has too. A test gives undefined for a value that fits neither way. */
export const jestInvertible: Record<string, (pattern: Pattern) => (other: unknown) => boolean | undefined> = {
  stringContaining,

  stringMatching(pattern) {
    const test = textMatching(pattern);
    return (other) => isString(other) && test(other);
  },

  arrayContaining(pattern) {
    const items = arrayIn(pattern);
    return (other) =>
      !items.length ||
      (Array.isArray(other) && items.every((item) => other.some((got) => equals(got, item, BARE, pattern.setting))));
  },

  arrayOf:
    ({ sample, setting }) =>
    (other) =>
      Array.isArray(other) && other.every((item) => equals(item, sample, BARE, setting)),

  objectContaining({ sample, setting, demand }) {
    demand(isObject(sample), 'an object');
    return (other) =>
      setting.overrides.objectsOnly && (typeof other !== 'object' || Array.isArray(other))
        ? undefined
        : keysOf(sample as object).every(
            (key) => other && has(other, key) && equals(read(other, key), read(sample, key), BARE, setting),
          );
  },

  closeTo({ sample, args, demand }) {
    const digits = args.at(1) === undefined ? 2 : args[1];
    demand(kindOf(sample) === 'Number' && kindOf(digits) === 'Number', 'numbers');
    return (other) =>
      kindOf(other) === 'Number' ? isCloseTo(other as number, sample as number, digits as number) : undefined;
  },
};

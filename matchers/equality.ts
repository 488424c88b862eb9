// Deep equality by Jasmine's rules and by Jest's. It gives those tools' verdicts, oddities included.
import { FROM_BOTH_SIDES, FROM_RECEIVED, compareCollections, compareSequences } from './collections';
import { type Found, atKey, mismatch, missing, surplus, wrongClass } from './difference';
import { BARE, JASMINE, type Rules, type Setting, type Tester } from './rules';
import {
  capture,
  classOf,
  invoke,
  isAsymmetric,
  isEnumerable,
  isFunction,
  isInstance,
  isIterable,
  isNative,
  isObject,
  keysOf,
  kindOf,
  nameOf,
  ownerOf,
  read,
  sizeOf,
  someItem,
  tagOf,
} from './values';

type Pair = { received: unknown; expected: unknown; outer: Pair | null };

/** One comparison's rules, and the objects and iterables that it is inside. */
interface Walk extends Rules {
  setting: Setting;
  testers: Tester[];
  objects: Pair | null;
  iterating: Pair | null;
  /** Among an iterable's items, Jest's `toMatchObject` looks at properties alone, even of an item that is iterable too. */
  amongItems: boolean;
}

/** Two objects that are alike so far, and whose properties are to be compared. */
interface Descent {
  walk: Walk;
  /** Only the expected properties count. */
  subset: boolean;
}

const isDescent = (step: Found | Descent): step is Descent => step && Object.hasOwn(step, 'walk');

function findPair(pairs: Pair | null, test: (pair: Pair) => boolean): Pair | null {
  while (pairs && !test(pairs)) pairs = pairs.outer;
  return pairs;
}

const isNode = (value: object) => typeof read(value, 'nodeType') === 'number' && isFunction(read(value, 'isEqualNode'));

/** Built-in classes of one name from two realms count as one. */
function sameClass(received: unknown, expected: unknown): boolean {
  const one = classOf(received);
  const other = classOf(expected);
  return one === other || (isNative(one) && isNative(other) && nameOf(one) === nameOf(other));
}

function sameConstructor(received: object, expected: object): boolean {
  const one = classOf(received);
  const other = classOf(expected);
  const madeBy = (value: unknown, type: unknown) => isFunction(type) && isInstance(value, type);
  return (
    one === other || !madeBy(received, one) || !madeBy(expected, other) || (madeBy(one, one) && madeBy(other, other))
  );
}

const source = capture(RegExp, 'source');
const flags = capture(RegExp, 'flags');
const primitiveOf = new Map<string, (value: unknown) => unknown>([
  ['Date', capture(Date, 'getTime')],
  ['URL', capture(URL, 'href')],
  ['String', capture(String, 'valueOf')],
  ['Number', capture(Number, 'valueOf')],
  ['Boolean', capture(Boolean, 'valueOf')],
]);

/** Whether two patterns, dates, URLs or primitives, boxed or not, are equal. Undefined for any other kind. */
function sameSimpleValue(kind: string, received: unknown, expected: unknown, rules: Rules): boolean | undefined {
  if (kind === 'RegExp') {
    const counted = (pattern: unknown) =>
      (flags(pattern) as string)
        .split('')
        .filter((flag) => rules.patternFlags === 'all' || rules.patternFlags.includes(flag))
        .join();
    return source(received) === source(expected) && counted(received) === counted(expected);
  }
  const primitive = primitiveOf.get(kind);
  if (!primitive) return undefined;
  const one = primitive(received);
  const other = primitive(expected);
  if (kind === 'Date') return one === other;
  if (!rules.unboxes) return typeof received === typeof expected && Object.is(one, other);
  return Object.is(one, other) || ((isObject(received) || isObject(expected)) && one === other);
}

const bytesOf = (value: unknown) =>
  ArrayBuffer.isView(value)
    ? new Uint8Array(value.buffer, value.byteOffset, value.byteLength)
    : new Uint8Array(value as ArrayBuffer);

const isDeclared = (value: object, key: PropertyKey) => (ownerOf(value, key) ?? Object.prototype) !== Object.prototype;

/** Whether a key may be on one side only, given an undefined value. */
const isOptional = (holder: unknown, key: PropertyKey, walk: Walk) =>
  walk.fillsHoles ? Array.isArray(holder) && /^\d+$/.test(String(key)) : !walk.strict;

function findMissing(received: object, key: PropertyKey, wanted: unknown, { walk, subset }: Descent): Found {
  const present = subset
    ? isDeclared(received, key)
    : isEnumerable(received, key) ||
      (isOptional(received, key, walk) && (wanted === undefined || isAsymmetric(wanted)));
  return !present && missing(wanted);
}

function findSurplus(received: object, expected: object, walk: Walk): Found {
  const extra = keysOf(received).find((key) => {
    if (isEnumerable(expected, key)) return false;
    const value = read(received, key);
    const harmless = isOptional(received, key, walk) && (value === undefined || walk.setting.trusts(value));
    return !harmless || compare(value, read(expected, key), walk);
  });
  return extra !== undefined && atKey(extra, surplus(read(received, extra)));
}

/** Jest's comparison of two iterables that are not arrays. */
function compareIterables(received: object, expected: object, walk: Walk): Found {
  if (!sameClass(received, expected)) return wrongClass(received, expected);
  const again = findPair(walk.iterating, (pair) => pair.received === received);
  if (again) return again.expected !== expected && mismatch(received, expected);
  const inner = {
    ...walk,
    strict: false,
    amongItems: true,
    objects: null,
    iterating: { received, expected, outer: walk.iterating },
  };
  const compareItems = (one: unknown, other: unknown) => compare(one, other, inner);
  const kind = kindOf(expected);
  if (kind !== kindOf(received)) return mismatch(received, expected);
  if (kind === 'Map' || kind === 'Set') {
    if (!walk.reversed) return compareCollections(received, expected, compareItems, FROM_RECEIVED);
    return (
      compareCollections(expected, received, (other, one) => compareItems(one, other), FROM_RECEIVED) &&
      mismatch(received, expected)
    );
  }
  const fields = (value: object) =>
    keysOf(value)
      .filter((key) => key !== Symbol.iterator)
      .map((key) => [key, read(value, key)]);
  return (
    compareSequences(received, expected, compareItems) ||
    (compare(fields(received), fields(expected), { ...inner, ...BARE, testers: [] }) && mismatch(received, expected))
  );
}

/** The parts of an error that are not enumerable. A cause counts only if one is expected. */
function compareErrorDetails(received: object, expected: object, walk: Walk): Found {
  const at = (key: string) => atKey(key, compare(read(received, key), read(expected, key), walk));
  return at('name') || at('message') || at('errors') || (read(expected, 'cause') !== undefined && at('cause'));
}

function customVerdict(received: unknown, expected: unknown, { setting, testers }: Walk): unknown {
  if (isAsymmetric(expected) && received !== expected)
    return Boolean(invoke(expected, 'asymmetricMatch', received, setting.util()));
  if (setting.trusts(received) && received !== expected)
    return Boolean(invoke(received, 'asymmetricMatch', expected, setting.util()));
  let verdict: unknown;
  testers.some((tester) => (verdict = tester(received, expected)) !== undefined);
  return verdict;
}

const isLoopable = (value: unknown): value is object =>
  isObject(value) && !Array.isArray(value) && !ArrayBuffer.isView(value) && isIterable(value);

/** Compares all but the properties of two values. */
function compareSurface(received: unknown, expected: unknown, walk: Walk): Found | Descent {
  const unless = (equal: unknown) => !equal && mismatch(received, expected);
  const custom = customVerdict(received, expected, walk);
  if (custom !== undefined || Object.is(received, expected)) return unless(custom ?? true);
  const kind = kindOf(expected);
  const subset = walk.subset && isObject(expected) && !['Array', 'Error', 'Date', 'Map', 'Set'].includes(kind);
  if (walk.iterables && !(subset && walk.amongItems) && isLoopable(received) && isLoopable(expected)) {
    return compareIterables(received, expected, walk);
  }

  const inside = { ...walk, objects: { received, expected, outer: walk.objects } };
  if (subset) {
    const cyclic = findPair(walk.objects, (pair) => pair.expected === expected);
    if (cyclic) return compare(received, expected, { ...walk, subset: false, objects: null });
    return isObject(received) ? { walk: { ...inside, amongItems: false }, subset } : unless(!keysOf(expected).length);
  }
  if (received == null || expected == null || kind !== kindOf(received)) return unless(false);
  if (walk.types && kind !== 'Array' && !sameClass(received, expected)) return wrongClass(received, expected);
  if (kind === 'Error' && !walk.errorDetails)
    return atKey('message', compare(read(received, 'message'), read(expected, 'message'), { ...walk, testers: [] }));
  if (tagOf(received) !== tagOf(expected)) return unless(false);
  const simple = sameSimpleValue(kind, received, expected, walk);
  if (simple !== undefined || !isObject(received) || !isObject(expected)) return unless(simple);

  if (kind === 'ArrayBuffer' ? walk.bufferBytes : kind === 'DataView' && walk.types) {
    return compare(bytesOf(received), bytesOf(expected), walk);
  }
  if (kind === 'Object' && isNode(expected))
    return unless(isNode(received) && invoke(expected, 'isEqualNode', received));
  if (walk.promisesByIdentity && kind === 'Promise') return unless(false);
  const again = findPair(
    walk.objects,
    (pair) => pair.received === received || (walk.stopsAtExpectedCycle && pair.expected === expected),
  );
  if (again) return unless(again.received === received && again.expected === expected);

  let found: Found = false;
  if (Array.isArray(received) && Array.isArray(expected)) {
    inside.strict ||= walk.strictArrays;
    inside.strictArrays = false;
    // Jest's loose comparison does not count undefined items at the end.
    if ((inside.strict || walk.lengths) && received.length !== expected.length)
      found = atKey('length', mismatch(received.length, expected.length));
  } else if (kind === 'Error') {
    found = compareErrorDetails(received, expected, inside);
  } else if (walk.constructors && !sameConstructor(received, expected)) {
    found = wrongClass(received, expected);
  } else if (walk.collections && sizeOf(received) !== undefined && sizeOf(expected) !== undefined) {
    found = compareCollections(received, expected, (one, other) => compare(one, other, inside), FROM_BOTH_SIDES);
  }
  return found || { walk: inside, subset: false };
}

// One small stack frame for each level, so that long linked lists can be compared.
function compare(received: unknown, expected: unknown, walk: Walk): Found {
  const step = compareSurface(received, expected, walk);
  if (!isDescent(step)) return step;
  const keys = keysOf(expected as object);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    const wanted = read(expected, key);
    const found = findMissing(received as object, key, wanted, step) || compare(read(received, key), wanted, step.walk);
    if (found) return atKey(key, found);
  }
  return !step.subset && findSurplus(received as object, expected as object, step.walk);
}

/** Where two values first differ, or false if they are equal. */
export const findDifference = (received: unknown, expected: unknown, rules: Rules, setting: Setting): Found =>
  compare(received, expected, {
    ...rules,
    ...setting.overrides,
    setting,
    testers: setting.testers(),
    objects: null,
    iterating: null,
    amongItems: false,
  });

export const equals = (received: unknown, expected: unknown, rules: Rules, setting: Setting): boolean =>
  !findDifference(received, expected, rules, setting);

/** Jasmine's `contains`: part of a string, or an equal item. */
export function contains(haystack: unknown, needle: unknown, setting: Setting): boolean {
  if (!haystack) return false;
  if (kindOf(haystack) === 'String') return String(haystack).indexOf(needle as string) >= 0;
  const isNeedle = (item: unknown) => equals(item, needle, JASMINE, setting);
  if (isIterable(haystack))
    return (kindOf(haystack) === 'Set' && (haystack as Set<unknown>).has(needle)) || someItem(haystack, isNeedle);
  if (read(haystack, 'indexOf')) return (invoke(haystack, 'indexOf', needle) as number) >= 0;
  return typeof read(haystack, 'length') === 'number' && someItem(Array.from(haystack as ArrayLike<unknown>), isNeedle);
}

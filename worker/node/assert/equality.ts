// Deep equality by the rules of Node 20. The `assert` package on npm has those of Node 12, and trusts the built-ins.
import { isEnumerable, isObject, keysOf, tagOf } from '../../../matchers/print/reflect';

type Same = (a: unknown, b: unknown) => boolean;

/** Objects that have contents besides their properties. */
interface Kind {
  has(value: object): boolean;
  /** Both values are of this kind. */
  equal(a: never, b: never, same: Same): boolean;
}

export const looselyEqual: Same = (a, b) => a == b || Object.is(a, b);

/** Pairs each item with a different one of the other list, in any order. An item that is in both is tried first. */
function sameMembers(a: Map<unknown, unknown>, b: Map<unknown, unknown>, same: Same): boolean {
  if (a.size !== b.size) return false;
  for (const [key, value] of a) {
    if (!b.has(key) || !same(value, b.get(key))) continue;
    a.delete(key);
    b.delete(key);
  }
  for (const [key, value] of a) {
    const match = Array.from(b).find((entry) => same(key, entry[0]) && same(value, entry[1]));
    if (!match) return false;
    b.delete(match[0]);
  }
  return true;
}

/** These copies are read with the built-in method, which a subclass cannot override. */
function copyMap(map: Map<unknown, unknown>): Map<unknown, unknown> {
  const copy = new Map<unknown, unknown>();
  Map.prototype.forEach.call(map, (value, key) => copy.set(key, value));
  return copy;
}

function setAsMap(set: Set<unknown>): Map<unknown, unknown> {
  const copy = new Map<unknown, unknown>();
  Set.prototype.forEach.call(set, (value) => copy.set(value, true));
  return copy;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, index) => byte === b[index]);
}

const bytesOf = (view: DataView): Uint8Array => new Uint8Array(view.buffer, view.byteOffset, view.byteLength);

const sameFields = (a: object, b: object, names: string[], same: Same): boolean =>
  names.every((name) => same(Reflect.get(a, name), Reflect.get(b, name)));

const boxed = (has: Kind['has'], unbox: (this: never) => unknown): Kind => ({
  has,
  equal: (a, b) => Object.is(unbox.call(a), unbox.call(b)),
});

const KINDS: Kind[] = [
  { has: Array.isArray, equal: (a: unknown[], b: unknown[]) => a.length === b.length },
  {
    has: (value) => value instanceof Date,
    equal: (a: Date, b: Date) => Date.prototype.getTime.call(a) === Date.prototype.getTime.call(b),
  },
  {
    has: (value) => value instanceof RegExp,
    equal: (a: RegExp, b: RegExp) =>
      a.lastIndex === b.lastIndex && a.toString() === b.toString() && a.source === b.source,
  },
  {
    has: (value) => value instanceof Error,
    equal: (a: Error, b: Error, same) => sameFields(a, b, ['name', 'message', 'cause', 'errors'], same),
  },
  // A typed array's items are among its properties.
  { has: (value) => value instanceof DataView, equal: (a, b) => sameBytes(bytesOf(a), bytesOf(b)) },
  { has: (value) => value instanceof ArrayBuffer, equal: (a, b) => sameBytes(new Uint8Array(a), new Uint8Array(b)) },
  { has: (value) => value instanceof Set, equal: (a, b, same) => sameMembers(setAsMap(a), setAsMap(b), same) },
  { has: (value) => value instanceof Map, equal: (a, b, same) => sameMembers(copyMap(a), copyMap(b), same) },
  { has: (value) => value instanceof URL, equal: (a: URL, b: URL) => a.href === b.href },
  boxed((value) => value instanceof Number, Number.prototype.valueOf),
  boxed((value) => value instanceof String, String.prototype.valueOf),
  boxed((value) => value instanceof Boolean, Boolean.prototype.valueOf),
  boxed((value) => value instanceof BigInt, BigInt.prototype.valueOf),
  boxed((value) => value instanceof Symbol, Symbol.prototype.valueOf),
];

export function isDeepEqual(actual: unknown, expected: unknown, isStrict: boolean): boolean {
  /** The pairs that are being compared further up. Meeting one again is a cycle, which holds no new difference. */
  const open: [object, object][] = [];
  const comparedKeys: (value: object) => PropertyKey[] = isStrict ? keysOf : Object.keys;

  function sameObjects(a: object, b: object): boolean {
    if (tagOf(a) !== tagOf(b)) return false;
    if (isStrict && Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false;
    const kind = KINDS.find(({ has }) => has(a));
    if (kind !== KINDS.find(({ has }) => has(b))) return false;
    if (kind && !kind.equal(a as never, b as never, same)) return false;
    const keys = comparedKeys(a);
    if (keys.length !== comparedKeys(b).length) return false;
    return keys.every((key) => isEnumerable(b, key) && same(Reflect.get(a, key), Reflect.get(b, key)));
  }

  function same(a: unknown, b: unknown): boolean {
    if (!isObject(a) || !isObject(b)) {
      return isStrict ? Object.is(a, b) : !isObject(a) && !isObject(b) && looselyEqual(a, b);
    }
    if (a === b || open.some((pair) => pair[0] === a && pair[1] === b)) return true;
    open.push([a, b]);
    const isSame = sameObjects(a, b);
    open.pop();
    return isSame;
  }

  return same(actual, expected);
}

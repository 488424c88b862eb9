// Questions about a value, asked so that a patched built-in prototype cannot change the answer.
import { isObject, isObjectOrFunction, tagOf } from './print/reflect';

export { isEnumerable, isObject, isObjectOrFunction, keysOf, tagOf } from './print/reflect';

export type Callable = (...args: unknown[]) => unknown;
export type Entry = { key: unknown; value: unknown };

export const isFunction = (value: unknown): value is Callable => typeof value === 'function';

const objectPrototype = Object.prototype;
const { toString: functionToString, [Symbol.hasInstance]: ordinaryHasInstance } = Function.prototype;
const pristine = new Map(
  Reflect.ownKeys(objectPrototype).map((key) => [key, Reflect.get(objectPrototype, key) as unknown]),
);

/** The object on the prototype chain that holds `key`. */
export function ownerOf(value: unknown, key: PropertyKey): object | null {
  let owner: object | null = value == null ? null : Object(value);
  while (owner && !Object.hasOwn(owner, key)) owner = Object.getPrototypeOf(owner);
  return owner;
}

export function findDescriptor(value: unknown, key: PropertyKey): PropertyDescriptor | undefined {
  const owner = ownerOf(value, key);
  return owner ? Object.getOwnPropertyDescriptor(owner, key) : undefined;
}

const comesFromObjectPrototype = (value: unknown, key: PropertyKey) =>
  key in objectPrototype && ownerOf(value, key) === objectPrototype;

/** `value?.[key]`, as it would be if nobody had touched `Object.prototype`. */
export function read(value: unknown, key: PropertyKey): unknown {
  return comesFromObjectPrototype(value, key)
    ? pristine.get(key as string)
    : (value as Record<PropertyKey, unknown> | undefined)?.[key];
}

/** `key in value`, on the same terms as `read`. */
export function has(value: unknown, key: PropertyKey): boolean {
  return comesFromObjectPrototype(value, key) ? pristine.has(key as string) : value != null && key in Object(value);
}

export const invoke = (value: unknown, key: PropertyKey, ...args: unknown[]): unknown =>
  Reflect.apply(read(value, key) as Callable, value, args);

export const isNative = (value: unknown): boolean =>
  isFunction(value) && (Reflect.apply(functionToString, value, []) as string).includes('[native code]');

const inherits = (value: unknown, type: unknown): boolean => Reflect.apply(ordinaryHasInstance, type, [value]);

/** `instanceof`, where only a class written in JavaScript may have its own `Symbol.hasInstance`. */
export const isInstance = (value: unknown, type: unknown): boolean =>
  isFunction(type) && isNative(type) ? inherits(value, type) : value instanceof (type as Callable);

const builtInTypes = Object.entries({
  Error,
  Date,
  RegExp,
  Map,
  Set,
  Promise,
  URL,
  ArrayBuffer,
  DataView,
  String,
  Number,
  Boolean,
});
const builtInPrototypes = new Map<unknown, unknown>(
  [Array, ...builtInTypes.map((entry) => entry[1])].map((type) => [type.prototype, type]),
);

/** The built-in type that a value is or extends, such as `Map`, or `String` for a string, boxed or not. Else `Object`. */
export function kindOf(value: unknown): string {
  if (Array.isArray(value)) return 'Array';
  if (isFunction(value)) return 'Function';
  const boxed: unknown = Object(value);
  if (Object.getPrototypeOf(boxed) === objectPrototype) return 'Object';
  // The tag can be forged, so it is believed only of a value from another realm.
  return (
    builtInTypes.find((entry) => inherits(boxed, entry[1]))?.[0] ??
    (ArrayBuffer.isView(value) ? 'TypedArray' : inherits(boxed, Object) ? 'Object' : tagOf(value))
  );
}

/** A built-in method or getter as it is now, to call on a value later. */
export function capture(type: { prototype: unknown }, key: string): (value: unknown, ...args: unknown[]) => unknown {
  const descriptor = findDescriptor(type.prototype, key);
  return (value, ...args) => Reflect.apply(descriptor?.get ?? descriptor?.value, value, args);
}

const eachOfMap = capture(Map, 'forEach');
const eachOfSet = capture(Set, 'forEach');

/** What a Map or Set holds. A Set's members are both key and value. */
export function entriesOf(collection: unknown): Entry[] {
  const entries: Entry[] = [];
  (kindOf(collection) === 'Map' ? eachOfMap : eachOfSet)(collection, (value: unknown, key: unknown) =>
    entries.push({ key, value }),
  );
  return entries;
}

/** An iterator that was planted on a built-in prototype, or taken from one, makes no difference. */
export function isIterable(value: unknown): value is Iterable<unknown> {
  if (/^(Array|Map|Set|String)$/.test(kindOf(value))) return true;
  return !builtInPrototypes.has(ownerOf(value, Symbol.iterator)) && Boolean(read(value, Symbol.iterator));
}

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObjectOrFunction(value) && isFunction(read(value, 'then'));

/** `Array.prototype.some` for any iterable, holes included. */
export function someItem(items: Iterable<unknown>, test: (item: unknown) => boolean): boolean {
  if (Array.isArray(items)) return items.findIndex((_, index) => test(read(items, index))) >= 0;
  if (kindOf(items) === 'Set') return entriesOf(items).some((entry) => test(entry.value));
  for (const item of items) if (test(item)) return true;
  return false;
}

export const matches = (pattern: unknown, text: unknown): boolean =>
  `${text}`.search(pattern instanceof RegExp ? pattern : new RegExp(pattern as string)) >= 0;

export const nameOf = (type: unknown): string => String(read(type, 'name') || 'an unnamed class');

/** `value.constructor`, whatever was done to that property of a built-in prototype. */
export function classOf(value: unknown): unknown {
  const inherited = isObject(value) && !Object.hasOwn(value, 'constructor');
  return (inherited && builtInPrototypes.get(Object.getPrototypeOf(value))) || read(value, 'constructor');
}

export function isAsymmetric(value: unknown): boolean {
  const match = isObjectOrFunction(value) && read(value, 'asymmetricMatch');
  // The last condition leaves out a method planted on a built-in prototype.
  return (
    isFunction(match) &&
    tagOf(match) === 'Function' &&
    (ownerOf(value, 'asymmetricMatch') === value || kindOf(value) === 'Object')
  );
}

/** The size of a Map or Set, as Jasmine knows them: not of a subclass. */
export const sizeOf = (value: unknown): number | undefined =>
  ['Map', 'Set'].includes(kindOf(value)) && isNative(classOf(value)) ? entriesOf(value).length : undefined;

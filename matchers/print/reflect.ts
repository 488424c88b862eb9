// Looking at a value without running its getters.

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

export const isObjectOrFunction = (value: unknown): value is Record<PropertyKey, unknown> => Object(value) === value;

/** The value of a data property, own or inherited. What was added to `Object.prototype` does not count. */
export function peek(object: object, key: PropertyKey): unknown {
  let owner: object | null = object;
  // A proxy can make up an endless chain of prototypes.
  for (let steps = 0; owner && owner !== Object.prototype && steps < 100; steps++) {
    const property = Object.getOwnPropertyDescriptor(owner, key);
    if (property) return Object.hasOwn(property, 'value') ? property.value : undefined;
    owner = Object.getPrototypeOf(owner);
  }
  return undefined;
}

export function peekText(object: object, key: PropertyKey): string {
  const value = peek(object, key);
  return typeof value === 'string' ? value : '';
}

/** `Map` for a map, `Object` for a plain object or class instance. Any object can claim any tag. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice('[object '.length, -1);
}

export function className(object: object): string {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (!prototype) return tagOf(object) === 'Module' ? 'Module' : '[Object: null prototype]';
  const constructor = peek(prototype, 'constructor');
  return (typeof constructor === 'function' && peekText(constructor, 'name')) || tagOf(object);
}

const { propertyIsEnumerable } = Object.prototype;

export const isEnumerable = (value: object, key: PropertyKey): boolean =>
  Reflect.apply(propertyIsEnumerable, value, [key]);

/** Own enumerable keys, symbols included. */
export function keysOf(value: object): (string | symbol)[] {
  const keys: (string | symbol)[] = Object.keys(value);
  Object.getOwnPropertySymbols(value).forEach((key) => isEnumerable(value, key) && keys.push(key));
  return keys;
}

import { type Callable, findDescriptor, isFunction, kindOf, read, tagOf } from '../../../matchers/values';
import type { Mock, MockOptions } from './mock';

const FUNCTION_KEYS = ['name', 'length', 'arguments', 'caller'];

/** Own and inherited names, but for getters, which Jest runs only on a module's exports. */
function slotsOf(value: object): Set<string> {
  const isModule = tagOf(value) === 'Module' || read(value, '__esModule');
  const slots = new Set<string>();
  for (
    let owner = value;
    owner && owner !== Object.prototype && owner !== Function.prototype;
    owner = Object.getPrototypeOf(owner)
  ) {
    Object.getOwnPropertyNames(owner).forEach((key) => {
      if ((isModule || !findDescriptor(owner, key)?.get) && !(isFunction(value) && FUNCTION_KEYS.includes(key)))
        slots.add(key);
    });
  }
  return slots;
}

const put = (object: object, key: string, value: unknown) =>
  key === 'prototype'
    ? Reflect.set(object, key, value)
    : Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });

/** A copy in which functions are mocks and arrays are empty, as `jest.mock` makes without a factory. */
export function automock(actual: unknown, create: (options: Partial<MockOptions>) => Mock): unknown {
  const copies = new Map<unknown, object>();

  function mockFunction(original: Callable): Mock {
    const mock = create({
      name: original.name || 'the mock function',
      // Each instance counts its own calls, and passes them on to the prototype's mock.
      onNew: (instance) =>
        Object.keys(mock.prototype).forEach((key) => {
          const fallback = read(instance, key);
          if (key !== 'constructor' && isFunction(fallback)) put(instance, key, create({ name: key, fallback }));
        }),
    });
    Object.defineProperty(mock, 'name', { value: original.name });
    return mock;
  }

  function copy(value: unknown): unknown {
    if (Array.isArray(value)) return [];
    if (kindOf(value) === 'RegExp') return new RegExp('');
    if (!isFunction(value) && !['Object', 'Module'].includes(tagOf(value))) return value;
    if (copies.has(value)) return copies.get(value);
    const result = isFunction(value) ? mockFunction(value) : {};
    copies.set(value, result);
    slotsOf(value as object).forEach((key) => put(result, key, copy(read(value, key))));
    return result;
  }

  return copy(actual);
}

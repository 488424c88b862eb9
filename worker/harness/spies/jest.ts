// The members of `jest` and `vi` that make and reset mocks. As in Jest, a mock stays in place until it is restored.
import type { Setting } from '../../../matchers/rules';
import { type Callable, findDescriptor, isFunction } from '../../../matchers/values';
import type { MockRules } from '../dialects/types';
import { automock } from './automock';
import { spyOf } from './core';
import { type Mock, type MockOptions, PLAIN_MOCK, createMock } from './mock';
import {
  type Holder,
  type Restore,
  accessorOf,
  assign,
  changeableProperty,
  holderOf,
  refuse,
  replaceAccessor,
} from './replace';

export function createJestMocks(
  setting: Setting,
  { keepsOriginal, clearsInPlace }: MockRules,
): { members: Holder; automock(actual: unknown): unknown } {
  const mocks: Mock[] = [];
  const restores = new Set<Restore>();

  function create(options: Partial<MockOptions>): Mock {
    const { mock } = createMock(setting, { ...PLAIN_MOCK, clearsInPlace, ...options });
    mocks.push(mock);
    return mock;
  }

  /** A mock that starts out calling `original`. */
  function createFrom(original: Callable | undefined, options: Partial<MockOptions>): Mock {
    const fallback = keepsOriginal ? original : undefined;
    const mock = create({ ...options, fallback });
    mock.mockImplementation(original);
    return fallback ? Object.setPrototypeOf(mock, fallback) : mock;
  }

  /** Gives a function that restores at most once. */
  function remember(restore: Restore): Restore {
    restores.add(restore);
    return () => void (restores.delete(restore) && restore());
  }

  function spyOn(object: unknown, key: PropertyKey, access?: 'get' | 'set') {
    const holder = holderOf(object, key);
    const original = access ? accessorOf(holder, key, access) : holder[key];
    if (spyOf(original)) return original;
    if (!isFunction(original)) refuse(key, original === undefined ? 'there is no such method' : 'it is not a function');
    const mock = createFrom(original, { name: String(key), restore: () => restore() });
    const restore = remember(
      access || findDescriptor(holder, key)?.get
        ? replaceAccessor(holder, key, access ?? 'get', access ? mock : () => mock)
        : assign(holder, key, mock),
    );
    return mock;
  }

  function replaceProperty(object: unknown, key: PropertyKey, value: unknown) {
    const holder = holderOf(object, key);
    const descriptor = changeableProperty(holder, key);
    if (!('value' in descriptor) || isFunction(descriptor.value))
      refuse(key, 'it is a function, getter or setter, so use spyOn');
    const replaced = {
      restore: remember(assign(holder, key, value)),
      replaceValue(next: unknown) {
        holder[key] = next;
        return replaced;
      },
    };
    return replaced;
  }

  const chained = (action: () => void) =>
    function (this: unknown) {
      action();
      return this;
    };

  return {
    automock: (actual) => automock(actual, create),
    members: {
      spyOn,
      replaceProperty,
      fn: (implementation?: Callable) => createFrom(implementation, { length: implementation?.length ?? 0 }),
      mocked: (value: unknown) => value,
      isMockFunction: (value: unknown) => Boolean(spyOf(value)),
      clearAllMocks: chained(() => mocks.forEach((mock) => mock.mockClear())),
      resetAllMocks: chained(() => mocks.forEach((mock) => mock.mockReset())),
      restoreAllMocks: chained(() => {
        // Newest first, so that a property replaced twice gets its first value back.
        for (const restore of [...restores].reverse()) restore();
        restores.clear();
      }),
    },
  };
}

// `dom.window` and its `document` are stand-ins. Each use of one puts its page in the real window, and goes on to that.
import { isObjectOrFunction } from '../../../matchers/print/reflect';

interface Behaviour {
  /** Called before each use. */
  enter(): void;
  /** Members that the stand-in has in place of the real ones. */
  own: Record<PropertyKey, unknown>;
  /** Called before a member of the real object is changed. */
  beforeChange(name: PropertyKey): void;
}

const realOf = new WeakMap<object, () => object>();

/** The browser's functions refuse a stand-in, so they are handed the real thing. This shows the stand-in's page. */
export const unwrap = (value: unknown): unknown => (isObjectOrFunction(value) && realOf.get(value)?.()) || value;

/** For `global.document = dom.window.document` and the like, which ask for that page. */
const showPageOf = (value: unknown): void => void unwrap(value);

const isNative = (action: object): boolean => Function.prototype.toString.call(action).includes('[native code]');

/** A function of the browser's that takes stand-ins: as `this`, as arguments, or as the `view` of an event. */
function takingStandIns(action: () => unknown, enter: () => void): unknown {
  return new Proxy(action, {
    apply(call, self, values: unknown[]) {
      enter();
      return Reflect.apply(call, unwrap(self), values.map(unwrap));
    },
    construct(kind, [type, options]: unknown[], subclass) {
      const details =
        isObjectOrFunction(options) && options.view ? { ...options, view: unwrap(options.view) } : options;
      return Reflect.construct(kind, [type, details], subclass);
    },
  });
}

export function standIn<Real extends object>(real: Real, { enter, own, beforeChange }: Behaviour): Real {
  const functions = new WeakMap<object, unknown>();

  function holderOf(name: PropertyKey): object {
    enter();
    return Object.hasOwn(own, name) ? own : real;
  }

  function toChange(name: PropertyKey): object {
    const holder = holderOf(name);
    if (holder === real) beforeChange(name);
    return holder;
  }

  function read(name: PropertyKey): unknown {
    const value: unknown = Reflect.get(holderOf(name), name);
    if (typeof value !== 'function' || !isNative(value)) return value;
    const isMethod = !Object.hasOwn(value, 'prototype');
    if (!isMethod && !(value.prototype instanceof UIEvent)) return value;
    if (!functions.has(value)) functions.set(value, takingStandIns(value as () => unknown, enter));
    return functions.get(value);
  }

  /** A browser's `window`, `document` and `location` cannot be replaced. Code that tries to is not stopped by an error. */
  function define(name: PropertyKey, descriptor: PropertyDescriptor): boolean {
    showPageOf(descriptor.value);
    Reflect.defineProperty(toChange(name), name, { ...descriptor, configurable: true });
    return true;
  }

  // The target is empty, because a proxy cannot differ from its target in a member that is not configurable.
  const proxy = new Proxy(Object.create(null), {
    get: (_, name) => read(name),
    has: (_, name) => name in holderOf(name),
    set(_, name, value) {
      const holder = toChange(name);
      const isFixed =
        Object.getOwnPropertyDescriptor(holder, name)?.configurable === false && isObjectOrFunction(value);
      if (isFixed) showPageOf(value);
      return isFixed || Reflect.set(holder, name, value) || define(name, { value, writable: true });
    },
    defineProperty: (_, name, descriptor) => define(name, descriptor),
    deleteProperty: (_, name) => Reflect.deleteProperty(toChange(name), name) || true,
    getOwnPropertyDescriptor(_, name) {
      const descriptor = Object.getOwnPropertyDescriptor(holderOf(name), name);
      return descriptor && { value: read(name), enumerable: descriptor.enumerable, writable: true, configurable: true };
    },
    ownKeys: () => Reflect.ownKeys(holderOf('')),
    getPrototypeOf: () => Object.getPrototypeOf(real),
  });
  realOf.set(proxy, () => holderOf(''));
  return proxy;
}

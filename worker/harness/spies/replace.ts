// Putting a spy in a property's place, and taking it out again.
import { findDescriptor, isObjectOrFunction } from '../../../matchers/values';

export type Restore = () => void;
export type Holder = Record<PropertyKey, unknown>;

export function refuse(key: PropertyKey, reason: string): never {
  throw new TypeError(`Cannot spy on ${String(key)}: ${reason}.`);
}

export function holderOf(object: unknown, key: PropertyKey): Holder {
  if (!isObjectOrFunction(object)) refuse(key, `it was looked for on ${String(object)}, which is not an object`);
  return object;
}

/** By assignment, so that a setter sees it. */
export function assign(object: Holder, key: PropertyKey, value: unknown): Restore {
  const wasOwn = Object.hasOwn(object, key);
  const original = object[key];
  if (!Reflect.set(object, key, value) || !Object.is(object[key], value)) refuse(key, 'it is read-only');
  return () =>
    wasOwn || !Object.hasOwn(object, key) ? Reflect.set(object, key, original) : Reflect.deleteProperty(object, key);
}

export function changeableProperty(object: Holder, key: PropertyKey): PropertyDescriptor {
  const descriptor = findDescriptor(object, key) ?? refuse(key, 'there is no such property');
  return descriptor.configurable ? descriptor : refuse(key, 'it is not configurable');
}

/** The getter or setter of a property. */
export const accessorOf = (object: Holder, key: PropertyKey, access: 'get' | 'set'): unknown =>
  changeableProperty(object, key)[access] ?? refuse(key, `it has no ${access}ter`);

export function replaceAccessor(object: Holder, key: PropertyKey, access: 'get' | 'set', accessor: unknown): Restore {
  const wasOwn = Object.hasOwn(object, key);
  const original = changeableProperty(object, key);
  Object.defineProperty(object, key, { ...original, [access]: accessor });
  return () => (wasOwn ? Object.defineProperty(object, key, original) : Reflect.deleteProperty(object, key));
}

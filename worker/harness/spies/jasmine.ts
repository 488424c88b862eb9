// Jasmine's spies.
import { equals } from '../../../matchers/equality';
import type { SpyRecord } from '../../../matchers/matcher';
import { JASMINE, type Setting } from '../../../matchers/rules';
import { type Callable, findDescriptor, isFunction, isObject, kindOf, read } from '../../../matchers/values';
import type { Scope } from '../expect/scope';
import { createSpy, emptyHistory, spyOf } from './core';
import { type Holder, accessorOf, assign, holderOf, refuse, replaceAccessor } from './replace';

interface Strategy {
  and: Record<string, unknown>;
  plan: Callable | undefined;
}

type JasmineSpy = Callable & { and: { returnValue(value: unknown): Callable } };

// A plan may be called with `new`, which an arrow function would refuse.
const giving = (produce: () => unknown): Callable =>
  function () {
    return produce();
  };

const stub = () => giving(() => undefined);

function shallowCopy(value: unknown): unknown {
  if (Array.isArray(value)) return value.slice();
  if (kindOf(value) === 'Date') return new Date(value as Date);
  return isObject(value) && kindOf(value) === 'Object' ? { ...value } : value;
}

function planMakers(original: unknown): Record<string, (...args: never[]) => unknown> {
  return {
    stub,
    callThrough: () => (isFunction(original) ? original : stub()),
    callFake: (fake: unknown) => fake,
    returnValue: (value: unknown) => giving(() => value),
    returnValues: (...values: unknown[]) => giving(() => values.shift()),
    resolveTo: (value: unknown) => giving(async () => value),
    rejectWith: (reason: unknown) => giving(() => Promise.reject(reason)),
    throwError(reason: unknown) {
      const error = typeof reason === 'string' ? new Error(reason) : reason;
      return giving(() => {
        throw error;
      });
    },
  };
}

function callTracker(record: SpyRecord, keepBy: (copy: (args: unknown[]) => unknown[]) => void) {
  const call = (index: number) => {
    const { calls, contexts, invocationCallOrder, results } = record.history;
    const args = calls.at(index);
    const { type, value } = results.at(index) ?? {};
    return (
      args && {
        object: contexts.at(index),
        invocationOrder: invocationCallOrder.at(index),
        args,
        verified: record.verified.has(args),
        ...(type === 'return' && { returnValue: value }),
      }
    );
  };
  return {
    any: () => record.history.calls.length > 0,
    count: () => record.history.calls.length,
    argsFor: (index: number) => record.history.calls[index] ?? [],
    thisFor: (index: number) => record.history.contexts[index],
    allArgs: () => record.history.calls.slice(),
    all: () => record.history.calls.map((_, index) => call(index)),
    first: () => call(0),
    mostRecent: () => call(-1),
    reset: () => void (record.history = emptyHistory()),
    saveArgumentsByValue: (copy = (args: unknown[]) => args.map(shallowCopy)) => keepBy(copy),
  };
}

function createJasmineSpy(scope: Scope, setting: Setting, name: string, original?: unknown): JasmineSpy {
  const byArguments: { args: unknown[]; strategy: Strategy }[] = [];
  const strategyFor = (args: unknown[]) =>
    byArguments.find((entry) => equals(args, entry.args, JASMINE, setting))?.strategy;
  let keep = (args: unknown[]) => args;

  const { spy, record } = createSpy({
    name,
    length: isFunction(original) ? original.length : 0,
    keep: (args) => keep(args),
    answer(self, args, newTarget) {
      const strategy = strategyFor(args) ?? usual;
      if (strategy === usual && !usual.plan && byArguments.length) {
        throw new Error(
          `${name} was called with ${setting.print(args)}, but withArgs gave it answers only for other arguments.`,
        );
      }
      const plan = strategy.plan ?? stub();
      return newTarget ? Reflect.construct(plan, args) : Reflect.apply(plan, self, args);
    },
  });

  function createStrategy(): Strategy {
    const strategy: Strategy = { and: { identity: name }, plan: undefined };
    const makers = { ...scope.strategies, ...planMakers(original) };
    Object.entries(makers).forEach(([key, makePlan]) => {
      strategy.and[key] = (...args: unknown[]) => {
        const plan: unknown = Reflect.apply(makePlan, undefined, args);
        if (!isFunction(plan)) throw new TypeError(`and.${key} needs a function, but got ${setting.print(plan)}.`);
        strategy.plan = plan;
        return spy;
      };
    });
    return strategy;
  }

  function withArgs(...args: unknown[]) {
    const known = strategyFor(args);
    const strategy = known ?? createStrategy();
    if (!known) byArguments.push({ args, strategy });
    return { and: strategy.and };
  }

  const usual = createStrategy();
  if (isFunction(original)) Object.assign(spy, original);
  Object.assign(spy, { and: usual.and, withArgs, calls: callTracker(record, (copy) => (keep = copy)) });
  scope.defaultStrategy?.(usual.and);
  return spy as JasmineSpy;
}

/** Members for the `jasmine` namespace, and the three globals that put spies in place until their scope ends. */
export function createJasmineSpies(
  currentScope: () => Scope,
  setting: Setting,
): { members: Holder; globals: Record<'spyOn' | 'spyOnProperty' | 'spyOnAllFunctions', unknown> } {
  const create = (name: unknown, original?: unknown) =>
    createJasmineSpy(currentScope(), setting, String(name || 'the spy'), original);

  function spyInPlace(key: PropertyKey, original: unknown, put: (spy: unknown) => () => void) {
    if (original === undefined) refuse(key, 'there is no such method');
    if (spyOf(original)) refuse(key, 'it is a spy already');
    const spy = create(key, original);
    currentScope().cleanups.push(put(spy));
    return spy;
  }

  const spyOn = (object: unknown, key: PropertyKey) =>
    spyInPlace(key, holderOf(object, key)[key], (spy) => assign(object as Holder, key, spy));

  const spyOnProperty = (object: unknown, key: PropertyKey, access: 'get' | 'set' = 'get') =>
    spyInPlace(key, accessorOf(holderOf(object, key), key, access), (spy) =>
      replaceAccessor(object as Holder, key, access, spy),
    );

  function spyOnAllFunctions(object: unknown, withNonEnumerable?: boolean) {
    const holder = holderOf(object, 'all functions');
    const keys = new Set<string>();
    for (let owner = holder; owner && owner !== Object.prototype; owner = Object.getPrototypeOf(owner)) {
      Object.keys(owner).forEach((key) => keys.add(key));
      if (withNonEnumerable) Object.getOwnPropertyNames(owner).forEach((key) => key === 'constructor' || keys.add(key));
    }
    keys.forEach((key) => {
      const { configurable, writable, set } = findDescriptor(holder, key) ?? {};
      if (configurable && (writable || set) && isFunction(holder[key])) spyOn(holder, key);
    });
    return object;
  }

  function createSpyObj(...args: unknown[]) {
    const prefix = isObject(args.at(0)) ? '' : `${args.shift()}.`;
    const object: Holder = {};
    /** `members` is an array of names, or an object of names and what each returns. */
    const add = (members: unknown, describe: (make: () => Callable) => PropertyDescriptor) =>
      (Array.isArray(members) ? members : Object.keys(members ?? {})).forEach((key: string) => {
        const make = () =>
          Array.isArray(members) ? create(prefix + key) : create(prefix + key).and.returnValue(read(members, key));
        Object.defineProperty(object, key, { enumerable: true, ...describe(make) });
      });
    add(args.at(0), (make) => ({ value: make(), writable: true, configurable: true }));
    add(args.at(1), (make) => ({ get: make(), set: make() }));
    if (!Object.keys(object).length) throw new TypeError('createSpyObj needs the names of some methods or properties.');
    return object;
  }

  return {
    globals: { spyOn, spyOnProperty, spyOnAllFunctions },
    members: {
      createSpyObj,
      createSpy: (name: unknown, original: unknown) =>
        isFunction(name) && !original ? create(name.name, name) : create(name, original),
      isSpy: (value: unknown) => Boolean(spyOf(value)),
      addSpyStrategy(name: string, makePlan: Callable) {
        currentScope().strategies = { ...currentScope().strategies, [name]: makePlan };
      },
      setDefaultSpyStrategy(choose: Callable) {
        currentScope().defaultStrategy = choose;
      },
    },
  };
}

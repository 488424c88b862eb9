// What the learner's code gets when it imports a helper or a library that the tests rely on.
import { isObject } from '../../matchers/print/reflect';
import type { Activity } from './activity';
import { createModule, type Module } from './module';

/** Whether calling an export may declare a test or a hook, or add a matcher. */
function actsOnCall(module: Module): boolean {
  const reached = new Set([module]);
  for (const each of reached) each.dependencies.forEach((dependency) => reached.add(dependency));
  return Array.from(reached).some(({ source }) => source?.file.compiled?.traits?.harness.actsOnCall);
}

export function needsLearnerView(module: Module): boolean {
  return (module.isEs && module.source?.file.role === 'test') || actsOnCall(module);
}

/** The exports cannot be replaced, and a test that one of them declares for the learner does not count. */
export function learnerView(module: Module, activity: Activity): Module {
  const refuse = (): boolean => false;
  const handOut = (value: unknown): unknown => (actsOnCall(module) ? activity.handToLearner(value) : value);

  function viewOf(exports: unknown): unknown {
    if (!isObject(exports)) return handOut(exports);
    // The target is empty, because a proxy cannot stand in for the members of a frozen target.
    return new Proxy(Object.create(null), {
      get: (_, name) => handOut(Reflect.get(exports, name)),
      has: (_, name) => name in exports,
      ownKeys: () => Reflect.ownKeys(exports),
      getOwnPropertyDescriptor(_, name) {
        const descriptor = Object.getOwnPropertyDescriptor(exports, name);
        const get = (): unknown => handOut(Reflect.get(exports, name));
        return descriptor && { get, enumerable: descriptor.enumerable, configurable: true };
      },
      set: refuse,
      defineProperty: refuse,
      deleteProperty: refuse,
    });
  }

  const cell = {
    // CommonJS code may replace its exports as it runs.
    get exports() {
      return viewOf(module.cell.exports);
    },
  };
  return { ...createModule(undefined), cell, isEs: module.isEs, link: () => [module] };
}

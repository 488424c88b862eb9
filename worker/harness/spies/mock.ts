// One of Jest's mock functions.
import { equals } from '../../../matchers/equality';
import { JEST, type Setting } from '../../../matchers/rules';
import { type Callable, findDescriptor, isThenable } from '../../../matchers/values';
import { createSpy, emptyHistory } from './core';
import type { Restore } from './replace';

export type Mock = Callable & Record<'mockClear' | 'mockReset' | 'mockImplementation', Callable>;

export interface MockOptions {
  /** What messages call it. */
  name: string;
  length: number;
  /** Answers while the mock has no implementation, even after a reset. */
  fallback: Callable | undefined;
  /** Prepares each object that is made with `new`. */
  onNew: ((instance: object) => void) | undefined;
  restore: Restore | undefined;
  /** See `MockRules`. */
  clearsInPlace: boolean;
}

interface Answers {
  usual: Callable | undefined;
  once: Callable[];
  /** Made by `whenCalledWith`. */
  branches: { args: unknown[]; mock: Callable; answers(): Answers }[];
}

const noAnswers = (): Answers => ({ usual: undefined, once: [], branches: [] });

export const PLAIN_MOCK: MockOptions = {
  name: 'the mock function',
  length: 0,
  fallback: undefined,
  onNew: undefined,
  restore: undefined,
  clearsInPlace: false,
};

const implementationsGiving: Record<string, (value: unknown) => Callable> = {
  mockImplementation: (implementation) => implementation as Callable,
  mockReturnValue: (value) => () => value,
  mockResolvedValue: (value) => async () => value,
  mockRejectedValue: (reason) => () => Promise.reject(reason),
};

export function createMock(setting: Setting, options: MockOptions): { mock: Mock; answers(): Answers } {
  let answers = noAnswers();
  let givenName: string | undefined;

  function branchFor(args: unknown[]): Callable | undefined {
    const fitting = answers.branches.filter((branch) => equals(args, branch.args, JEST, setting));
    return (
      fitting.find((branch) => branch.answers().once.length) ?? fitting.findLast((branch) => branch.answers().usual)
    )?.mock;
  }

  const { spy, record } = createSpy({
    name: options.name,
    length: options.length,
    keep: (args) => args,
    answer(self, args, newTarget) {
      if (newTarget) options.onNew?.(self as object);
      const implementation = answers.once.shift() ?? branchFor(args) ?? answers.usual ?? options.fallback;
      if (!implementation) return undefined;
      // A class cannot be applied to an object that exists already, so its own instance is noted in place of `self`.
      const isClass = newTarget && findDescriptor(implementation, 'prototype')?.writable === false;
      if (!isClass) return Reflect.apply(implementation, self, args);
      const { instances } = record.history;
      const index = instances.length - 1;
      instances[index] = Reflect.construct(implementation, args);
      return instances[index];
    },
  });
  const mock = spy as Mock;

  const chained: Record<string, (value: never) => unknown> = {
    mockClear: () => (record.history = Object.assign(options.clearsInPlace ? record.history : {}, emptyHistory())),
    mockName: (name: string) => name && (record.name = givenName = name),
    mockReset() {
      mock.mockClear();
      answers = noAnswers();
      givenName = undefined;
      record.name = options.name;
    },
    mockRestore() {
      mock.mockReset();
      options.restore?.();
    },
    mockReturnThis: () =>
      (answers.usual = function (this: unknown) {
        return this;
      }),
  };
  Object.entries(implementationsGiving).forEach(([key, giving]) => {
    chained[key] = (value) => (answers.usual = giving(value));
    chained[`${key}Once`] = (value) => answers.once.push(giving(value));
  });
  Object.entries(chained).forEach(([key, action]) => {
    Reflect.set(mock, key, (value: never) => {
      action(value);
      return mock;
    });
  });

  Object.assign(mock, {
    _isMockFunction: true,
    getMockName: () => givenName ?? 'jest.fn()',
    getMockImplementation: () => answers.usual,
    whenCalledWith(...args: unknown[]) {
      const branch = createMock(setting, PLAIN_MOCK);
      answers.branches.push({ args, ...branch });
      return branch.mock;
    },
    withImplementation(usual: Callable, callback: Callable) {
      const before = answers;
      const end = () => void (answers = before);
      answers = { ...noAnswers(), usual };
      const result = callback();
      return isThenable(result) ? result.then(end) : end();
    },
  });
  Object.defineProperty(mock, 'mock', { enumerable: true, get: () => record.history });
  const dispose = (Symbol as { dispose?: symbol }).dispose;
  if (dispose && options.restore) Reflect.set(mock, dispose, chained.mockRestore);
  return { mock, answers: () => answers };
}

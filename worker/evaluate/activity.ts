// Keeps track of whose code is running, without reading the stack, which the learner's code can falsify.
import { isObjectOrFunction } from '../../matchers/print/reflect';
import type { CompiledFile } from '../protocol';

export interface Activity {
  /** The file whose top-level code is running. There is none in a timer, after an `await`, or in a test. */
  readonly file: CompiledFile | undefined;
  /** Whether the running code was reached through a function from `handToLearner`. */
  readonly isLearnerCall: boolean;
  runFile<Result>(file: CompiledFile, run: () => Result): Result;
  /**
   * Gives a stand-in for a function of the author's. It works the same, but each call of it is known to be the
   * learner's, whether that comes from a timer, a bound function or `eval`. Any other value comes back as it is.
   */
  handToLearner(value: unknown): unknown;
}

export function createActivity(): Activity {
  const standIns = new WeakMap<object, unknown>();
  let current: Pick<Activity, 'file' | 'isLearnerCall'> = { file: undefined, isLearnerCall: false };

  function during<Result>(state: typeof current, run: () => Result): Result {
    const outer = current;
    current = state;
    try {
      return run();
    } finally {
      current = outer;
    }
  }

  const asLearner = <Result>(run: () => Result): Result => during({ file: current.file, isLearnerCall: true }, run);

  function handToLearner(value: unknown): unknown {
    if (typeof value !== 'function') return value;
    if (standIns.has(value)) return standIns.get(value);
    const standIn = new Proxy(value, {
      // `it.each(rows)` returns a function that declares tests, and `it.only` is one.
      apply: (target, self, values) => handToLearner(asLearner(() => Reflect.apply(target, self, values))),
      construct: (target, values, kind) => asLearner(() => Reflect.construct(target, values, kind)),
      get(target, key) {
        const member: unknown = Reflect.get(target, key);
        // A proxy must report a frozen property as it is.
        return Object.getOwnPropertyDescriptor(target, key)?.writable === false ? member : handToLearner(member);
      },
    });
    // `prototype.constructor` would lead back to the function itself.
    const prototype: unknown = Object.getOwnPropertyDescriptor(value, 'prototype')?.value;
    if (isObjectOrFunction(prototype) && prototype.constructor === value)
      Reflect.set(prototype, 'constructor', standIn);
    standIns.set(value, standIn).set(standIn, standIn);
    return standIn;
  }

  return {
    get file() {
      return current.file;
    },
    get isLearnerCall() {
      return current.isLearnerCall;
    },
    runFile: (file, run) => during({ file, isLearnerCall: false }, run),
    handToLearner,
  };
}

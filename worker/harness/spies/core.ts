// What Jasmine's spies and Jest's mocks have in common: a function that remembers its calls.
import type { History, SpyRecord } from '../../../matchers/matcher';
import type { Callable } from '../../../matchers/values';

// Shared, so that tests can ask about a spy that the learner's code made. Nothing hands it out.
const records = new WeakMap<object, SpyRecord>();
let callsSoFar = 0;

export const spyOf = (value: unknown): SpyRecord | undefined => records.get(value as object);

export const emptyHistory = (): History => ({
  calls: [],
  contexts: [],
  instances: [],
  invocationCallOrder: [],
  results: [],
  lastCall: undefined,
});

export interface Behaviour {
  name: string;
  length: number;
  /** Runs one call. `newTarget` is undefined unless it was made with `new`. */
  answer(self: unknown, args: unknown[], newTarget: Callable | undefined): unknown;
  /** The arguments as they are to be remembered. */
  keep(args: unknown[]): unknown[];
}

export function createSpy({ name, length, answer, keep }: Behaviour): { spy: Callable; record: SpyRecord } {
  const record: SpyRecord = { name, history: emptyHistory(), verified: new WeakSet() };
  function spy(this: unknown, ...args: unknown[]): unknown {
    const { history } = record;
    const result: History['results'][number] = { type: 'incomplete', value: undefined };
    history.lastCall = args;
    history.calls.push(keep(args));
    history.contexts.push(this);
    history.instances.push(this);
    history.invocationCallOrder.push(++callsSoFar);
    history.results.push(result);
    try {
      result.value = answer(this, args, new.target);
      result.type = 'return';
      return result.value;
    } catch (error) {
      result.value = error;
      result.type = 'throw';
      throw error;
    }
  }
  Object.defineProperty(spy, 'length', { value: length });
  records.set(spy, record);
  return { spy, record };
}

import { nextTask } from '../evaluate/next-task';
import type { Host } from '../javascript/extensions';
import { checkFunction } from './errors';

/** Runs a task at the next turn of the event loop. The run does not end before it, and fake timers do not hold it. */
export type Defer = (task: () => void) => void;

export function createDefer({ pending, control }: Host): Defer {
  return (task) => {
    const release = pending.hold();
    nextTask(() => {
      try {
        if (!control.isHalted()) task();
      } finally {
        release();
      }
    });
  };
}

export function immediates(defer: Defer): Record<string, unknown> {
  const waiting = new Set<object>();
  return {
    setImmediate(callback: unknown, ...values: unknown[]) {
      checkFunction('callback', callback);
      const handle: object = { ref: () => handle, unref: () => handle, hasRef: () => true };
      waiting.add(handle);
      defer(() => waiting.delete(handle) && callback(...values));
      return handle;
    },
    clearImmediate: (handle: object) => void waiting.delete(handle),
  };
}

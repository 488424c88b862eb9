import { mapFirstArgument } from '../evaluate/globals';
import { settle } from './real-time';
import type { Test } from './tree';

export interface TimerOwners {
  /** The finished test whose timer set off the code that is running now. */
  finishedOwner(): Test | undefined;
  clear(): void;
}

/** Notes which test starts each timer, so that an error in a late timer fails that test and not the next one. */
export function watchTimers(running: () => Test | undefined): TimerOwners {
  let firing: { owner: Test } | undefined;

  function enter(owner: Test | undefined): void {
    const entered = (firing = owner?.ended ? { owner } : undefined);
    // The promise callbacks that follow, and a rejection among them, also belong to the timer's test.
    if (entered) void settle().then(() => firing === entered && (firing = undefined));
  }

  function withOwner(callback: unknown): unknown {
    const owner = firing?.owner ?? running();
    if (!owner || typeof callback !== 'function') return callback;
    return function (this: unknown, ...values: unknown[]) {
      enter(owner);
      Reflect.apply(callback, this, values);
    };
  }

  for (const name of ['setTimeout', 'setInterval'] as const)
    Reflect.set(globalThis, name, mapFirstArgument(globalThis[name], withOwner));

  return { finishedOwner: () => firing?.owner, clear: () => enter(undefined) };
}

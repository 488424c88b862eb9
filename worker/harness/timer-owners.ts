import { settle } from './real-time';
import type { Test } from './tree';

export interface TimerOwners {
  /** The finished test whose timer set off the code that is running now. */
  suspect(): Test | undefined;
  clear(): void;
}

/** Notes which test starts each timer, so that what goes wrong in one after that test has ended is not held against the next. */
export function watchTimers(running: () => Test | undefined): TimerOwners {
  let firing: { owner: Test } | undefined;

  function enter(owner: Test | undefined): void {
    const entered = (firing = owner?.ended ? { owner } : undefined);
    // The promise callbacks that follow, and a rejection among them, are the timer's doing too.
    if (entered) void settle().then(() => firing === entered && (firing = undefined));
  }

  (['setTimeout', 'setInterval'] as const).forEach((name) => {
    const watched = new Proxy(globalThis[name], {
      apply(schedule, self, parameters: unknown[]) {
        const owner = firing?.owner ?? running();
        const callback = parameters[0];
        if (owner && typeof callback === 'function') {
          parameters[0] = function (this: unknown, ...values: unknown[]) {
            enter(owner);
            Reflect.apply(callback, this, values);
          };
        }
        return Reflect.apply(schedule, self, parameters);
      },
    });
    Reflect.set(globalThis, name, watched);
  });

  return { suspect: () => firing?.owner, clear: () => enter(undefined) };
}

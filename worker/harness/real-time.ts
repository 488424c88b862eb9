import { nextTask } from '../evaluate/next-task';

// Taken as the sandbox starts, before any code can fake or replace them.
export const { setTimeout: realSetTimeout, setInterval: realSetInterval, clearTimeout: realClearTimeout } = globalThis;
export const RealDate = Date;
export const realNow = RealDate.now;

/**
 * Waits until promise callbacks have run and unhandled rejections have been raised, without a timer's minimum delay.
 * That takes two tasks: in a Chromium worker the first message always arrives ahead of `unhandledrejection`.
 */
export function settle(): Promise<void> {
  return new Promise((resolve) => nextTask(() => nextTask(resolve)));
}

/** Timers take a delay above this for none at all. */
export const LONGEST_DELAY = 2 ** 31 - 1;

/** Stands in where a test asks for no time limit, since an endless loop must still end. */
export const UNLIMITED_MS = 60_000;

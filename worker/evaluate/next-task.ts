// Waiting for the event loop, without a timer's minimum delay. Fake timers do not affect it.

const { port1, port2 } = new MessageChannel();
const waiting: (() => void)[] = [];
port1.onmessage = () => waiting.shift()?.();

/** Runs a task at the next turn of the event loop. */
export function nextTask(task: () => void): void {
  waiting.push(task);
  // Refers to the listening port, so that it is not collected.
  if (port1) port2.postMessage(0);
}

/** The browser also reads `delay` and `signal`, which must not come from `Object.prototype`. */
const URGENT = { __proto__: null, priority: 'user-blocking' };

interface Scheduler {
  postTask(task: () => void, options: { priority: string }): unknown;
}

/** Returns a function that schedules `task` for the next turn of the event loop. */
export function onNextTurn(task: () => void): () => void {
  const { scheduler } = globalThis as { scheduler?: Scheduler };
  // An urgent task overtakes waiting timers, so that several of them in a row do not count as one task.
  if (scheduler?.postTask) return scheduler.postTask.bind(scheduler, task, URGENT);
  return () => nextTask(task);
}

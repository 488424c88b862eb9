// Vitest's ways to try something until it works.
import { isFunction, read, type Callable } from '../../matchers/values';
import type { Members } from '../harness/declare';
import { followChain, noteChain } from '../harness/expect/deferred';
import type { Extension, SideTools } from '../harness/extension';
import { realNow, realSetTimeout } from '../harness/real-time';
import { refuse } from '../harness/strict';

interface Timers {
  isFakeTimers(): boolean;
  advanceTimersByTime(ms: number): unknown;
}

/** A matcher that takes a function, or a promise, cannot be polled. */
const UNPOLLED = /^(resolves|rejects|throws?|toThrow.*)$/;

function readOptions(options: unknown): { timeout: number; interval: number } {
  const timeout = typeof options === 'number' ? options : read(options, 'timeout');
  return { timeout: Number(timeout ?? 1000), interval: Number(read(options, 'interval') ?? 50) };
}

function createPolling(vi: Timers, expect: Callable, assertions: SideTools['assertions']) {
  /** Calls `attempt` until it neither throws nor rejects. Out of time, it throws the last error. */
  async function retry(attempt: () => unknown, options: unknown): Promise<unknown> {
    const { timeout, interval } = readOptions(options);
    const deadline = realNow() + timeout;
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        if (realNow() >= deadline) throw error;
      }
      await new Promise((resolve) => realSetTimeout(resolve, Math.min(interval, deadline - realNow())));
      if (vi.isFakeTimers()) vi.advanceTimersByTime(interval);
    }
  }

  /** Unlike `waitFor`, this gives up at the first error. */
  async function waitUntil(condition: () => unknown, options?: unknown): Promise<unknown> {
    const errors: unknown[] = [];
    let value: unknown;
    await retry(async () => {
      try {
        value = await condition();
      } catch (error) {
        errors.push(error);
      }
      if (!value && !errors.length) throw new Error('vi.waitUntil() timed out.');
    }, options);
    if (errors.length) throw errors[0];
    return value;
  }

  function poll(getValue: unknown, options?: unknown): unknown {
    if (!isFunction(getValue)) throw new TypeError('expect.poll() needs a function that gives the value.');
    const onCheck = assertions.noteExpect();

    return noteChain([], (chain) => {
      const refused = chain.words.find((word) => UNPOLLED.test(word));
      if (refused) refuse(`expect.poll().${refused}`);
      onCheck();
      const forgetLastTry = assertions.markCount();
      const polling = retry(async () => {
        forgetLastTry();
        await followChain(expect(await getValue(), read(options, 'message')), chain);
      }, options);
      return assertions.waitFor(polling);
    });
  }

  return { waitFor: retry, waitUntil, poll };
}

function addTo(owner: unknown, members: Members): void {
  for (const [name, value] of Object.entries(members))
    Object.defineProperty(owner, name, { value, configurable: true });
}

export function extend(): Extension {
  return {
    offer({ globals: { vi, expect }, assertions }) {
      const { poll, ...waits } = createPolling(vi as Timers, expect as Callable, assertions);
      addTo(vi, waits);
      addTo(expect, { poll });
      return {};
    },
  };
}

import { createConsole } from './console';
import type { ModuleMocks } from './evaluate/types';
import { createHarness } from './harness';

/** A spare that is still unused after this long has time to spare. In a batch of runs it never is. */
const IDLE_MS = 25;

interface Globals {
  describe(name: string, body: () => void): void;
  it(name: string, body: () => void): void;
  expect(value: unknown): Record<'toBe' | 'toEqual', (expected: unknown) => void>;
}

async function rehearse(): Promise<void> {
  const ignore = (): undefined => undefined;
  const { setTimeout, setInterval } = globalThis;
  const harness = createHarness({ dialect: 'jasmine', timeout: 1000, emit: ignore, locate: ignore, beginStretch: ignore, mocks: {} as ModuleMocks });
  const { describe, it, expect } = harness.globals as unknown as Globals;
  (createConsole({ emit: ignore, locate: ignore }).console as Console).log('', [{}], harness.bystanderGlobals.fail);
  describe('', () => [0, 1, 2].forEach((n) => it('', () => (n ? expect([n]).toEqual([1]) : expect(n).toBe(0)))));
  await harness.run();
  // The harness watches these two.
  Object.assign(globalThis, { setTimeout, setInterval });
}

/**
 * Engines compile a function at its first call, which is most of what a short run costs. So a spare runs a few tests of its own
 * while it waits. The returned function calls `start` as soon as that is not under way.
 */
export function rehearseWhenIdle(): (start: () => void) => void {
  let rehearsing: Promise<unknown> | undefined;
  const timer = setTimeout(() => (rehearsing = rehearse().finally(() => (rehearsing = undefined))), IDLE_MS);
  return (start) => {
    clearTimeout(timer);
    if (rehearsing) void rehearsing.then(start);
    else start();
  };
}

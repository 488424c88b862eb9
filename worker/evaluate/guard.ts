import { mapFirstArgument } from './globals';
import { LOOP_SLOTS } from './hooks';
import { onNextTurn } from './next-task';

export interface Guard {
  /** A loop is about to start. */
  enter(slot: number, site: number): void;
  /** A loop goes round, or a function, `catch` or `finally` begins. Throws once the time is up. */
  tick(slot: number): void;
  beginTask(ms?: number): void;
  /** Lets code run again after a timeout. */
  resume(): void;
  /** Ends the running code as a timeout does, but reports nothing. */
  halt(): never;
  isTimeout(error: unknown): boolean;
  /** Makes each timer and animation frame of the scope begin a new task. */
  watchCallbacks(scope: object): void;
}

/** At most this many ticks of one slot pass between readings of the clock. */
const LONGEST_STRIDE = 127;

/** What is known of one loop or function in the current task. */
interface Slot {
  /** How many ticks pass between readings of the clock. Each slot has its own, so a fast loop cannot hide a slow one. */
  stride: number;
  tickedAt: number;
  /** The longest time between two readings since the loop was entered. */
  longestPause: number;
}

/**
 * Calls `task` before each callback that could run ahead of `onNextTurn`, and so be timed with the task before it.
 * Animation frames can. So can timers where there is no `scheduler`, as in WebKit.
 */
function beforeEachCallback(scope: object, task: () => void): void {
  function afterTask(callback: unknown): unknown {
    if (typeof callback !== 'function') return callback;
    return new Proxy(callback, {
      apply(call, self, values) {
        task();
        return Reflect.apply(call, self, values);
      },
    });
  }

  for (const name of ['requestAnimationFrame', 'setTimeout', 'setInterval'] as const) {
    if (!(name in globalThis) || (name !== 'requestAnimationFrame' && 'scheduler' in globalThis)) continue;
    Reflect.set(scope, name, mapFirstArgument(globalThis[name], afterTask));
  }
}

/** `onTimeout` gets the sites of the loops that look stuck, the likeliest first. */
export function createGuard(
  defaultMs: number,
  onTimeout: (ms: number, sites: number[]) => void,
  onWork?: () => void,
): Guard {
  const readClock = performance.now.bind(performance);
  const timeout = new Error('The code ran for too long.');
  /** The countdown to each slot's next reading of the clock. It is a typed array because every tick touches it. */
  const ticksLeft = new Int16Array(2 * LOOP_SLOTS);
  const enteredAt = new Float64Array(LOOP_SLOTS);
  const sites = new Float64Array(LOOP_SLOTS);
  /** The slots that have ticked in this task. */
  let active = new Map<number, Slot>();
  let limit = defaultMs;
  let startedAt = 0;
  let overtimeEnd = 0;
  let now = 0;
  let state: 'idle' | 'working' | 'expired' | 'reported' = 'idle';

  const resetSlots = (): void => active.forEach((slot, index) => (ticksLeft[index] = slot.stride = 0));
  const endTask = (): void => {
    if (state !== 'working') return;
    resetSlots();
    active = new Map();
    state = 'idle';
  };
  const endAtNextTurn = onNextTurn(endTask);

  /** A loop looks stuck if it was entered long ago and is still going round. */
  function stuckSites(): number[] {
    const stuck: { site: number; score: number }[] = [];
    active.forEach(({ tickedAt, longestPause }, index) => {
      if (index >= LOOP_SLOTS) return;
      const silence = now - tickedAt;
      const score = tickedAt - Math.max(enteredAt[index] ?? 0, startedAt) - silence;
      const isGoing = silence < 3 * longestPause + limit / 50;
      if (isGoing && score > limit / 10) stuck.push({ site: sites[index] ?? 0, score });
    });
    return stuck.sort((a, b) => b.score - a.score).map(({ site }) => site);
  }

  function check(index: number): void {
    ticksLeft[index] = 0;
    now = readClock();
    if (state === 'idle') {
      endAtNextTurn();
      onWork?.();
      startedAt = now;
      overtimeEnd = 0;
      state = 'working';
    }
    const slot = active.get(index) ?? { stride: 0, tickedAt: -Infinity, longestPause: 0 };
    active.set(index, slot);
    const pause = now - slot.tickedAt;
    // A busy machine may pause a fast loop just as time runs out. Some overtime lets the loops around it tick again.
    if (slot.stride > 0 && pause > limit / 50 && now - startedAt > limit) overtimeEnd ||= now + limit / 20;
    if (index < LOOP_SLOTS) {
      const isSameLoop = slot.tickedAt > (enteredAt[index] ?? 0);
      slot.longestPause = isSameLoop ? Math.max(slot.longestPause, pause) : 0;
    }
    slot.tickedAt = now;
    if (state === 'working' && (now - startedAt <= limit || now < overtimeEnd)) {
      slot.stride = pause < 1 ? Math.min(2 * slot.stride + 1, LONGEST_STRIDE) : 0;
      ticksLeft[index] = slot.stride;
      return;
    }
    if (state !== 'reported') {
      // Deep in a recursion the report may itself run out of stack. The next tick then tries again.
      state = 'expired';
      resetSlots();
      onTimeout(limit, stuckSites());
      state = 'reported';
    }
    throw timeout;
  }

  return {
    enter(slot, site) {
      enteredAt[slot] = now;
      sites[slot] = site;
    },
    tick(slot) {
      if (--ticksLeft[slot]! < 0) check(slot);
    },
    beginTask(ms = defaultMs) {
      limit = ms;
      endTask();
    },
    resume() {
      state = 'working';
      endTask();
    },
    halt() {
      state = 'reported';
      resetSlots();
      throw timeout;
    },
    isTimeout: (error) => error === timeout,
    watchCallbacks: (scope) => beforeEachCallback(scope, endTask),
  };
}

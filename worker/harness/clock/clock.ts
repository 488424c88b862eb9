import { print } from '../../../matchers/print';
import { LONGEST_DELAY, RealDate, realClearTimeout, realSetInterval } from '../real-time';

interface Timer {
  id: number;
  due: number;
  /** Zero when it is not to be repeated. */
  interval: number;
  fire(): void;
}

/** Where one framework's fake clock differs from another's. */
export interface ClockRules {
  /** Time moves in whole milliseconds, and a delay too long for a real timer counts as 1. */
  wholeMilliseconds: boolean;
  /** The delay that stands in for zero when one timer starts another. */
  nestedZeroDelay: number;
  /** A timer that is set at the last instant of a tick waits for the next tick. */
  defersLastInstant: boolean;
  /** Every interval that is due is scheduled again before any of them is called. */
  reschedulesFirst: boolean;
  /** A tick runs its other timers before it throws the error of one. */
  finishesTickAfterError: boolean;
  /** Each fake gets a `clock` property, which tells Testing Library that it must advance the time itself. */
  marksFakes: boolean;
}

/** Yields after each timer, so that a caller can let promise callbacks run there, or not. */
export type Ticking = Generator<undefined, void>;

export const TIMER_NAMES = ['setTimeout', 'setInterval', 'clearTimeout', 'clearInterval'];
const FRAME = 16;
/** Far above the ids of real timers, which can still be cleared. */
const FIRST_ID = 1e12;

/** Fake time. It touches no global until `fake` is called. */
export class Clock {
  /** Milliseconds since the clock was made. */
  elapsed = 0;
  /** The date when the clock was made. */
  origin = 0;
  /** What is left over from ticks, where time moves in whole milliseconds. */
  fraction = 0;
  /** How many timers may run in a row before the clock takes them for an endless chain. */
  limit = 100_000;
  /** Soonest first. */
  timers: Timer[] = [];
  microtasks: (() => void)[] = [];
  #lastId = FIRST_ID;
  #advancing = false;
  #driver: ReturnType<typeof realSetInterval> | undefined;
  readonly #restorers = new Map<string, () => void>();
  readonly #rules: ClockRules;

  constructor(rules: ClockRules) {
    this.#rules = rules;
  }

  now(): number {
    return Math.floor(this.origin + this.elapsed);
  }

  setNow(time: unknown): void {
    const now = new RealDate(time as number).getTime();
    if (Number.isNaN(now))
      throw new TypeError(`The clock cannot be set to ${print(time)}: it needs a Date or a number.`);
    this.origin = now - this.elapsed;
    this.fraction = 0;
  }

  isFaking(name: string): boolean {
    return this.#restorers.has(name);
  }

  /** Replaces the globals that `wanted` picks, of those that exist here. */
  fake(wanted: (name: string) => boolean): void {
    Object.entries(this.#fakes()).forEach(([name, fake]) => {
      if (!wanted(name) || this.isFaking(name) || !(name in globalThis)) return;
      const [owner, key] = name === 'performance' ? [globalThis.performance, 'now'] : [globalThis, name];
      const original = Reflect.get(owner, key);
      this.#restorers.set(name, () => Reflect.set(owner, key, original));
      Reflect.set(owner, key, this.#rules.marksFakes ? Object.assign(fake, { clock: true }) : fake);
    });
  }

  restore(): void {
    realClearTimeout(this.#driver);
    this.#restorers.forEach((restore) => restore());
    this.#restorers.clear();
  }

  /** Calls `advance` every `ms` of real time, until the clock is restored. */
  drive(ms: number, advance: () => Ticking): void {
    realClearTimeout(this.#driver);
    this.#driver = realSetInterval(() => runTicking(advance()), ms);
  }

  untilFrame(): number {
    return FRAME - (this.elapsed % FRAME);
  }

  runMicrotasks(): void {
    for (let count = 0; this.microtasks.length; count++) {
      this.#checkLimit(count);
      this.microtasks.shift()?.();
    }
  }

  *next(): Ticking {
    this.runMicrotasks();
    this.#advancing = true;
    try {
      this.#fireFirst();
    } finally {
      this.#advancing = false;
    }
    yield;
  }

  *all(): Ticking {
    this.runMicrotasks();
    for (let count = 0; this.timers.length; count++) {
      this.#checkLimit(count);
      yield* this.next();
    }
  }

  *tick(ms: unknown = 0): Ticking {
    if (typeof ms !== 'number' || !(ms >= 0)) throw new TypeError(`The clock cannot advance by ${print(ms)} ms.`);
    const total = ms + this.fraction;
    this.fraction = this.#rules.wholeMilliseconds ? total % 1 || 0 : 0;
    const end = this.elapsed + total - this.fraction;
    const errors: unknown[] = [];
    let newestId = Infinity;
    let standstill = 0;
    this.runMicrotasks();
    this.#advancing = true;
    for (let timer; (timer = this.timers[0]) && timer.due <= end && timer.id <= newestId;) {
      if (this.#rules.defersLastInstant && timer.due === end) newestId = Math.min(newestId, this.#lastId);
      standstill = timer.due > this.elapsed ? 0 : standstill + 1;
      this.#checkLimit(standstill);
      try {
        this.#fireFirst();
      } catch (error) {
        if (!this.#rules.finishesTickAfterError) throw error;
        errors.push(error);
      }
      yield;
    }
    this.#advancing = false;
    this.elapsed = Math.max(this.elapsed, end);
    if (errors.length) throw errors[0];
  }

  #checkLimit(count: number): void {
    if (count >= this.limit)
      throw new Error(`Aborting after running ${this.limit} timers. Does one keep starting another?`);
  }

  #fireFirst(): void {
    const timer = this.timers.shift();
    if (!timer) return;
    this.#repeat(timer);
    if (this.#rules.reschedulesFirst && timer.due > this.elapsed) {
      for (const other of this.timers) {
        if (other.due !== timer.due) break;
        this.#repeat(other);
      }
    }
    this.elapsed = Math.max(this.elapsed, timer.due);
    timer.fire();
    this.runMicrotasks();
  }

  #repeat(timer: Timer): void {
    if (timer.interval) this.#insert({ ...timer, due: timer.due + timer.interval });
    timer.interval = 0;
  }

  #insert(timer: Timer): void {
    this.timers.splice(this.timers.findLastIndex((other) => other.due <= timer.due) + 1, 0, timer);
  }

  #schedule(callback: unknown, delay: unknown, repeats: boolean, parameters: () => unknown[]): number {
    if (typeof callback !== 'function')
      throw new TypeError(`A timer needs a function to call, not ${print(callback)}.`);
    let ms = Math.max(Number(delay) || 0, 0);
    if (this.#rules.wholeMilliseconds) ms = ms > LONGEST_DELAY ? 1 : Math.floor(ms);
    const due = this.elapsed + (ms || (this.#advancing ? this.#rules.nestedZeroDelay : 0));
    const interval = repeats ? ms || 1 : 0;
    this.#insert({ id: ++this.#lastId, due, interval, fire: () => Reflect.apply(callback, undefined, parameters()) });
    return this.#lastId;
  }

  #fakes(): Record<string, object> {
    const now = () => this.now();
    const start =
      (repeats: boolean) =>
      (callback: unknown, delay: unknown, ...parameters: unknown[]) =>
        this.#schedule(callback, delay, repeats, () => parameters);
    const clear = (id: number) => {
      if (id < FIRST_ID) realClearTimeout(id);
      else this.timers = this.timers.filter((timer) => timer.id !== id);
    };
    function Date(...parameters: unknown[]): unknown {
      if (!new.target) return String(new RealDate(now()));
      return Reflect.construct(RealDate, parameters.length ? parameters : [now()], new.target);
    }
    return {
      setTimeout: start(false),
      setInterval: start(true),
      clearTimeout: clear,
      clearInterval: clear,
      setImmediate: (callback: unknown, ...parameters: unknown[]) =>
        this.#schedule(callback, 0, false, () => parameters),
      clearImmediate: clear,
      requestAnimationFrame: (callback: unknown) =>
        this.#schedule(callback, this.untilFrame(), false, () => [this.elapsed]),
      cancelAnimationFrame: clear,
      queueMicrotask: (callback: () => void) => void this.microtasks.push(callback),
      performance: () => this.elapsed + this.fraction,
      Date: Object.assign(Date, { prototype: RealDate.prototype, now, parse: RealDate.parse, UTC: RealDate.UTC }),
    };
  }
}

export function runTicking(ticking: Ticking): void {
  while (!ticking.next().done);
}

/** `setTimeout` fires at once if it is given a longer delay than this. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** Messages that are already on their way get this long to arrive. */
const LAST_CALL_MS = 50;
const LONGEST_LAST_CALL_MS = 3000;

/** One movable deadline. If its timer fires late, the machine is busy or has slept, so the last call is longer. */
export class Deadline {
  /** Changes whenever the deadline is moved, paused or cleared. */
  version = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** `leftMs` is the time that was left when the timer was last started, at `since`. */
  #due: { leftMs: number; since: number; expire(): void } | undefined;
  #pauses = 0;

  set(ms: number, expire: () => void): void {
    this.#due = { leftMs: ms, since: performance.now(), expire };
    this.#restartTimer();
  }

  clear(): void {
    this.#due = undefined;
    this.#restartTimer();
  }

  /** Stops the clock until the returned function is called, once. Pauses may overlap. */
  pause(): () => void {
    if (this.#pauses++ === 0 && this.#due) this.#due.leftMs -= performance.now() - this.#due.since;
    this.#restartTimer();
    return () => {
      this.#pauses--;
      if (this.#due) this.set(Math.max(this.#due.leftMs, 0), this.#due.expire);
    };
  }

  #restartTimer(): void {
    this.version++;
    clearTimeout(this.#timer);
    if (!this.#due || this.#pauses > 0) return;
    const { leftMs, since, expire } = this.#due;
    const giveLastCall = (): void => {
      const lateMs = performance.now() - since - leftMs;
      this.#timer = setTimeout(expire, Math.min(LAST_CALL_MS + 10 * lateMs, LONGEST_LAST_CALL_MS));
    };
    this.#timer = setTimeout(giveLastCall, Math.min(leftMs, LONGEST_TIMER_MS));
  }
}

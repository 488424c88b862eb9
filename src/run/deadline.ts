const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** When the page itself was stalled or asleep, messages that are already waiting get this long to arrive. */
const LAST_CALL_MS = 50;

/** One movable deadline. */
export class Deadline {
  private timer: ReturnType<typeof setTimeout> | undefined;

  set(ms: number, expire: () => void): void {
    this.clear();
    this.timer = setTimeout(() => (this.timer = setTimeout(expire, LAST_CALL_MS)), Math.min(ms, LONGEST_TIMER_MS));
  }

  clear(): void {
    clearTimeout(this.timer);
  }
}

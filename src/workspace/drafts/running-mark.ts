import { readLocal, writeLocal } from '../../util/local-storage';

/**
 * `busy` until a run has its result, unless it is `waiting` for input. Then `live` while a preview's timers and
 * handlers could still freeze the page.
 */
export type Activity = 'busy' | 'waiting' | 'live' | 'idle';

/** How long another browser tab has to put its mark back. */
const ANSWER_MS = 300;
const HEARTBEAT_MS = 1000;
const PAGE_EVENTS = ['pagehide', 'pageshow', 'visibilitychange', 'beforeunload', 'click'];

/** The keys of the marks that this page has set. */
const setHere = new Set<string>();

/**
 * A mark in localStorage that says that code is running. A page that freezes cannot remove it, so the next page to
 * find it knows not to run the same code straight away.
 */
export class RunningMark {
  readonly #key: string;
  readonly #listening = new AbortController();
  #activity: Activity = 'idle';
  #heartbeat: ReturnType<typeof setInterval> | undefined;
  #lastBeatAt = 0;
  #previousBeatAt = 0;

  constructor(draftKey: string) {
    this.#key = `inlineCodeSuite:running:${draftKey}`;
    const options = { capture: true, signal: this.#listening.signal };
    globalThis.addEventListener?.('storage', ({ key }) => this.#onStorageChange(key), options);
    for (const type of PAGE_EVENTS) globalThis.addEventListener?.(type, () => this.#onPageEvent(type), options);
  }

  /**
   * Whether the mark is from a page that froze, or was left in the middle of a run. It could also be from a healthy
   * page in another browser tab, so this changes the mark and waits: such a page puts it back.
   */
  async isAbandoned(): Promise<boolean> {
    if (!readLocal(this.#key) || setHere.has(this.#key)) return false;
    writeLocal(this.#key, 'asked');
    await new Promise((resolve) => setTimeout(resolve, ANSWER_MS));
    return readLocal(this.#key) === 'asked';
  }

  set(activity: Activity): void {
    this.#activity = activity;
    clearInterval(this.#heartbeat);
    // A phone may discard a hidden page without any event, which would look like a freeze.
    const isLiveAndVisible = activity === 'live' && !document.hidden;
    this.#write(activity === 'busy' || isLiveAndVisible);
    if (!isLiveAndVisible) return;
    this.#lastBeatAt = this.#previousBeatAt = Date.now();
    this.#heartbeat = setInterval(() => this.#beat(), HEARTBEAT_MS);
  }

  close(): void {
    this.#listening.abort();
    if (this.#activity !== 'idle') this.set('idle');
  }

  #beat(): void {
    // The mark was removed because the page seemed to be closing, but it is still here.
    if (!setHere.has(this.#key)) return this.set('live');
    this.#previousBeatAt = this.#lastBeatAt;
    this.#lastBeatAt = Date.now();
  }

  #onStorageChange(key: string | null): void {
    if (key === this.#key && setHere.has(key)) this.#write(true);
  }

  #onPageEvent(type: string): void {
    if (this.#activity !== 'live') return;
    const isBack = !document.hidden && (type === 'pageshow' || type === 'visibilitychange');
    if (isBack) return this.set('live');
    // The page is closing, or a click may open a dialog that would look like a freeze, so the mark is removed.
    // But a browser also interrupts a frozen page in order to close it. Missed beats show that, and the mark stays.
    const hasMissedBeats = Date.now() - this.#previousBeatAt >= 4 * HEARTBEAT_MS;
    if (!hasMissedBeats) this.#write(false);
  }

  #write(isSet: boolean): void {
    if (isSet) setHere.add(this.#key);
    else setHere.delete(this.#key);
    writeLocal(this.#key, isSet || undefined);
  }
}

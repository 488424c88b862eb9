import type { RunEvent } from '../../worker/protocol';
import type { Silence } from '../sandbox/supervisor';
import { Deadline } from '../util/deadline';
import type { SandboxProbe } from './runner';

/** Extra time before the page's own deadline, so that a loop guard can report the line first. */
const GRACE_MS = 1000;
/** For compiling, and for starting a frame or a worker. */
const START_MS = 25_000;
const LOADING_MS = 90_000;
/** How often a finished run is asked whether its timers and handlers have hung. */
const HEARTBEAT_MS = 1000;

export interface WatchdogOptions {
  probe: SandboxProbe;
  /** The exercise's `timeout`. */
  timeout: number;
  /** Nothing was heard for `ms`. */
  onSilence(cause: Exclude<Silence, 'starved'>, ms: number): void;
}

/** Keeps the deadlines of code in the sandbox. They are kept in the lesson page, out of that code's reach. */
export class Watchdog {
  readonly #options: WatchdogOptions;
  readonly #deadline = new Deadline();
  /** Set while a page is waiting to load, when each sign of life renews the deadline. */
  #settlingMs: number | undefined;

  constructor(options: WatchdogOptions) {
    this.#options = options;
    this.#deadline.set(START_MS, () => void this.#diagnose(START_MS));
  }

  /** `isBusy` says that the run has no result yet. */
  hear(event: RunEvent, isBusy: boolean): void {
    switch (event.type) {
      case 'step':
      case 'test-start':
      case 'settling':
        this.#settlingMs = event.type === 'settling' ? event.ms : undefined;
        if (isBusy) this.#allow(event.ms);
        return;
      case 'loading':
        return this.#deadline.set(LOADING_MS, () => void this.#diagnose(LOADING_MS));
      case 'done':
        return this.#awaitHeartbeat();
      case 'pong':
        if (!isBusy) this.#awaitHeartbeat();
        else if (this.#settlingMs !== undefined) this.#allow(this.#settlingMs);
    }
  }

  /** A console line has to be compiled, and may need its scope rebuilt, before its first `step`. */
  expectLine(): void {
    this.#allow(this.#options.timeout + START_MS);
  }

  pause(): () => void {
    return this.#deadline.pause();
  }

  stop(): void {
    this.#deadline.clear();
  }

  #allow(ms: number): void {
    this.#deadline.set(ms + GRACE_MS, () => void this.#diagnose(ms));
  }

  #awaitHeartbeat(): void {
    this.#deadline.set(HEARTBEAT_MS, () => {
      this.#allow(this.#options.timeout);
      this.#options.probe.ping();
    });
  }

  async #diagnose(ms: number): Promise<void> {
    const { version } = this.#deadline;
    const cause = await this.#options.probe.diagnose();
    const hasSpokenOrEnded = version !== this.#deadline.version;
    if (hasSpokenOrEnded) return;
    if (cause === 'starved') this.#allow(ms);
    else this.#options.onSilence(cause, ms);
  }
}

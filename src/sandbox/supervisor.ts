/** Chromium waits half a second for a hung page's `pagehide` listeners, and puts new frames in its process meanwhile. */
const UNLOAD_MS = 800;

/**
 * Why code has gone silent.
 * - `timeout`: its frame answers, so the code is merely late.
 * - `hung`: it has stopped its own frame.
 * - `starved`: another preview has the thread.
 * - `crashed`: the frames have stopped, and none is known to be the cause.
 * - `lost`: its frame is gone.
 */
export type Silence = 'timeout' | 'hung' | 'starved' | 'crashed' | 'lost';

export interface SupervisedFrame {
  /** How long the code that has its thread has been running. Zero if there is none. */
  readonly workingMs: number;
  diagnose(busyMs: number): Promise<Silence>;
  remove(): void;
  onLost(loss: 'removed'): void;
}

export interface SupervisedRun {
  /** It has no result yet. */
  readonly busy: boolean;
  /** Its code is at work in a worker, where it can crash the process at any moment. */
  readonly isInWorker: boolean;
  /** Ends it as the cause of a crash. */
  reportCrash(): void;
}

/**
 * Owns recovery from hangs and crashes. Chromium runs all of a page's sandboxed frames in one process, so one run can
 * stop them all, and the process is freed only when the last frame is gone. No run is given a verdict on a guess.
 */
class Supervisor {
  /** Each frame adds and removes itself. Oldest first. */
  readonly frames = new Set<SupervisedFrame>();
  /** The runs that have code in the sandbox, oldest first. */
  readonly #runs = new Set<SupervisedRun>();
  /** A worker that was ended in the middle of its work may go on for a long time, and crash the process after its run. */
  #hasAbandonedCode = false;
  #retrying: SupervisedRun | undefined;
  #retries: Promise<void> = Promise.resolve();
  #processFreeAt = 0;

  /** How long a new frame must wait, so as not to join a process that has hung. */
  get waitMs(): number {
    return Math.max(this.#processFreeAt - performance.now(), 0);
  }

  /** A preview that is in the middle of a task when a worker crashes the process looks just like one that has hung. */
  get mayWorkerHaveCrashed(): boolean {
    return this.#hasAbandonedCode || [...this.#runs].some((run) => run.isInWorker);
  }

  enter(run: SupervisedRun): void {
    this.#runs.add(run);
  }

  leave(run: SupervisedRun, { wasWorking }: { wasWorking: boolean }): void {
    this.#runs.delete(run);
    this.#hasAbandonedCode ||= wasWorking;
  }

  /** Removes every frame. Those who used one hear of it only when all are gone, as they may make another at once. */
  removeFrames(): void {
    const frames = [...this.frames];
    for (const frame of frames) frame.remove();
    for (const frame of frames) frame.onLost('removed');
    this.#hasAbandonedCode = false;
  }

  /** Gives up the sandbox's process. The runs that have no result yet start again. */
  rebuild(): void {
    this.#processFreeAt = performance.now() + UNLOAD_MS;
    this.removeFrames();
  }

  /** Rebuilds if this frame, or else the oldest, is still not answering after `busyMs`. */
  async rebuildIfHung([frame]: Iterable<SupervisedFrame> = this.frames, busyMs = 0): Promise<void> {
    const cause = await frame?.diagnose(busyMs);
    if (cause === 'hung' || cause === 'crashed') this.rebuild();
  }

  /** Reports a crash on the run that caused it, if that is known, and rebuilds. */
  recoverFromCrash(): void {
    this.#findCause()?.reportCrash();
    this.rebuild();
  }

  /** Runs that were cut short start again one at a time, so that a second crash has one cause. */
  retryAlone(run: SupervisedRun, runToItsEnd: () => Promise<void>): void {
    this.#retries = this.#retries.then(async () => {
      this.#retrying = run;
      await runToItsEnd();
      this.#retrying = undefined;
    });
  }

  #findCause(): SupervisedRun | undefined {
    if (this.#hasAbandonedCode) return undefined;
    const runs = [...this.#runs];
    const busy = runs.filter((run) => run.busy);
    // Where every run has its result, only a console line is at stake, and the newest gets it.
    if (busy.length === 0) return runs.at(-1);
    // A finished run's timers can crash the process too, but are hardly likely to do so twice beside the same run.
    const isAlone = runs.length === 1 || (busy.length === 1 && busy[0] === this.#retrying);
    return isAlone ? busy[0] : undefined;
  }
}

/** There is one for the page, as there is one process. */
export const supervisor = new Supervisor();

import type { InterpreterCommand, Notice, RunEvent } from '../../../worker/protocol';
import { serveChannel } from '../../sandbox/channel';
import { SandboxLost } from '../../sandbox/loss';
import type { SandboxWorker } from '../../sandbox/host';
import { Deadline } from '../../util/deadline';
import type { SessionListener } from '../runner';
import { Downloads } from './download';
import type { Runtime } from './runtimes';
import type { SavedStart } from './saved-starts';

export const BOOT_SECONDS = 180;

const fileNameOf = (url: string): string => new URL(url).pathname.replace(/.*\//, '');

/** An interpreter did not start. Without a message, it took longer than `BOOT_SECONDS`. */
export class BootError extends Error {}

/** The run that has the use of an interpreter, or is waiting for one. */
export interface Borrower extends SessionListener {
  /** It gets an interpreter that holds nothing of any other run. */
  acquire(interpreter: Interpreter): void;
  /** Its idle interpreter was given to another run. */
  evict(): void;
}

export interface InterpreterHooks {
  progress(): void;
  /** It has become ready, idle, waiting, spent or gone. */
  changed(): void;
  failed(error: BootError | SandboxLost): void;
}

/** One worker with an interpreter in it. */
export class Interpreter {
  /** One that is `waiting` is suspended until the learner has answered. */
  state: 'booting' | 'idle' | 'busy' | 'waiting' | 'gone' = 'booting';
  /** It can serve no further run. */
  spent = false;
  borrower: Borrower | undefined;
  private readonly deadline = new Deadline();
  private refuseLine: (() => void) | undefined;

  constructor(
    private readonly worker: SandboxWorker,
    { entry, packages }: Runtime,
    downloads: Downloads,
    private readonly savedStart: SavedStart,
    private readonly hooks: InterpreterHooks,
  ) {
    worker.onLost = (loss) => this.fail(new SandboxLost(loss));
    worker.onMessage = serveChannel(worker.send, {
      event: (event) => this.report(event),
      notice: (notice) => this.hear(notice),
      answers: {
        line: () => this.awaitLine(),
        'saved-start': async () => (this.state === 'booting' ? savedStart.read() : undefined),
        file: ({ name }) => this.supply(downloads, name),
        languagePackage: async ({ index }) => {
          const url = packages[index];
          if (!url) throw new Error(`The exercise has no package number ${index}.`);
          return this.supply(Downloads.for(url), url);
        },
      },
      pause: () => (this.borrower ?? this.deadline).pause(),
      fail: (error) => this.borrower?.fail(error),
    });
    this.send({ type: 'load', entry, packages: packages.map(fileNameOf) });
    this.deadline.set(BOOT_SECONDS * 1000, () => this.fail(new BootError()));
  }

  send(command: InterpreterCommand): void {
    if (command.type === 'run' || command.type === 'evaluate') this.state = 'busy';
    this.worker.send(command);
  }

  kill(): void {
    this.state = 'gone';
    this.borrower = undefined;
    this.deadline.clear();
    this.worker.terminate();
  }

  /** Makes a run that is waiting for input halt, which leaves the interpreter fit for another. */
  interruptWait(): void {
    if (this.state !== 'waiting') return;
    this.state = 'busy';
    this.refuseLine?.();
  }

  killUnlessDone(ms: number): void {
    this.deadline.set(ms, () => {
      this.kill();
      this.hooks.changed();
    });
  }

  private hear(notice: Notice): void {
    // Once code has had the run of the worker, the page does nothing more at its request.
    if (this.spent) return;
    // Only while it boots has no exercise's code been in the worker.
    if (notice.type === 'started') return void (this.state === 'booting' && this.savedStart.write(notice.memory));
    if (notice.type === 'unusable') return this.fail(new BootError(notice.reason));
    if (notice.type === 'spent') this.spent = true;
    if (notice.type === 'ready') this.state = 'idle';
    this.deadline.clear();
    this.hooks.changed();
  }

  private report(event: RunEvent): void {
    const isLast = event.type === 'done' || event.type === 'timeout';
    if (isLast && this.state === 'busy') {
      this.state = 'idle';
      this.deadline.clear();
    }
    this.borrower?.event(event);
    if (isLast) this.hooks.changed();
  }

  private async awaitLine(): Promise<string | null> {
    const answer = this.borrower?.awaitAnswer?.();
    if (!answer || this.state !== 'busy') throw new Error('This run cannot wait for input.');
    const refusal = new Promise<never>((_, reject) => {
      this.refuseLine = () => reject(new Error('it was needed for another run'));
    });
    this.state = 'waiting';
    this.hooks.changed();
    const line = await Promise.race([answer, refusal]);
    if (this.state === 'waiting') this.state = 'busy';
    return line;
  }

  private async supply(downloads: Downloads, name: string): Promise<ArrayBuffer> {
    if (this.spent) throw new Error(`Could not load ${name}: files cannot be loaded once the code is running.`);
    return downloads.get(name, () => this.state === 'booting' && this.hooks.progress());
  }

  private fail(error: BootError | SandboxLost): void {
    const { borrower } = this;
    this.kill();
    this.hooks.failed(error);
    borrower?.fail(error);
  }
}

import { SandboxLost } from '../../sandbox/loss';
import type { Host, WorkerScript } from '../../sandbox/host';
import { Downloads } from './download';
import { Interpreter, type Borrower } from './interpreter';
import type { Runtime } from './runtimes';
import { SavedStart } from './saved-starts';

/** Each holds about 100 MB. */
const MOST_INTERPRETERS = 3;
/** Most runs end sooner than a second interpreter could start, so a run waits this long for one that is busy. */
const PATIENCE_MS = 1000;

/** A stopped run that is about to end anyway is not worth the seconds that a new interpreter takes. */
const LAST_CHANCE_MS = 250;
/** A run that waits is told so this often, or it would be given up on. */
const KEEP_ALIVE_MS = 20_000;

const pools = new WeakMap<Host, Map<string, Pool>>();

/** The warm interpreters of one runtime, which all the runs on a page take turns at. */
export class Pool {
  /** Least recently used first. Spent ones have left. */
  private interpreters: Interpreter[] = [];
  private waiting: Borrower[] = [];
  private readonly downloads: Downloads;
  private readonly savedStart: SavedStart;
  private patience: ReturnType<typeof setTimeout> | undefined;
  private percent: number | undefined;
  private hasServed = false;

  static for(host: Host, runtime: Runtime, script: WorkerScript): Pool {
    // A package stays in the interpreter that loaded it, so exercises with other packages must not share one.
    const key = [script.name, runtime.folder + runtime.entry, ...runtime.packages].join(' ');
    const known = pools.get(host) ?? pools.set(host, new Map()).get(host)!;
    return known.get(key) ?? known.set(key, new Pool(host, runtime, script)).get(key)!;
  }

  private constructor(
    readonly host: Host,
    private readonly runtime: Runtime,
    private readonly script: WorkerScript,
  ) {
    this.downloads = Downloads.for(runtime.folder);
    this.savedStart = new SavedStart(script);
  }

  /** A run has been asked for on this page, and another would download nothing. */
  get isWarm(): boolean {
    return this.hasServed && this.interpreters.length > 0;
  }

  /** Starts an interpreter ahead of need. If that fails, the first run tries again, and reports it. */
  prepare(): void {
    if (!this.interpreters.length) this.boot();
  }

  request(borrower: Borrower): void {
    this.waiting.push(borrower);
    this.dispatch();
    const keepAlive = (): void => {
      if (!this.waiting.includes(borrower)) return;
      this.tell([borrower]);
      setTimeout(keepAlive, KEEP_ALIVE_MS);
    };
    keepAlive();
  }

  /** Ends a borrower's wait or its scope. Code that is still running is killed. */
  release(borrower: Borrower, interpreter: Interpreter | undefined): void {
    this.waiting = this.waiting.filter((each) => each !== borrower);
    if (interpreter?.borrower !== borrower) return;
    interpreter.borrower = undefined;
    interpreter.interruptWait();
    if (interpreter.spent) interpreter.kill();
    else if (interpreter.state === 'idle') interpreter.send({ type: 'reset' });
    else interpreter.killUnlessDone(LAST_CHANCE_MS);
    this.dispatch();
  }

  private dispatch(): void {
    this.interpreters = this.interpreters.filter(({ spent, state }) => !spent && state !== 'gone');
    for (let next; this.waiting.length && (next = this.findIdle());) {
      this.interpreters = [...this.interpreters.filter((each) => each !== next), next];
      next.borrower?.evict();
      next.borrower = this.waiting.shift()!;
      next.borrower.acquire(next);
      this.hasServed = true;
    }
    if (!this.interpreters.length) this.boot();
    clearTimeout(this.patience);
    if (this.waiting.length && !this.isBooting) {
      this.patience = setTimeout(() => this.waiting.length && this.makeRoom(), PATIENCE_MS);
    }
  }

  /** A run that has been left at a question gives up its interpreter, and is replayed if it is ever answered. */
  private makeRoom(): void {
    if (this.interpreters.length < MOST_INTERPRETERS) this.boot();
    else this.interpreters.find(({ state }) => state === 'waiting')?.interruptWait();
  }

  private findIdle(): Interpreter | undefined {
    const idle = this.interpreters.filter(({ state }) => state === 'idle');
    return idle.find(({ borrower }) => !borrower) ?? idle[0];
  }

  private get isBooting(): boolean {
    return this.interpreters.some(({ state }) => state === 'booting');
  }

  private boot(): void {
    const { host, script, runtime, downloads, savedStart } = this;
    const interpreter: Interpreter = new Interpreter(host.take(script), runtime, downloads, savedStart, {
      progress: () => this.progress(),
      changed: () => {
        if (interpreter.spent && !interpreter.borrower) interpreter.kill();
        this.dispatch();
      },
      failed: (error) => {
        this.interpreters = this.interpreters.filter((each) => each !== interpreter);
        clearTimeout(this.patience);
        if (!(error instanceof SandboxLost)) this.downloads.forget();
        if (!this.interpreters.length) for (const borrower of this.waiting.splice(0)) borrower.fail(error);
      },
    });
    this.interpreters.push(interpreter);
    this.tell(this.waiting);
  }

  private progress(): void {
    const percent = Math.floor((100 * this.downloads.received) / (this.runtime.bytes ?? 10_000_000));
    if (percent === this.percent) return;
    this.percent = percent;
    this.tell(this.waiting);
  }

  private tell(borrowers: Borrower[]): void {
    const { title, bytes } = this.runtime;
    const fraction = bytes && this.downloads.received < bytes ? this.downloads.received / bytes : undefined;
    for (const borrower of borrowers) borrower.event({ type: 'loading', what: this.isBooting ? title : '', fraction });
  }
}

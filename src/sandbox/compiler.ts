import compilerCode from 'built:compile/worker';
import {
  notCompiled,
  type Compiled,
  type CompileRequest,
  type CompilerCommand,
  type StripRequest,
} from '../../worker/protocol';
import { Deadline } from '../util/deadline';
import { withBuiltIns } from './built-ins';
import { serveChannel } from './channel';
import { CompileCache } from './compile-cache';
import { SandboxLost } from './loss';
import type { Host, SandboxWorker } from './host';

/** How long the worker may spend on one text. */
const PATIENCE_MS = 20_000;
const TOO_HARD = notCompiled({
  message: 'This code took too long to read. Is something nested very deeply?',
  line: 1,
  column: 1,
});

const compilers = new WeakMap<Host, Compiler>();
// Tabs have a cache of their own, as each edit adds an entry and would push the libraries out. A TypeScript tab takes two.
const tabCache = new CompileCache({ files: 1000, characters: 6_000_000 });
// This holds the most that `importMap` and `packages` can bring, together.
const libraryCache = new CompileCache({ files: 4000, characters: 60_000_000 });

interface Pending {
  command: CompilerCommand;
  resolve(compiled: Compiled): void;
  reject(error: unknown): void;
}

/** Parses in a worker of its own, which runs no learner code and so can stay. */
export class Compiler {
  readonly #host: Host;
  #worker: SandboxWorker | undefined;
  /** By id, oldest first. */
  readonly #pending = new Map<number, Pending>();
  /** By key. A run often asks for the text that the editor's check for syntax errors is waiting for. */
  readonly #answers = new Map<string, Promise<Compiled>>();
  readonly #deadline = new Deadline();
  #lastId = 0;

  static on(host: Host): Compiler {
    const compiler = compilers.get(host) ?? new Compiler(host);
    compilers.set(host, compiler);
    return compiler;
  }

  private constructor(host: Host) {
    this.#host = host;
    this.#start();
  }

  compile(request: CompileRequest): Promise<Compiled> {
    const key = `${request.id} ${request.goal} ${request.guard} ${request.testHelpers} ${request.isMocha} ${request.tracedLines} ${request.text}`;
    const cache = request.guard === 'none' ? libraryCache : tabCache;
    return this.#cached(cache, key, { type: 'compile', id: ++this.#lastId, request });
  }

  /** Turns TypeScript or JSX into JavaScript. */
  strip(request: StripRequest): Promise<Compiled> {
    const key = `${request.typescript} ${request.jsx} ${request.text}`;
    return this.#cached(tabCache, key, { type: 'strip', id: ++this.#lastId, request });
  }

  async #cached(cache: CompileCache, key: string, command: CompilerCommand): Promise<Compiled> {
    const compiled = cache.get(key) ?? (await this.#sendOnce(key, command));
    if (compiled !== TOO_HARD) cache.set(key, compiled);
    return compiled;
  }

  #sendOnce(key: string, command: CompilerCommand): Promise<Compiled> {
    const answer = this.#answers.get(key) ?? this.#send(command).finally(() => this.#answers.delete(key));
    this.#answers.set(key, answer);
    return answer;
  }

  #send(command: CompilerCommand): Promise<Compiled> {
    return new Promise((resolve, reject) => {
      if (!this.#worker) throw new SandboxLost('removed');
      this.#pending.set(command.id, { command, resolve, reject });
      if (this.#pending.size === 1) this.#watchOldest();
      this.#worker.send(command);
    });
  }

  #start(): void {
    const worker = (this.#worker = this.#host.take({ name: 'compiler', code: withBuiltIns(compilerCode) }));
    worker.onMessage = serveChannel(worker.send, {
      notice: (notice) => notice.type === 'compiled' && this.#take(notice.id)?.resolve(notice.compiled),
      pause: () => this.#deadline.pause(),
      // Only stripping and tracing need a part.
      fail: (error) => this.#reject(error, (command) => command.type === 'strip' || !!command.request.tracedLines),
    });
    worker.onLost = (loss) => {
      this.#worker = undefined;
      this.#reject(new SandboxLost(loss), () => true);
    };
    for (const { command } of this.#pending.values()) worker.send(command);
  }

  #take(id: number): Pending | undefined {
    const pending = this.#pending.get(id);
    this.#pending.delete(id);
    this.#watchOldest();
    return pending;
  }

  #reject(error: unknown, isAffected: (command: CompilerCommand) => boolean): void {
    for (const [id, { command }] of this.#pending) if (isAffected(command)) this.#take(id)?.reject(error);
  }

  /** Gives up on a text that takes too long, and hands the others to a new worker. */
  #watchOldest(): void {
    const [oldest] = this.#pending.keys();
    if (oldest === undefined) return this.#deadline.clear();
    this.#deadline.set(PATIENCE_MS, () => {
      this.#take(oldest)?.resolve(TOO_HARD);
      this.#worker?.terminate();
      this.#start();
    });
  }
}

import hostCode from 'built:frame/host';
import type { Command, HostCommand } from '../../worker/protocol';
import { afterShortRun } from './defer';
import { Frame } from './frame';
import type { Loss } from './loss';
import { readNotice } from './read-message';
import type { Silence } from './supervisor';

export interface WorkerScript {
  name: string;
  /** Built text whose exports have `main(port)`. */
  code: string;
  module?: boolean;
}

export interface SandboxWorker {
  onMessage(data: unknown): void;
  onLost(loss: Loss): void;
  send(message: object): void;
  terminate(): void;
}

const hosts = new Map<string, Host>();

/** A hidden frame that owns workers. Widgets with the same policy share one. */
export class Host {
  readonly #key: string;
  readonly #frame: Frame;
  readonly #defined = new Set<string>();
  readonly #workers = new Set<SandboxWorker>();
  readonly #spares = new Map<string, SandboxWorker>();
  #lastId = 0;

  static for(policy: string, sandboxUrl: string | undefined): Host {
    const key = `${sandboxUrl} ${policy}`;
    const known = hosts.get(key);
    if (known && known.#frame.intact) return known;
    if (known) known.#lose('moved');
    const host = new Host(key, policy, sandboxUrl);
    hosts.set(key, host);
    return host;
  }

  private constructor(key: string, policy: string, sandboxUrl: string | undefined) {
    this.#key = key;
    const parent = document.body ?? document.documentElement;
    const style = 'display:none!important';
    this.#frame = new Frame({ parent, sandboxUrl, policy, code: hostCode, style, title: 'Sandbox' });
    this.#frame.onLost = (loss) => this.#lose(loss);
    this.#frame.onMessage = (data) => {
      if (readNotice(data)?.type === 'spawn-failed') this.#lose('blocked');
    };
  }

  /** Starts a worker ahead of need. One that `isIdle` has no run waiting for it, and so has time to warm up. */
  keepSpare(script: WorkerScript, isIdle = false): void {
    if (this.#spares.has(script.name) || !this.#frame.intact) return;
    const spare = this.#spawn(script);
    this.#spares.set(script.name, spare);
    if (isIdle) spare.send({ type: 'warm-up' } satisfies Command);
  }

  /** In a batch of runs the next worker is wanted at once, and warming it up would only double the work. */
  replaceSpare(script: WorkerScript, isBatch: boolean): void {
    if (isBatch) this.keepSpare(script);
    else afterShortRun(() => this.keepSpare(script, true));
  }

  /** A worker that has run nothing yet. */
  take(script: WorkerScript): SandboxWorker {
    const worker = this.#spares.get(script.name) ?? this.#spawn(script);
    this.#spares.delete(script.name);
    return worker;
  }

  /** Why a worker has gone silent. A crash takes the frame with it. */
  diagnose(): Promise<Silence> {
    return this.#frame.diagnose();
  }

  #spawn({ name: script, code, module = false }: WorkerScript): SandboxWorker {
    const command = (message: HostCommand, transfer?: Transferable[]): void => this.#frame.send(message, transfer);
    if (!this.#defined.has(script)) command({ type: 'define', script, code, module });
    this.#defined.add(script);
    const id = ++this.#lastId;
    const { port1: port, port2 } = new MessageChannel();
    command({ type: 'spawn', id, script, port: port2 }, [port2]);
    const worker: SandboxWorker = {
      onMessage: () => {},
      onLost: () => {},
      send: (message) => port.postMessage(message),
      terminate: () => {
        port.onmessage = null;
        if (!this.#workers.delete(worker)) return;
        afterShortRun(() => {
          port.close();
          command({ type: 'terminate', id });
        });
      },
    };
    port.onmessage = ({ data }: MessageEvent<unknown>) => worker.onMessage(data);
    this.#workers.add(worker);
    return worker;
  }

  #lose(loss: Loss): void {
    if (hosts.get(this.#key) === this) hosts.delete(this.#key);
    this.#frame.remove();
    for (const worker of [...this.#workers]) {
      worker.terminate();
      worker.onLost(loss);
    }
  }
}

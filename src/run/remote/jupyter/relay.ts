import { HARNESS_SOURCE } from '../../../../worker/languages/python/harness-source';
import { CACHES } from '../../../../worker/languages/written-files';
import { FILE_LIMITS, LIMITS } from '../../../../worker/protocol';
import { fieldsOf, itemsOf, numberOf, parseJson, textOf, toBase64 } from '../encoding';
import { Kernel, type KernelMessage, type Server } from './kernel';
import folder from './python/folder.py';
import relay from './python/relay.py';
import streams from './python/streams.py';
import template from './python/template.py';

const MEDIA_TYPE = 'application/vnd.inline-code-suite+json';
const INSTALL = `inline_code_suite_relay = {}
exec(__import__("base64").b64decode("${toBase64(relay)}"), inline_code_suite_relay)`;

/** What the program did in `ms` of the server's time. python/relay.py makes the records. */
export interface Batch {
  ms: number;
  records: unknown[][];
}

type Command = 'start' | 'prepare' | 'begin' | 'evaluate' | 'answer' | 'end';

/** Returns true to have the program interrupted. */
type Hear = (batch: Batch) => boolean;

function batchIn({ content }: KernelMessage): Batch | undefined {
  const { batch } = fieldsOf(fieldsOf(content.data)[MEDIA_TYPE]);
  if (batch === undefined) return undefined;
  const { ms, records } = fieldsOf(parseJson(textOf(batch)));
  return { ms: numberOf(ms) ?? 0, records: itemsOf(records).map(itemsOf) };
}

/** The page's end of python/relay.py, in a kernel of its own. Commands take turns. */
export class Relay {
  readonly #kernel: Kernel;
  #queue: Promise<unknown>;

  constructor(
    readonly server: Server,
    name: string,
  ) {
    this.#kernel = new Kernel(server);
    this.#queue = this.#kernel.start(name).then(() => this.#execute(INSTALL, () => false));
    const limits = { ...LIMITS, ...FILE_LIMITS, caches: [...CACHES] };
    void this.send('start', { sources: { folder, streams, template }, harness: HARNESS_SOURCE, limits });
  }

  get isClosed(): boolean {
    return this.#kernel.isClosed;
  }

  close(): void {
    this.#kernel.close();
  }

  /** As `close`, with the reason that the commands then reject for. */
  lose(error: Error): void {
    this.#kernel.lose(error);
  }

  /** Once a command has failed, the kernel is closed, and all later ones reject for the same reason. */
  send(command: Command, values: object, hear: Hear = () => false): Promise<void> {
    // As base64, nothing in it can be taken for Python or for IPython's own syntax.
    const code = `inline_code_suite_relay["obey"]("${toBase64(JSON.stringify([command, values]))}")`;
    const sent = this.#queue.then(() => this.#execute(code, hear));
    this.#queue = sent;
    sent.catch(() => this.close());
    return sent;
  }

  /** An interrupt follows a batch, so it cannot come before the relay listens. The next command waits until it is in. */
  async #execute(code: string, hear: Hear): Promise<void> {
    let interrupting: Promise<void> | undefined;
    const hearMessage = (message: KernelMessage): void => {
      const batch = batchIn(message);
      if (batch && hear(batch)) interrupting ??= this.#kernel.interrupt().catch(() => this.close());
    };
    const reply = await this.#kernel.execute(code, hearMessage, true);
    await interrupting;
    if (reply.status === 'ok') return;
    throw new Error(this.server.say('remoteBroken', { reason: textOf(reply.evalue) || textOf(reply.ename) }));
  }
}

// As much of Node's streams as a program needs to read its input or a file, and to write its output.
import { Buffer } from 'buffer';
import EventEmitter from 'events';
import { wrongType } from './errors';
import type { Defer } from './tasks';

type Chunk = Buffer | string;

/** What events hand over, as something to read with `for await`. */
export async function* fromEvents<Item>(source: EventEmitter, each: string, last: string): AsyncGenerator<Item> {
  const items: Item[] = [];
  let ending: { error: unknown } | undefined;
  let wake = (): void => {};
  const end = (error: unknown): void => {
    ending ??= { error };
    wake();
  };
  const add = (item: Item): void => {
    items.push(item);
    wake();
  };
  source.on(each, add);
  source.once(last, () => end(undefined)).once('error', end);
  try {
    while (items.length || !ending) {
      if (items.length) yield* items.splice(0);
      else await new Promise<void>((resolve) => (wake = resolve));
    }
    if (ending.error) throw ending.error;
  } finally {
    // After a `break`, a listener that was left would go on asking the learner for input.
    source.off(each, add).off('error', end);
  }
}

/** Gives the next bytes, an error, null at the end, or undefined if the stream is to stay open with nothing more. */
type Take = () => Buffer | Error | null | undefined;

export class Source extends EventEmitter {
  readonly #take: Take;
  readonly #defer: Defer;
  #encoding: string | undefined;
  #unread: Chunk | null = null;
  #isFlowing = false;

  constructor(take: Take, defer: Defer) {
    super();
    this.#take = take;
    this.#defer = defer;
    this.on('newListener', (name: string) => (name === 'data' || name === 'readable') && this.resume());
  }

  setEncoding(encoding: string | undefined): this {
    this.#encoding = encoding;
    return this;
  }

  resume(): this {
    if (!this.#isFlowing) this.#defer(() => this.#flow());
    this.#isFlowing = true;
    return this;
  }

  pause(): this {
    this.#isFlowing = false;
    return this;
  }

  destroy(): this {
    return this.pause();
  }

  read(): Chunk | null {
    const chunk = this.#unread;
    this.#unread = null;
    return chunk;
  }

  pipe(target: Sink): Sink {
    this.on('data', (chunk: Chunk) => target.write(chunk)).once('end', () => target.end());
    return target;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Chunk> {
    try {
      yield* fromEvents<Chunk>(this, 'data', 'end');
    } finally {
      this.destroy();
    }
  }

  #flow(): void {
    if (!this.#isFlowing) return;
    this.#isFlowing = false;
    const bytes = this.#take();
    if (bytes instanceof Error) {
      this.emit('error', bytes);
    } else if (bytes === null) {
      this.emit('end');
      this.emit('close');
    } else if (bytes) {
      this.resume();
      const chunk = this.#encoding ? bytes.toString(this.#encoding) : bytes;
      this.#unread = chunk;
      this.emit('readable');
      this.emit('data', chunk);
    }
  }
}

export function toBytes(data: unknown, encoding?: unknown): Buffer {
  if (typeof data === 'string') return Buffer.from(data, typeof encoding === 'string' ? encoding : 'utf8');
  if (!ArrayBuffer.isView(data)) throw wrongType('data', 'of type string or an instance of Buffer', data);
  return Buffer.from(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
}

/** Writes at once. Only its callbacks and events come later. */
export class Sink extends EventEmitter {
  readonly #put: (bytes: Buffer) => void;
  readonly #defer: Defer;

  constructor(put: (bytes: Buffer) => void, defer: Defer) {
    super();
    this.#put = put;
    this.#defer = defer;
  }

  write(data: unknown, ...rest: unknown[]): boolean {
    this.#put(toBytes(data, rest[0]));
    this.#callBack(rest);
    return true;
  }

  end(...values: unknown[]): this {
    const [data, encoding] = values;
    if (data !== undefined && typeof data !== 'function') this.#put(toBytes(data, encoding));
    this.#callBack(values);
    this.#defer(() => {
      this.emit('finish');
      this.emit('close');
    });
    return this;
  }

  #callBack(values: unknown[]): void {
    const callback = values.at(-1);
    if (typeof callback === 'function') this.#defer(() => callback());
  }
}

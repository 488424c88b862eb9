import sandboxHtml from 'built:sandbox.html';
import type { Boot, BootReply, Ping, RunEvent } from '../../worker/protocol';
import { Deadline } from '../util/deadline';
import type { Loss } from './loss';
import { readNotice } from './read-message';
import { supervisor, type Silence, type SupervisedFrame } from './supervisor';

/** How long the first frame may take to answer, once loaded, before its script is taken to be blocked. */
const BOOT_MS = 3000;
const PONG_MS = 3000;
/** A task that lasts this long in one frame is taken to be what keeps the others from answering. */
const LONG_TASK_MS = 500;

export interface FrameOptions extends Omit<Boot, 'type'> {
  parent: Node;
  sandboxUrl: string | undefined;
  /** Besides `allow-scripts`. Never `allow-same-origin`. */
  allow?: 'allow-forms';
  style: string;
  title: string;
}

/** The values of `sandboxUrl` that have worked. Such a frame may be slow, but it is not blocked. */
const workingUrls = new Set<string | undefined>();

/** An opaque-origin frame running `code`. Messages sent before it has started wait in the port. */
export class Frame implements SupervisedFrame {
  readonly element = document.createElement('iframe');
  onMessage: (data: unknown) => void = () => {};
  onLost: (loss: Loss) => void = () => {};
  readonly #port: MessagePort;
  readonly #view: Window | null;
  readonly #awaitingReply = new Set<(replied: boolean) => void>();
  readonly #booting = new Deadline();
  #workingSince: number | undefined;

  constructor({ parent, sandboxUrl, allow, style, title, ...boot }: FrameOptions) {
    const { element } = this;
    const { port1, port2 } = new MessageChannel();
    this.#port = port1;
    element.setAttribute('sandbox', `allow-scripts ${allow ?? ''}`.trim());
    element.title = title;
    element.referrerPolicy = 'strict-origin';
    element.style.cssText = style;

    const load = (): void => this.#load(sandboxUrl, { type: 'boot', ...boot }, port2);
    const { waitMs } = supervisor;
    if (waitMs > 0) this.#booting.set(waitMs, load);
    else load();

    port1.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (data !== ('ready' satisfies BootReply)) return this.#lose('blocked');
      this.#booting.clear();
      workingUrls.add(sandboxUrl);
      port1.onmessage = (event: MessageEvent<unknown>) => this.#receive(event.data);
    };
    parent.appendChild(element);
    this.#view = element.contentWindow;
    supervisor.frames.add(this);
  }

  /** It still holds the window that it started with. */
  get intact(): boolean {
    return supervisor.frames.has(this) && this.#view !== null && this.element.contentWindow === this.#view;
  }

  get workingMs(): number {
    return this.#workingSince === undefined ? 0 : performance.now() - this.#workingSince;
  }

  send(message: object, transfer: Transferable[] = []): void {
    this.#port.postMessage(message, transfer);
  }

  /** Asks the frame's own thread for an answer, giving it `busyMs` to finish what it is doing. */
  async diagnose(busyMs = 0): Promise<Silence> {
    const wasStarved = this.#isStarved;
    const replied = this.intact && (await this.#answers(busyMs + (this.#isWorking ? LONG_TASK_MS : PONG_MS)));
    if (!this.intact) return 'lost';
    if (replied) return wasStarved ? 'starved' : 'timeout';
    if (this.#isWorking) return 'hung';
    return this.#isStarved ? 'starved' : 'crashed';
  }

  /** Takes it out of sight and out of use, and keeps it running. */
  hide(): void {
    this.element.inert = true;
    this.element.style.setProperty('display', 'none', 'important');
  }

  remove(): void {
    supervisor.frames.delete(this);
    this.#booting.clear();
    this.#settleReplies(false);
    this.element.onload = null;
    this.element.remove();
    this.#port.close();
  }

  get #isWorking(): boolean {
    return this.#workingSince !== undefined;
  }

  get #isStarved(): boolean {
    return !this.#isWorking && [...supervisor.frames].some((frame) => frame.workingMs > LONG_TASK_MS);
  }

  #load(sandboxUrl: string | undefined, boot: Boot, port: MessagePort): void {
    const { element } = this;
    const startedAt = performance.now();
    element.onload = () => {
      // A frame that is moved in the DOM loads again, as a new window.
      element.onload = () => this.intact || this.#lose('moved');
      if (!this.intact) return this.#lose('moved');
      this.#view?.postMessage(boot, '*', [port]);
      // A machine that was slow to load the frame will be slow to start it.
      const allowedMs = BOOT_MS + 4 * (performance.now() - startedAt);
      this.#booting.set(allowedMs, () => workingUrls.has(sandboxUrl) || this.#lose('blocked'));
    };
    try {
      if (sandboxUrl) element.src = sandboxUrl;
      else element.srcdoc = sandboxHtml;
    } catch {
      // Trusted Types refuse `srcdoc`.
      element.onload = null;
      this.#booting.set(0, () => this.#lose('blocked'));
    }
  }

  #receive(data: unknown): void {
    const notice = readNotice(data);
    if (notice?.type === 'task-start') {
      this.#workingSince = performance.now();
    } else if (notice?.type === 'task-end') {
      this.#workingSince = undefined;
      // A ping can wait behind a long row of timers. The end of each one shows just as well that the frame is alive.
      this.onMessage({ type: 'pong' } satisfies RunEvent);
    } else {
      this.#settleReplies(true);
      this.onMessage(data);
    }
  }

  #answers(ms: number): Promise<boolean> {
    this.send({ type: 'ping' } satisfies Ping);
    return new Promise((resolve) => {
      const deadline = new Deadline();
      const settle = (replied: boolean): void => {
        deadline.clear();
        this.#awaitingReply.delete(settle);
        resolve(replied);
      };
      deadline.set(ms, () => settle(false));
      this.#awaitingReply.add(settle);
    });
  }

  #settleReplies(replied: boolean): void {
    for (const settle of this.#awaitingReply) settle(replied);
  }

  #lose(loss: Loss): void {
    this.remove();
    this.onLost(loss);
  }
}

import sandboxHtml from 'built:sandbox.html';
import type { Boot, BootReply } from '../../worker/protocol';

/** How long a loaded frame may take to answer before its script is taken to be blocked. */
const BOOT_MS = 4000;
const PONG_MS = 1500;

/** `blocked` by the page's policy; or `moved` in the DOM or `removed` after a hang, when a new frame may work. */
export type Loss = 'blocked' | 'moved' | 'removed';

export class SandboxLost extends Error {
  constructor(readonly loss: Loss) {
    super(`The sandbox was ${loss}.`);
  }
}

export interface FrameOptions extends Omit<Boot, 'type'> {
  parent: Node;
  sandboxUrl: string | undefined;
  /** Besides `allow-scripts`. Never `allow-same-origin`. */
  allow?: 'allow-forms';
  style: string;
  title: string;
}

const frames = new Set<Frame>();

/** Chromium runs all of a page's sandboxed frames in one process, which a hang holds until the last of them is gone. */
export function removeAllFrames(): void {
  const all = [...frames];
  for (const frame of all) frame.remove();
  for (const frame of all) frame.onLost('removed');
}

/** An opaque-origin frame running `code`. Messages sent before it has started wait in the port. */
export class Frame {
  readonly element = document.createElement('iframe');
  onMessage: (data: unknown) => void = () => {};
  onLost: (loss: Loss) => void = () => {};
  private readonly port: MessagePort;
  private readonly view: Window | null;
  private readonly awaitingReply = new Set<(replied: boolean) => void>();
  private bootTimer: number | undefined;

  constructor({ parent, sandboxUrl, allow, style, title, ...boot }: FrameOptions) {
    const { element } = this;
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    element.setAttribute('sandbox', `allow-scripts ${allow ?? ''}`.trim());
    Object.assign(element, { title, referrerPolicy: 'strict-origin' }, sandboxUrl ? { src: sandboxUrl } : { srcdoc: sandboxHtml });
    element.style.cssText = style;

    element.onload = () => {
      // A frame that is moved in the DOM loads again, as a new window.
      element.onload = () => this.intact || this.lose('moved');
      if (!this.intact) return this.lose('moved');
      this.view!.postMessage({ type: 'boot', ...boot } satisfies Boot, '*', [port2]);
      this.bootTimer = window.setTimeout(() => this.lose('blocked'), BOOT_MS);
    };
    port1.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (data !== ('ready' satisfies BootReply)) return this.lose('blocked');
      clearTimeout(this.bootTimer);
      port1.onmessage = (event) => {
        this.settleReplies(true);
        this.onMessage(event.data);
      };
    };
    parent.appendChild(element);
    this.view = element.contentWindow;
    frames.add(this);
  }

  get intact(): boolean {
    return frames.has(this) && this.view !== null && this.element.contentWindow === this.view;
  }

  send(message: object, transfer: Transferable[] = []): void {
    this.port.postMessage(message, transfer);
  }

  /** Whether the frame's own thread answers, given `busyMs` to finish what it is doing. */
  answers(busyMs = 0): Promise<boolean> {
    this.send({ type: 'ping' });
    return new Promise((resolve) => {
      const timer = setTimeout(() => settle(false), busyMs + PONG_MS);
      const settle = (replied: boolean): void => {
        clearTimeout(timer);
        this.awaitingReply.delete(settle);
        resolve(replied);
      };
      this.awaitingReply.add(settle);
    });
  }

  /** Takes it out of sight, and keeps it running. */
  hide(): void {
    this.element.style.setProperty('display', 'none', 'important');
  }

  remove(): void {
    frames.delete(this);
    clearTimeout(this.bootTimer);
    this.settleReplies(false);
    this.element.onload = null;
    this.element.remove();
    this.port.close();
  }

  private settleReplies(replied: boolean): void {
    for (const settle of this.awaitingReply) settle(replied);
  }

  private lose(loss: Loss): void {
    this.remove();
    this.onLost(loss);
  }
}

import compilerCode from 'built:compile/worker';
import type { Scroll, Viewport } from '../../worker/protocol';
import { afterShortRun } from './defer';
import { Frame } from './frame';
import { supervisor } from './supervisor';
import { fixSize, releaseSize, UNSEEN_OPACITY } from './viewport';

/** The colours are `!important` because Dark Reader would darken the frame, behind the page's black text. */
const FRAME_STYLE = `position:absolute;inset:0;width:100%;height:100%;border:0;background:#fff!important;color-scheme:light!important;opacity:${UNSEEN_OPACITY}`;
const OFFSCREEN_STYLE = `all:initial;position:fixed;left:0;top:0;width:800px;height:600px;opacity:${UNSEEN_OPACITY};z-index:-1;pointer-events:none`;

export interface PreviewsOptions {
  /** The widget's preview pane, if there is a widget. */
  pane(): HTMLElement | undefined;
  viewport: Viewport;
  policy: string;
  sandboxUrl: string | undefined;
  loadCode(): Promise<string>;
  title: string;
}

/** The preview frames of one suite: the one on show, the one being drawn, and a spare. */
export class Previews {
  /** Where the learner has scrolled to. */
  scroll: Scroll | undefined;
  readonly #options: PreviewsOptions;
  readonly #frames = new Set<Frame>();
  #code = '';
  #isDisposed = false;
  #spare: Frame | undefined;
  #shown: Frame | undefined;
  /** Frames that have been told to stop, and have not yet been heard from. */
  readonly #halting = new Set<Frame>();
  /** Holds the frames while the widget is not displayed. */
  #offscreen: HTMLElement | undefined;

  constructor(options: PreviewsOptions) {
    this.#options = options;
  }

  /** The last page was drawn out of sight, or its frame has gone. */
  get isBlank(): boolean {
    return !this.#shown?.intact || this.#shown.element.parentNode === this.#offscreen;
  }

  /** Fetches the frames' code. It must have resolved before `take`. */
  async load(): Promise<void> {
    this.#code ||= await this.#options.loadCode();
  }

  /** Loads a frame ahead of need. Whether one is in the right place is left to `take`, as asking forces a layout. */
  async prepare(): Promise<void> {
    await this.load();
    if (!this.#isDisposed && !this.#spare?.intact) this.#keepSpare();
  }

  #keepSpare(): Frame {
    const parent = this.#parent();
    if (this.#spare?.intact && this.#spare.element.parentNode === parent) return this.#spare;
    this.#remove(this.#spare);
    const { policy, sandboxUrl, title } = this.#options;
    const spare = new Frame({
      parent,
      policy,
      sandboxUrl,
      code: this.#code,
      title,
      extra: compilerCode,
      allow: 'allow-forms',
      style: FRAME_STYLE,
    });
    spare.element.inert = true;
    if (parent === this.#offscreen) fixSize(spare.element, this.#options.viewport);
    this.#frames.add(spare);
    return (this.#spare = spare);
  }

  /** A frame that has run nothing yet. It stays out of sight until `show`. One for tests has the viewport's size. */
  take(isTested: boolean): Frame {
    const frame = this.#keepSpare();
    this.#spare = undefined;
    if (isTested) fixSize(frame.element, this.#options.viewport);
    return frame;
  }

  /** Gives a tested page back to the learner, at the size of the pane. */
  release({ element }: Frame): void {
    if (element.parentNode !== this.#offscreen) releaseSize(element);
  }

  show(frame: Frame): void {
    const before = this.#shown;
    if (before === frame) return;
    this.#shown = frame;
    frame.element.inert = false;
    frame.element.style.opacity = '1';
    before?.hide();
    afterShortRun(() => {
      if (before && !this.#halting.has(before)) this.#remove(before);
      if (frame.intact) this.#keepSpare();
    });
  }

  /** Takes a frame out of sight again. It stays laid out, as its tests go on. */
  withdraw(frame: Frame): void {
    if (this.#shown !== frame) return;
    this.#shown = undefined;
    frame.element.style.opacity = String(UNSEEN_OPACITY);
  }

  /** Stops a frame's code. The one on show stays as a picture until another is drawn. */
  async halt(frame: Frame, busyMs: number): Promise<void> {
    frame.onMessage = frame.onLost = () => {};
    // The lesson is drawn again for this, which would hold up the run that follows.
    afterShortRun(() => (frame.element.inert = true));
    frame.send({ type: 'halt' });
    this.#halting.add(frame);
    // Removing a frame that has hung would leave its process hung, with nothing to notice.
    await supervisor.rebuildIfHung([frame], busyMs);
    this.#halting.delete(frame);
    if (frame !== this.#shown) this.#remove(frame);
  }

  dispose(): void {
    this.#isDisposed = true;
    const hadFrames = this.#frames.size > 0;
    for (const frame of this.#frames) this.#remove(frame);
    this.#offscreen?.remove();
    if (hadFrames) void supervisor.rebuildIfHung();
  }

  #remove(frame: Frame | undefined): void {
    if (frame && this.#frames.delete(frame)) frame.remove();
  }

  /** Tests measure the page, so it must be laid out even when the widget is not. */
  #parent(): HTMLElement {
    const pane = this.#options.pane();
    if (pane?.offsetWidth && (pane.checkVisibility?.() ?? true)) return pane;
    if (!this.#offscreen?.isConnected) {
      this.#offscreen = Object.assign(document.createElement('div'), { inert: true });
      this.#offscreen.style.cssText = OFFSCREEN_STYLE;
      (document.body ?? document.documentElement).append(this.#offscreen);
    }
    return this.#offscreen;
  }
}

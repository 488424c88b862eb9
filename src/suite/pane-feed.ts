import type { Emitter } from '../util/emitter';
import type { ModelEvents } from './model';

/** Most runs are over by now. */
const HOLD_MS = 30;

/** Lets the panes draw a short run once, at its end. Drawing its steps would blink, and take the processor from the run. */
export class PaneFeed {
  #held: (() => void)[] | undefined;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly panes: Emitter<ModelEvents>) {}

  emit<Type extends keyof ModelEvents>(type: Type, payload: ModelEvents[Type]): void {
    const tell = (): void => this.panes.emit(type, payload);
    if (this.#held) this.#held.push(tell);
    else tell();
  }

  hold(): void {
    this.#held = [];
    this.#timer = setTimeout(() => this.release(), HOLD_MS);
  }

  release(): void {
    const held = this.#held ?? [];
    clearTimeout(this.#timer);
    this.#held = undefined;
    for (const tell of held) tell();
  }
}

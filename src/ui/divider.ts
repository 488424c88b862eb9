import type { Context } from './context';
import { consume, el, forward, setAttributes } from './dom';

/** The editor's share of the room, in percent. */
const LEAST = 20;
const MOST = 80;
const START = 55;
const KEY_STEP = 5;
/** A click steps through these, for those who cannot drag. */
const STOPS = [30, START, 75] as const;
const CLICK_PIXELS = 4;

/** The handle between the editors and the panes. CSS decides whether it lies across or down. */
export function createDivider(
  { view, t, onDestroy }: Context,
  body: HTMLElement,
  code: HTMLElement,
  output: HTMLElement,
): HTMLElement {
  const element = el('div', {
    class: 'divider',
    part: 'divider',
    role: 'separator',
    tabindex: 0,
    'aria-label': t('divider'),
    'aria-controls': code.id,
    'aria-valuemin': LEAST,
    'aria-valuemax': MOST,
  });
  let share = START;
  let stacked = false;

  function resize(wanted: number): void {
    view.share = share = Math.max(LEAST, Math.min(MOST, wanted));
    body.style.setProperty('--code-share', `${share}fr`);
    body.style.setProperty('--output-share', `${100 - share}fr`);
    setAttributes(element, { 'aria-valuenow': Math.round(share) });
  }

  element.onkeydown = (event) => {
    const across = KEY_STEP * forward(element);
    const steps: Record<string, number> = {
      ArrowLeft: -across,
      ArrowRight: across,
      ArrowUp: -KEY_STEP,
      ArrowDown: KEY_STEP,
      Home: -100,
      End: 100,
      Enter: START - share,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    consume(event);
    resize(share + step);
  };

  element.onpointerdown = (down) => {
    if (down.button) return;
    const from = share;
    // In the pointer's own pixels, as a slide deck scales its slides.
    const side = stacked ? 'height' : 'width';
    const room = code.getBoundingClientRect()[side] + output.getBoundingClientRect()[side];
    let dragged = false;
    element.setPointerCapture(down.pointerId);
    element.onpointermove = (move) => {
      const distance = stacked ? move.clientY - down.clientY : (move.clientX - down.clientX) * forward(element);
      dragged ||= Math.abs(distance) > CLICK_PIXELS;
      if (dragged) resize(from + (100 * distance) / room);
    };
    element.onpointerup = () => dragged || resize(STOPS.find((stop) => stop > share) ?? STOPS[0]);
  };
  element.onlostpointercapture = () => (element.onpointermove = element.onpointerup = null);

  const observer = new ResizeObserver(() => {
    stacked = element.offsetWidth > element.offsetHeight;
    setAttributes(element, { 'aria-orientation': stacked ? 'horizontal' : 'vertical' });
  });
  observer.observe(element);
  onDestroy(() => observer.disconnect());
  resize(view.share ?? START);
  return element;
}

import { sayOfDrawing } from '../../../strings/drawing';
import { button } from '../../controls';
import { el } from '../../dom';
import { addStyles } from '../../styles';
import type { CreatePane } from '../pane';
import { describe } from './describe';
import css from './drawing.css';
import { paint } from './paint';
import { Scene } from './scene';
import { isStep, type Step } from './steps';

/** After a frame, the page is left alone for this many times as long as the frame took to paint. */
const REST_FACTOR = 2;

/** Plays the steps of a drawing at their own pace, however quickly the run has sent them. */
export const create: CreatePane = ({ root, model, onDestroy }) => {
  const say = sayOfDrawing(model.exercise);
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  const canvas = el('canvas', { role: 'img', tabindex: -1 });
  const skipButton = button('button', skip, say('drawingSkip'));
  let scene = new Scene();
  let waiting: Step[] = [];
  /** When the first of the waiting steps began. */
  let stepStartedAt = 0;
  let isSkipping = false;
  let frame: number | undefined;
  let restUntil = 0;

  function advance(now: number): void {
    const isInstant = isSkipping || reducedMotion.matches;
    let done = 0;
    for (const step of waiting) {
      const ms = 'ms' in step && !isInstant ? step.ms : 0;
      const elapsed = Math.max(0, now - stepStartedAt);
      scene.apply(step, elapsed < ms ? elapsed / ms : 1);
      if (elapsed < ms) break;
      stepStartedAt += ms;
      done++;
    }
    waiting.splice(0, done);
  }

  function drawFrame(): void {
    frame = undefined;
    const now = performance.now();
    if (now < restUntil) return requestFrame();
    advance(now);
    paint(canvas, scene);
    canvas.ariaLabel = describe(scene, say);
    if (!waiting.length && root.activeElement === skipButton) canvas.focus();
    skipButton.hidden = !waiting.length;
    restUntil = performance.now() + (performance.now() - now) * REST_FACTOR;
    if (waiting.length) requestFrame();
  }

  function requestFrame(): void {
    frame ??= requestAnimationFrame(drawFrame);
  }

  function skip(): void {
    isSkipping = true;
  }

  const resizes = new ResizeObserver(requestFrame);
  resizes.observe(canvas);
  onDestroy(() => {
    resizes.disconnect();
    if (frame !== undefined) cancelAnimationFrame(frame);
  });
  addStyles(root, css);
  skipButton.hidden = true;

  return {
    element: el('div', 'drawing', canvas, skipButton),
    onStart({ trigger }) {
      if (trigger === 'console') return;
      scene = new Scene();
      waiting = [];
      isSkipping = false;
      requestFrame();
    },
    onUpdate(update) {
      if (update.type === 'end' && update.result.status === 'stopped') skip();
      if (update.type !== 'drawing' || !isStep(update.step)) return;
      if (!waiting.length) stepStartedAt = performance.now();
      scene.expect(update.step);
      waiting.push(update.step);
      requestFrame();
    },
  };
};

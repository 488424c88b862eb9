import type { Send } from '../../channel';
import type { Scroll } from '../../protocol';
import { listen } from './listeners';

export const scrollPosition = (): Scroll => ({
  left: document.scrollingElement?.scrollLeft ?? 0,
  top: document.scrollingElement?.scrollTop ?? 0,
});

export const jumpTo = (position: Scroll): void =>
  document.scrollingElement?.scrollTo({ ...position, behavior: 'instant' });

/**
 * Scrolls to where the learner had the last page, and reports where they scroll this one. Tests start at the top, so
 * a tested page moves only after its result. Returns `send` with a watch on the run's progress.
 */
export function keepScroll(wanted: Scroll | undefined, isTested: boolean, send: Send): Send {
  /** A page that is too short stops at another place. That is not reported, so the next page can go all the way. */
  let reached: Scroll | undefined;
  let isDone = false;

  function jump(): void {
    if (wanted?.top || wanted?.left) jumpTo(wanted);
  }

  function restore(): void {
    jump();
    reached = scrollPosition();
  }

  function follow(): void {
    restore();
    // Code may fill the page later, as React does.
    const growth = new ResizeObserver(restore);
    growth.observe(document.body ?? document.documentElement);
    listen('scroll', () => {
      const scroll = scrollPosition();
      if (scroll.top === reached?.top && scroll.left === reached.left) return;
      growth.disconnect();
      reached = scroll;
      send({ type: 'scrolled', scroll });
    });
  }

  return (message) => {
    send(message);
    if (message.type === 'drawn' && !isTested) jump();
    if (message.type !== 'done' || isDone) return;
    isDone = true;
    if (document.documentElement) follow();
  };
}

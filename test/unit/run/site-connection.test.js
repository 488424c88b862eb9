import { afterEach, expect, it, vi } from 'vitest';
import { connectPreview } from '../../../src/run/javascript/connection.ts';
import { connectSite } from '../../../src/run/site/connection.ts';

vi.mock('built:parts/site', () => ({ default: '' }));
vi.mock('../../../src/run/javascript/connection.ts', () => ({
  connectPreview: vi.fn(() => ({ send() {}, stop() {} })),
}));

afterEach(() => vi.useRealTimers());

it('goes on with the deadline when a page is replaced before it has been heard from', () => {
  vi.useFakeTimers();
  let pauses = 0;
  function pause() {
    pauses++;
    return () => pauses--;
  }
  const listener = { event() {}, pause };
  const site = connectSite({ program: { tabs: [] }, isTested: true, previews: {}, listener, onSite() {} });
  const fromNewestPage = (event) => connectPreview.mock.lastCall[0].listener.event(event);
  site.send({ type: 'run', job: { files: [], order: [] } });

  // The tests end away from the start, so that page is opened again, just as their own page follows a link.
  fromNewestPage({ type: 'site', news: { type: 'address', isSite: true, isAtStart: false } });
  fromNewestPage({ type: 'done' });
  fromNewestPage({ type: 'site', news: { type: 'leave' } });
  vi.runAllTimers();
  expect([connectPreview.mock.calls.length, pauses > 0]).toEqual([3, true]);

  fromNewestPage({ type: 'drawn' });
  expect(pauses).toBe(0);
});

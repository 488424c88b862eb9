import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { blameForCrash, noteTimeout, suspects } from '../../../src/run/suspects.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Which of some runs, each busy or not, are convicted of a crash. */
function convictedAmong(...busy) {
  const convicted = [];
  suspects.clear();
  busy.forEach((isBusy, index) => suspects.add({ busy: isBusy, convict: () => convicted.push(index) }));
  blameForCrash();
  return convicted;
}

it.each([
  ['a run that is alone', [true], [0]],
  ['nobody while one of several is busy', [true, false], []],
  ['the newest of several that have their results', [false, false], [1]],
])('blames %s', (_, busy, convicted) => expect(convictedAmong(...busy)).toEqual(convicted));

it('blames nobody for the first crash soon after a timeout', () => {
  noteTimeout();
  expect([convictedAmong(false), convictedAmong(false)]).toEqual([[], [0]]);
  noteTimeout();
  vi.advanceTimersByTime(16_000);
  expect(convictedAmong(false)).toEqual([0]);
});

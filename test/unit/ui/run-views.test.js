// @vitest-environment happy-dom
// What the panes and the status line show for a run's updates.
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { resultOf } from '../../../src/run/result.ts';
import { consolePane } from '../../../src/ui/panes/console.ts';
import { createQuestion } from '../../../src/ui/panes/steps/question.ts';
import { testsPane } from '../../../src/ui/panes/tests.ts';
import { createVerdict } from '../../../src/ui/verdict.ts';
import { createContext } from './context.js';

const paneTab = { setBadge() {} };
const end = { type: 'end', result: resultOf('ok') };

beforeEach(() => vi.useFakeTimers({ toFake: ['requestAnimationFrame', 'cancelAnimationFrame'] }));
afterEach(() => vi.useRealTimers());

describe('the console', () => {
  const CLEAR = '\x1b[2J';
  const line = (text) => ({ type: 'log', entry: { level: 'log', text } });
  const partial = (text) => ({ type: 'partial', entry: { level: 'log', text } });

  /** The lines that are left once the terminal has loaded, after runs that were each drawn in one frame. */
  async function linesAfter(...runs) {
    const { element, onStart, onUpdate } = consolePane.create(createContext(), paneTab);
    for (const updates of runs) {
      onStart({ trigger: 'button' });
      updates.forEach(onUpdate);
      vi.advanceTimersToNextFrame();
    }
    await vi.dynamicImportSettled();
    return [...element.querySelectorAll('.log')].map((row) => row.textContent);
  }

  it('clears what came before an unfinished line, and keeps what came after it', async () => {
    expect(await linesAfter([line('old'), partial(CLEAR)])).toEqual([]);
    expect(await linesAfter([line('old'), partial(CLEAR), line(`${CLEAR}one`), line('two')])).toEqual(['one', 'two']);
    expect(await linesAfter([partial(CLEAR), line(`${CLEAR}one`)])).toEqual(['one']);
  });

  it('does not let an earlier run clear the lines of this one', async () => {
    expect(await linesAfter([line('old'), line(CLEAR)], [line('new')])).toEqual(['new']);
  });
});

describe('the status line', () => {
  const loading = { type: 'loading', text: 'Loading Python…' };
  const running = { type: 'running' };
  const prompt = { trigger: 'console', line: '1' };

  it.each([
    ['before', [loading, running, prompt, end]],
    ['after', [prompt, loading, running, end]],
  ])('stops saying that code runs, when an interpreter loads %s a console line starts', (_, events) => {
    const context = createContext();
    const status = createVerdict(context);
    const shown = events.map((event) => {
      context.runEvents.emit(event.trigger ? 'start' : 'update', event);
      return status.textContent;
    });
    expect(shown.slice(-2)).toEqual(['Running…', '']);
  });

  it('keeps the verdict of a run through a later console line', () => {
    const context = createContext();
    const status = createVerdict(context);
    context.runEvents.emit('start', { trigger: 'button' });
    for (const update of [loading, running, end]) context.runEvents.emit('update', update);
    context.runEvents.emit('start', prompt);
    context.runEvents.emit('update', end);
    expect(status.textContent).toBe('Ran without errors');
  });
});

it('keeps a row up to date after a subtest has had the list drawn again', () => {
  const { element, onStart, onUpdate } = testsPane.create(createContext(), paneTab);
  const planned = (name) => ({ name, path: [], points: 1 });
  const error = { name: 'Error', message: 'Oops' };
  onStart({ trigger: 'button' });
  onUpdate({ type: 'tests', tests: [planned('outer')] });
  vi.advanceTimersToNextFrame();
  onUpdate({ type: 'subtest', test: planned('inner') });
  onUpdate({ type: 'test', index: 0, result: { status: 'failed', failures: [error] } });
  vi.advanceTimersToNextFrame();
  expect(element.querySelector('details').open).toBe(true);
  // The error is then shown above the list, so the failure that repeats it is closed.
  onUpdate({ type: 'end', result: { ...resultOf('error'), error } });
  vi.advanceTimersToNextFrame();
  expect(element.querySelector('details').open).toBe(false);
});

describe('the list of tests, drawn over an earlier one', () => {
  /** Plays a run. A frame is drawn after each update whose position is in `frames`. */
  function play({ onStart, onUpdate }, { tests, frames = [] }) {
    const plans = tests.map(({ name, path = [] }) => ({ name, path, points: 1 }));
    const results = tests.map(({ message }, index) => ({
      ...plans[index],
      status: message ? 'failed' : 'passed',
      failures: message ? [{ message }] : [],
    }));
    onStart({ trigger: 'button' });
    const updates = [
      { type: 'tests', tests: plans },
      ...results.map((result, index) => ({ type: 'test', index, result })),
      { type: 'end', result: resultOf('ok', { tests: results }) },
    ];
    updates.forEach((update, position) => {
      onUpdate(update);
      if (frames.includes(position)) vi.advanceTimersToNextFrame();
    });
  }

  function listAfter(runs, pane = testsPane.create(createContext(), paneTab)) {
    for (const run of runs) play(pane, run);
    vi.advanceTimersToNextFrame();
    return pane.element.querySelector('.test-list');
  }

  it('keeps a row that is the same, unless it opens', () => {
    const pane = testsPane.create(createContext(), paneTab);
    const rowsAfter = (tests) => [...listAfter([{ tests }], pane).querySelectorAll('li')];
    const before = rowsAfter([{ name: 'a' }, { name: 'b', message: 'no' }, { name: 'c' }]);
    const after = rowsAfter([{ name: 'a' }, { name: 'b', message: 'no' }, { name: 'c', message: 'no' }]);
    expect(after.map((row) => before.includes(row))).toEqual([true, false, false]);
  });

  it('is the list that the last run alone would give, whenever the frames fall', () => {
    const test = fc.record({
      name: fc.constantFrom('a', 'b'),
      path: fc.constantFrom([], [], ['group']),
      message: fc.constantFrom('', '', 'one', 'two'),
    });
    const run = fc.record({ tests: fc.array(test, { maxLength: 2 }), frames: fc.subarray([0, 1, 2, 3]) });
    function isAsIfAlone(runs) {
      expect(listAfter(runs).innerHTML).toBe(listAfter(runs.slice(-1)).innerHTML);
    }
    fc.assert(fc.property(fc.array(run, { minLength: 2, maxLength: 4 }), isAsIfAlone), { seed: 1, numRuns: 200 });
  });
});

it('answers one question of a recorded program with each line of a paste', () => {
  const question = createQuestion(createContext(), document.body, () => {});
  const answers = [];
  const ask = () =>
    question.ask({ question: '? ', signal: new AbortController().signal, answer: (line) => answers.push(line) });
  ask();
  question.element
    .querySelector('input')
    .onpaste({ clipboardData: { getData: () => '1\n2\n3\n' }, preventDefault() {} });
  ask();
  ask();
  expect(answers).toEqual(['1', '2', '3']);
});

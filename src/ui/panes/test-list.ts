import type { Context } from '../context';
import { el, fill } from '../dom';
import type { Queue } from './queue';
import { testRow, type TestState } from './test-row';

const ROWS_PER_BLOCK = 100;
/** A test's row takes about as long to draw as this many plain ones. */
const ROW_COST = 2;

const groupOf = ({ plan }: TestState): string => plan.path.join(' › ');
const outlineOf = (tests: readonly TestState[]): string => JSON.stringify(tests.map(groupOf));

interface TestList {
  element: HTMLElement;
  show(tests: readonly TestState[], showPoints: boolean): void;
  redraw(test: TestState): void;
  /** Scrolls the pane, and never the page, to a test. */
  reveal(test: TestState): void;
}

/** Rows under the names of their `describe` blocks, drawn a frame's worth at a time. */
export function createTestList(context: Context, queue: Queue): TestList {
  const element = el('div', { class: 'test-list', role: 'group', 'aria-label': context.t('tests'), tabindex: 0 });
  const outdated = new Set<TestState>();
  let listed: readonly TestState[] = [];
  let withPoints = false;

  function drawAll(): void {
    let block: HTMLElement;
    let list: HTMLElement;
    let lastGroup = '';
    queue.add(() => fill(element));
    listed.forEach((test, index) =>
      queue.add(() => {
        const group = groupOf(test);
        const startsBlock = index % ROWS_PER_BLOCK === 0;
        if (startsBlock) block = element.appendChild(el('div', 'block'));
        if (group && group !== lastGroup) block.append(el('p', 'group', el('bdi', {}, group)));
        if (startsBlock || group !== lastGroup)
          list = block.appendChild(el('ul', { 'aria-label': group || undefined }));
        lastGroup = group;
        test.row = list.appendChild(testRow(context, test, withPoints));
      }, ROW_COST),
    );
  }

  function redraw(test: TestState): void {
    if (!test.row || outdated.has(test)) return;
    outdated.add(test);
    queue.add(() => {
      outdated.delete(test);
      // Read only now, as the whole list may have been drawn again in the meantime.
      const before = test.row;
      const row = testRow(context, test, withPoints);
      const summary = row.querySelector('summary');
      // A row that opens holds its own run's failures, however alike it looks.
      if (!summary && before?.isEqualNode(row)) return;
      const focused = before?.contains(context.root.activeElement);
      test.row = row;
      before?.replaceWith(row);
      if (focused) summary?.focus({ preventScroll: true });
    }, ROW_COST);
  }

  return {
    element,
    redraw,
    show(tests, showPoints) {
      const before = listed;
      listed = [...tests];
      withPoints = showPoints;
      outdated.clear();
      queue.clear();
      if (!before.at(-1)?.row || outlineOf(before) !== outlineOf(tests)) return drawAll();
      // Most rows come out as they were, and one that stays in place need not be laid out again.
      tests.forEach((test, index) => {
        test.row = before[index]?.row;
        redraw(test);
      });
    },
    reveal(test) {
      queue.add(() => {
        if (!test.row) return;
        const row = test.row.getBoundingClientRect();
        const pane = element.getBoundingClientRect();
        if (row.top < pane.top || row.bottom > pane.bottom) element.scrollTop += row.top - pane.top;
      });
    },
  };
}

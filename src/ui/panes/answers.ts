import type { PaneName } from '../../exercise/options';
import type { RunResult } from '../../run/result';
import type { Context } from '../context';
import type { Model, RunStart } from '../model';

/** A run that is still going after this long shows its output so far. A quicker one goes straight to its answer. */
const SLOW_MS = 300;

type Answer = PaneName | 'drawing';

interface Panes {
  front(): string | undefined;
  /** Does nothing if the pane has no tab. */
  bringForward(name: Answer): void;
}

interface RunSoFar extends RunStart {
  printed?: boolean;
  drew?: boolean;
  tested?: boolean;
  wantsInput?: boolean;
  isSlow?: boolean;
  /** The pane that was in front when the program's first question brought the console forward. */
  coveredPane?: string;
}

/** The pane that the first run's answer will probably be in. */
export function likelyAnswer({ buttons }: Model): PaneName {
  return buttons.some(({ target }) => target !== undefined) ? 'tests' : 'console';
}

/** Brings forward the pane that has the answer to a run that was asked for. */
export function followAnswers({ model, runEvents, root, view, on, onDestroy }: Context, panes: Panes): void {
  let run: RunSoFar = { trigger: 'auto' };
  let isFirstRun = view.frontPane === undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const asked = () => run.trigger === 'button' || run.trigger === 'api';

  function answer(status: RunResult['status']): Answer | undefined {
    if (run.tested) return 'tests';
    if (status === 'stopped') return undefined;
    // A program may well read until its input ends, so running out matters only if there was none or the program failed.
    if (run.wantsInput && (status === 'error' || !model.workspace.stdin)) return 'input';
    if (status !== 'ok') return 'console';
    if (run.drew) return 'drawing';
    const printedAnswer =
      model.exercise.hasConsole &&
      run.printed &&
      (run.target !== undefined || (run.coveredPane ?? panes.front()) === 'console');
    return model.hasPreview && !printedAnswer ? 'preview' : 'console';
  }

  function showAnswer(status: RunResult['status']): void {
    const name = answer(status);
    if (name) panes.bringForward(name);
  }

  function markSlow(): void {
    run.isSlow = true;
    if (run.printed && !run.coveredPane) showAnswer('ok');
  }

  on(runEvents, 'start', ({ trigger, target }) => {
    run = { trigger, target };
    clearTimeout(timer);
    if (asked()) timer = setTimeout(markSlow, SLOW_MS);
  });
  on(runEvents, 'update', (update) => {
    if (update.type === 'log' || update.type === 'partial') {
      const isFirst = !run.printed;
      run.printed = true;
      if (isFirst && run.isSlow) markSlow();
    } else if (update.type === 'drawing' && !run.drew) {
      run.drew = true;
      if (asked()) showAnswer('ok');
    } else if (update.type === 'waiting') {
      run.coveredPane ??= panes.front();
      panes.bringForward('console');
    } else if (update.type === 'input-wanted') {
      run.wantsInput = true;
    } else if (update.type === 'tests' && update.tests.length) {
      run.tested = true;
      if (asked()) panes.bringForward('tests');
    } else if (update.type === 'end') {
      clearTimeout(timer);
      run.isSlow = false;
      // An automatic run leaves the panes alone, except that a lesson does not open on an empty console when it has results to show.
      const showsEmptyConsole = !run.printed && panes.front() === 'console' && !model.exercise.pane;
      const opensOnTests = isFirstRun && run.tested && showsEmptyConsole;
      if (asked() || opensOnTests) showAnswer(update.result.status);
      // On a phone the panes may be below the screen, and a run that hangs shows nothing else.
      if (run.trigger === 'button' && update.result.status === 'timeout')
        root.querySelector('.output')?.scrollIntoView({ block: 'nearest' });
      isFirstRun = false;
    }
  });
  onDestroy(() => clearTimeout(timer));
}

import type { RunResult, Trigger } from '../run/result';
import { onChange, type Context } from './context';
import { icon } from './controls';
import { el, fill, setAttributes } from './dom';
import { withoutEscapes } from './panes/escapes';
import { describePlace, visiblePlace } from './place';
import { paragraph } from './prose';

/** An automatic run is announced once the learner has paused for this long. */
const PAUSE_MS = 1500;
/** A run shorter than this never says that it is running. */
const BUSY_MS = 300;
const SPOKEN_CHARACTERS = 300;
const SPOKEN_LINES = 10;

/** Skipped tests are left out of both numbers. */
export function countTests(statuses: readonly string[]): { passed: number; count: number } {
  const counted = statuses.filter((status) => status !== 'skipped');
  return { passed: counted.filter((status) => status === 'passed').length, count: counted.length };
}

export function describeError({ t }: Context, { status, error }: RunResult): string {
  if (status === 'stopped') return t('runStopped');
  if (!error) return t('error');
  return status === 'error' ? `${error.name}: ${error.message}` : error.message;
}

function headline(context: Context, result: RunResult): string {
  const problem = result.status !== 'ok' && describeError(context, result);
  const place = result.status === 'error' && visiblePlace(context, result.error);
  const parts = [
    result.tests.length > 0 && context.t('testsPassed', countTests(result.tests.map(({ status }) => status))),
    problem && (place ? `${problem} (${describePlace(context, place)})` : problem),
  ];
  return parts.filter(Boolean).join('. ') || context.t('finished');
}

/** What is read out after the headline: the first failure, or else the output. An error is already in the headline, so only its help follows. */
function detail({ t }: Context, { status, tests, logs, error }: RunResult, value?: string): string {
  const failed = tests.find((test) => test.status === 'failed');
  if (failed && !error) {
    const { message, help } = failed.failures[0] ?? {};
    return t('firstFailure', { name: failed.name, message: [message, help].join(' ').trim() });
  }
  if (tests.length || status !== 'ok') return error?.help ?? '';
  return [...logs.slice(0, SPOKEN_LINES).map(({ text }) => withoutEscapes(text)), value ?? ''].join('\n').trim();
}

/** Shows how the last run went, in one line, and tells a screen reader. */
export function createVerdict(context: Context): HTMLElement {
  const { model, runEvents, t, on, announce, onDestroy } = context;
  const element = el('div', { class: 'status', part: 'status' });
  let trigger: Trigger = 'auto';
  let edited = false;
  let changedSinceStart = false;
  /** The line has told of something loading since the last result. */
  let loading = false;
  let lastSaid = { text: '', ok: true };
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** A narrow widget has no room for the line, unless it `isUrgent`. */
  function show(text: string, state?: 'passed' | 'failed', isUrgent?: boolean): void {
    // A failure may quote code.
    setAttributes(element, {
      'data-state': state,
      'data-urgent': isUrgent,
      title: text,
      translate: state === 'failed' && 'no',
    });
    fill(element, state && icon(state === 'passed' ? 'check' : 'cross'), paragraph(text));
  }

  function after(ms: number, act: () => void): void {
    clearTimeout(timer);
    timer = setTimeout(act, ms);
  }

  function end(result: RunResult, value?: string): void {
    const text = headline(context, result).slice(0, SPOKEN_CHARACTERS);
    const ok = result.status === 'ok';
    // A console line shows no verdict, so its progress has to be taken away here.
    if (loading) show('');
    loading = false;
    if (trigger === 'console') {
      const output = ok && detail(context, result, value).slice(0, SPOKEN_CHARACTERS);
      return announce(output || text);
    }
    clearTimeout(timer);
    const automatic = trigger === 'auto';
    const failed = ok ? result.tests.some(({ status }) => status === 'failed') : result.status !== 'stopped';
    const unremarkable = automatic && ok && !result.tests.length;
    const timedOut = result.status === 'timeout';
    // After a press, the Tests pane comes forward and gives the reason. An automatic run moves no pane.
    const isInPane = timedOut && !automatic && result.tests.length && model.exercise.layout !== 'editor-only';
    const shown = isInPane ? headline(context, { ...result, status: 'ok' }) : text;
    if (unremarkable || changedSinceStart) show('');
    else show(shown, failed ? 'failed' : result.passed ? 'passed' : undefined, timedOut && automatic);
    if (timedOut && automatic && edited) element.scrollIntoView({ block: 'nearest' });

    const say = (more?: string) => {
      lastSaid = { text, ok };
      announce(more ? `${text}. ${more.slice(0, SPOKEN_CHARACTERS)}` : text);
    };
    // An automatic run is announced only if its verdict differs from the last one, or an error has gone.
    const news = unremarkable ? !lastSaid.ok : text !== lastSaid.text;
    if (!automatic) say(detail(context, result));
    else if (edited && news) after(PAUSE_MS, say);
  }

  on(runEvents, 'start', (start) => {
    trigger = start.trigger;
    if (trigger === 'console') return;
    changedSinceStart = false;
    after(BUSY_MS, () => show(t('running')));
  });
  on(runEvents, 'update', (update) => {
    if (update.type === 'end') end(update.result, update.value);
    else if (update.type === 'running' && loading) show(t('running'));
    else if (update.type === 'loading') {
      if (!loading && trigger !== 'auto') announce(update.text);
      loading = true;
      clearTimeout(timer);
      show(update.text);
    }
  });
  onChange(context, () => {
    edited ||= context.root.activeElement !== null;
    changedSinceStart = true;
    clearTimeout(timer);
    // A failure stays until the automatic run replaces it, so that it does not blink at each keystroke.
    if (element.dataset.state !== 'failed' || !model.exercise.autoRun) show('');
  });
  onDestroy(() => clearTimeout(timer));
  return element;
}

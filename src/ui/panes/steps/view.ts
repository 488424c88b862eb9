import type { LineRequest } from '../../../run/runner';
import { TRACE_LIMITS, type TestChoice } from '../../../run/trace/plan';
import { sayOfSteps } from '../../../strings/steps';
import { onChange } from '../../context';
import { iconButton } from '../../controls';
import { CODE, consume, el, fill } from '../../dom';
import { placeButton } from '../../place';
import { paragraph } from '../../prose';
import { addStyles } from '../../styles';
import { describeError } from '../../verdict';
import { logRow } from '../log-entry';
import type { CreatePane } from '../pane';
import { StepChanges } from './changes';
import { createControls } from './controls';
import { describeStep, speakStep } from './describe';
import { drawFrames } from './frames';
import { createLineMark, scrollWithin } from './line-mark';
import { createQuestion } from './question';
import { RecordingRun } from './recording-run';
import css from './steps.css';

const MOST_OUTPUT_LINES = 100;
/** A step is spoken once the learner has stayed on it this long, so that a held key does not queue them all. */
const SPEAK_AFTER_MS = 150;

/** The learner's place in one recording. */
interface Stepping {
  run: RecordingRun;
  test: TestChoice | undefined;
  /** The test that was asked for gave no steps, so the whole program is recorded instead. */
  isFallback: boolean;
  /** The step on show, or -1 before the first has come. */
  index: number;
  /** The program has asked for input since the pane was last drawn. */
  hasNewQuestion: boolean;
  /** The step to show as soon as it has come. */
  awaited: number | undefined;
  tags: Map<number, number>;
}

export const create: CreatePane = (context, tab) => {
  const { root, model, announce, onDestroy } = context;
  const say = sayOfSteps(model.exercise);
  const markLine = createLineMark(context);
  const controls = createControls(say, goTo);
  const counter = el('b');
  const sentence = el('bdi');
  const notes = el('div', 'step-notes');
  const stack = el('div', { class: 'step-stack', role: 'group', 'aria-label': say('stepStack'), tabindex: 0 });
  const printed = el('div', { class: 'lines', ...CODE });
  const output = el('div', { class: 'scroller', role: 'group', 'aria-label': say('stepOutput'), tabindex: 0 }, printed);
  const outputBox = el('div', 'step-output', el('p', 'note', say('stepOutput')), output);
  const question = createQuestion(context, stack, followAnswer);
  const status = el('p', 'step-status', counter, ' ', sentence);
  const content = el('div', 'step-content', controls.element, status, notes, stack, outputBox);
  const message = el('div', 'nothing-yet');
  const closeButton = iconButton('cross', say('closeSteps'), end);
  const element = el('div', 'steps', content, message, question.element, closeButton);
  let stepping: Stepping | undefined;
  let frame: number | undefined;
  let lastMessage: string | undefined;
  let speaking: ReturnType<typeof setTimeout> | undefined;

  const hasFocus = (): boolean => element.contains(root.activeElement);

  function begin(test: TestChoice | undefined, isFallback = false): void {
    forget();
    const run = new RecordingRun(model, test, {
      onProgress: () => (frame ??= requestAnimationFrame(drawProgress)),
      onQuestion: ask,
    });
    stepping = { run, test, isFallback, index: -1, hasNewQuestion: false, awaited: 0, tags: new Map() };
    drawProgress();
    closeButton.focus({ preventScroll: true });
    element.closest('.body')?.scrollIntoView({ block: 'nearest' });
  }

  function forget(): void {
    stepping?.run.close();
    stepping = lastMessage = undefined;
    clearTimeout(speaking);
    question.close();
  }

  function end(): void {
    if (!context.view.openedPanes.has('steps')) return;
    const hadFocus = hasFocus();
    const cameFromTest = stepping?.test !== undefined || stepping?.isFallback;
    forget();
    markLine();
    if (cameFromTest) root.querySelector<HTMLElement>('[aria-controls="tests-pane"]')?.click();
    tab.close();
    if (hadFocus) root.querySelector('.toolbar .icon-step')?.closest('button')?.focus({ preventScroll: true });
  }

  function ask(request: LineRequest): void {
    question.ask(request);
    if (stepping) stepping.hasNewQuestion = true;
  }

  /** Whoever has answered at the last step wants to see the next. */
  function followAnswer(): void {
    if (stepping && stepping.index === stepping.run.trace.steps.length - 1) stepping.awaited = stepping.index + 1;
  }

  function drawProgress(): void {
    frame = undefined;
    if (!stepping) return;
    const { run, test, awaited } = stepping;
    const { steps, result } = run.trace;
    if (test && !steps.length && result && result.status !== 'stopped') return begin(undefined, true);
    content.hidden = !steps.length;
    message.hidden = steps.length > 0;
    if (!steps.length) {
      drawMessage(run);
    } else if (awaited !== undefined && awaited < steps.length) {
      goTo(awaited);
      if (hasFocus()) controls.focus();
    } else {
      drawAroundStep(stepping);
    }
    // A question takes the focus only if there is no step left to look at.
    if (stepping.hasNewQuestion && stepping.index === steps.length - 1 && hasFocus()) question.focus();
    stepping.hasNewQuestion = false;
  }

  function drawMessage({ trace: { result, isComplete }, loading }: RecordingRun): void {
    const problem = result && result.status !== 'ok' && describeError(context, result);
    const text = problem || (result || isComplete ? say('stepNothing') : (loading ?? say('stepRecording')));
    if (text === lastMessage) return;
    lastMessage = text;
    fill(message, paragraph(text), placeButton(context, result?.error));
    markLine();
    if (result || loading) announce(text);
  }

  function notesOf({ run: { trace }, index, isFallback }: Stepping): string[] {
    const failure = index === trace.steps.length - 1 ? trace.testResult?.failures[0] : undefined;
    return [
      isFallback && say('stepTestCalledNothing'),
      trace.testName !== undefined && say('stepOfTest', { name: trace.testName }),
      failure && say('stepTestFailed', { message: failure.message }),
      trace.isCut && say('stepLimit', { limit: TRACE_LIMITS.steps.toLocaleString() }),
    ].filter((note) => typeof note === 'string');
  }

  const countOf = ({ run, index }: Stepping): string =>
    say('stepCount', { number: index + 1, count: run.trace.steps.length });

  /** All that may change while the learner stays on one step. */
  function drawAroundStep(shown: Stepping): void {
    const { run, index } = shown;
    const lines = run.trace.outputAt(index).slice(-MOST_OUTPUT_LINES);
    controls.show(index, run.trace.steps.length);
    fill(counter, countOf(shown));
    fill(notes, ...notesOf(shown).map((note) => el('p', { dir: 'auto' }, note)));
    fill(printed, ...lines.map((entry) => logRow(context, entry)));
    outputBox.hidden = !lines.length;
  }

  function goTo(wanted: number): void {
    const shown = stepping;
    if (!shown) return;
    const { trace } = shown.run;
    const index = Math.max(0, Math.min(wanted, trace.steps.length - 1));
    const step = trace.steps[index];
    if (!step) return;
    if (wanted > index) question.focus();
    shown.index = index;
    shown.awaited = undefined;
    const tools = { changes: new StepChanges(step, trace.steps[index - 1]), say, tags: shown.tags };
    drawAroundStep(shown);
    fill(stack, drawFrames(context, tools));
    fill(sentence, describeStep(tools));
    markLine(step.frames[0]);
    revealChange();
    clearTimeout(speaking);
    speaking = setTimeout(() => {
      const spoken = speakStep(context, tools, trace.printedAt(index));
      const isAtAnEnd = index === 0 || index === trace.steps.length - 1;
      announce([`${countOf(shown)}.`, ...spoken, ...(isAtAnEnd ? notesOf(shown) : [])].join(' '));
    }, SPEAK_AFTER_MS);
  }

  function revealChange(): void {
    stack.scrollTop = 0;
    const row = stack.querySelector('.changed')?.getBoundingClientRect();
    if (row) scrollWithin(stack, row.top, row.bottom);
  }

  addStyles(root, css);
  element.onkeydown = (event) => {
    if (event.key !== 'Escape') return controls.onKey(event);
    consume(event);
    end();
  };
  // A run that started while this part was loading has taken the place of the request to step.
  queueMicrotask(() => stepping ?? end());
  onChange(context, end);
  onDestroy(() => {
    forget();
    // A recording does not outlive the controls.
    context.view.openedPanes.delete('steps');
  });
  return {
    element,
    onStart({ trigger, steps }) {
      if (steps) begin(steps.test);
      else if (trigger !== 'auto') end();
    },
  };
};

// What makes the console a terminal: colours, a line that is still being written, and a box for a program's input.
import type { LogEntry } from '../../../../worker/protocol';
import type { LineRequest } from '../../../run/runner';
import type { RunUpdate } from '../../../run/update';
import { dialogueWords } from '../../../strings/dialogue';
import type { Context } from '../../context';
import { CODE, el } from '../../dom';
import { addStyles } from '../../styles';
import { withoutEscapes } from '../escapes';
import { createAnswerBox } from './answer-box';
import { cssOf } from './colors';
import { layOut, type Layout, type Pen } from './layout';
import terminalCss from './terminal.css';

/** How much of the output before a question is read out with it. */
const SPOKEN_LINES = 10;
const SPOKEN_CHARACTERS = 600;
/** Past this many spans in one line, the rest of it is plain. */
const MOST_STYLED_RUNS = 2000;

export interface Terminal {
  /** Draws a finished line's text again, as a terminal would. The partial line goes, as this one has ended it. */
  paint(row: HTMLElement, entry: LogEntry): void;
  /**
   * `isEditing` says that the learner has changed the code since the run began.
   * `above` is the last row that was printed before the update.
   */
  show(update: Extract<RunUpdate, { type: 'partial' | 'waiting' }>, isEditing: boolean, above?: Element): void;
  /** A run begins. */
  begin(): void;
  /** The run has its result. */
  end(): void;
}

function draw(target: Element, { runs }: Layout): void {
  const spans = runs.slice(0, MOST_STYLED_RUNS).map((run) => {
    const span = el('span', {}, run.text);
    Object.assign(span.style, cssOf(run.style));
    return span;
  });
  const rest = runs.slice(MOST_STYLED_RUNS).map((run) => run.text);
  target.replaceChildren(...spans, rest.join(''));
}

/** Whether the focus is where taking it would send the learner's typing to the wrong place. */
function isTypingElsewhere({ root }: Context, isEditing: boolean): boolean {
  if (root.activeElement) return isEditing && root.activeElement.matches('.cm-content, textarea');
  let active = root.ownerDocument.activeElement;
  while (active?.shadowRoot?.activeElement) active = active.shadowRoot.activeElement;
  return active?.matches(':read-write, iframe') ?? false;
}

/** `log` is the console's scrolling part. */
export function createTerminal(context: Context, log: HTMLElement): Terminal {
  const { root, model, announce } = context;
  const say = dialogueWords(model.exercise);
  const text = el('span', { class: 'text', id: 'program-question' });
  const box = createAnswerBox(context, { questionId: text.id, log, onAnswer });
  const openLine = el('div', { class: 'open-line', ...CODE }, text, box.element);
  let pen: Pen = [];
  let isRunning = true;
  /** The last line that was there when the learner last answered. */
  let lastHeard: Element | undefined;

  addStyles(root, terminalCss);
  log.append(openLine);
  // A terminal takes typing wherever it is clicked.
  openLine.onclick = (event) => event.target === openLine && box.focus();

  const rows = (): Element[] => [...log.querySelectorAll('.log')];

  function onAnswer(echo: string): void {
    // The program's own echo comes only after a replay has caught up.
    showPartial({ level: 'log', text: echo });
    lastHeard = rows().at(-1);
    // A timer has asked, after the result. Nothing will say when it has asked for the last time.
    if (!isRunning) box.close();
  }

  /** If the row has gone, so has all that was before it. */
  function clearBefore(row: Element): void {
    if (!log.contains(row)) return;
    for (const earlier of rows()) {
      if (earlier === row) return;
      earlier.remove();
    }
  }

  function showPartial({ level, text: partial }: LogEntry, above?: Element): void {
    const layout = layOut(partial, pen);
    if (layout.clearsScreen && above) {
      clearBefore(above);
      above.remove();
    }
    openLine.dataset.level = level;
    if (layout.runs.length) draw(text, layout);
    else text.replaceChildren();
  }

  function close(): void {
    box.close();
    text.replaceChildren();
  }

  function announceQuestion(): void {
    const all = rows();
    // The line after the last one heard is the learner's own answer.
    const start = lastHeard?.isConnected ? all.indexOf(lastHeard) + 2 : 0;
    const lines = [...all.slice(start).slice(-SPOKEN_LINES), text].map((line) => line.textContent);
    announce(`${lines.join('\n').slice(-SPOKEN_CHARACTERS)}\n${say('programWaits')}`.trim());
  }

  function ask(request: LineRequest, isEditing: boolean, above?: Element): void {
    if (request.signal.aborted) return;
    request.signal.addEventListener('abort', close);
    showPartial({ level: 'log', text: request.question }, above);
    if (!box.open(request)) return;
    log.scrollTop = 0;
    if (!isTypingElsewhere(context, isEditing)) box.focus();
    announceQuestion();
  }

  return {
    paint(row, entry) {
      text.replaceChildren();
      const target = row.querySelector('.text');
      // An error or a warning keeps its own colour, whatever an earlier line has set.
      const takesPen = pen.length > 0 && entry.level !== 'error' && entry.level !== 'warn';
      if (!target || (!takesPen && withoutEscapes(entry.text) === entry.text)) return;
      const layout = layOut(entry.text, pen);
      pen = layout.pen;
      draw(target, layout);
      if (layout.clearsScreen) clearBefore(row);
    },
    show(update, isEditing, above) {
      if (update.type === 'partial') showPartial(update.entry, above);
      else ask(update.request, isEditing, above);
    },
    begin() {
      isRunning = true;
      pen = [];
      close();
    },
    end() {
      isRunning = false;
      close();
    },
  };
}

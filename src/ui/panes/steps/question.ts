import type { LineRequest } from '../../../run/runner';
import { dialogueWords } from '../../../strings/dialogue';
import type { Context } from '../../context';
import { el, fill } from '../../dom';
import { addStyles } from '../../styles';
import { withoutEscapes } from '../escapes';
import { createAnswerBox } from '../terminal/answer-box';
import terminalCss from '../terminal/terminal.css';

export interface Question {
  element: HTMLElement;
  ask(request: LineRequest): void;
  /** Takes the focus, if a question is open. */
  focus(): void;
  close(): void;
}

/** Where a program that is being recorded gets its input. `after` takes the focus when the question goes. */
export function createQuestion(context: Context, after: HTMLElement, onAnswer: () => void): Question {
  const { root, model, announce } = context;
  const text = el('span', { class: 'text', id: 'step-question' });
  const box = createAnswerBox(context, { questionId: text.id, log: after, onAnswer: answered });
  const element = el('div', { class: 'open-line', dir: 'ltr', hidden: true }, text, box.element);
  addStyles(root, terminalCss);

  function close(): void {
    box.close();
    element.hidden = true;
  }

  /** The box is not closed, as it may hold more lines of a paste for the next questions. */
  function answered(): void {
    if (element.contains(root.activeElement)) after.focus({ preventScroll: true });
    element.hidden = true;
    onAnswer();
  }

  return {
    element,
    ask(request) {
      fill(text, withoutEscapes(request.question));
      element.hidden = false;
      request.signal.addEventListener('abort', close);
      if (box.open(request)) announce(`${text.textContent} ${dialogueWords(model.exercise)('programWaits')}`);
    },
    focus: box.focus,
    close,
  };
}

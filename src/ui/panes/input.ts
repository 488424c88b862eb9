import { canAskLearner } from '../../run/program';
import type { Context } from '../context';
import { button, VERBATIM } from '../controls';
import { el, fill } from '../dom';
import type { Pane, PaneTab, PaneView } from './pane';

/** The lines that `prompt()`, `input()` and `gets` read. */
export const inputPane: Pane = {
  name: 'input',
  label: ({ t }) => t('input'),
  isOffered: ({ exercise, workspace }) => workspace.stdin !== undefined || exercise.pane === 'input',
  isOfferedAfter: (update) => update.type === 'input-wanted',
  create: createInput,
};

function createInput({ model, t, on }: Context, tab: PaneTab): PaneView {
  const { workspace } = model;
  const help = el('p', { id: 'input-help' });
  const field = el('textarea', { ...VERBATIM, 'aria-label': t('input'), 'aria-describedby': help.id });
  // A lesson that runs by itself has no Run button, and only a run that the learner starts can wait.
  const answerLive = button('button', () => model.press(), t('inputInConsole'));
  let wanted = false;

  function drawHelp(): void {
    fill(help, t(wanted ? 'inputWanted' : 'inputHelp'));
    answerLive.hidden = !wanted || !canAskLearner(model.exercise);
    tab.setBadge(wanted ? { text: '!', description: t('inputWanted') } : undefined);
  }

  function takeText(): void {
    const text = workspace.stdin ?? '';
    if (field.value !== text) field.value = text;
  }

  field.oninput = () => workspace.setStdin(field.value);
  field.onkeydown = (event) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey) || workspace.selected === undefined) return;
    event.preventDefault();
    model.runFrom(workspace.selected);
  };

  on(workspace.events, 'stdin', takeText);
  takeText();
  drawHelp();
  return {
    element: el('div', 'input', help, field, answerLive),
    onStart() {
      wanted = false;
    },
    onUpdate({ type }) {
      wanted ||= type === 'input-wanted';
      if (type === 'input-wanted' || type === 'end') drawHelp();
    },
  };
}

import type { Context } from '../context';
import { VERBATIM } from '../controls';
import { el, fill } from '../dom';
import type { SetBadge } from './pane';

/** The lines that `prompt()`, `input()` and `gets` read. */
export function createInput({ model, t, on }: Context, setBadge: SetBadge): HTMLElement {
  const { workspace } = model;
  const help = el('p', { id: 'input-help' }, t('inputHelp'));
  const field = el('textarea', { ...VERBATIM, 'aria-label': t('input'), 'aria-describedby': help.id });
  let wanted = false;
  let shownAsWanted = false;

  function drawHelp(): void {
    if (wanted === shownAsWanted) return;
    shownAsWanted = wanted;
    fill(help, t(wanted ? 'inputWanted' : 'inputHelp'));
    setBadge(wanted ? { text: '!', description: t('inputWanted') } : undefined);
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
  on(model.events, 'start', () => (wanted = false));
  on(model.events, 'update', ({ type }) => {
    wanted ||= type === 'input-wanted';
    if (type === 'input-wanted' || type === 'end') drawHelp();
  });
  takeText();
  return el('div', 'input', help, field);
}

import { keepDrawn, type Context } from './context';
import { button, icon, iconButton, setDisabled } from './controls';
import { el, fill } from './dom';

/** Run buttons and Stop, the last run's verdict, then the other `actions`. */
export function createToolbar(context: Context, status: HTMLElement, actions: (HTMLElement | false)[]): HTMLElement {
  const { model, t, on } = context;
  const runButtons = el('div', 'run-buttons');
  const stop = iconButton('stop', t('stop'), () => model.stop(), false);
  let drawn: string | undefined;

  function draw(): void {
    const { buttons } = model;
    const wanted = JSON.stringify(buttons);
    if (wanted === drawn) return;
    drawn = wanted;
    const main = buttons.find(({ submit }) => submit) ?? buttons[0];
    fill(runButtons, ...buttons.map((each) => {
      const look = each === main ? 'button run primary' : 'button run';
      return button(look, () => model.press(each), icon(each.submit ? 'check' : 'run'), el('bdi', {}, each.label));
    }));
  }

  stop.classList.add('stop');
  setDisabled(stop, true);
  on(model.events, 'active', (active) => setDisabled(stop, !active));
  keepDrawn(context, draw, 'preview');
  return el('div', { class: 'toolbar', part: 'toolbar' }, runButtons, stop, status, el('div', 'actions', ...actions));
}

export function resetButton(context: Context): HTMLElement {
  const { model: { workspace }, t } = context;
  const element = iconButton('reset', t('reset'), () => workspace.reset(), false);
  const draw = () => (element.hidden = workspace.stdin === undefined && workspace.tabs.every((tab) => tab.hidden || tab.readOnly));
  keepDrawn(context, draw);
  return element;
}

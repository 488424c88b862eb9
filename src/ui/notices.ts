import { LIMITS } from '../../worker/protocol';
import type { Notice } from '../workspace/types';
import type { Context } from './context';
import { button, iconButton } from './controls';
import { el } from './dom';

interface Message {
  text: string;
  action?: [label: string, act: () => void];
  dismiss(): void;
}

/** `refocus` takes the focus when the notice that had it goes. */
export function createNotices(context: Context, refocus: () => void): { element: HTMLElement; refuseLongText(): void } {
  const { model, t, on, announce, root } = context;
  const { workspace } = model;
  const element = el('div', 'notices');
  /** Notices of the widget's own, which the workspace knows nothing of. */
  const own = new Map<string, Message>();
  const rows = new Map<string, HTMLElement>();

  function describe(notice: Notice): Message {
    const dismiss = () => workspace.dismiss(notice);
    if (notice.kind === 'cannot-save') return { text: t('cannotSave'), dismiss };
    if (notice.kind === 'missing-file') return { text: notice.message, dismiss };
    if (notice.kind === 'replaced') return { text: t('replaced'), action: [t('undo'), () => workspace.restore()], dismiss };
    return { text: t('starterChanged', { name: notice.name }), action: [t('takeStarter'), () => workspace.reset(notice.name)], dismiss };
  }

  const current = () => [...workspace.notices.map(describe), ...own.values()];

  function draw(): void {
    const messages = current();
    for (const [text, row] of rows) {
      if (messages.some((message) => message.text === text)) continue;
      if (row.contains(root.activeElement)) refocus();
      row.remove();
      rows.delete(text);
    }
    for (const { text, action } of messages) {
      if (rows.has(text)) continue;
      const dismiss = () => current().find((message) => message.text === text)?.dismiss();
      const act = action && button('button', action[1], action[0]);
      const row = el('div', { class: 'notice', part: 'notice' }, el('p', {}, text), act, iconButton('cross', t('dismiss'), dismiss));
      rows.set(text, element.appendChild(row));
      announce(text);
    }
  }

  function withdraw(key: string): void {
    if (own.delete(key)) draw();
  }

  function post(key: string, text: string, action?: Message['action']): void {
    own.set(key, { text, action, dismiss: () => withdraw(key) });
    draw();
  }

  on(workspace.events, 'notices', draw);
  on(workspace.events, 'text', () => withdraw('too-long'));
  on(model.events, 'held', () => post('held', t('held'), [t('runAnyway'), () => model.press({ label: t('runAnyway'), submit: false })]));
  on(model.events, 'start', () => withdraw('held'));
  draw();
  return { element, refuseLongText: () => post('too-long', t('tooLong', { limit: LIMITS.tabCharacters.toLocaleString() })) };
}

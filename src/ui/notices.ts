import type { Message } from '../util/message';
import type { Notice } from '../workspace/types';
import type { Context } from './context';
import { button, iconButton } from './controls';
import { el, type Child } from './dom';

interface Shown extends Message {
  /** A notice keeps its row, and so the focus, for as long as this stays the same. */
  id: string;
  /** Absent on a notice that must stay for as long as it is true. */
  dismiss?(): void;
}

interface Row {
  row: HTMLElement;
  paragraph: HTMLElement;
}

export const noticeRow = (text: HTMLElement, ...buttons: Child[]): HTMLElement =>
  el('div', { class: 'notice', part: 'notice' }, text, el('div', 'notice-buttons', ...buttons));

function messageOf(notice: Notice, { model: { workspace }, t }: Context): Message {
  switch (notice.kind) {
    case 'cannot-save':
      return { text: t('cannotSave') };
    case 'not-loaded':
      return { text: t('notLoaded') };
    case 'not-saved':
      return { text: t('notSaved') };
    case 'missing-file':
      return { text: notice.message };
    case 'unclaimed-draft':
      return { text: t('unclaimedDraft'), actions: [[t('takeDraft'), notice.accept]] };
    case 'link-edited':
      return { text: t('linkEdited'), actions: [[t('takeLinkCode'), notice.accept]] };
    case 'starter-changed':
      return {
        text: t('starterChanged', { name: notice.name }),
        actions: [[t('takeStarter'), () => workspace.reset(notice.name)]],
      };
    case 'replaced': {
      const [lost, other] = workspace.undoSteps[0]?.tabs ?? [];
      const isDeleted = lost?.saved?.own && !other && !workspace.tab(lost.name);
      const change = isDeleted ? t('fileDeleted', { name: lost.name }) : t('replaced');
      const cause = notice.isConflict ? t('twoVersions') : change;
      const text = notice.steps > 1 ? `${cause} ${t('undoSteps', { count: notice.steps })}` : cause;
      return { text, actions: [[t('undo'), () => workspace.undo()]] };
    }
  }
}

/**
 * The rows of notices under the editor. `refocus` is called when the row that has the focus goes.
 * `refuse` says why an edit was not made, until the next edit that is.
 */
export function createNotices(
  context: Context,
  refocus: () => void,
): { element: HTMLElement; refuse(reason: string): void } {
  const { model, t, on, announce, root } = context;
  const { workspace } = model;
  const element = el('div', 'notices');
  /** The widget's own notices, by topic. The workspace knows nothing of them. */
  const own = new Map<string, Shown>();
  const rows = new Map<string, Row>();
  let isPaused = false;
  let hasRun = false;

  const toShown = (notice: Notice): Shown => ({
    ...messageOf(notice, context),
    id: 'name' in notice ? `${notice.kind} ${notice.name}` : notice.kind,
    dismiss: () => workspace.dismiss(notice),
  });

  function addRow({ id, actions = [], dismiss }: Shown): Row {
    const paragraph = el('p');
    const buttons = actions.map(([label, act]) => button('button', act, label));
    const close = dismiss && iconButton('cross', t('dismiss'), dismiss);
    const row = noticeRow(paragraph, ...buttons, close);
    element.append(row);
    rows.set(id, { row, paragraph });
    return { row, paragraph };
  }

  function pausedNotice(): Shown[] {
    // Before the first run, these two say why nothing is running and offer to run it.
    const isExplained = !hasRun && (own.has('link') || own.has('draft-hung'));
    if (!isPaused || isExplained) return [];
    const hasRunButton = model.buttons.some(({ target }) => target === undefined);
    const text = t(model.hasPreview ? 'pagePaused' : 'codePaused');
    if (hasRunButton) return [{ id: 'paused', text }];
    return [{ id: 'paused with a button', text, actions: [[t('resume'), () => model.press()]] }];
  }

  function draw(): void {
    const shown = [...workspace.notices.map(toShown), ...own.values(), ...pausedNotice()];
    for (const [id, { row }] of rows) {
      if (shown.some((notice) => notice.id === id)) continue;
      if (row.contains(root.activeElement)) refocus();
      row.remove();
      rows.delete(id);
    }
    for (const notice of shown) {
      const { row, paragraph } = rows.get(notice.id) ?? addRow(notice);
      if (paragraph.textContent === notice.text) continue;
      paragraph.textContent = notice.text;
      // Only a few rows fit, and the one that answers what the learner just did must be among them.
      element.scrollTop += row.getBoundingClientRect().top - element.getBoundingClientRect().top;
      announce(notice.text);
    }
  }

  function withdraw(topic: string): void {
    if (own.delete(topic)) draw();
  }

  function post(topic: string, text: string, actions?: Message['actions']): void {
    own.set(topic, { id: `${topic} ${text}`, text, actions, dismiss: () => withdraw(topic) });
    draw();
  }

  // An undo step is made just before its file is deleted, and the notice is worded by what has happened.
  on(workspace.events, 'notices', () => queueMicrotask(draw));
  on(workspace.events, 'text', () => ['refused', 'sharing'].forEach(withdraw));
  on(model.events, 'draft-hung', () => post('draft-hung', t('held'), [[t('runAnyway'), () => model.press()]]));
  on(model.events, 'message', ({ topic, text, actions }) => (text ? post(topic, text, actions) : withdraw(topic)));
  on(model.events, 'start', ({ trigger }) => {
    hasRun ||= trigger !== 'console';
    withdraw('draft-hung');
  });
  on(model.events, 'paused', (paused) => {
    isPaused = paused;
    draw();
  });
  draw();
  return { element, refuse: (reason) => post('refused', reason) };
}

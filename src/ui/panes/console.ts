import type { LogEntry } from '../../../worker/protocol';
import type { Trigger } from '../../run/result';
import type { RunUpdate } from '../../run/update';
import { onChange, type Context } from '../context';
import { icon, iconButton, type IconName } from '../controls';
import { CODE, el, fill } from '../dom';
import type { RunStart } from '../model';
import { withoutEscapes } from './escapes';
import { costOf, logRow, withOpener } from './log-entry';
import type { Pane, PaneTab, PaneView } from './pane';
import { createPrompt } from './prompt';
import { createQueue } from './queue';
import type { Terminal } from './terminal';

/** How long an automatic run may stay silent before the last run's output is taken away. */
const LINGER_MS = 500;
const ROWS_PER_BLOCK = 100;

/** With `hasConsole: false` it lists errors only, and has no prompt. */
export const consolePane: Pane = {
  name: 'console',
  label: ({ model, t }) => t(model.exercise.hasConsole ? 'console' : 'errors'),
  isOffered: ({ exercise }) => exercise.hasConsole || exercise.pane === 'console',
  isOfferedAfter: (update) => update.type === 'log' && update.entry.level === 'error',
  create: createConsole,
};

function createConsole(context: Context, tab: PaneTab): PaneView {
  const { model, t, onDestroy } = context;
  const { hasConsole } = model.exercise;
  const lines = el('div', { class: 'lines', ...CODE });
  const empty = el('p', 'nothing-yet', t(hasConsole ? 'consoleEmpty' : 'errorsEmpty'));
  // A run's verdict is announced, and not each of its lines.
  const log = el(
    'div',
    { class: 'scroller', role: 'log', 'aria-live': 'off', 'aria-label': t('output'), tabindex: 0 },
    lines,
    empty,
  );
  let block: HTMLElement | undefined;
  let lastRow: HTMLElement | undefined;
  let errors = 0;
  let trigger: Trigger = 'auto';
  /** Set while the last run's lines are still shown. */
  let lingering: ReturnType<typeof setTimeout> | undefined;

  /** Loaded when a program first needs more than plain lines. */
  let terminal: Promise<Terminal | undefined> | undefined;
  let isEditing = false;
  let isAsked = false;

  const queue = createQueue(context, (full) => {
    // A block that is out of sight is not laid out, so a long log costs no more per frame than a short one.
    if (full || (block?.children.length ?? 0) > ROWS_PER_BLOCK) block = undefined;
    tab.setBadge(
      errors ? { text: String(errors), description: t('errorCount', { count: errors }), state: 'failed' } : undefined,
    );
  });

  function clear(): void {
    clearTimeout(lingering);
    lingering = undefined;
    errors = 0;
    queue.clear();
    queue.add(() => {
      fill(lines);
      block = undefined;
    });
  }

  function print(row: () => HTMLElement, cost?: number): void {
    if (lingering) clear();
    queue.add(() => {
      block ??= lines.appendChild(el('div', 'block'));
      lastRow = block.appendChild(row());
    }, cost);
  }

  function loadTerminal(): void {
    terminal ??= import('./terminal').then(
      ({ createTerminal }) => createTerminal(context, log),
      ({ message }: Error) => {
        // Without it, a program's question has no field to be answered in.
        if (isAsked) print(() => logRow(context, { level: 'error', text: message }));
        return (terminal = undefined);
      },
    );
  }

  function withTerminal(act: (loaded: Terminal) => void): void {
    void terminal?.then((loaded) => loaded && act(loaded));
  }

  function entryRow(entry: LogEntry): HTMLElement {
    const row = logRow(context, entry);
    if (withoutEscapes(entry.text) !== entry.text) loadTerminal();
    withTerminal((loaded) => loaded.paint(row, entry));
    return row;
  }

  function printMarked(className: string, sign: IconName, text: string, values?: string): void {
    const look = { class: `log ${className}`, part: `log ${className}` };
    print(() => withOpener(context, el('div', look, icon(sign), el('span', 'text', text)), values));
  }

  function onStart(start: RunStart): void {
    trigger = start.trigger;
    isEditing = isAsked = false;
    withTerminal((loaded) => loaded.begin());
    if (trigger === 'console') {
      printMarked('command', 'next', start.line ?? '');
      log.scrollTop = 0;
    } else if (trigger === 'auto') {
      lingering ??= setTimeout(clear, LINGER_MS);
    } else {
      clear();
    }
  }

  function onUpdate(update: RunUpdate): void {
    if (update.type === 'clear') clear();
    else if (update.type === 'log') {
      const { entry } = update;
      if (hasConsole || entry.level === 'error') print(() => entryRow(entry), costOf(entry));
      if (entry.level === 'error') errors++;
    } else if (hasConsole && (update.type === 'partial' || update.type === 'waiting')) {
      if (lingering) clear();
      isAsked = update.type === 'waiting';
      loadTerminal();
      queue.add(() => {
        // The terminal acts a moment later, when more rows may have been added.
        const above = lastRow;
        withTerminal((loaded) => loaded.show(update, isEditing, above));
      });
    } else if (update.type === 'end') {
      queue.add(() => withTerminal((loaded) => loaded.end()));
      const { value, result } = update;
      if (lingering && result.status !== 'stopped') clear();
      // A program's last value is its answer only where there are no tests and no page to look at.
      const isAnswer = trigger === 'console' || (value !== 'undefined' && !result.tests.length && !model.hasPreview);
      if (hasConsole && value !== undefined && isAnswer) printMarked('value', 'back', value, update.values);
    }
  }

  onChange(context, () => (isEditing = true));
  onDestroy(() => clearTimeout(lingering));
  return {
    element: el('div', 'console', log, hasConsole && createPrompt(context)),
    barButton: hasConsole ? iconButton('clear', t('clearConsole'), clear) : undefined,
    onStart,
    onUpdate,
  };
}

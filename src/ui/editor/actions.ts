// The keys and buttons for Find and Format. Each loads its code when it is first used.
import { Compartment, type Extension } from '@codemirror/state';
import { keymap, ViewPlugin, type EditorView } from '@codemirror/view';
import { button, setDisabled } from '../controls';
import { el, setAttributes } from '../dom';
import { PARSERS } from './format/parsers';
import { keepFocus, type Tools } from './tools';

interface Action {
  name: 'find' | 'format';
  key: string;
  /** The key, as a tooltip gives it. */
  keyLabel: string;
  edits: boolean;
  act(view: EditorView): Promise<void>;
}

function listActions(tools: Tools, findSlot: Compartment): Action[] {
  const parser = PARSERS.get(tools.tab.mode.name);
  const find: Action = {
    name: 'find',
    key: 'Mod-f',
    keyLabel: /Mac|iP/.test(navigator.platform) ? 'Cmd+F' : 'Ctrl+F',
    edits: false,
    act: async (view) => (await import('./find')).openFind(view, tools, findSlot),
  };
  if (!parser) return [find];
  const format: Action = {
    name: 'format',
    key: 'Shift-Alt-f',
    keyLabel: 'Shift+Alt+F',
    edits: true,
    act: async (view) => (await import('./format')).formatTab(view, tools, parser),
  };
  return [find, format];
}

export function actions(tools: Tools): Extension {
  const { say, tell } = tools;
  const findSlot = new Compartment();
  const all = listActions(tools, findSlot);
  const buttons = new Map<Action, HTMLElement>();
  const busy = new Set<Action>();
  const isOffered = (action: Action, view: EditorView): boolean => !(action.edits && view.state.readOnly);

  function showBusy(): void {
    for (const [action, element] of buttons) setDisabled(element, busy.has(action));
  }

  function start(action: Action, view: EditorView): boolean {
    if (busy.has(action) || !isOffered(action, view)) return true;
    busy.add(action);
    showBusy();
    void action
      .act(view)
      .catch(() => tell(say('editorToolFailed', { tool: say(action.name) })))
      .finally(() => {
        busy.delete(action);
        showBusy();
      });
    return true;
  }

  function buttonFor(action: Action, view: EditorView): HTMLElement {
    const label = say(action.name);
    const element = button('button quiet', () => start(action, view), label);
    // The keyboard has the keys, so the way from the tabs to the code stays one press of Tab.
    setAttributes(element, { tabindex: -1, title: `${label} (${action.keyLabel})` });
    buttons.set(action, element);
    return element;
  }

  const inTabBar = ViewPlugin.define((view) => {
    const offered = all.filter((action) => isOffered(action, view));
    const group = keepFocus(el('div', 'editor-tools', ...offered.map((action) => buttonFor(action, view))));
    // The view of a solution has no tab bar.
    view.dom.closest('.code')?.querySelector('.tabs')?.after(group);
    return { destroy: () => group.remove() };
  });

  const keys = all.map((action) => ({ key: action.key, run: (view: EditorView) => start(action, view) }));
  return [findSlot.of([]), inTabBar, keymap.of(keys)];
}

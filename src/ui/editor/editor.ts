import { isolateHistory } from '@codemirror/commands';
import {
  Compartment,
  EditorState,
  Transaction,
  type ChangeSpec,
  type EditorSelection,
  type StateEffect,
  type TransactionSpec,
} from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import type { Place } from '../../../worker/protocol';
import type { Tab } from '../../exercise/exercise';
import { isSame } from '../../util/is-same';
import { onChange, type Context } from '../context';
import { visiblePlace } from '../place';
import type { Sheet } from '../view-state';
import { changesBetween } from './changes';
import { tabExtensions } from './extensions';
import { offsetOf } from './offset';
import { markRunError } from './run-error';

const setup = new Compartment();
/** Marks a change that the workspace already has. */
const fromWorkspace = Transaction.userEvent.of('workspace');

/** One CodeMirror view, which shows the selected tab and keeps in step with the workspace. */
export function createEditor(
  context: Context,
  refuse: (reason: string) => void,
): { element: HTMLElement; goTo(place: Place): void } {
  const { model, runEvents, root, on, onDestroy } = context;
  const { workspace } = model;
  const { sheets } = context.view;
  // Sheets from before the widget was built again have extensions that belong to the old one.
  for (const sheet of sheets.values())
    sheet.state = sheet.state.update({ effects: [newSetup(sheet.tab), markRunError.of(null)] }).state;
  let shown = sheetOf(workspace.selected);
  let marked: Sheet | undefined;
  let changedSinceStart = false;
  /** A sheet that has a scroll position was shown before, in a view that is gone. */
  let cursorIsStale = shown?.scroll !== undefined;

  const view = new EditorView({
    root,
    state: shown?.state,
    scrollTo: shown?.scroll,
    dispatchTransactions(transactions) {
      view.update(transactions);
      if (!shown) return;
      shown.state = view.state;
      const typed = transactions.some((each) => each.docChanged && !each.isUserEvent('workspace'));
      if (typed) workspace.setText(shown.tab.name, view.state.doc.toString(), 'learner');
    },
  });

  // The browser's own cursor is still where the last tab had it, and would win when the focus comes back by key.
  view.contentDOM.addEventListener('pointerdown', () => (cursorIsStale = false));
  view.contentDOM.addEventListener('focus', () => {
    if (cursorIsStale) view.focus();
    cursorIsStale = false;
  });

  function newSetup(tab: Tab): StateEffect<unknown> {
    return setup.reconfigure(tabExtensions(context, tab, refuse));
  }

  function newState(tab: Tab, selection?: EditorSelection): EditorState {
    return EditorState.create({
      doc: workspace.text(tab.name),
      selection,
      extensions: setup.of(tabExtensions(context, tab, refuse)),
    });
  }

  /** A tab's state is made when it is first needed. */
  function sheetOf(name: string | undefined): Sheet | undefined {
    const tab = name === undefined ? undefined : workspace.tab(name);
    if (tab && !sheets.has(tab.name)) sheets.set(tab.name, { tab, state: newState(tab) });
    return tab && sheets.get(tab.name);
  }

  function apply(sheet: Sheet, spec: TransactionSpec): void {
    if (sheet === shown) view.dispatch(spec);
    else sheet.state = sheet.state.update(spec).state;
  }

  function showState(state: EditorState): void {
    view.setState(state);
    cursorIsStale = !view.hasFocus;
  }

  function showSelected(): void {
    const sheet = sheetOf(workspace.selected);
    if (sheet === shown) return;
    if (shown) shown.scroll = view.scrollSnapshot();
    shown = sheet;
    if (!sheet) return;
    showState(sheet.state);
    if (sheet.scroll) view.dispatch({ effects: sheet.scroll });
    else view.scrollDOM.scrollTop = 0;
  }

  function changesFor({ tab, state }: Sheet): ChangeSpec[] {
    return changesBetween(state.doc.toString(), workspace.text(tab.name));
  }

  function takeText(sheet: Sheet, clearHistory: boolean): void {
    const changes = changesFor(sheet);
    if (changes.length)
      apply(sheet, { changes, annotations: [isolateHistory.of('full'), fromWorkspace], filter: false });
    if (!clearHistory) return;
    // Only a new state has an empty history.
    sheet.state = newState(sheet.tab, sheet.state.selection);
    if (sheet !== shown) return;
    const scroll = view.scrollSnapshot();
    showState(sheet.state);
    view.dispatch({ effects: scroll });
  }

  /** Text that comes with a changed tab is the author's, and not an edit to undo. */
  function takeTab(sheet: Sheet, tab: Tab): void {
    sheet.tab = tab;
    const annotations = [Transaction.addToHistory.of(false), fromWorkspace];
    const changes = sheet.state.changes(changesFor(sheet));
    sheet.scroll = (sheet === shown ? view.scrollSnapshot() : sheet.scroll)?.map(changes);
    apply(sheet, { changes, effects: newSetup(tab), annotations, filter: false });
    // New phrases make CodeMirror draw the view from nothing, which loses its scroll position.
    if (sheet === shown) view.dispatch({ effects: sheet.scroll });
  }

  function mark(where: Partial<Place> | undefined, message: string): void {
    const place = visiblePlace(context, where);
    if (!place || marked || changedSinceStart) return;
    marked = sheetOf(place.tab);
    if (marked) apply(marked, { effects: markRunError.of({ line: place.line, message }) });
  }

  on(workspace.events, 'select', showSelected);
  on(workspace.events, 'text', ({ name, cause, clearHistory }) => {
    const sheet = sheets.get(name);
    if (sheet && cause !== 'learner') takeText(sheet, clearHistory);
  });
  on(workspace.events, 'tabs', ({ renamed }) => {
    const before = [...sheets];
    sheets.clear();
    for (const [name, sheet] of before) {
      const tab = workspace.tab(name === renamed?.from ? renamed.to : name);
      if (!tab) continue;
      sheets.set(tab.name, sheet);
      if (tab !== sheet.tab) takeTab(sheet, tab);
    }
    showSelected();
  });
  on(model.events, 'options', ({ before }) => {
    if (isSame(before.extensions, model.exercise.extensions)) return;
    for (const sheet of sheets.values()) takeTab(sheet, sheet.tab);
  });

  onChange(context, () => (changedSinceStart = true));
  on(runEvents, 'start', ({ trigger }) => {
    if (trigger === 'console') return;
    if (marked) apply(marked, { effects: markRunError.of(null) });
    marked = undefined;
    changedSinceStart = false;
  });
  on(runEvents, 'update', (update) => {
    // An uncaught error has a stack, also when it comes after the run has ended. `console.error` has only a place.
    if (update.type === 'log' && update.entry.level === 'error' && update.entry.stack)
      mark(update.entry.place, update.entry.text);
    if (update.type === 'end' && update.result.error) mark(update.result.error, update.result.error.message);
  });
  onDestroy(() => {
    if (shown) shown.scroll = view.scrollSnapshot();
    // The sheet may go on in a new view, and a late transaction in this one must not overwrite its state.
    shown = undefined;
    view.destroy();
  });

  return {
    element: view.dom,
    goTo(place) {
      if (!visiblePlace(context, place)) return;
      workspace.select(place.tab);
      const anchor = offsetOf(view.state.doc, place);
      view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { yMargin: 48 }) });
      view.focus();
    },
  };
}

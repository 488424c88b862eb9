import { LIMITS } from '../../worker/protocol';
import { normalizeLineEnds } from '../exercise/dedent';
import type { Exercise, PreviewSettings, Tab } from '../exercise/exercise';
import { loadTab } from '../exercise/load';
import type { EditorData, EditorOptions, Given } from '../exercise/options';
import type { Submission } from '../exercise/submission';
import { rangesOf, sourceOf } from '../exercise/regions/parts';
import { read } from '../exercise/rules';
import { createTab, identify } from '../exercise/tab';
import { EDITOR } from '../exercise/table';
import { Emitter } from '../util/emitter';
import { isSame } from '../util/is-same';
import { remember } from './history';
import { checkName } from './names';
import { byPosition, freePosition, nextPosition, withPositions } from './positions';
import { acceptFile, isEditable, readSubmission, withoutOtherFiles, writeSubmission } from './submission';
import {
  contentAfterTyping,
  createTabState,
  editorDataOf,
  savedTextOf,
  takeLoadedTexts,
  type TabState,
} from './tab-state';
import { foldsIn, fromSaved, starterOf, toSaved, type TabText } from './tab-text';
import type {
  Cause,
  Notice,
  NoticeId,
  OwnedWorkspace,
  SavedText,
  Snapshot,
  TabSnapshot,
  Workspace,
  WorkspaceEvents,
} from './types';
import { isEmpty, limitSteps, overwrittenBy, renameInStep, workIn } from './undo-steps';

const isSameNotice = (a: NoticeId, b: NoticeId): boolean => a.kind === b.kind && a.name === b.name;

class LiveWorkspace implements OwnedWorkspace {
  readonly events = new Emitter<WorkspaceEvents>();
  tabs: readonly Tab[] = [];
  selected: string | undefined;
  stdin: string | undefined;
  attempts: readonly string[] = [];
  preview: PreviewSettings;
  notices: readonly Notice[] = [];
  undoSteps: readonly Snapshot[] = [];
  adding: Promise<unknown> | undefined;
  #states: TabState[];
  /** One for each of the exercise's tabs, in their order, even if it has since been renamed or removed. */
  #original: readonly TabState[];

  constructor(public exercise: Exercise) {
    this.#original = this.#states = exercise.tabs.map(createTabState);
    this.stdin = exercise.stdin;
    this.preview = exercise.preview;
    this.#tabsChanged();
  }

  tab(name: string): Tab | undefined {
    return this.#find(name)?.tab;
  }

  text(name: string): string {
    return this.#find(name)?.content.text ?? '';
  }

  source(name: string): ReturnType<Workspace['source']> {
    const parts = this.#find(name)?.content.parts;
    return parts ? sourceOf(parts) : { text: this.text(name) };
  }

  regions(name: string, text: string): ReturnType<Workspace['regions']> {
    const state = this.#find(name);
    const parts = state && contentAfterTyping(state, text)?.parts;
    return parts && { open: rangesOf(parts, 'open'), folded: foldsIn(state.tab, text) };
  }

  state(name: string): ReturnType<OwnedWorkspace['state']> {
    const { loading, lastSet } = this.#get(name);
    if (loading) return 'loading';
    return lastSet ? 'set' : 'fresh';
  }

  saved(name: string): SavedText {
    return savedTextOf(this.#get(name));
  }

  setText(name: string, text: string, cause: Cause, clearHistory = false): void {
    const state = this.#find(name);
    if (!state) return;
    if (cause !== 'learner') return this.#write(state, acceptFile(state.tab, { text }), cause, clearHistory);
    const content = isEditable(state.tab) && text.length <= LIMITS.tabCharacters && contentAfterTyping(state, text);
    if (content) this.#write(state, content, cause, clearHistory);
    // The editor already shows the refused text, so it is told to show the old one again.
    else this.events.emit('text', { name, cause: 'reset', changed: false, clearHistory });
  }

  putBack({ name, saved }: TabSnapshot, cause: Cause): boolean {
    const state = this.#find(name) ?? this.#recreateFile(name, saved);
    if (!state) return !saved;
    const clearHistory = cause === 'draft';
    if (saved) {
      if (!isEditable(state.tab)) return false;
      this.#move(state, saved.position);
      this.#write(state, fromSaved(state.tab, saved), cause, clearHistory, saved);
    } else if (state.tab.own) {
      this.#drop(state);
    } else {
      this.#write(state, starterOf(state.tab), cause, clearHistory, 'starter');
      this.dismiss({ kind: 'starter-changed', name });
    }
    return true;
  }

  setStdin(text: string | undefined): void {
    this.stdin = text && normalizeLineEnds(text);
    this.events.emit('stdin', undefined);
  }

  setAttempts(attempts: readonly string[]): void {
    this.attempts = [...new Set(attempts)];
    this.events.emit('attempts', undefined);
  }

  setPreview(preview: PreviewSettings): void {
    // A listener that sets them after every run would otherwise start runs for ever.
    if (isSame(preview, this.preview)) return;
    this.preview = preview;
    this.events.emit('preview', undefined);
  }

  select(name: string): void {
    if (name === this.selected || this.tab(name)?.hidden !== false) return;
    this.selected = name;
    this.events.emit('select', { name });
  }

  add(options: Given<EditorOptions>, own = false): void {
    const tab = createTab(read(EDITOR, options, 'editor', this.exercise.baseUrl) as EditorOptions, 'editor', own);
    const state = this.#insert(tab);
    if (tab.selected) this.select(tab.name);
    if (!tab.options.url && !tab.options.solutionUrl) return;
    // A tab whose file is missing stops loading too, so that what the learner writes in it is saved.
    const load = loadTab(tab)
      .catch((error: Error) => this.notify({ kind: 'missing-file', name: state.tab.name, message: error.message }))
      .then((loaded) => this.#takeFiles([state], [loaded]));
    const adding = Promise.all([this.adding, load]).then(() => {
      if (this.adding === adding) this.adding = undefined;
    });
    this.adding = adding;
  }

  remove(name: string): void {
    const state = this.#get(name);
    if (state.tab.own) this.replace({ tabs: [{ name }] }, 'reset');
    else this.#drop(state);
  }

  rename(from: string, to: string): void {
    const state = this.#get(from);
    if (from === to) return;
    const old = state.tab;
    const options = read(EDITOR, { ...old.options, name: to }, 'editor') as EditorOptions;
    // A learner's file is saved without a mode, so its mode must follow from its name alone.
    const tab = { ...old, ...identify(options, 'editor', old.own ? undefined : old.mode), options };
    const others = this.tabs.filter((other) => other !== old);
    checkName(tab, others, this.exercise);
    state.tab = tab;
    if (this.selected === from) this.selected = to;
    // These go first, as the drafts read them when they hear that the tabs have changed.
    this.notices = this.notices.map((notice) =>
      'name' in notice && notice.name === from ? { ...notice, name: to } : notice,
    );
    this.undoSteps = this.undoSteps.map((step) => renameInStep(step, from, to, state.position));
    this.#tabsChanged({ from, to });
    this.events.emit('undoSteps', undefined);
    this.events.emit('notices', undefined);
  }

  reset(name?: string): void {
    if (name !== undefined) return this.replace({ tabs: [{ name }] }, 'reset');
    this.replace({ tabs: this.tabs.map((tab) => ({ name: tab.name })), stdin: this.exercise.stdin }, 'reset');
  }

  replace(snapshot: Snapshot, cause: Cause): void {
    const change = this.#withPositions(snapshot);
    const before = overwrittenBy(change, this.#states, this.stdin);
    // The undo step is saved before the new text is, so that closing the page in between loses nothing.
    if (!isEmpty(workIn(before, this.exercise))) this.setUndoSteps([before, ...this.undoSteps]);
    this.#putBackAll(change, cause);
  }

  undo(): void {
    const [first, ...rest] = this.undoSteps;
    if (!first) return;
    const step = this.#withPositions(first);
    const overwritten = workIn(overwrittenBy(step, this.#states, this.stdin), this.exercise);
    const refused = this.#putBackAll(step, 'reset');
    this.setUndoSteps([...rest, overwritten, { tabs: refused }]);
  }

  setUndoSteps(steps: readonly Snapshot[]): void {
    this.undoSteps = limitSteps(steps.filter((step) => !isEmpty(step)));
    this.events.emit('undoSteps', undefined);
    const [first] = this.undoSteps;
    if (first) this.notify({ kind: 'replaced', steps: this.undoSteps.length, isConflict: first.isConflict });
    else this.dismiss({ kind: 'replaced' });
  }

  notify(notice: Notice): void {
    const index = this.notices.findIndex((other) => isSameNotice(other, notice));
    this.#setNotices(index < 0 ? [...this.notices, notice] : this.notices.with(index, notice));
  }

  dismiss(notice: NoticeId): void {
    if (notice.kind === 'replaced' && this.undoSteps.length) return this.setUndoSteps([]);
    const kept = this.notices.filter((other) => !isSameNotice(other, notice));
    if (kept.length < this.notices.length) this.#setNotices(kept);
  }

  editorData(): EditorData {
    return Object.fromEntries(this.#states.map((state) => [state.tab.name, editorDataOf(state)]));
  }

  submission(): Submission {
    return writeSubmission(this.exercise.name ?? '', this.#states);
  }

  loadSubmission(submission: unknown): void {
    const tabs = readSubmission(submission, this.tabs, this.exercise);
    this.replace({ tabs: withoutOtherFiles(tabs, this.tabs) }, 'api');
  }

  load(loaded: Exercise): void {
    const hasFiles = loaded.tabs.some((tab, index) => tab !== this.exercise.tabs[index]);
    if (hasFiles) this.#takeFiles(this.#original, loaded.tabs);
  }

  revise(exercise: Exercise, reviseTabs?: (states: readonly TabState[]) => TabState[]): void {
    this.exercise = exercise;
    if (!reviseTabs) return;
    this.#original = this.#states = reviseTabs(this.#states);
    this.#tabsChanged();
  }

  destroy(): void {
    this.events.clear();
  }

  #find(name: string): TabState | undefined {
    return this.#states.find((state) => state.tab.name === name);
  }

  #get(name: string): TabState {
    const state = this.#find(name);
    if (state) return state;
    throw new Error(`There is no tab \`${name}\`. The tabs are: ${this.tabs.map((tab) => tab.name).join(', ')}.`);
  }

  #write(state: TabState, content: TabText, cause: Cause, clearHistory: boolean, lastSet?: TabState['lastSet']): void {
    const changed = content.text !== state.content.text;
    state.content = content;
    state.lastSet = lastSet ?? toSaved(content);
    if (changed && cause !== 'draft') state.history = remember(state.history, content);
    if (changed || clearHistory) this.events.emit('text', { name: state.tab.name, cause, changed, clearHistory });
  }

  #withPositions({ tabs, stdin }: Snapshot): Snapshot {
    const next = nextPosition(this.#states, this.undoSteps);
    return { tabs: withPositions(tabs, (name) => this.#find(name)?.position, next), stdin };
  }

  /** Returns the tabs for which there was no place. */
  #putBackAll({ tabs, stdin }: Snapshot, cause: Cause): TabSnapshot[] {
    // Deletions go first, as they make room under the limit on files.
    for (const tab of tabs) if (!tab.saved) this.putBack(tab, cause);
    const refused = tabs.filter((tab) => tab.saved && !this.putBack(tab, cause));
    if (stdin !== undefined && stdin !== this.stdin) this.setStdin(stdin);
    return refused;
  }

  #recreateFile(name: string, saved: SavedText | undefined): TabState | undefined {
    if (!saved?.own) return undefined;
    try {
      return this.#insert(createTab({ name }, 'file', true), saved.position);
    } catch {
      // The author has since taken the name, or the learner has as many files as are allowed.
      return undefined;
    }
  }

  #insert(tab: Tab, position = nextPosition(this.#states, this.undoSteps)): TabState {
    checkName(tab, this.tabs, this.exercise);
    const state = createTabState(tab);
    if (tab.own) state.position = freePosition(position, this.#states);
    this.#states = [...this.#states, state];
    this.#tabsChanged();
    return state;
  }

  #move(state: TabState, position: number | undefined): void {
    if (!state.tab.own || position === undefined || position === state.position) return;
    const others = this.#states.filter((other) => other !== state);
    state.position = freePosition(position, others);
    this.#tabsChanged();
  }

  #drop(state: TabState): void {
    this.#states = this.#states.filter((other) => other !== state);
    this.#tabsChanged();
    const { name } = state.tab;
    this.dismiss({ kind: 'starter-changed', name });
    this.dismiss({ kind: 'missing-file', name });
  }

  /** `loaded` has a tab for each of `states`, in the same order, or nothing where the file is missing. */
  #takeFiles(states: readonly TabState[], loaded: readonly (Tab | void)[]): void {
    const changed: string[] = [];
    for (const [index, state] of states.entries()) {
      const before = state.content.text;
      takeLoadedTexts(state, loaded[index] ?? state.tab);
      if (state.content.text !== before && this.#states.includes(state)) changed.push(state.tab.name);
    }
    this.#tabsChanged();
    for (const name of changed) this.events.emit('text', { name, cause: 'draft', changed: true, clearHistory: true });
  }

  #tabsChanged(renamed?: { from: string; to: string }): void {
    this.#states = this.#states.toSorted(byPosition);
    this.tabs = this.#states.map((state) => state.tab);
    const shown = this.tabs.filter((tab) => !tab.hidden);
    const was = this.selected;
    this.selected = (shown.find((tab) => tab.name === was) ?? shown.find((tab) => tab.selected) ?? shown[0])?.name;
    this.events.emit('tabs', { renamed });
    if (this.selected !== undefined && this.selected !== was) this.events.emit('select', { name: this.selected });
  }

  #setNotices(notices: readonly Notice[]): void {
    this.notices = notices;
    this.events.emit('notices', undefined);
  }
}

export function createWorkspace(exercise: Exercise): OwnedWorkspace {
  return new LiveWorkspace(exercise);
}

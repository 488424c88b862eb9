import type { Exercise, Tab } from '../exercise/exercise';
import { isSame } from '../util/is-same';
import { checkName } from './names';
import { isEditable } from './submission';
import { hasWork, type TabState } from './tab-state';
import { fromSaved, starterOf, toSaved, type TabText } from './tab-text';
import type { OwnedWorkspace } from './types';

const firstOpen = ({ tabs }: Exercise): string | undefined => tabs.find((tab) => tab.selected)?.name;

/** Brings a workspace up to date with new options. The learner's work follows the rules of a draft. */
export class Reviser {
  /** By name, tabs with work in them that the author has removed or made read-only. They may come back. */
  readonly #setAside = new Map<string, TabState>();
  /** By tab, the starter that the learner began from, while they have not answered the notice of a new one. */
  readonly #begunFrom = new Map<string, string>();

  constructor(private readonly workspace: OwnedWorkspace) {}

  revise(exercise: Exercise, replaced: { tabs: boolean; preview: boolean }): void {
    const { workspace } = this;
    const before = workspace.exercise;
    const openIndex = workspace.tabs.findIndex(({ name }) => name === workspace.selected);
    const oldNames = workspace.tabs.map(({ name }) => name);

    if (!exercise.review) this.#removeFilesWithNoPlace(exercise, replaced.tabs);
    const oldTexts = new Map(workspace.tabs.map(({ name }) => [name, workspace.text(name)]));
    workspace.revise(exercise, replaced.tabs ? (states) => this.#reviseTabs(states, exercise.tabs) : undefined);
    this.#announce(before, oldTexts);
    if (replaced.preview) workspace.setPreview(exercise.preview);
    if (workspace.stdin === before.stdin && exercise.stdin !== before.stdin) workspace.setStdin(exercise.stdin);

    // A new tab in the place of the open one is most likely that tab, with a name that the author is still typing.
    const successor = workspace.tabs[openIndex]?.name;
    const isOpenTabGone = !workspace.tab(oldNames[openIndex] ?? '');
    if (successor && isOpenTabGone && !oldNames.includes(successor)) workspace.select(successor);
    const chosen = firstOpen(exercise);
    if (chosen && chosen !== firstOpen(before)) workspace.select(chosen);
  }

  /** Tells listeners of the new texts and options, and withdraws the notices of tabs that are gone. */
  #announce(before: Exercise, oldTexts: ReadonlyMap<string, string>): void {
    const { workspace } = this;
    for (const notice of workspace.notices) {
      if ('name' in notice && !workspace.tab(notice.name)) workspace.dismiss(notice);
    }
    for (const [name, text] of oldTexts) {
      const changed = workspace.tab(name) && workspace.text(name) !== text;
      if (changed) workspace.events.emit('text', { name, cause: 'update', changed, clearHistory: false });
    }
    workspace.events.emit('exercise', { before });
  }

  /** Removing one of the learner's files makes an undo step, so its text is not lost. */
  #removeFilesWithNoPlace(exercise: Exercise, replacesTabs: boolean): void {
    const { workspace } = this;
    const endsFiles = workspace.exercise.allowFiles && !exercise.allowFiles;
    const clashes = (file: Tab): boolean => {
      try {
        checkName(file, exercise.tabs, exercise);
        return false;
      } catch {
        return true;
      }
    };
    const files = workspace.tabs.filter((tab) => tab.own && (endsFiles || (replacesTabs && clashes(tab))));
    if (files.length) workspace.replace({ tabs: files.map(({ name }) => ({ name })) }, 'reset');
  }

  #reviseTabs(states: readonly TabState[], tabs: readonly Tab[]): TabState[] {
    for (const state of states) {
      const { name, own } = state.tab;
      if (own || tabs.some((tab) => tab.name === name && isEditable(tab))) continue;
      if (hasWork(state)) this.#setAside.set(name, state);
    }
    const revised = tabs.map((tab) => {
      const present = states.find((state) => state.tab.name === tab.name);
      const returning = isEditable(tab) ? this.#setAside.get(tab.name) : undefined;
      if (!returning) return this.#reviseTab(present, tab);
      this.#setAside.delete(tab.name);
      // With no `lastSet` it counts as new, and so takes its draft, which another page may have added to.
      return { ...this.#reviseTab(returning, tab), lastSet: undefined };
    });
    return [...revised, ...states.filter((state) => state.tab.own)];
  }

  #reviseTab(old: TabState | undefined, tab: Tab): TabState {
    if (old && !old.loading && isSame(old.tab, tab)) return old;
    const refit = (content: TabText): TabText => fromSaved(tab, toSaved(content));
    if (!old || isEditable(old.tab) !== isEditable(tab)) {
      this.workspace.dismiss({ kind: 'starter-changed', name: tab.name });
      return { tab, content: starterOf(tab), history: [], loading: false };
    }

    const isEdited = old.content.text !== old.tab.starter;
    // Only the page can have set the text of a read-only tab, and a new starter takes the place of that.
    const keepsText = isEdited && (isEditable(tab) || tab.starter === old.tab.starter);
    const content = keepsText ? refit(old.content) : starterOf(tab);
    if (isEditable(tab)) this.#tellOfStarter(old.tab, tab, content.text);
    // Ctrl+Z brings back an earlier content whole, so each must have the new hidden and locked text.
    const history = old.history.map((edit) => ({ ...edit, content: refit(edit.content) }));
    return { ...old, tab, content, history, loading: false };
  }

  #tellOfStarter(old: Tab, tab: Tab, text: string): void {
    if (tab.starter === old.starter) return;
    const { name } = tab;
    const notice = { kind: 'starter-changed', name } as const;
    if (!this.workspace.notices.some((other) => isSame(other, notice))) this.#begunFrom.set(name, old.starter);
    if (text === tab.starter || tab.starter === this.#begunFrom.get(name)) this.workspace.dismiss(notice);
    else this.workspace.notify(notice);
  }
}

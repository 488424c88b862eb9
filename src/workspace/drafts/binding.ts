import type { Exercise, Tab } from '../../exercise/exercise';
import { fingerprint } from '../../util/fingerprint';
import { isSame } from '../../util/is-same';
import { isEditable } from '../submission';
import type { OwnedWorkspace, Snapshot } from '../types';
import { isEmpty } from '../undo-steps';
import {
  ATTEMPTS_SLOT,
  attemptsIn,
  snapshotOf,
  STDIN_SLOT,
  stdinIn,
  tabDraftIn,
  tabOf,
  tabSlot,
  toSavedSteps,
  UNDO_SLOT,
  undoStepsIn,
  type Entry,
  type TabDraft,
} from './record';

/** Keeps a workspace and a set of entries in step. It knows nothing of storage. */
export class Binding {
  /** Some of the learner's saved code is in the workspace. */
  hasRestoredCode = false;
  readonly #entries = new Map<string, Entry>();
  /** The tabs that have been given their drafts, and whether each is the learner's own. */
  readonly #bound = new Map<string, boolean>();
  /** By present name, the name that a renamed tab had at first. It has that again after a reload, so both get its draft. */
  readonly #firstNames = new Map<string, string>();
  readonly #fingerprints = new WeakMap<Tab, string>();
  readonly #stops: (() => void)[];
  #isShowingSaved = false;

  constructor(
    private readonly workspace: OwnedWorkspace,
    private readonly onSave: (entry: Entry) => void,
  ) {
    const { events } = workspace;
    this.#stops = [
      events.on('text', ({ name, cause }) => cause !== 'draft' && this.#saveTab(name)),
      events.on('stdin', () => this.#saveStdin()),
      events.on('tabs', ({ renamed }) => this.#tabsChanged(renamed)),
      events.on('exercise', ({ before }) => this.#exerciseChanged(before)),
      events.on('undoSteps', () => this.#save(UNDO_SLOT, toSavedSteps(workspace.undoSteps))),
      events.on('attempts', () => this.#save(ATTEMPTS_SLOT, { text: workspace.attempts.join(' ') })),
      events.on('notices', () => this.#noticesChanged()),
    ];
  }

  /** Takes what was saved before this page loaded. Text that this page has set wins, and Undo brings back the draft's. */
  open(entries: readonly Entry[]): void {
    const { workspace } = this;
    const isStdinSet = workspace.stdin !== workspace.exercise.stdin;
    const earlySteps = workspace.undoSteps;
    this.adopt(entries.filter(({ slot }) => slot !== STDIN_SLOT || !isStdinSet));
    const savedSteps = entries.flatMap(undoStepsIn).filter((step) => !earlySteps.some((early) => isSame(early, step)));
    if (earlySteps.length) workspace.setUndoSteps([...earlySteps, ...savedSteps]);
    this.#tabsChanged();
    this.#saveStdin();
  }

  /** Shows the entries that are newer than those it has. */
  adopt(entries: readonly Entry[]): void {
    const newer = entries.filter(({ slot, at }) => at > (this.#entries.get(slot)?.at ?? 0));
    for (const entry of newer) this.#entries.set(entry.slot, entry);
    for (const entry of newer) this.#withoutSaving(() => this.#show(entry));
  }

  /** Makes undo steps of saved work that is being overwritten although this widget never showed it. */
  rescue(entries: readonly Entry[], isConflict = false): void {
    const { workspace } = this;
    const { tabs, stdin } = snapshotOf(entries);
    const unseen: Snapshot = {
      tabs: tabs.filter(({ name, saved }) => saved?.text !== workspace.text(name)),
      stdin: stdin === workspace.stdin ? undefined : stdin,
      ...(isConflict && { isConflict }),
    };
    const isUnknown = (step: Snapshot): boolean => !workspace.undoSteps.some((known) => isSame(known, step));
    const unseenSteps = entries.flatMap(undoStepsIn).filter(isUnknown);
    if (!isEmpty(unseen) || unseenSteps.length)
      workspace.setUndoSteps([unseen, ...workspace.undoSteps, ...unseenSteps]);
  }

  close(): void {
    for (const stop of this.#stops) stop();
  }

  #withoutSaving(change: () => void): void {
    this.#isShowingSaved = true;
    try {
      change();
    } finally {
      this.#isShowingSaved = false;
    }
  }

  #show(entry: Entry): void {
    const { workspace } = this;
    const { exercise } = workspace;
    if (entry.slot === STDIN_SLOT && exercise.stdin !== undefined) workspace.setStdin(stdinIn(entry) ?? exercise.stdin);
    if (entry.slot === UNDO_SLOT) workspace.setUndoSteps(undoStepsIn(entry));
    if (entry.slot === ATTEMPTS_SLOT) workspace.setAttempts([...workspace.attempts, ...attemptsIn(entry)]);
    const name = tabOf(entry.slot);
    // A tab that is not bound yet may have been set by the page, which `#tabsChanged` looks into.
    if (name !== undefined && (this.#bound.has(name) || !workspace.tab(name))) this.#showTab(name);
  }

  /** Shows the saved input and files that had no place under the old options. */
  #exerciseChanged(before: Exercise): void {
    for (const entry of [...this.#entries.values()]) {
      const wasLeftOut =
        entry.slot === STDIN_SLOT ? before.stdin === undefined : tabDraftIn(entry)?.own && !before.allowFiles;
      if (wasLeftOut) this.#withoutSaving(() => this.#show(entry));
    }
  }

  #draftOf(name: string): TabDraft | undefined {
    return tabDraftIn(this.#entries.get(tabSlot(name)));
  }

  #fingerprintOf(tab: Tab): string {
    const known = this.#fingerprints.get(tab) ?? fingerprint(tab.starter);
    this.#fingerprints.set(tab, known);
    return known;
  }

  /** A draft for which the exercise has no place stays saved, in case it has one again. */
  #showTab(name: string): void {
    const { workspace } = this;
    const draft = this.#draftOf(name);
    const before = workspace.tab(name);
    const hasPlace = before ? isEditable(before) : draft?.own && workspace.exercise.allowFiles;
    if (!hasPlace) return;
    workspace.putBack({ name, saved: draft }, 'draft');

    const tab = workspace.tab(name);
    if (tab) this.#bound.set(name, tab.own);
    else this.#bound.delete(name);
    if (!tab || !draft || workspace.text(name) === tab.starter) return;
    this.hasRestoredCode = true;
    if (tab.own || draft.starter === this.#fingerprintOf(tab)) workspace.dismiss({ kind: 'starter-changed', name });
    else workspace.notify({ kind: 'starter-changed', name });
  }

  #tabsChanged(renamed?: { from: string; to: string }): void {
    if (this.#isShowingSaved) return;
    const { workspace } = this;
    if (renamed && this.#bound.get(renamed.from) === false)
      this.#firstNames.set(renamed.to, this.#firstNames.get(renamed.from) ?? renamed.from);

    this.#bindNewTabs();
    for (const [name, own] of this.#bound) {
      const tab = workspace.tab(name);
      if (tab && isEditable(tab)) {
        const hasMoved = own && workspace.saved(name).position !== this.#draftOf(name)?.position;
        if (hasMoved) this.#saveTab(name);
        continue;
      }
      this.#bound.delete(name);
      this.#firstNames.delete(name);
      // The draft of a tab that the author removed or made read-only waits for the tab to come back.
      if (own) this.#save(tabSlot(name), undefined);
    }
  }

  /** Gives each new tab its draft. If its text has been set already, that text is saved in place of the draft. */
  #bindNewTabs(): void {
    const { workspace } = this;
    const added = workspace.tabs
      .filter(isEditable)
      .filter(({ name }) => !this.#bound.has(name) && workspace.state(name) !== 'loading');
    const alreadySet: Tab[] = [];
    for (const tab of added) {
      this.#bound.set(tab.name, tab.own);
      const takesDraft = this.#draftOf(tab.name) && workspace.state(tab.name) === 'fresh';
      if (takesDraft) this.#withoutSaving(() => this.#showTab(tab.name));
      else alreadySet.push(tab);
    }
    this.rescue(alreadySet.flatMap(({ name }) => this.#entries.get(tabSlot(name)) ?? []));
    for (const { name } of alreadySet) this.#saveTab(name);
  }

  /** Once the learner has answered the notice of a new starter, their draft counts as begun from that starter. */
  #noticesChanged(): void {
    for (const tab of this.workspace.tabs) {
      const draft = this.#draftOf(tab.name);
      if (draft && draft.starter !== this.#fingerprintOf(tab)) this.#saveTab(tab.name);
    }
  }

  #saveStdin(): void {
    const { stdin, exercise } = this.workspace;
    if (exercise.stdin !== undefined) this.#save(STDIN_SLOT, stdin === exercise.stdin ? undefined : stdin);
  }

  #saveTab(name: string): void {
    const { workspace } = this;
    const tab = workspace.tab(name);
    if (!tab || !isEditable(tab) || !this.#bound.has(name)) return;
    const saved = workspace.saved(name);
    // The notice of a new starter comes back at each load until the learner has answered it.
    const isUnanswered = workspace.notices.some((notice) => notice.kind === 'starter-changed' && notice.name === name);
    const starter = (isUnanswered && this.#draftOf(name)?.starter) || this.#fingerprintOf(tab);
    const draft = tab.own || saved.text !== tab.starter ? { ...saved, starter } : undefined;
    this.#save(tabSlot(name), draft);
    const firstName = this.#firstNames.get(name);
    if (firstName !== undefined && !workspace.tab(firstName)) this.#save(tabSlot(firstName), draft);
  }

  /** Only a change is ever written, which is why an idle page cannot overwrite another's work. */
  #save(slot: string, value: Entry['value']): void {
    const known = this.#entries.get(slot);
    if (this.#isShowingSaved || isSame(value, known?.value)) return;
    // It must be later than the last entry, even if the clock was put back.
    const entry = { slot, at: Math.max(Date.now(), (known?.at ?? 0) + 1), value };
    this.#entries.set(slot, entry);
    this.onSave(entry);
  }
}

import type { Exercise, PreviewSettings, Tab } from '../exercise/exercise';
import type { EditorData, EditorOptions, Given } from '../exercise/options';
import type { Submission } from '../exercise/submission';
import type { Range } from '../exercise/regions/parts';
import type { Emitter } from '../util/emitter';
import type { TabState } from './tab-state';

/** Why a text changed. `learner` means typing, which the editor already shows, and `update` a new starter. */
export type Cause = 'learner' | 'api' | 'draft' | 'reset' | 'update';

export interface WorkspaceEvents {
  text: { name: string; cause: Cause; changed: boolean; clearHistory: boolean };
  /** Tabs were added, removed, renamed or moved, or their files have loaded. */
  tabs: { renamed?: { from: string; to: string } };
  select: { name: string };
  /** The options were updated. */
  exercise: { before: Exercise };
  stdin: undefined;
  preview: undefined;
  notices: undefined;
  undoSteps: undefined;
  attempts: undefined;
}

export type Notice =
  | { kind: 'cannot-save' }
  /** The platform's store has not given the draft, or has not taken the latest edits. It is being tried again. */
  | { kind: 'not-loaded' | 'not-saved' }
  /** The author changed the starter of a tab that the learner has edited. */
  | { kind: 'starter-changed'; name: string }
  /** Work was replaced or deleted. `undo()` brings it back, and has this many steps. */
  | { kind: 'replaced'; steps: number; isConflict?: boolean }
  /** This browser holds a draft that was saved with no `learner`. `accept` loads it. */
  | { kind: 'unclaimed-draft'; accept(): void }
  /** The code differs from what the open link holds. `accept` loads the link's code again. */
  | { kind: 'link-edited'; accept(): void }
  /** The file of a tab that was added later did not load. */
  | { kind: 'missing-file'; name: string; message: string };

/** Identifies a notice: there is at most one of each kind for each tab. */
export interface NoticeId {
  kind: Notice['kind'];
  name?: string;
}

/** The exercise as it stands now: tabs, texts and input. */
export interface Workspace {
  readonly events: Emitter<WorkspaceEvents>;
  /** Hidden tabs included. */
  readonly tabs: readonly Tab[];
  /** What `undo()` brings back, in that order. */
  readonly undoSteps: readonly Snapshot[];
  readonly selected: string | undefined;
  readonly stdin: string | undefined;
  readonly preview: PreviewSettings;
  readonly notices: readonly Notice[];
  /** For `solutionAfter`: a word for each different graded attempt. They are saved with the draft. */
  readonly attempts: readonly string[];
  tab(name: string): Tab | undefined;
  /** What the learner sees. */
  text(name: string): string;
  /** What runs. `shownLines[n - 1]` is where line n is shown, 0 if hidden; absent when the two are the same. */
  source(name: string): { text: string; shownLines?: number[] };
  /** What would be editable and what folded if the tab showed `text`. Undefined without regions, or if `text` changes locked text. */
  regions(name: string, text: string): { open: Range[]; folded: Range[] } | undefined;
  /** Does nothing for an unknown name. Text that is too long or changes a locked region throws; if it was typed, it is taken back. */
  setText(name: string, text: string, cause: Cause, clearHistory?: boolean): void;
  setStdin(text: string | undefined): void;
  /** A word that is given twice counts once. */
  setAttempts(attempts: readonly string[]): void;
  setPreview(preview: PreviewSettings): void;
  select(name: string): void;
  /** These three throw an error that can be shown as it is. */
  add(options: Given<EditorOptions>, own?: boolean): void;
  remove(name: string): void;
  rename(from: string, to: string): void;
  /** Puts back the starter of one tab. Without a name it does so for all, and deletes the learner's files. */
  reset(name?: string): void;
  /** Takes the first of the undo steps. Any work that this overwrites becomes the last step. */
  undo(): void;
  /** Dismissing the `replaced` notice also discards the undo steps. */
  dismiss(notice: NoticeId): void;
  editorData(): EditorData;
  submission(): Submission;
  loadSubmission(submission: unknown): void;
}

/** A tab's text, with what is needed to put it back. */
export interface SavedText {
  text: string;
  /** The editable ranges, in a tab with regions. */
  open?: Range[];
  /** It is one of the learner's own files. */
  own?: boolean;
  /** The learner's files are shown, and run, in rising order of this number. */
  position?: number;
}

/** Without `saved`, an author's tab has its starter, and a learner's file does not exist. */
export interface TabSnapshot {
  name: string;
  saved?: SavedText;
}

/** The state of some tabs and perhaps the input. Putting it back leaves everything else alone. */
export interface Snapshot {
  tabs: TabSnapshot[];
  stdin?: string;
  /** This undo step lost to a version that was written apart from it, as on another device. */
  isConflict?: boolean;
}

/** The workspace, with the members that only the suite, drafts and links use. */
export interface OwnedWorkspace extends Workspace {
  /** The options as they stand. Its tabs are the author's, and may lack their files. */
  readonly exercise: Exercise;
  /** Present until the files of tabs that were added later have loaded or failed. */
  readonly adding: Promise<unknown> | undefined;
  /** Takes the files that `loadExercise` fetched. Text that was set before then stays. */
  load(loaded: Exercise): void;
  /** Takes new options, and the tabs that `reviseTabs` makes of the present ones. `Reviser` announces the rest. */
  revise(exercise: Exercise, reviseTabs?: (states: readonly TabState[]) => TabState[]): void;
  /** A tab is `loading` until its file arrives or fails, and then `fresh` until something sets its text. */
  state(name: string): 'loading' | 'fresh' | 'set';
  saved(name: string): SavedText;
  /** Puts back one tab, with no undo step. Returns false if the exercise has no place for its text. */
  putBack(tab: TabSnapshot, cause: Cause): boolean;
  /** Puts back a snapshot. Any work that this overwrites becomes the first undo step. */
  replace(snapshot: Snapshot, cause: Cause): void;
  /** Past the limit on undo steps, the last ones are dropped. */
  setUndoSteps(steps: readonly Snapshot[]): void;
  notify(notice: Notice): void;
  destroy(): void;
}

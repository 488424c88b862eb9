import type { PreviewSettings, Tab } from '../exercise/exercise';
import type { EditorData, EditorOptions, Submission } from '../exercise/options';
import type { Emitter } from '../util/emitter';

/** `learner` is typing: the editor already shows it. */
export type Cause = 'learner' | 'api' | 'draft' | 'reset';

export interface WorkspaceEvents {
  text: { name: string; cause: Cause; clearHistory: boolean };
  /** Tabs were added, removed or renamed, or their files have loaded. */
  tabs: { renamed?: { from: string; to: string } };
  select: { name: string };
  stdin: undefined;
  preview: undefined;
  notices: undefined;
}

export type Notice =
  | { kind: 'cannot-save' }
  /** The author changed the starter of a tab that the learner has edited. */
  | { kind: 'starter-changed'; name: string }
  /** Reset, or taking a new starter, replaced the learner's code; `restore()` brings it back. */
  | { kind: 'replaced' };

/** The exercise as it stands now: tabs, texts and input. */
export interface Workspace {
  readonly events: Emitter<WorkspaceEvents>;
  /** Hidden tabs included. */
  readonly tabs: readonly Tab[];
  readonly selected: string | undefined;
  readonly stdin: string | undefined;
  readonly preview: PreviewSettings;
  readonly notices: readonly Notice[];
  tab(name: string): Tab | undefined;
  /** What the learner sees. */
  text(name: string): string;
  /** What runs. `shownLines[n - 1]` is where line n is shown, 0 if hidden; absent when the two are the same. */
  source(name: string): { text: string; shownLines?: number[] };
  setText(name: string, text: string, cause: Cause, clearHistory?: boolean): void;
  setStdin(text: string): void;
  setPreview(preview: PreviewSettings): void;
  select(name: string): void;
  /** These three throw an error that can be shown as it is. */
  add(options: EditorOptions, own?: boolean): void;
  remove(name: string): void;
  rename(from: string, to: string): void;
  /** Puts back the starter of one tab, or of all. */
  reset(name?: string): void;
  restore(): void;
  dismiss(notice: Notice): void;
  editorData(): EditorData;
  submission(): Submission;
  loadSubmission(submission: unknown): void;
}

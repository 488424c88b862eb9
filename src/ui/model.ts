import type { SyntaxProblem } from '../../worker/protocol';
import type { Exercise } from '../exercise/exercise';
import type { Program } from '../run/program';
import type { Trigger } from '../run/result';
import type { SiteUpdate } from '../run/site/update';
import type { TestChoice } from '../run/trace/plan';
import type { RunUpdate } from '../run/update';
import type { Emitter } from '../util/emitter';
import type { Message } from '../util/message';
import type { Workspace } from '../workspace/types';

export interface RunButton {
  label: string;
  /** The tab or hidden script that it runs. Absent on the Run button that the widget adds. */
  target?: string;
  submit: boolean;
}

export interface Sharing {
  download(): void;
  handIn(): void;
  copyLink(): void;
}

export interface RunStart {
  trigger: Trigger;
  /** The name of the tab or hidden script whose button was pressed. */
  target?: string;
  /** What was typed, for a `console` run. */
  line?: string;
  /** Only the Steps pane is told of such a start. It then records the program, or one `test`. */
  steps?: { test?: TestChoice };
}

export interface ModelEvents {
  /** A run replaces the one before it. A `console` run is one prompt line, and replaces nothing. */
  start: RunStart;
  /** The learner has asked to step through. */
  step: RunStart;
  /** From the run that started last. */
  update: RunUpdate;
  /** Whether there is anything for Stop to stop: a run, or a scope that still prints. */
  active: boolean;
  /** The saved draft hung the page last time, so it was not run at the start. */
  'draft-hung': undefined;
  /** Whether the page, or code that no button runs, has been stopped or kept from starting. */
  paused: boolean;
  /** From the preview that is on show. */
  site: SiteUpdate;
  /** The options were updated. */
  options: { before: Exercise; affectsRuns: boolean };
  /** Replaces the last message on its topic. With no text, it withdraws that message. */
  message: Message & { topic: string };
}

/** The suite's events that the widget raises itself. */
export interface Listeners {
  emit(type: 'hint', payload: { index: number }): void;
  emit(type: 'solution', payload: Record<string, never>): void;
}

/** All that the widget sees of a suite. */
export interface Model {
  /** Replaced when the options are updated. */
  readonly exercise: Exercise;
  readonly workspace: Workspace;
  readonly events: Emitter<ModelEvents>;
  readonly listeners: Listeners;
  readonly sharing: Sharing;
  /** These two may change when the workspace's `tabs` or `preview` do. */
  readonly buttons: readonly RunButton[];
  readonly hasPreview: boolean;
  /** With no button, it starts an ordinary run. */
  press(button?: RunButton): void;
  /** Ctrl or Cmd + Enter in a tab. */
  runFrom(tab: string): void;
  evaluate(line: string): void;
  /**
   * Starts a run that is no attempt at the exercise: it raises no event, and the panes hear only the updates that
   * `take` declines. Returns a function that stops it.
   */
  record(program: Program, take: (update: RunUpdate) => boolean): () => void;
  stop(): void;
  /** The first syntax error in a tab that runs as JavaScript. */
  findSyntaxError(tab: string): Promise<SyntaxProblem | undefined>;
}

export interface Widget {
  /** Where preview frames go. It stays laid out while another pane is in front, as tests measure it. */
  readonly stage: HTMLElement;
  destroy(): void;
}

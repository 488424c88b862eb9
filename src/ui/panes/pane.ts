import type { RunUpdate } from '../../run/update';
import type { Context } from '../context';
import type { Model, RunStart } from '../model';

/** A kind of pane. To add one, write it in a file of its own and name it in `list.ts`. */
export interface Pane {
  /** Its CSS part, and its name in the `pane` option if that can choose it. */
  name: string;
  label(context: Context): string;
  /** Whether it has a tab whatever runs produce. Asked again when the tabs, the preview or the input change. */
  isOffered?(model: Model): boolean;
  /** Whether this update gives it a tab, which it then keeps. */
  isOfferedAfter?(update: RunUpdate): boolean;
  /** Called once, as the widget is built. Wrap it in `onDemand` to load its code only when the pane has a tab. */
  create: CreatePane;
}

export type CreatePane = (context: Context, tab: PaneTab) => PaneView;

/** A pane in one widget. It hears of every run, with or without a tab. */
export interface PaneView {
  element: HTMLElement;
  /** Stands beside the tabs while this pane is in front. */
  barButton?: HTMLElement;
  /** Stands in the toolbar. */
  toolbarButton?: HTMLElement;
  /** While another pane is in front, this one is transparent rather than hidden. */
  staysLaidOut?: boolean;
  /** Called whenever the tabs are drawn and this pane has one. */
  onOffer?(): void;
  onStart?(start: RunStart): void;
  onUpdate?(update: RunUpdate): void;
}

/** How a pane changes its own tab. */
export interface PaneTab {
  setBadge(badge?: Badge): void;
  /** For a pane that the learner asks for: gives it a tab and brings it forward, even in the `editor-only` layout. */
  open(): void;
  close(): void;
}

export interface Badge {
  text: string;
  /** The same in words. */
  description: string;
  state?: 'passed' | 'failed';
}

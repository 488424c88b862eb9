import type { Tab } from '../../exercise/exercise';
import { sayOfEditing, type SayOfEditing } from '../../strings/editing';
import type { Workspace } from '../../workspace/types';
import type { Context } from '../context';

/** What Find, Format and the row of symbols are given. */
export interface Tools extends Pick<Context, 'model' | 'announce'> {
  tab: Tab;
  say: SayOfEditing;
  /** Shows a notice under the editor, until the next edit. */
  tell(text: string): void;
}

export function createTools({ model, announce }: Context, tab: Tab): Tools {
  // The notices withdraw this topic at the next edit.
  const tell = (text: string): void => model.events.emit('message', { text, topic: 'refused' });
  return { model, announce, tab, say: sayOfEditing(model.exercise), tell };
}

/** Whether the learner may change a stretch of text. In a tab with no regions, they may change any. */
export function isOpen(regions: ReturnType<Workspace['regions']>, { from, to }: { from: number; to: number }): boolean {
  return regions?.open.some(([start, end]) => start <= from && to <= end) ?? true;
}

/** A press on the element leaves the focus where it is, and so keeps a phone's keyboard open. */
export function keepFocus(element: HTMLElement): HTMLElement {
  element.onmousedown = (event) => event.preventDefault();
  return element;
}

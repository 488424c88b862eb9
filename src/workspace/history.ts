import type { TabText } from './tab-text';

const MAX_ENTRIES = 100;
const MAX_CHARACTERS = 1_000_000;

/** A tab's text after each edit, newest first. */
export type History = readonly { content: TabText; timestamp: number }[];

export function remember(history: History, content: TabText): History {
  let characters = 0;
  return [{ content, timestamp: Date.now() }, ...history].filter(
    (entry, index) => (characters += entry.content.text.length) <= MAX_CHARACTERS && index < MAX_ENTRIES,
  );
}

import type { Text } from '@codemirror/state';

/** The offset of a 1-based line and column, or the nearest that the text has. */
export function offsetOf(doc: Text, { line, column }: { line: number; column?: number }): number {
  const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(to, from + (column ? column - 1 : text.search(/\S|$/)));
}

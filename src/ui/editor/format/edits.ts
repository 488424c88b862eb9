// Formatting changes nearly every line, which is too much for a general diff. But it keeps nearly every character that
// is not white space, in order, so the two texts can be aligned in one pass.
import { commonEnds } from '../../diff';

export interface Edit {
  from: number;
  to: number;
  insert: string;
}

/** After a difference, this many characters must agree, within this distance, for the texts to be in step again. */
const ANCHOR = 3;
const REACH = 60;

/** The characters that are not white space, and the place of each. */
function inkOf(text: string): { ink: string; places: number[] } {
  return { ink: text.replace(/\s/g, ''), places: Array.from(text.matchAll(/\S/g), ({ index }) => index) };
}

/** The nearest places from which both texts go on alike, or else their ends. */
function nextInStep(a: string, b: string, fromA: number, fromB: number): [number, number] {
  for (let distance = 1; distance <= REACH; distance++) {
    for (let skipped = 0; skipped <= distance; skipped++) {
      const [atA, atB] = [fromA + skipped, fromB + distance - skipped];
      const isWithin = atA <= a.length && atB <= b.length;
      if (isWithin && a.slice(atA, atA + ANCHOR) === b.slice(atB, atB + ANCHOR)) return [atA, atB];
    }
  }
  return [a.length, b.length];
}

/** Without what the two texts share at each end. */
function smallestEdit(from: number, removed: string, insert: string): Edit[] {
  if (removed === insert) return [];
  const [head, tail] = commonEnds(removed, insert);
  return [{ from: from + head, to: from + removed.length - tail, insert: insert.slice(head, insert.length - tail) }];
}

/** The end of one line and the indentation of the next are edited apart, as only one of them may be locked. */
function editsOfGap(from: number, removed: string, insert: string): Edit[] {
  if (!removed.includes('\n') || !insert.includes('\n')) return smallestEdit(from, removed, insert);
  const cuts = (text: string): number[] => [0, text.indexOf('\n'), text.lastIndexOf('\n') + 1, text.length];
  const [old, fresh] = [cuts(removed), cuts(insert)];
  return [0, 1, 2].flatMap((part) =>
    smallestEdit(
      from + (old[part] ?? 0),
      removed.slice(old[part], old[part + 1]),
      insert.slice(fresh[part], fresh[part + 1]),
    ),
  );
}

/** The small edits that turn a text into its formatted form, in order. */
export function formattingEdits(before: string, after: string): Edit[] {
  const [a, b] = [inkOf(before), inkOf(after)];
  const edits: Edit[] = [];
  let [atA, atB] = [0, 0];
  let [gapA, gapB] = [0, 0];
  while (gapA <= before.length) {
    if (a.ink[atA] !== b.ink[atB]) [atA, atB] = nextInStep(a.ink, b.ink, atA, atB);
    const endA = a.places[atA++] ?? before.length;
    const endB = b.places[atB++] ?? after.length;
    edits.push(...editsOfGap(gapA, before.slice(gapA, endA), after.slice(gapB, endB)));
    [gapA, gapB] = [endA + 1, endB + 1];
  }
  return edits;
}

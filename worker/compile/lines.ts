export type Locate = (position: number) => { line: number; column: number };

/** Turns offsets in a text into 1-based lines and columns. */
export function locator(text: string): Locate {
  const starts = [0];
  for (const lineEnd of text.matchAll(/\r\n?|[\n\u2028\u2029]/g)) starts.push(lineEnd.index + lineEnd[0].length);
  return (position) => {
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) > position) high = middle;
      else low = middle;
    }
    return { line: low + 1, column: position - (starts[low] ?? 0) + 1 };
  };
}

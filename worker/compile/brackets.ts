import { tokenizer } from 'acorn';
import type { Locate } from './lines';
import type { Mistake } from './mistake';

const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '${': '}' };

interface Bracket {
  label: string;
  start: number;
}

/** The bracket that explains a mistake at `position`, if the text's brackets do not pair up. */
export function findBracketMistake(text: string, position: number, locate: Locate): Mistake | undefined {
  const indentAt = (offset: number): number => text.slice(offset - locate(offset).column + 1, offset + 1).search(/\S/);
  const open: Bracket[] = [];
  // A missing `}` makes its `{` pair with the next one, which is usually indented less.
  let outdented: Bracket | undefined;
  let lastLine = 0;

  function unclosed(opener: Bracket): Mistake | undefined {
    const { label, start } = opener.label === '{' ? (outdented ?? opener) : opener;
    const message = `This \`${label}\` is never closed. Add a \`${CLOSERS[label]}\` where it should end.`;
    return start < position ? { message, pos: start } : undefined;
  }

  try {
    for (const {
      type: { label },
      start,
    } of tokenizer(text, { ecmaVersion: 'latest' })) {
      const { line, column } = locate(start);
      const startsLine = line > lastLine;
      lastLine = line;
      if (Object.hasOwn(CLOSERS, label)) open.push({ label, start });
      if (!/^[)\]}]$/.test(label)) continue;
      const opener = open.pop();
      if (opener && CLOSERS[opener.label] === label) {
        if (startsLine && label === '}' && column - 1 < indentAt(opener.start)) outdented ??= opener;
      } else if (opener && (start > position || open.some((outer) => CLOSERS[outer.label] === label))) {
        return unclosed(opener);
      } else if (start === position) {
        const advice = opener
          ? `does not match the \`${opener.label}\` on line ${locate(opener.start).line}, which needs a \`${CLOSERS[opener.label]}\` first`
          : 'has nothing to close. Remove it, or look for a missing opening bracket';
        return { message: `This \`${label}\` ${advice}.`, pos: start };
      } else {
        return undefined;
      }
    }
  } catch {
    // The tokenizer has failed, so it is not known which brackets close after this point.
    return undefined;
  }
  const opener = open.pop();
  return opener && unclosed(opener);
}

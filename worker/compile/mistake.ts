/** A mistake in the text, at an offset. */
export interface Mistake {
  message: string;
  pos: number;
}

export const isMistake = (error: unknown): error is Mistake =>
  typeof (error as Partial<Mistake> | undefined)?.pos === 'number';

export const TOO_DEEP = 'This code is nested too deeply to read. Split it into smaller parts.';
export const AWAIT = '`await` can only be used in a function marked `async`.';

const REWORDINGS: [parserMessage: RegExp, message: string][] = [
  [/^Unterminated string.*/, 'This string is never closed. End it on the same line, with the same kind of quote.'],
  [/^Unterminated template.*/, 'This template string is never closed. End it with a backtick (`).'],
  [/^Unterminated comment/, 'This comment is never closed. End it with `*/`.'],
  [/^Unterminated regular.*/, 'This `/` starts a regular expression that is never closed.'],
  [
    /^Identifier '(.*)' has already been declared/,
    '`$1` has already been declared. Choose another name, or just assign to it.',
  ],
  [/^Assigning to rvalue/, 'This cannot be given a value with `=`. To compare two values, use `===`.'],
  [/^Unsyntactic (\w+)/, '`$1` can only be used inside a loop.'],
  [/^Identifier directly after number/, 'A name cannot start with a digit. To multiply, use `*`.'],
  [/^Export '(.*)' is not defined/, '`$1` is exported, but this tab does not declare it.'],
  [/^Cannot use keyword 'await'.*/, AWAIT],
  [/^Missing initializer in const.*/, 'A `const` needs a value. Add `=` and the value, or use `let`.'],
  [/^(?:Unexpected keyword|The keyword) '(\w+)'.*/, '`$1` is a word of the language, and cannot be used as a name.'],
  [/^Not enough stack.*/, TOO_DEEP],
];

/** A parser's message in a beginner's words. `rest` is the text from the mistake on. */
export function reword(parserMessage: string, rest: string): string {
  const message = parserMessage.replace(/ \(\d+:\d+\)$/, '');
  if (/^[“”„‟‘’‚‛]/.test(rest))
    return `JavaScript cannot read curly quotes such as ${rest[0]}. Use straight quotes: " or '.`;
  if (/^Unterminated string/.test(message) && /^.*[“”‘’]/.test(rest)) {
    return `This string is never closed: curly quotes do not end it. Use a straight quote: ${rest[0]}.`;
  }
  if (message.startsWith('Unexpected character')) {
    const point = rest.codePointAt(0) ?? 0;
    const code = point.toString(16).toUpperCase().padStart(4, '0');
    return `JavaScript cannot read the character \`${String.fromCodePoint(point)}\` (U+${code}) here. Delete it, or type it again.`;
  }
  if (message.startsWith('Unexpected token')) {
    const token = /^([\p{ID_Continue}$]+|[=!<>&|+*?.-]+|.)/u.exec(rest)?.[0];
    return token
      ? `Unexpected \`${token}\`. Look for something missing or mistyped just before it.`
      : 'The code ends too soon.';
  }
  const rewording = REWORDINGS.find(([pattern]) => pattern.test(message));
  return rewording ? message.replace(...rewording) : message;
}

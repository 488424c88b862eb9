import { parse, type Options, type Program } from 'acorn';
import { isMistake, type Mistake } from './mistake';

/** Tried in turn: the last is for a script that uses `await` as a name. */
const READINGS: Partial<Options>[] = [
  { allowAwaitOutsideFunction: true, allowReturnOutsideFunction: true },
  { sourceType: 'module' },
  { allowReturnOutsideFunction: true },
];

/** Parses a script or a module. Throws the mistake of the reading that got furthest. */
export function parseProgram(text: string): Program {
  let furthest: Mistake | undefined;
  for (const options of READINGS) {
    try {
      return parse(text, { ecmaVersion: 'latest', ...options });
    } catch (error) {
      if (!isMistake(error)) throw error;
      const onlyWrongReading = /sourceType: module|outside a module/.test(error.message);
      if (!onlyWrongReading && error.pos > (furthest?.pos ?? -1)) furthest = error;
    }
  }
  throw furthest;
}

/** At a console prompt `{a: 1}` is an object, where in a script it is a block. */
export function bracketObject(text: string): string {
  const trimmed = text.trim().replace(/;$/, '');
  if (!trimmed.startsWith('{') || !trimmed.endsWith('}')) return text;
  try {
    parseProgram(`(${trimmed})`);
    return `(${trimmed})`;
  } catch {
    return text;
  }
}

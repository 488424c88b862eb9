// A server starts one file. Where a language has no other way to run several, they are sent as one.
import type { Place } from '../../../worker/protocol';
import type { SentFile, SentFiles } from './server';

export interface Line {
  text: string;
  place: Place;
}

export const linesOf = ({ name, text }: SentFile): Line[] =>
  text.split('\n').map((line, index) => ({ text: line, place: { tab: name, line: index + 1 } }));

/** `lines` take the place of the main file, and of the others in `joined`. */
export function withJoined(
  [main, ...others]: SentFiles,
  joined: readonly SentFile[],
  lines: readonly Line[],
): SentFiles {
  const text = lines.map((line) => line.text).join('\n');
  const origins = lines.map((line) => line.place);
  return [{ ...main, text, origins }, ...others.filter((file) => !joined.includes(file))];
}

/** How a language's files get to run. */
interface Rules {
  /** Finds a line that loads or starts the file that it names. */
  loadingLine?: RegExp;
  /** Of the files that nothing loads, those that run as one script, in order. Default: the main file alone. */
  scripts?(unloaded: SentFile[], main: SentFile): SentFile[];
  /** Follows each of several scripts. */
  ending?: string;
}

const INCLUDES: Rules = { loadingLine: /^\s*#\s*include\b/ };
/** The other tabs are modules, for the main file to import. */
const IMPORTS: Rules = {
  scripts: (unloaded, main) => [...unloaded.filter((file) => file !== main && file.role === 'setup'), main],
};
const SHELL: Rules = {
  loadingLine: /^([^#]*[\s;&|(`])?((source|bash|sh|\.)\s|\.\/)/,
  scripts: (unloaded, main) => [...unloaded.filter((file) => file !== main), main],
};
/** A script's last statement needs no semicolon, until another follows it. */
const SQL: Rules = { loadingLine: /^\s*\.read\s/, scripts: (unloaded) => unloaded, ending: '\n;' };

const RULES = new Map(
  Object.entries({ c: INCLUDES, cpp: INCLUDES, python: IMPORTS, ruby: IMPORTS, shell: SHELL, sql: SQL }),
);

/** Whether the program itself loads `file`, so that the server need only save it. */
export function isLoadedByName(file: SentFile, files: readonly SentFile[], language: string): boolean {
  const pattern = RULES.get(language)?.loadingLine;
  const loadsIt = (line: string): boolean =>
    line.split(/[\s"'<>/;&|()`]/).includes(baseName(file)) && !!pattern?.test(line);
  return files.some((other) => other !== file && other.text.split('\n').some(loadsIt));
}

export const baseName = ({ path }: Pick<SentFile, 'path'>): string => path.replace(/.*\//, '');

/** `running` is in the order of a run in the browser. */
export function joinScripts(language: string, files: SentFiles, running: readonly SentFile[]): SentFiles {
  const [main] = files;
  const { scripts: choose, ending = '' } = RULES.get(language) ?? {};
  const unloaded = running.filter((file) => file === main || !isLoadedByName(file, running, language));
  const scripts = choose?.(unloaded, main) ?? [main];
  if (scripts.length < 2) return files;
  const lines = scripts.flatMap((file) => linesOf({ ...file, text: file.text + ending }));
  return withJoined(files, scripts, lines);
}

import { isUtf8 } from 'node:buffer';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { decodeText } from '../exercise/decode';
import { didYouMean } from '../exercise/nearest';
import { systemPath } from './raw-names';
import { shownPath, warn } from './terminal';

const MAX_TEXT_BYTES = 20_000_000;

/** Marks a folder as written by the command, and lists its files. A site, a report and `vendor`'s folder have one. */
export const MANIFEST = '.inline-code-suite-site.json';

/** What systems, editors and archivers leave beside people's files. */
export const isClutter = (name: string): boolean =>
  /^(\.|~\$|(__MACOSX|__pycache__|node_modules|thumbs\.db|desktop\.ini)$)|~$/i.test(name);

/** Orders names as people do, with `week-9` before `week-10`. */
export const compareNames = new Intl.Collator('en', { numeric: true }).compare;

export const withSlashes = (path: string): string => path.split(sep).join('/');

export function isInside(folder: string, path: string): boolean {
  const steps = relative(folder, path);
  return steps.split(sep)[0] !== '..' && !isAbsolute(steps);
}

/** An absolute path, and each folder above it. */
export const lineage = (path: string): string[] =>
  dirname(path) === path ? [path] : [path, ...lineage(dirname(path))];

/** Undefined for a path that leads nowhere, whatever the cause. */
export function stat(path: string): Stats | undefined {
  try {
    return statSync(systemPath(path));
  } catch {
    return undefined;
  }
}

/** The codes with which the system says that a path leads nowhere. */
const MISSING = ['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG'];

/** Work could not be read, through no fault of whoever wrote it. */
export class ReadFault extends Error {}

/** Whether the system failed to read something that may well be there, as for lack of permission or a bad disk. */
export function isReadFault(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  if (error instanceof ReadFault) return true;
  const { syscall, code = '' } = error as NodeJS.ErrnoException;
  return syscall === undefined ? isReadFault(error.cause) : !MISSING.includes(code);
}

/** Whether it is certain that nothing is at `path`. Inside a folder that cannot be read, it is not. */
export function isAbsent(path: string): boolean {
  try {
    statSync(systemPath(path));
    return false;
  } catch (error) {
    return !isReadFault(error);
  }
}

export const isFolder = (path: string): boolean => stat(path)?.isDirectory() === true;

/** Empty for what is not a folder. */
export const namesIn = (folder: string): string[] => (isFolder(folder) ? readdirSync(folder) : []);

/** `path` as it is spelled on disk. An accent may be one character or two, and only macOS takes those to be the same. */
export function onDisk(path: string): string {
  if (stat(path) || dirname(path) === path) return path;
  const folder = onDisk(dirname(path));
  const name = namesIn(folder).find((each) => each.normalize() === basename(path).normalize());
  return name === undefined ? path : join(folder, name);
}

export function notFound(path: string): string {
  const siblings = namesIn(dirname(path)).filter((name) => name !== basename(path));
  return `${shownPath(path)} does not exist.${didYouMean(basename(path), siblings)}`;
}

export function readBytes(path: string, maxBytes = MAX_TEXT_BYTES): Uint8Array {
  if (isAbsent(path)) throw new Error(notFound(path));
  const stats = statSync(systemPath(path));
  if (!stats.isFile()) throw new Error(`${shownPath(path)} is not a file.`);
  if (stats.size > maxBytes)
    throw new Error(`${shownPath(path)} has ${stats.size} bytes, and the limit is ${maxBytes}.`);
  return readFileSync(systemPath(path));
}

/** Warns when the encoding is a guess, since nothing in a file says which Windows code page it uses. */
export function textOf(bytes: Uint8Array, name: string): string {
  const text = decodeText(bytes, name);
  if (!isUtf8(bytes) && !bytes.includes(0))
    warn(`${name} is not valid UTF-8, so its encoding was guessed. If its letters look wrong, save it as UTF-8.`);
  return text;
}

export const readText = (path: string): string => textOf(readBytes(path), shownPath(path));

interface ListSettings {
  /** Folders to leave out. */
  skipped?: ReadonlySet<string>;
  /** Hears of each folder that cannot be read, which is then left out. Default: the error is thrown. */
  onUnreadable?: (error: unknown) => void;
}

/** An author's files under `top`, in order, without clutter or built sites. */
export function listFiles(top: string, { skipped, onUnreadable }: ListSettings = {}): string[] {
  const readNames = (folder: string): string[] => {
    try {
      return readdirSync(folder);
    } catch (error) {
      if (!onUnreadable) throw error;
      onUnreadable(error);
      return [];
    }
  };
  // `above` has the real paths of the folders around this one, so that a link back to one of them ends the walk.
  const list = (folder: string, above: readonly string[]): string[] => {
    if (skipped?.has(folder)) return [];
    const real = realpathSync(folder);
    if (above.includes(real) || existsSync(join(folder, MANIFEST))) return [];
    return readNames(folder)
      .filter((name) => !isClutter(name))
      .sort(compareNames)
      .flatMap((name) => {
        const path = join(folder, name);
        const stats = stat(path);
        if (stats?.isDirectory()) return list(path, [...above, real]);
        return stats?.isFile() ? [path] : [];
      });
  };
  return list(top, []);
}

/** The file of that name in `folder`, in any letter case. */
export function findNamed(folder: string, name: string): string | undefined {
  const names = namesIn(folder);
  const found = names.includes(name) ? name : names.find((other) => other.toLowerCase() === name);
  return found && join(folder, found);
}

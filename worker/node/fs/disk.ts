// The files of one run: its tabs, and whatever it writes. They are kept in memory, and go with the run.
import { Buffer } from 'buffer';
import type { CompiledFile, Job } from '../../protocol';
import { withCode } from '../errors';
import { dirname, resolve } from '../path';

const MOST_BYTES = 50_000_000;
const MOST_ENTRIES = 10_000;

const REASONS = {
  EACCES: 'permission denied',
  EEXIST: 'file already exists',
  EISDIR: 'illegal operation on a directory',
  ENOENT: 'no such file or directory',
  ENOSPC: 'no space left on device',
  ENOTDIR: 'not a directory',
  ENOTEMPTY: 'directory not empty',
};

export function diskError(code: keyof typeof REASONS, syscall: string, path: string): Error {
  return Object.assign(withCode(new Error(`${code}: ${REASONS[code]}, ${syscall} '${path}'`), code), { syscall, path });
}

export interface Entry {
  /** A file's bytes as they were appended, so that appending copies nothing. Undefined for a folder. */
  pieces: Buffer[] | undefined;
  size: number;
  changedAt: number;
}

/** Undefined for a folder. */
export function bytesIn(entry: Entry): Buffer | undefined {
  if (entry.pieces && entry.pieces.length > 1) entry.pieces = [Buffer.concat(entry.pieces)];
  return entry.pieces?.[0];
}

interface Stored extends Entry {
  /** The learner's code may not change it. */
  isLocked: boolean;
  /** What the learner's code finds in its place, where that is not the whole file. Null if it finds nothing. */
  forLearner: Entry | null | undefined;
}

/** The disk as one side sees it. Paths are absolute. `syscall` and `given`, the path as it was written, are for errors. */
export interface Disk {
  find(path: string): Entry | undefined;
  /** The paths of all that lies inside a folder, at any depth, in order. */
  inside(folder: string): string[];
  /** With no bytes, makes a folder. With `start`, the file that is at `path`, appends to it. */
  put(path: string, bytes: Buffer | undefined, syscall: string, given: string, start?: Entry): void;
  /** A folder goes with all that is in it. */
  remove(path: string, syscall: string, given: string): void;
}

/** The job has these in the language that they are turned into, and a test that reads one wants what was typed. */
const TRANSFORMED = /\.([cm]?ts|[jt]sx|less|s[ac]ss)$/i;

const entryOf = (bytes: Buffer | undefined): Entry => ({
  pieces: bytes && [bytes],
  size: bytes?.length ?? 0,
  changedAt: Date.now(),
});
const unlocked = (bytes: Buffer | undefined): Stored => ({ ...entryOf(bytes), isLocked: false, forLearner: undefined });

/** The learner's code can read of a script what `editorData` shows it, and of other tabs what it can import. */
function tabEntry({ name, path, text, owner, language, compiled }: CompiledFile, { editorData }: Job): Stored {
  const typed = Object.hasOwn(editorData, name) ? String(editorData[name]?.userValue) : undefined;
  const shown = compiled && typed !== undefined ? entryOf(Buffer.from(typed)) : undefined;
  return {
    ...entryOf(Buffer.from(TRANSFORMED.test(path) ? (typed ?? text) : text)),
    // Tests may read the learner's code to judge it, so that cannot be rewritten either.
    isLocked: owner !== 'learner' || ['javascript', 'html', 'css'].includes(language),
    forLearner: typed === undefined ? null : shown,
  };
}

/** Returns a function that gives the disk as the learner's code, or else the tests, see it. */
export function createDisk(job: Job<CompiledFile>): (isLearner: boolean) => Disk {
  const entries = new Map([['/tmp', unlocked(undefined)]]);
  let written = 0;
  for (const file of job.files.filter(({ owner }) => owner !== 'library')) {
    let path = resolve(file.path);
    entries.set(path, tabEntry(file, job));
    while (path !== '/') entries.set((path = dirname(path)), unlocked(undefined));
  }

  return (isLearner) => {
    function find(path: string): Entry | undefined {
      const entry = entries.get(path);
      return isLearner && entry?.forLearner !== undefined ? (entry.forLearner ?? undefined) : entry;
    }

    function checkUnlocked(path: string, syscall: string, given: string): void {
      if (isLearner && entries.get(path)?.isLocked) throw diskError('EACCES', syscall, given);
    }

    const sizeOf = (path: string): number => entries.get(path)?.size ?? 0;

    function allInside(folder: string): string[] {
      // Removing or renaming a file needs no look at all the others.
      if (!entries.has(folder) || entries.get(folder)?.pieces) return [];
      const prefix = folder.replace(/\/?$/, '/');
      return Array.from(entries.keys()).filter((path) => path !== folder && path.startsWith(prefix));
    }

    return {
      find,
      inside: (folder) => allInside(folder).filter(find).sort(),
      put(path, bytes, syscall, given, start) {
        const parent = find(dirname(path));
        if (!parent || parent.pieces) throw diskError(parent ? 'ENOTDIR' : 'ENOENT', syscall, given);
        checkUnlocked(path, syscall, given);
        const size = (start?.size ?? 0) + (bytes?.length ?? 0);
        const total = written + size - sizeOf(path);
        if (total > MOST_BYTES || entries.size > MOST_ENTRIES) throw diskError('ENOSPC', syscall, given);
        written = total;
        if (bytes) start?.pieces?.push(bytes);
        entries.set(path, { ...unlocked(bytes), ...(start && { pieces: start.pieces, size }) });
      },
      remove(top, syscall, given) {
        const all = [top, ...allInside(top)];
        all.forEach((path) => checkUnlocked(path, syscall, given));
        for (const path of all) {
          written -= sizeOf(path);
          if (path !== '/') entries.delete(path);
        }
      },
    };
  };
}

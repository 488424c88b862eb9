// The functions of `fs`, in their synchronous form and under their plain names.
import { Buffer } from 'buffer';
import { copyOf } from '../buffer';
import { optionOf, wrongType } from '../errors';
import { basename, dirname, relative, resolve } from '../path';
import { toBytes } from '../streams';
import { fileURLToPath } from '../url';
import { bytesIn, diskError, type Disk, type Entry } from './disk';

export type Operation = (...values: unknown[]) => unknown;

export interface Operations extends Record<string, Operation> {
  readFile: Operation;
  writeFile: Operation;
  appendFile: Operation;
  access: Operation;
}

function textOf(path: unknown): string {
  if (path instanceof URL) return fileURLToPath(path);
  if (typeof path === 'string' || Buffer.isBuffer(path)) return String(path);
  throw wrongType('path', 'of type string or an instance of Buffer or URL', path);
}

export function encodingOf(options: unknown): string | undefined {
  const encoding = typeof options === 'string' ? options : optionOf(options, 'encoding');
  return typeof encoding === 'string' ? encoding : undefined;
}

const kindOf = ({ pieces }: Entry): object => ({
  isFile: () => pieces !== undefined,
  isDirectory: () => pieces === undefined,
  isSymbolicLink: () => false,
});

function statsOf(entry: Entry): object {
  const times = ['atime', 'mtime', 'ctime', 'birthtime'].flatMap((name) => [
    [name, new Date(entry.changedAt)],
    [`${name}Ms`, entry.changedAt],
  ]);
  return { ...kindOf(entry), ...Object.fromEntries(times), size: entry.size };
}

export function createOperations(disk: Disk, readStdin: () => Buffer): Operations {
  let tempFolders = 0;

  /** `given` is the path as it was written, which errors quote. */
  function locate(file: unknown): { given: string; path: string; entry: Entry | undefined } {
    const given = textOf(file);
    const path = resolve(given);
    return { given, path, entry: given ? disk.find(path) : undefined };
  }

  function existing(file: unknown, syscall: string): { given: string; path: string; entry: Entry } {
    const { given, path, entry } = locate(file);
    if (!entry) throw diskError('ENOENT', syscall, given);
    return { given, path, entry };
  }

  function existingFolder(file: unknown, syscall: string): { given: string; path: string } {
    const found = existing(file, syscall);
    if (found.entry.pieces) throw diskError('ENOTDIR', syscall, found.given);
    return found;
  }

  function bytesOf(file: unknown, syscall: string): Buffer {
    if (file === 0 || file === '/dev/stdin') return readStdin();
    const { given, entry } = existing(file, syscall);
    const bytes = bytesIn(entry);
    if (!bytes) throw diskError('EISDIR', 'read', given);
    return bytes;
  }

  function write(file: unknown, data: unknown, options: unknown, defaultFlag: string): void {
    const { given, path, entry } = locate(file);
    const flag = String(optionOf(options, 'flag') ?? defaultFlag);
    const bytes = toBytes(data, encodingOf(options));
    if (entry && flag.includes('x')) throw diskError('EEXIST', 'open', given);
    if (entry && !entry.pieces) throw diskError('EISDIR', 'open', given);
    disk.put(path, bytes, 'open', given, flag.includes('a') ? entry : undefined);
  }

  /** Returns the first folder that it made on the way, if it was to make those too. */
  function mkdir(folder: unknown, options?: unknown): string | undefined {
    const { given, path, entry } = locate(folder);
    const isRecursive = optionOf(options, 'recursive');
    if (entry && (entry.pieces || !isRecursive)) throw diskError('EEXIST', 'mkdir', given);
    if (entry) return undefined;
    const first = isRecursive ? (mkdir(dirname(path), options) ?? path) : undefined;
    disk.put(path, undefined, 'mkdir', given);
    return first;
  }

  function stat(file: unknown, options: unknown): object | undefined {
    if (optionOf(options, 'throwIfNoEntry') === false && !locate(file).entry) return undefined;
    return statsOf(existing(file, 'stat').entry);
  }

  function unlink(file: unknown): void {
    const { given, path, entry } = existing(file, 'unlink');
    if (!entry.pieces) throw diskError('EISDIR', 'unlink', given);
    disk.remove(path, 'unlink', given);
  }

  return {
    readFile(file, options) {
      const bytes = bytesOf(file, 'open');
      const encoding = encodingOf(options);
      // A copy, as the caller may change it.
      return encoding ? bytes.toString(encoding) : copyOf(bytes);
    },
    writeFile: (file, data, options) => write(file, data, options, 'w'),
    appendFile: (file, data, options) => write(file, data, options, 'a'),
    copyFile: (from, to) => write(to, bytesOf(from, 'copyfile'), undefined, 'w'),
    access: (file) => void existing(file, 'access'),
    realpath: (file) => existing(file, 'realpath').path,
    stat,
    lstat: stat,
    mkdir,
    unlink,
    mkdtemp(prefix) {
      const folder = textOf(prefix) + String(++tempFolders).padStart(6, '0');
      mkdir(folder);
      return folder;
    },
    readdir(folder, options) {
      const { given, path } = existingFolder(folder, 'scandir');
      const paths = disk.inside(path).filter((each) => optionOf(options, 'recursive') || dirname(each) === path);
      if (!optionOf(options, 'withFileTypes')) return paths.map((each) => relative(path, each));
      return paths.map((each) => {
        const parentPath = dirname(each) === path ? given : dirname(each);
        return { name: basename(each), parentPath, path: parentPath, ...kindOf(existing(each, 'scandir').entry) };
      });
    },
    rmdir(folder, options) {
      const { given, path } = existingFolder(folder, 'rmdir');
      if (disk.inside(path).length && !optionOf(options, 'recursive')) throw diskError('ENOTEMPTY', 'rmdir', given);
      disk.remove(path, 'rmdir', given);
    },
    rm(file, options) {
      const { given, path, entry } = locate(file);
      if (entry && optionOf(options, 'recursive')) disk.remove(path, 'rm', given);
      else if (entry || !optionOf(options, 'force')) unlink(file);
    },
    rename(from, to) {
      const { given, path } = existing(from, 'rename');
      const target = locate(to).path;
      if (target === path) return;
      if (target.startsWith(`${path}/`) || disk.inside(target).length) throw diskError('ENOTEMPTY', 'rename', given);
      for (const each of [path, ...disk.inside(path)]) {
        disk.put(target + each.slice(path.length), bytesIn(existing(each, 'rename').entry), 'rename', given);
      }
      disk.remove(path, 'rename', given);
    },
  };
}

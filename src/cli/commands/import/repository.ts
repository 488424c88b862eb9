import { readdirSync, realpathSync } from 'node:fs';
import { join, posix } from 'node:path';
import { decodeText } from '../../../exercise/decode';
import { parseJsonFile } from '../../../exercise/jsonc';
import { isRecord } from '../../../exercise/rules';
import { compareNames, isClutter, isInside, readBytes, stat } from '../../files';
import { messageOf, shownPath } from '../../terminal';

const MAX_FILES = 100_000;
const MAX_TEXT_BYTES = 1_000_000;
/** The only names with a leading dot that belong to exercises. */
const WANTED_DOT_NAME = /^\.(meta|docs|mocharc\.\w+)$/;
const INSTALLED = /^(venv|site-packages|bower_components)$/;

/** A file or folder that is not in the course, and why. */
export interface Unplaced {
  path: string;
  reason: string;
}

/** The folder that holds `path`. The top of the repository is the empty path. */
export const folderOf = (path: string): string => path.slice(0, Math.max(path.lastIndexOf('/'), 0));
export const isUnder = (folder: string, path: string): boolean => folder === '' || path.startsWith(`${folder}/`);
export const foldersUpFrom = (folder: string): string[] =>
  folder === '' ? [''] : [folder, ...foldersUpFrom(folderOf(folder))];
export const pathFrom = (folder: string, path: string): string => (folder ? path.slice(folder.length + 1) : path);

export function commonFolder(paths: readonly string[]): string {
  const candidates = foldersUpFrom(folderOf(paths[0] ?? ''));
  return candidates.find((folder) => paths.every((path) => isUnder(folder, path))) ?? '';
}

/**
 * The input of `import`, listed once. Paths are from its top, with slashes and composed accents.
 * Only listed files can be read, so no path or link in the input leads out of it.
 */
export class Repository {
  readonly top: string;
  readonly paths: readonly string[];
  readonly unplaced: Unplaced[] = [];
  readonly #onDisk = new Map<string, string>();
  readonly #byFolder = new Map<string, string[]>();

  constructor(folder: string) {
    this.top = realpathSync(folder);
    this.#list(this.top, '');
    this.paths = [...this.#onDisk.keys()];
  }

  #list(onDisk: string, folder: string): void {
    const entries = this.#entries(onDisk, folder).sort((a, b) => compareNames(a.name, b.name));
    const files: string[] = [];
    this.#byFolder.set(folder, files);
    for (const entry of entries) {
      if (INSTALLED.test(entry.name) || (isClutter(entry.name) && !WANTED_DOT_NAME.test(entry.name))) continue;
      const file = join(onDisk, entry.name);
      const path = posix.join(folder, entry.name.normalize());
      if (entry.isDirectory()) {
        this.#list(file, path);
      } else if (!stat(file)?.isFile() || (entry.isSymbolicLink() && !isInside(this.top, realpathSync(file)))) {
        this.unplaced.push({ path, reason: 'It is neither a file nor a link to a file in the repository.' });
      } else if (this.#onDisk.has(path)) {
        this.unplaced.push({ path, reason: 'Two files have this name, with their accents encoded differently.' });
      } else {
        this.#onDisk.set(path, file);
        files.push(path);
      }
      if (this.#onDisk.size > MAX_FILES)
        throw new Error(`${shownPath(this.top)} has more than ${MAX_FILES} files. Import one of its folders.`);
    }
  }

  #entries(onDisk: string, path: string) {
    try {
      return readdirSync(onDisk, { withFileTypes: true });
    } catch (error) {
      this.unplaced.push({ path, reason: messageOf(error) });
      return [];
    }
  }

  has(path: string): boolean {
    return this.#onDisk.has(path);
  }

  /** The files directly in a folder. */
  filesIn(folder: string): readonly string[] {
    return this.#byFolder.get(folder) ?? [];
  }

  bytes(path: string): Uint8Array {
    const file = this.#onDisk.get(path);
    if (file === undefined) throw new Error(`${path} is not in the repository.`);
    return readBytes(file);
  }

  /** Throws for a file that is binary, or too large for a tab. */
  text(path: string): string {
    const bytes = this.bytes(path);
    if (bytes.length > MAX_TEXT_BYTES)
      throw new Error(`${path} has ${bytes.length} bytes, and the limit is ${MAX_TEXT_BYTES}.`);
    return decodeText(bytes, path);
  }

  json(path: string): Record<string, unknown> {
    const { value } = parseJsonFile(this.text(path), path);
    return isRecord(value) ? value : {};
  }

  /** The files whose names match, in a folder and then in each one above it. */
  findUp(folder: string, name: RegExp): string[] {
    return foldersUpFrom(folder).flatMap((each) =>
      this.filesIn(each).filter((path) => name.test(posix.basename(path))),
    );
  }
}

import { joinPath } from '../evaluate/paths';
import { FILE_LIMITS, type InterpreterJob, type RunEvent, type WrittenFile } from '../protocol';

/** Lists what is in a folder: by name, a file's bytes or another folder. */
export type Folder = () => [name: string, entry: Uint8Array | Folder][];

export const CACHES = new Set(['__pycache__', '.pytest_cache', '.hypothesis', '.cache', '.config', '.matplotlib']);

/** By path, the bytes of each file. It does not recurse, since code can nest folders to any depth. */
function filesIn(root: Folder): Map<string, Uint8Array> {
  const files = new Map<string, Uint8Array>();
  const folders = [{ path: '', list: root }];
  for (const { path, list } of folders) {
    for (const [name, entry] of list()) {
      if (typeof entry !== 'function') files.set(path + name, entry);
      else if (!CACHES.has(name)) folders.push({ path: `${path}${name}/`, list: entry });
    }
  }
  return files;
}

function holds(bytes: Uint8Array, text: string): boolean {
  const expected = new TextEncoder().encode(text);
  return bytes.length === expected.length && bytes.every((byte, index) => byte === expected[index]);
}

/** The event for the files that are not as the job gave them. Undefined if there are none. */
export function writtenFiles(workingFolder: Folder, job: InterpreterJob): RunEvent | undefined {
  const tabs = new Map(job.files.map((file) => [joinPath('', file.path), file]));
  const written = [...filesIn(workingFolder)].filter(([path, bytes]) => {
    const tab = tabs.get(path);
    // pytest's configuration is written from its starter.
    return ![tab?.text, tab?.starter].some((text) => text !== undefined && holds(bytes, text));
  });
  if (!written.length) return undefined;
  written.sort(([one], [other]) => (one < other ? -1 : 1));

  let room: number = FILE_LIMITS.bytes;
  const files = written.slice(0, FILE_LIMITS.count).map(([name, bytes]): WrittenFile => {
    const size = bytes.length;
    if (size > room) return { name, size };
    room -= size;
    // A view would take the whole of its buffer along.
    return { name, size, bytes: bytes.slice() };
  });
  return { type: 'files', files, count: written.length };
}

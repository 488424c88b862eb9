import { createHash } from 'node:crypto';
import { lstatSync, readdirSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isInside, lineage, MANIFEST, stat } from './files';
import { bytesOf, type Published } from './published';
import { plural, shownPath, warn } from './terminal';
import { writeWhole } from './write-whole';

type Written = [path: string, hash: string];

const hashOf = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');
/** Undefined where there is nothing, and empty for what is not a plain file. */
function hashAt(file: string): string | undefined {
  const stats = stat(dirname(file))?.isDirectory() ? lstatSync(file, { throwIfNoEntry: false }) : undefined;
  return stats && (stats.isFile() ? hashOf(readFileSync(file)) : '');
}

function readManifest(folder: string): Written[] {
  const file = join(folder, MANIFEST);
  if (hashAt(file) === undefined) return [];
  try {
    const written = (JSON.parse(readFileSync(file, 'utf8')) as { files: Written[] }).files;
    if (lstatSync(file).isFile() && written.every(([path]) => isInside(folder, resolve(folder, path)))) return written;
  } catch {
    // A file that cannot be parsed gets the same error as one with bad paths.
  }
  throw new Error(
    `${shownPath(file)} is damaged, so there is no telling which files this command wrote. Use an empty folder.`,
  );
}

/** The files in `folder` that `writeFolder` wrote. */
export const writtenFiles = (folder: string): string[] => readManifest(folder).map(([path]) => join(folder, path));

const writeManifest = (folder: string, files: Written[]): Promise<void> =>
  writeWhole(join(folder, MANIFEST), `${JSON.stringify({ files })}\n`);

/**
 * Brings `folder` up to date. It replaces or removes only a file that an earlier call wrote and nobody has changed since.
 * If any other is in the way, it writes nothing.
 */
export async function writeFolder(folder: string, files: Published): Promise<void> {
  if (stat(folder)?.isDirectory() === false) throw new Error(`${shownPath(folder)} is a file, and not a folder.`);
  const before = readManifest(folder);
  const known = new Set(before.map(String));
  const now = [...files].map(([path, content]): Written => [path, hashOf(bytesOf(content))]);
  const foldersOf = (path: string): string[] =>
    lineage(dirname(join(folder, path))).filter((each) => each !== folder && isInside(folder, each));
  // A link could lead out of the folder.
  const isReachable = (path: string): boolean =>
    foldersOf(path)
      .reverse()
      .every((each) => lstatSync(each, { throwIfNoEntry: false })?.isDirectory() ?? true);
  const isOurs = (path: string): boolean => isReachable(path) && known.has(String([path, hashAt(join(folder, path))]));

  const changed = now.filter(([path, hash]) => hashAt(join(folder, path)) !== hash).map(([path]) => path);
  const inTheWay = changed.filter(
    (path) => !isReachable(path) || (hashAt(join(folder, path)) !== undefined && !isOurs(path)),
  );
  if (inTheWay.length) {
    throw new Error(
      `This would replace ${plural(inTheWay.length, 'file')} in ${shownPath(folder)} that this command did not write, or that changed since: ` +
        `${inTheWay.slice(0, 5).join(', ')}. Nothing was written. Move them away, or choose another folder with --out.`,
    );
  }

  // The old and new files are both listed first, so that a write that is cut short leaves none unlisted.
  await writeManifest(folder, [...before, ...now]);
  for (const path of new Set(before.map(([each]) => each).filter((each) => !files.has(each)))) {
    if (isOurs(path)) {
      rmSync(join(folder, path));
      for (const parent of foldersOf(path)) if (!readdirSync(parent).length) rmdirSync(parent);
    } else if (stat(join(folder, path))) {
      warn(`${shownPath(join(folder, path))} is no longer part of the site. It was kept, as it has been changed.`);
    }
  }
  // Where letter case is ignored, removing `A.html` may have removed an unchanged `a.html`.
  const toWrite = new Set(changed);
  for (const [path, content] of files) {
    if (!toWrite.has(path) && stat(join(folder, path))) continue;
    await writeWhole(join(folder, path), bytesOf(content), folder);
  }
  await writeManifest(folder, now);
}

import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findNamed, isClutter, isInside, lineage, listFiles, notFound, onDisk, stat, withSlashes } from '../files';
import { messageOf, shownPath, warn } from '../terminal';
import { exerciseFileAt, type LocalExercise } from './local';
import { fileUrlsIn } from './urls';

/** A file name in quotes, in `url()` or as a bare attribute. */
const MENTION = /["'`(=]([^"'`()<>=\n?#:*|\\]{1,200}\.\w{1,5})(?=[?#"'`)>\s])/g;

/** Listed by name and not by media type, by which a `.ts` file of source code is a video. */
const MEDIA = /\.(svg|png|jpe?g|gif|webp|avif|ico|woff2?|ttf|otf|mp3|ogg|wav|mp4|webm)$/i;
export const isMedia = (file: string): boolean => MEDIA.test(file);

/** Holds an answer that `check` and `grade` use, and that is never published. */
export const solutionFolder = ({ folder }: LocalExercise): string | undefined => findNamed(folder, 'solution');

/** Whether a file is in the `solution` folder of any exercise. */
export const isInSolutionFolder = (file: string): boolean =>
  lineage(file).some((path) => /^solution$/i.test(basename(path)) && !!exerciseFileAt(dirname(path)));

/** The files that an exercise's options take a solution from. */
export function filesWithSolution({ file, exercise }: LocalExercise): string[] {
  return exercise.tabs.flatMap(({ options: { solution, solutionUrl } }) => {
    if (solutionUrl?.startsWith('file:')) return onDisk(fileURLToPath(solutionUrl));
    return solution ? file : [];
  });
}

/** Whether `file` is inside `top`, and neither it nor a folder between them is hidden. */
export const isShownIn = (top: string, file: string): boolean =>
  isInside(top, file) && !/(^|\/)\./.test(withSlashes(relative(top, file)));

/** The files that code in `folder` seems to name. */
export function mentionedFiles(text: string, folder: string): string[] {
  const names = new Set([...text.matchAll(MENTION)].map(([, name = '']) => name.replaceAll('%20', ' ')));
  return [...names]
    .filter((name) => !name.startsWith('/'))
    .map((name) => resolve(folder, name))
    .filter((file) => stat(file)?.isFile());
}

/** `files`, and what the scripts and style sheets among them refer to. */
function withDependencies(files: Iterable<string>, isAllowed: (file: string) => boolean): string[] {
  const found = new Set(files);
  for (const file of found) {
    if (!/\.([cm]?js|css)$/i.test(file)) continue;
    for (const other of mentionedFiles(readFileSync(file, 'utf8'), dirname(file)))
      if (isAllowed(other)) found.add(other);
  }
  return [...found];
}

/** Whether a file holds the exercise's own text, or may hold its answer. */
function isPrivate(local: LocalExercise, file: string): boolean {
  const isNamedAsTab = local.exercise.tabs.some((tab) => join(local.folder, tab.file) === file);
  const solution = solutionFolder(local);
  const isSolution = isInSolutionFolder(file) || (solution !== undefined && isInside(solution, file));
  return isNamedAsTab || local.sources.includes(file) || isSolution;
}

/**
 * The files that a browser fetches for an exercise: its libraries, what its text mentions inside `root`, and the media in its folder.
 * None is in one of the `excluded` files or folders.
 */
export function findAssets(local: LocalExercise, root: string, excluded: ReadonlySet<string> = new Set()): string[] {
  const { options } = local;
  const { baseUrl } = local.exercise;
  const folder = baseUrl.startsWith('file:') ? fileURLToPath(new URL('.', baseUrl)) : local.folder;
  const named = fileUrlsIn(options).flatMap((url) => {
    const path = fileURLToPath(url);
    const stats = stat(path);
    if (!stats) throw new Error(`${shownPath(local.file)}: ${notFound(path)}`);
    return stats.isDirectory() ? listFiles(path).filter((file) => !isPrivate(local, file)) : [path];
  });
  const isExcluded = (path: string): boolean => lineage(path).some((each) => excluded.has(each));
  const isAllowed = (file: string): boolean =>
    !isClutter(basename(file)) && !isPrivate(local, file) && !isExcluded(file);

  const { html, styles } = options.preview ?? {};
  const texts = [
    ...options.editors.flatMap((tab) => [tab.value, tab.solution]),
    ...(options.scripts ?? []).map((script) => script.value),
  ];
  const mentioned = mentionedFiles([...texts, html?.pre, html?.post, styles].join('\n'), folder).filter(
    (file) => isShownIn(root, file) || isShownIn(local.folder, file),
  );
  // A class may be kept inside the exercise's folder, and one learner's unreadable folder must not stop the others.
  const mediaFolder = stat(folder) && isInside(root, folder) ? folder : local.folder;
  const nearby = listFiles(mediaFolder, { skipped: excluded, onUnreadable: (error) => warn(messageOf(error)) });
  const guessed = [...mentioned, ...nearby.filter(isMedia)].filter(isAllowed);
  return withDependencies([...named.filter((file) => !isExcluded(file)), ...guessed], isAllowed);
}

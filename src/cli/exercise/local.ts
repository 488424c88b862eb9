import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { checkStrings } from '../../exercise/check-strings';
import { createExercise } from '../../exercise/create';
import type { Exercise } from '../../exercise/exercise';
import { fetchText } from '../../exercise/fetch-text';
import { readExerciseFile } from '../../exercise/file';
import { loadExercise } from '../../exercise/load';
import type { ExerciseOptions } from '../../exercise/options';
import { findNamed, listFiles, onDisk, readText, stat } from '../files';
import { about, messageOf, shownPath } from '../terminal';

export const EXERCISE_NAME = 'exercise.json';

export interface LocalExercise {
  file: string;
  folder: string;
  /**
   * With the text of tabs, solutions and scripts in place of their URLs. Reading has warned of unknown options and
   * types, and these have none, so a page that is given them does not warn again.
   */
  options: ExerciseOptions;
  exercise: Exercise;
  /** The files that it was read from, which are never served. */
  sources: string[];
}

/** The exercise file that `path` is, or holds. */
export function exerciseFileAt(path: string): string | undefined {
  return stat(path)?.isFile() ? resolve(path) : findNamed(resolve(path), EXERCISE_NAME);
}

export function findExercises(folder: string): string[] {
  return listFiles(resolve(folder)).filter((file) => basename(file).toLowerCase() === EXERCISE_NAME);
}

const pathOf = (url: string): string => onDisk(fileURLToPath(url));

async function read(file: string): Promise<LocalExercise> {
  const texts = new Map<string, string>();
  const readUrl = async (url: string): Promise<string> => {
    const text = texts.get(url) ?? (url.startsWith('file:') ? readText(pathOf(url)) : await fetchText(url));
    texts.set(url, text);
    return text;
  };
  const fileUrl = pathToFileURL(file).href;
  const given = await readExerciseFile(fileUrl, readUrl);
  const exercise = await loadExercise(createExercise(given, fileUrl), readUrl).catch((error: unknown) => {
    throw new Error(`${shownPath(file)}: ${messageOf(error)}`);
  });
  checkStrings(exercise.strings);
  // The URLs are dropped, so a mode that came from a URL's extension has to be stated.
  const editors = given.editors.map(({ url, solutionUrl, ...editor }, index) => ({
    ...editor,
    ...(url && { value: texts.get(url), mode: editor.mode ?? exercise.tabs[index]?.mode.name }),
    ...(solutionUrl && { solution: texts.get(solutionUrl) }),
  }));
  const scripts = given.scripts?.map(({ url, ...script }, index) => ({
    ...script,
    ...(url && { value: texts.get(url) }),
    ...((url || script.type) && { type: exercise.scripts[index]?.mode.name }),
  }));
  const sources = [...texts.keys()].filter((url) => url.startsWith('file:')).map(pathOf);
  return { file, folder: dirname(file), options: { ...given, editors, scripts }, exercise, sources };
}

/** Rejects with an error that names the file and the cause. */
export const readLocalExercise = (file: string): Promise<LocalExercise> => about(file, () => read(file));

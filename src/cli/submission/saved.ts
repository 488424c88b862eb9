// Work that a page saved as JSON: by Hand in, by `getSubmission()`, or as the payload of a `submit` event.
import { basename } from 'node:path';
import { parseJsonFile } from '../../exercise/jsonc';
import type { Submission } from '../../exercise/submission';
import { isRecord } from '../../exercise/rules';
import { withSlashes } from '../files';
import {
  NotHandedIn,
  noteOnTestCopy,
  notesOnTabs,
  withoutTestTabs,
  type Assignment,
  type Placed,
  type Received,
} from './assignment';
import type { HandedIn } from './handed-in';
import { readIfText, readText } from './text';

/** The work on one exercise. The page checks the rest of its shape as it loads it. */
export interface Saved {
  file: HandedIn;
  given: Record<string, unknown> & { editors: Record<string, unknown> };
  /** The exercise's path, where the file is the hand-in of a whole course. */
  pathInCourse?: string;
}

export const isJson = ({ path }: HandedIn): boolean => /\.json(\.txt)?$/i.test(path);

/** Tells saved work, even if it is damaged, from other JSON such as a `package.json`. */
export function isSaved(file: HandedIn): boolean {
  if (!isJson(file) && !file.isTyped) return false;
  return /\.hand-in\b/i.test(file.path) || /"editors"\s*:\s*\{/.test(readIfText(file) ?? '');
}

/** The work that a file holds, for each exercise. The `result` of an event is not believed. */
export function readSaved(file: HandedIn): Saved[] {
  const savedFrom = (given: unknown, pathInCourse?: string): Saved => {
    if (isRecord(given) && isRecord(given.editors))
      return { file, given: { ...given, editors: given.editors }, pathInCourse };
    throw new Error(`${file.path} is not a submission: it has no \`editors\`, as getSubmission() gives.`);
  };
  const { value } = parseJsonFile(readText(file), file.path);
  if (!isRecord(value)) return [savedFrom(value)];
  if (!('course' in value) || 'editors' in value || 'submission' in value)
    return [savedFrom(isRecord(value.submission) ? value.submission : value)];
  if (value.format !== 1 || !isRecord(value.exercises))
    throw new Error(`${file.path} is not the hand-in of a course in format 1, which is what this version reads.`);
  return Object.entries(value.exercises).map(([path, given]) => savedFrom(given, path));
}

/** Whether it says that it is the work on this exercise. */
export function isSavedFor({ given, pathInCourse }: Saved, placed: Placed): boolean {
  if (pathInCourse !== undefined) {
    if (placed.pathInCourse !== undefined) return pathInCourse.normalize() === placed.pathInCourse.normalize();
    // With no course.json, where the course begins is not known.
    const location = withSlashes(placed.file).replace(/\/exercise\.json$/i, '');
    return pathInCourse === '' || location.normalize().endsWith(`/${pathInCourse.normalize()}`);
  }
  if (typeof given.name !== 'string') return false;
  // A built site names an exercise by its course's id and its path, and may add the learner in brackets.
  const ending = `/${placed.pathInCourse ?? basename(placed.folder)}`;
  return given.name === placed.exercise.name || given.name.endsWith(ending) || given.name.includes(`${ending} (`);
}

/** Throws unless just one of them is for the exercise. The only file there is counts whatever its name. */
function choose(all: readonly Saved[], assignment: Assignment): Saved {
  const named = all.filter((saved) => isSavedFor(saved, assignment));
  const isLone = all.length === 1 && all[0]?.pathInCourse === undefined;
  const [chosen, ...others] = isLone ? all : named;
  if (!chosen) throw new NotHandedIn();
  const rival = others.find(({ given }) => JSON.stringify(given.editors) !== JSON.stringify(chosen.given.editors));
  if (rival) throw new Error(`Both ${chosen.file.path} and ${rival.file.path} hold work on this exercise. Keep one.`);
  return chosen;
}

export function fromSaved(files: readonly HandedIn[], assignment: Assignment): Received & { file: HandedIn } {
  const { exercise, folder, workTabs, testTabs } = assignment;
  const saved = choose(files.flatMap(readSaved), assignment);
  const { editors, name } = saved.given;
  const submission = { ...saved.given, editors: withoutTestTabs(editors, testTabs) } as unknown as Submission;
  const isTab = (key: string): boolean => exercise.tabs.some((tab) => tab.name === key);
  const unmatched = exercise.allowFiles ? [] : Object.keys(editors).filter((key) => !isTab(key));
  // A course's hand-in leaves out the tabs that the learner did not change.
  const expected = saved.pathInCourse === undefined ? workTabs : [];
  const isNamed = typeof name === 'string' && name !== '' && exercise.name !== undefined;
  const isForAnother = isNamed && !isSavedFor(saved, assignment) && !name.includes(basename(folder));
  const notes = [
    ...(isForAnother ? [`It was saved from the exercise "${name}".`] : []),
    ...notesOnTabs(unmatched, submission, expected),
    ...testTabs.flatMap((tab) => (Object.hasOwn(editors, tab.name) ? noteOnTestCopy(tab, editors[tab.name]) : [])),
  ];
  return { submission, notes, file: saved.file };
}

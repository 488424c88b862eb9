import { normalizeLineEnds } from '../../exercise/dedent';
import type { Tab } from '../../exercise/exercise';
import type { Submission } from '../../exercise/submission';
import type { LocalExercise } from '../exercise/local';
import { listed } from '../terminal';
import { CLASS_ADVICE } from './match';

/** An exercise, with its path in its course if it is in one. */
export interface Placed extends Pick<LocalExercise, 'exercise' | 'folder' | 'file'> {
  pathInCourse?: string;
}

/** What a submission is read against. */
export interface Assignment extends Placed {
  /** The tabs whose text is taken from the learner. */
  workTabs: readonly Tab[];
  /** Editable tabs that hold only tests. A learner's copy of one is not used. */
  testTabs: readonly Tab[];
}

export interface Received {
  submission: Submission;
  /** What the person who marks should know about how it was read. */
  notes: string[];
}

export const unplacedNote = (paths: readonly string[]): string[] =>
  paths.length ? [`Not placed in any exercise: ${listed(paths)}.`] : [];

/** The learner handed in work on a course, and none of it is for this exercise, unless it is among the `unplaced`. */
export class NotHandedIn extends Error {
  constructor(readonly unplaced: readonly string[] = []) {
    super(['Nothing was handed in for this exercise.', ...unplacedNote(unplaced)].join(' '));
  }
}

/** A submission's `editors`, without the learner's copies of the `testTabs`. */
export function withoutTestTabs<Text>(editors: Record<string, Text>, testTabs: readonly Tab[]): Record<string, Text> {
  return Object.fromEntries(Object.entries(editors).filter(([name]) => !testTabs.some((tab) => tab.name === name)));
}

export const ignoredNote = (paths: readonly string[]): string[] =>
  paths.length ? [`Ignored, as no tab matches: ${listed(paths)}.`] : [];

/** Most learners hand the tests back as they got them, which is not worth a note. */
export function noteOnTestCopy(tab: Tab, copy: unknown): string[] {
  const isUnchanged = typeof copy === 'string' && normalizeLineEnds(copy).trim() === tab.starter.trim();
  return isUnchanged ? [] : [`${tab.name} holds only tests, so the exercise’s was used, and not the one handed in.`];
}

/** Throws if the submission has text for none of the tabs. */
export function notesOnTabs(unmatched: string[], { editors }: Submission, workTabs: readonly Tab[]): string[] {
  const editable = workTabs.map((tab) => tab.name);
  const missing = editable.filter((name) => !Object.hasOwn(editors, name));
  if (editable.length && missing.length === editable.length) {
    const found = unmatched.length ? `No tab matches ${listed(unmatched)}.` : 'It holds none of the student’s code.';
    const isClass = new Set(unmatched.map((path) => path.split('/')[0])).size > 3;
    throw new Error(`${found} Expected ${listed(editable)}.${isClass ? ` ${CLASS_ADVICE}` : ''}`);
  }
  return [
    ...ignoredNote(unmatched),
    ...(missing.length ? [`Not handed in, so the starter was used: ${listed(missing)}.`] : []),
  ];
}

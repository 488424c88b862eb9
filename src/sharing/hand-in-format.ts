// The files that a learner hands in. Every later version must go on reading them: test/fixtures/hand-in holds one of
// each. The file for one exercise is a `Submission`.
import type { Submission } from '../exercise/submission';
import { saveFile } from '../util/save-file';

/** The work on a whole course. */
export interface CourseHandIn {
  format: 1;
  /** The course's `id`. */
  course: string;
  /** By each exercise's path in the course. An exercise or a tab that is absent is as the learner got it. */
  exercises: Record<string, Submission>;
}

/** Has the browser download the work, and returns the name of the file. */
export function saveHandIn(title: string, work: Submission | CourseHandIn): string {
  const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['work'];
  // The ending keeps the file from being taken for a JSON tab of the same name.
  const file = `${[...words.join('-')].slice(-60).join('')}.hand-in.json`;
  saveFile(file, `${JSON.stringify(work, null, 2)}\n`, 'application/json');
  return file;
}

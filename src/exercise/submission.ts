// Format 1 of a submission, which every later version must go on reading. workspace/submission.ts reads and writes it.

/** The learner's code, as plain JSON. Store it whole. */
export interface Submission {
  /** The version of this shape. */
  format: 1;
  /** The exercise's name, or an empty string if it has none. */
  name: string;
  /** The text of each editable tab, by the tab's name. */
  editors: Record<string, string>;
  /** By tab, the ranges of its text that the learner wrote. Present only where the text alone does not place a hidden region. */
  regions?: Record<string, [from: number, to: number][]>;
  /** The names of the learner's own files, in the order in which they run. Present where there are two or more. */
  order?: string[];
}

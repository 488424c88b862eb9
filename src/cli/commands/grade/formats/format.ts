import { lackedSetup, type RunResult } from '../../../../run/result';
import { wasRefused } from '../../../../suite/proof/graded-run';
import { reasons } from '../../../../suite/proof/reasons';
import type { Published } from '../../../published';
import type { Marked } from '../../../run/marker';
import { printable, shorten } from '../../../terminal';
import type { Download } from '../download';
import type { Learner } from '../work';

/** What a row's work is, and whose. */
export interface Source {
  /** Its path. */
  submission: string;
  /** Known from a download. */
  learner?: Learner;
}

export interface ExerciseLabel {
  /** Its path in its course, or else the name of its folder. */
  path: string;
  /** Its `name`, or else the name of its folder. */
  title: string;
}

export interface Row extends Source, Marked {
  exercise: ExerciseLabel;
  /** The learner's tabs, as they were graded. */
  code?: Record<string, string>;
  /** The learner's work on the course has nothing for this exercise. */
  isMissing?: boolean;
  /** Where it is missing, their files that fit no exercise. One may have been meant for this one. */
  unplaced?: readonly string[];
}

/** What a report is about to cover: a row for each of the `sources` and `exercises`. */
export interface Plan {
  /** Of the course, or of the exercise. */
  title: string;
  isCourse: boolean;
  exercises: readonly ExerciseLabel[];
  sources: readonly Source[];
  download?: Download;
  /** The path of the file that the LMS exported. */
  roster?: string;
}

/** Gives a report a row at a time, so that no class is too large for memory. */
export interface Writer {
  start: string;
  row(row: Row): string;
  /** `partial` is given if the run was interrupted, and says so in a sentence. */
  end(partial?: string): string;
  /** The pages of a report that is a folder. */
  files?(partial?: string): Published;
}

export interface Format {
  name: string;
  /** Matches the start of a report in this format, by which `--out` knows a file that it may replace. */
  signature: RegExp;
  /** Its report has room for one row only. */
  isForOne?: boolean;
  /** Its report is a folder, whose `index.html` has the signature. */
  isFolder?: boolean;
  /** It fills in the file that `--roster` names. */
  needsRoster?: boolean;
  /** Throws if the plan cannot be written in this format, which is before any work is graded. */
  writer(plan: Plan): Writer;
}

export function whose({ submission, learner }: Source): string {
  if (!learner) return submission;
  return learner.name === learner.id ? learner.name : `${learner.name} (${learner.id})`;
}

/** Whose row it is and, in a course, for which exercise. */
export const rowName = (row: Row, isCourse: boolean): string =>
  isCourse ? `${whose(row)}, ${row.exercise.path}` : whose(row);

/** Something was handed in, but it could not be run as it was, so the row's 0 says nothing about the code. */
export const isUnjudged = ({ result, isMissing }: Row): boolean => wasRefused(result) && !isMissing;

/** A hidden script has only a number for a name, so a place in one tells the reader nothing. */
export function withoutScriptPlaces(result: RunResult): RunResult {
  const tidy = <Item extends { tab?: string }>(item: Item): Item =>
    /^hidden script \d/.test(item.tab ?? '') ? { ...item, tab: '' } : item;
  const tests = result.tests.map((test) => ({ ...test, failures: test.failures.map(tidy) }));
  return { ...result, tests, error: result.error && tidy(result.error) };
}

/** No `earned` means no mark: the fault was not the learner's. No `possible` means that no run reached the tests. */
export function markOf(result: RunResult): Partial<RunResult['score']> {
  if (lackedSetup(result)) return {};
  return result.tests.length ? result.score : { earned: 0 };
}

export function outcomeOf(result: RunResult): string {
  if (lackedSetup(result)) return 'ungraded';
  if (result.status !== 'ok') return result.status;
  return result.passed ? 'passed' : 'failed';
}

/** The notes in full, and the first reason for not passing, cut to `length`. */
export function remarksOn({ result, notes }: Row, length: number): string {
  const [reason] = reasons(withoutScriptPlaces(result));
  return printable([...notes, ...(reason ? [shorten(reason, length)] : [])].join(' '));
}

/** Also escapes the control codes that JSON allows, as the text may go to a terminal. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, null, indent).replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, printable);
}

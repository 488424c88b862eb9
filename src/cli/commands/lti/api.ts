// What passes between the server and its pages.
import type { ExerciseOptions } from '../../../exercise/options';
import type { Submission } from '../../../exercise/submission';
import type { Entry } from '../../../workspace/drafts/record';
import type { Labels } from '../../site/labels';

export interface Score {
  earned: number;
  possible: number;
}

/** How the marking of one submission ended. Work that is `refused` has no mark. A `note` is for the teacher. */
export type Verdict =
  { state: 'marked'; score: Score; metLimit: boolean; note?: string } | { state: 'refused'; reason: string };

/** `none` means that there is no mark to send, or nowhere to send it. */
export type Delivery = 'none' | 'waiting' | 'refused' | 'sent';

/** Where a learner stands in one exercise. */
export interface Standing {
  /** A submission is `delayed` when a fault of the server's has stopped its marking, which will be tried again. */
  latest?: Verdict | { state: 'waiting' | 'delayed' };
  /** How many submissions have yet to be marked. */
  unmarked: number;
  best?: Score;
  gradebook: Delivery;
}

export interface SubmitRequest {
  submission: Submission;
  /** The browser's own run timed out or crashed. It cannot raise a mark, so it is believed. */
  isSlow?: boolean;
}

export interface SaveRequest {
  entries: Entry[];
  /** By slot, the `at` of the entry that the page last loaded or saved. */
  seen: Record<string, number>;
}

/** A frame that the platform offers for keeping data, where the browser lets the tool keep none. */
export interface PlatformStorage {
  /** Its name, or `_parent`. */
  target: string;
  origin: string;
}

export interface ExercisePage {
  kind: 'exercise';
  baseUrl: string;
  session: string;
  options: ExerciseOptions;
  labels: Labels;
  /** Absent for an exercise that gives no mark. */
  standing?: Standing;
}

/** What a page's script is given. */
export type PageData =
  | ExercisePage
  | { kind: 'login'; key: string; proof: string; storage?: PlatformStorage; next: string }
  | { kind: 'confirm'; key: string; storage?: PlatformStorage }
  | { kind: 'return' }
  | { kind: 'registered' };

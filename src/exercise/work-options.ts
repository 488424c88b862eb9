// The options through which a platform keeps a learner's work, and shows it to a teacher.
import { fail, isRecord, read } from './rules';
import type { Submission } from './submission';

/** A learner's saved work, as plain JSON. Store it whole. */
export interface DraftRecord {
  /** The version of this shape. */
  format: number;
  /** The tabs, input and Undo steps. */
  entries: unknown[];
}

/** A platform's own store of drafts. Either method may return a promise, and must throw or reject if it fails. */
export interface DraftOptions {
  /** Gives the record that was last saved under `key`, or `undefined` or `null` if there is none. */
  load(key: string): unknown;
  /** Stores `record` under `key`, in place of the one before. */
  save(key: string, record: DraftRecord): unknown;
}

/** Work that was handed in, as the `submit` event gives it. */
export interface ReviewOptions {
  /** The learner's code. */
  submission: Submission;
  /** The `RunResult` to show with it. It is checked first, so it may come straight from storage. */
  result?: object | null;
}

/** These options are not copied, so their rules do not check them. The part that shows a review checks its content. */
export function checkWorkOptions({
  name,
  drafts,
  review,
}: {
  name?: string;
  drafts?: unknown;
  review?: unknown;
}): void {
  if (review !== undefined && !(isRecord(review) && isRecord(review.submission)))
    fail('review.submission', 'must be an object, as getSubmission() gives.');
  if (drafts === undefined) return;
  for (const method of ['load', 'save'])
    read('function', isRecord(drafts) ? drafts[method] : undefined, `drafts.${method}`);
  if (name === undefined) fail('name', 'is missing, and `drafts` needs it for its key.');
}

import type { Submission } from '../../../../exercise/submission';
import type { Standing, SubmitRequest, Verdict } from '../api';
import type { Database } from './database';
import type { Mark } from './outbox';

/** Of one learner's marked submissions to an exercise, the best is kept, and this many of the latest. */
const KEPT = 50;
const BEST = 'FROM submissions WHERE work = ?1 AND fraction IS NOT NULL ORDER BY fraction DESC, id LIMIT 1';

export interface Unmarked {
  id: number;
  work: string;
  isSlow: boolean;
  /** How often the server has failed to mark it. */
  faults: number;
  submission: Submission;
}

/** What learners have handed in, which is also the queue for marking. */
export class Submissions {
  constructor(private readonly database: Database) {}

  add(work: string, { submission, isSlow = false }: SubmitRequest): void {
    this.database.run(
      'INSERT INTO submissions (work, received_at, is_slow, submission) VALUES (?, ?, ?, ?)',
      work,
      Date.now(),
      Number(isSlow),
      JSON.stringify(submission),
    );
  }

  /** Whether this is the learner's latest submission over again, before that has been marked. */
  isRepeat(work: string, submission: Submission): boolean {
    const row = this.database.get<{ isRepeat: number }>(
      'SELECT verdict IS NULL AND submission = ? AS isRepeat FROM submissions WHERE work = ? ORDER BY id DESC LIMIT 1',
      JSON.stringify(submission),
      work,
    );
    return row?.isRepeat === 1;
  }

  /**
   * The next to mark, beside those that are `active`. A learner gets one turn at a time, and waits behind those who
   * have fewer in the queue. Endless loops go last and one by one, as each holds up all other runs during its retry.
   */
  next(active: readonly Unmarked[]): Unmarked | undefined {
    const row = this.database.get<{ id: number; work: string; isSlow: number; faults: number; json: string }>(
      `SELECT id, work, is_slow AS isSlow, faults, submission AS json FROM submissions WHERE id = (
         SELECT id FROM submissions
         WHERE verdict IS NULL AND due_at <= ? AND is_slow <= ? AND work NOT IN (SELECT value FROM json_each(?))
         ORDER BY is_slow, count(*) OVER (PARTITION BY work), id LIMIT 1
       )`,
      Date.now(),
      active.some(({ isSlow }) => isSlow) ? 0 : 1,
      JSON.stringify(active.map(({ work }) => work)),
    );
    if (!row) return undefined;
    const { json, isSlow, ...rest } = row;
    return { ...rest, isSlow: isSlow > 0, submission: JSON.parse(json) as Submission };
  }

  noteVerdict({ id, work }: Unmarked, verdict: Verdict): void {
    const fraction = verdict.state === 'marked' ? verdict.score.earned / verdict.score.possible : null;
    const json = JSON.stringify(verdict);
    this.database.run('UPDATE submissions SET verdict = ?, fraction = ? WHERE id = ?', json, fraction, id);
    this.database.run(
      `DELETE FROM submissions WHERE work = ?1 AND verdict IS NOT NULL AND id IS NOT (SELECT id ${BEST})
         AND id NOT IN (SELECT id FROM submissions WHERE work = ?1 ORDER BY id DESC LIMIT ${KEPT})`,
      work,
    );
  }

  noteFault({ id }: Unmarked, retryAt: number): void {
    this.database.run('UPDATE submissions SET faults = faults + 1, due_at = ? WHERE id = ?', retryAt, id);
  }

  /** Ends the wait of all those whose marking failed. */
  hurry(): void {
    this.database.run('UPDATE submissions SET due_at = 0 WHERE verdict IS NULL');
  }

  countUnmarked(work: string): number {
    const sql = 'SELECT count(*) AS count FROM submissions WHERE work = ? AND verdict IS NULL';
    return this.database.get<{ count: number }>(sql, work)?.count ?? 0;
  }

  /** Of equal marks, the earliest. */
  best(work: string): Mark | undefined {
    return this.database.get<Mark>(
      `SELECT verdict ->> '$.score.earned' AS earned, verdict ->> '$.score.possible' AS possible,
         verdict ->> '$.note' AS note, received_at AS submittedAt ${BEST}`,
      work,
    );
  }

  latest(work: string): Standing['latest'] {
    const row = this.database.get<{ verdict: string | null; faults: number }>(
      'SELECT verdict, faults FROM submissions WHERE work = ? ORDER BY id DESC LIMIT 1',
      work,
    );
    if (!row) return undefined;
    if (row.verdict !== null) return JSON.parse(row.verdict) as Verdict;
    return { state: row.faults > 0 ? 'delayed' : 'waiting' };
  }
}

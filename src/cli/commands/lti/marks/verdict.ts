import { lackedSetup, type RunResult } from '../../../../run/result';
import { wasRefused } from '../../../../suite/proof/graded-run';
import { BUSY_SHARE, metLimit, shareOfCore } from '../../../run/limits';
import type { Marked } from '../../../run/marker';
import { shorten } from '../../../terminal';
import type { Score, Verdict } from '../api';

/** A reason may quote the learner's own text. */
const MAX_REASON = 500;

/** A platform needs a maximum above 0, but a run may reach no test, and every test may be worth nothing. */
const scoreOf = ({ score, passed }: RunResult): Score =>
  score.possible > 0 ? score : { earned: Number(passed), possible: 1 };

/**
 * Throws where the result says nothing about the work, which must then be marked again.
 * `isSlow` is whether the work met a limit in the learner's own browser too.
 */
export function verdictOn({ result, notes, hasChangedTests }: Marked, isSlow: boolean, share = shareOfCore): Verdict {
  const { error } = result;
  if (lackedSetup(result)) throw new Error(error?.message);
  if (metLimit(result) && !isSlow && share() < BUSY_SHARE)
    throw new Error('It met a limit while the machine was busy.');
  if (error && wasRefused(result)) return { state: 'refused', reason: shorten(error.message, MAX_REASON) };
  const note = notes.join(' ');
  // A report from `grade` shows such work's score, for a teacher to weigh. Here it would count before anyone had looked.
  if (hasChangedTests) return { state: 'refused', reason: note };
  return { state: 'marked', score: scoreOf(result), metLimit: metLimit(result), ...(note && { note }) };
}

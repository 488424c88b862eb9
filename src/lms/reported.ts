import type { Submission } from '../exercise/submission';
import { lackedSetup, type RunResult } from '../run/result';

/** The events of a suite that reporting listens to. */
export interface ReportedEvents {
  change: unknown;
  submit: { result: RunResult; submission: Submission };
}

/** All that reporting uses of a suite. */
export interface Reported {
  addEventListener<Type extends keyof ReportedEvents>(
    type: Type,
    callback: (payload: ReportedEvents[Type]) => void,
  ): void;
}

/** What the platform that opened the page says about this visit. */
export interface Visit {
  learner?: string;
  /** Something that the learner should know before they start. */
  notice?: string;
}

export interface Mark {
  /** From 0 to 1. */
  score: number;
  passed: boolean;
}

/**
 * The mark that a result earns. There is none when a file or server could not be reached, or when the run ended
 * with no points to earn, as neither says anything about the learner's work.
 */
export function markOf(result: RunResult): Mark | undefined {
  const { score, passed } = result;
  if (lackedSetup(result)) return undefined;
  if (score.possible > 0) return { score: Number((score.earned / score.possible).toFixed(4)), passed };
  // Every test may be worth 0 points.
  return passed ? { score: 1, passed } : undefined;
}

/** Whether the code ran to its end and had no tests, as when it is handed in for a person to mark. */
export function ranWithoutTests({ status, tests }: RunResult): boolean {
  return status === 'ok' && tests.length === 0;
}

import type { Mark } from '../reported';
import type { ScormApi } from './api';

/** What the gradebook shows. */
export interface Standing {
  /** From 0 to 1. Undefined until there is one to report. */
  score?: number;
  /** The course is passed or, if it has nothing to grade, read. An LMS closes the attempt once it is told so. */
  isDone: boolean;
  isGraded: boolean;
}

const SCORE_STEP = 0.0001;

const round = (share: number): number => Number(share.toFixed(4));

function higher(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined ? (a ?? b) : Math.max(a, b);
}

/** Turns marks into the score and status of either version. What the LMS held at the launch is never lowered. */
export class Gradebook {
  /** From 0 to 1. */
  private readonly passMark: number | undefined;
  /** If so, the score is held back until the learner has passed. */
  private readonly scoreClosesAttempt: boolean;
  private readonly atLaunch: { score?: number; isPassed: boolean; isCompleted: boolean };

  constructor(private readonly api: ScormApi) {
    const { core, status, success, passMark: rule } = api.version;
    const percent = (element: string): number | undefined => {
      const value = api.getNumber(element);
      return value === undefined ? undefined : round(value / 100);
    };
    const passMark = rule.isPercent ? percent(rule.element) : api.getNumber(rule.element);
    this.passMark = passMark !== undefined && passMark > 0 ? passMark : undefined;
    this.scoreClosesAttempt = rule.closesAttempt && passMark !== undefined;
    this.atLaunch = {
      score: percent(`${core}.score.raw`),
      isPassed: api.get(success ?? status) === 'passed',
      isCompleted: api.get(status) === 'completed',
    };
  }

  /** `marks` has an entry for each exercise, or for each page of a course with nothing to grade. */
  standingFor(marks: readonly (Mark | undefined)[], isGraded: boolean): Standing {
    const { atLaunch, passMark } = this;
    const areAllPassed = marks.length > 0 && marks.every((mark) => mark?.passed);
    if (!isGraded) return { isGraded, isDone: areAllPassed || atLaunch.isCompleted };
    const total = marks.reduce((sum, mark) => sum + (mark?.score ?? 0), 0);
    const score = higher(marks.some(Boolean) ? round(total / marks.length) : undefined, atLaunch.score);
    const isDone = atLaunch.isPassed || (passMark === undefined ? areAllPassed : (score ?? 0) >= passMark);
    return { score: isDone || !this.scoreClosesAttempt ? score : undefined, isDone, isGraded };
  }

  /** A standing just short of this one, in each value that has changed since the launch. */
  justShortOf({ score, isGraded }: Standing): Standing {
    const { atLaunch } = this;
    return {
      score: score && Math.max(round(score - SCORE_STEP), atLaunch.score ?? 0),
      isDone: isGraded ? atLaunch.isPassed : atLaunch.isCompleted,
      isGraded,
    };
  }

  /** A learner who has not passed is `incomplete` and never `failed`, which would stop a later pass from counting. */
  write({ score, isDone, isGraded }: Standing): void {
    const { api } = this;
    const { core, status, success, scaledScore } = api.version;
    const isPassed = isDone && isGraded;
    const completion = isDone ? 'completed' : 'incomplete';
    if (score !== undefined) {
      api.set(`${core}.score.min`, 0);
      api.set(`${core}.score.max`, 100);
      api.set(`${core}.score.raw`, Number((score * 100).toFixed(2)));
      if (scaledScore) api.set(scaledScore, score);
    }
    api.set(status, isPassed && !success ? 'passed' : completion);
    if (success) api.set(success, isPassed ? 'passed' : 'unknown');
  }

  /** The share of the course that is passed or read, which only SCORM 2004 has a place for. */
  writeProgress(marks: readonly (Mark | undefined)[], { isDone }: Standing): void {
    const { api } = this;
    const { progress } = api.version;
    if (!progress) return;
    const share = round(marks.filter((mark) => mark?.passed).length / marks.length);
    // An LMS takes progress that reaches its threshold to mean `completed`.
    const threshold = api.getNumber(progress.threshold) ?? 1;
    if (isDone || share < threshold) api.set(progress.element, isDone ? 1 : share);
  }
}

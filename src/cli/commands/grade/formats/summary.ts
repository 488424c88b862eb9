// What is kept of a row, for the formats that need the whole class before they can write.
import { lackedSetup, type RunResult, type TestResult } from '../../../../run/result';
import { wasRefused } from '../../../../suite/proof/graded-run';
import { fullName, withPlace } from '../../../../suite/proof/reasons';
import { shorten } from '../../../terminal';
import { isUnjudged, markOf, type ExerciseLabel, type Row } from './format';

const MAX_MESSAGE = 2000;

export interface Score {
  earned: number;
  possible: number;
}

/** A row as its learner may see it. Hidden tests are only counted. */
export interface Feedback {
  /** What ended the run, or kept it from starting. */
  error?: string;
  passed: string[];
  failed: { name: string; messages: string[] }[];
  hidden: { passed: number; total: number };
}

export interface Summary {
  exercise: ExerciseLabel;
  /** Absent if the row gives no mark that can be passed on. */
  score?: Score;
  /** Why there is no `score`. */
  withheld?: string;
  isMissing: boolean;
  feedback: Feedback;
}

export const wasRun = ({ failures }: TestResult): boolean => !failures[0]?.message.startsWith('Not run');

/** An error that is thrown during or after a hidden test may hold that test's values. */
export const mayErrorBeHidden = ({ tests }: RunResult): boolean =>
  tests.some((test) => test.hidden && test.status !== 'skipped' && wasRun(test));

/** Places are given only in the learner's own tabs. */
function feedbackOn({ result, code = {} }: Row): Feedback {
  const describe = (fault: { tab?: string; line?: number }, text: string): string =>
    withPlace(Object.hasOwn(code, fault.tab ?? '') ? fault : {}, shorten(text, MAX_MESSAGE));
  const counted = result.tests.filter(({ status }) => status !== 'skipped');
  const hidden = counted.filter((test) => test.hidden);
  const shown = counted.filter((test) => !test.hidden && wasRun(test));
  const hasPassed = ({ status }: TestResult): boolean => status === 'passed';

  function errorFor({ error, status }: RunResult): string | undefined {
    if (!error) return undefined;
    if (lackedSetup(result)) return 'This could not be graded, through no fault of yours.';
    if (mayErrorBeHidden(result))
      return status === 'timeout' ? 'The code ran out of time.' : 'The code ended with an error.';
    // A mistyped path's error suggests other learners' files.
    if (wasRefused(result)) return describe(error, error.message.replace(/ Did you mean .*/, ''));
    return describe(error, `${error.name}: ${error.message}`);
  }

  return {
    error: errorFor(result),
    passed: shown.filter(hasPassed).map(fullName),
    failed: shown
      .filter((test) => !hasPassed(test))
      .map((test) => ({ name: fullName(test), messages: test.failures.map((each) => describe(each, each.message)) })),
    hidden: { passed: hidden.filter(hasPassed).length, total: hidden.length },
  };
}

function scoreOf(row: Row): Pick<Summary, 'score' | 'withheld'> {
  const { earned, possible } = markOf(row.result);
  if (earned === undefined) return { withheld: 'it could not be graded' };
  if (isUnjudged(row)) return { withheld: 'the work could not be run as it was handed in' };
  if (possible === undefined) return { withheld: 'no run reached the tests, so the total is not known' };
  // Scaled to a maximum, one easy test of the learner's own would be full marks.
  if (row.hasChangedTests && earned > 0) return { withheld: 'the learner changed the tests' };
  return { score: { earned, possible } };
}

export function summaryOf(row: Row): Summary {
  return { exercise: row.exercise, ...scoreOf(row), isMissing: row.isMissing === true, feedback: feedbackOn(row) };
}

/** One learner's mark for `count` exercises together. It is withheld if any part of it is. */
export function totalOf(summaries: readonly Summary[], count: number): Pick<Summary, 'score' | 'withheld'> {
  const withheld = summaries.find((summary) => summary.withheld)?.withheld;
  if (withheld) return { withheld };
  if (summaries.length < count) return { withheld: 'the run was interrupted' };
  const sum = (part: keyof Score): number =>
    Number(summaries.reduce((total, { score }) => total + (score?.[part] ?? 0), 0).toFixed(9));
  const score = { earned: sum('earned'), possible: sum('possible') };
  return score.possible ? { score } : { withheld: 'the tests are worth no points' };
}

export const scoreText = ({ earned, possible }: Score): string => `${earned}/${possible}`;

export const hiddenText = ({ hidden }: Feedback): string | undefined =>
  hidden.total ? `Hidden tests: ${hidden.passed} of ${hidden.total} passed.` : undefined;

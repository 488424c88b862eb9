// Nothing in this folder imports from Node, so an exercise can be proved wherever it can be run.
import type { Exercise } from '../../exercise/exercise';
import type { Submission } from '../../exercise/submission';
import { lackedSetup, resultOf, type RunResult } from '../../run/result';
import type { RunSettings } from '../headless';
import { rankButtons, type Button } from './buttons';

/** An exercise, its model answer if it has one, and a way to run it. */
export interface Subject {
  exercise: Exercise;
  solution: Submission | undefined;
  run(settings: RunSettings): Promise<RunResult>;
}

export interface GradedRun {
  /** Absent where the tests are part of an ordinary run. */
  button?: Button;
  /** Of the solution, or else of the starter. */
  result: RunResult;
}

/** The result for work that cannot be run as it was handed in. It scores 0. */
export const refusal = (message: string): RunResult =>
  resultOf('error', { error: { name: 'SubmissionError', message } });

/** Whether the result is a `refusal`. An error of that name that the code itself throws has a tab. */
export const wasRefused = ({ error }: RunResult): boolean =>
  error?.name === 'SubmissionError' && error.tab === undefined;

/** Begins the fault of a proof that says nothing about the exercise. */
export const NOT_RUN = 'It could not be run.';

/** Rejects if the run lacked a server, an interpreter or the like, as its result then says nothing about the exercise. */
export async function runButton(
  subject: Subject,
  button: Button | undefined,
  submission: Submission | undefined,
): Promise<RunResult> {
  const result = await subject.run({ target: button?.name, submission });
  if (lackedSetup(result)) throw new Error(`${NOT_RUN} ${result.error?.message}`);
  return result;
}

/** Tries the buttons, the likeliest first, and then an ordinary run. If none has tests, it gives the likeliest. */
export async function findGradedRun(subject: Subject): Promise<GradedRun> {
  let likeliest: GradedRun | undefined;
  for (const button of rankButtons(subject.exercise)) {
    const result = await runButton(subject, button, subject.solution);
    if (button.submit || mayHaveTests(result)) return { button, result };
    likeliest ??= { button, result };
  }
  const ordinary = { result: await runButton(subject, undefined, subject.solution) };
  return mayHaveTests(ordinary.result) ? ordinary : (likeliest ?? ordinary);
}

/** A run that ended badly may have stopped before its tests were declared. */
const mayHaveTests = (result: RunResult): boolean => result.tests.length > 0 || result.status !== 'ok';

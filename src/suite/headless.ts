import { loadExercise, loadStrings } from '../exercise/load';
import type { Exercise } from '../exercise/exercise';
import type { Submission } from '../exercise/submission';
import { withHelp } from '../run/help/load';
import { findTarget, planProgram, type Program } from '../run/program';
import type { RunResult } from '../run/result';
import { Run } from '../run/run';
import { Runners } from '../run/runners';
import { runStrings } from '../strings/run';
import { translator } from '../strings/translate';
import { createWorkspace } from '../workspace/workspace';

/** Runs with no widget often come in a row, so the sandbox stays warm for a while after each. */
const LINGER_MS = 3000;

/** What `InlineCodeSuite.run` runs. */
export interface RunSettings {
  /** A tab's name or a button's label. Default: an ordinary run. */
  target?: string;
  /** Default: the starter code. */
  submission?: Submission;
}

export async function runHeadless(given: Exercise, settings: RunSettings): Promise<RunResult> {
  await loadStrings(given);
  return runLoaded(given, await loadExercise(given), settings);
}

/** `exercise` is `given` with its files. Rejects for an unknown target, or a submission that does not fit. */
export async function runLoaded(
  given: Exercise,
  exercise: Exercise,
  { target, submission }: RunSettings,
): Promise<RunResult> {
  const workspace = createWorkspace(given);
  workspace.load(exercise);
  if (submission !== undefined) workspace.loadSubmission(submission);
  const program = planProgram(exercise, workspace, {
    target: target === undefined ? undefined : findTarget(exercise, workspace, target),
  });
  workspace.destroy();

  const runners = new Runners({
    exercise,
    say: translator(runStrings, exercise.strings),
    pane: () => undefined,
    isHeadless: true,
  });
  const result = await runOnce(program, runners);
  runners.dispose(LINGER_MS);
  return result;
}

function runOnce(program: Program, runners: Runners): Promise<RunResult> {
  return new Promise((resolve) => {
    const { hear } = withHelp(program, runners.context.exercise.strings, (update) => {
      if (update.type !== 'end') return;
      // The scope outlives its result. It is closed once the run has finished telling its listener.
      queueMicrotask(() => run.stop());
      resolve(update.result);
    });
    const run = new Run(program, runners, hear);
    run.start();
  });
}

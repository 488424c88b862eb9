import type { Exercise } from '../exercise/exercise';
import type { Finding } from '../exercise/findings';
import { loadExercise } from '../exercise/load';
import type { Submission } from '../exercise/submission';
import type { RunResult } from '../run/result';
import { runLoaded, type RunSettings } from './headless';
import { refusal } from './proof/graded-run';
import { describeMistake } from './proof/mistakes';
import { prove, type Proof } from './proof/prove';
import { solutionOfTabs } from './proof/solution';
import { examine } from './validate';

/** What `InlineCodeSuite.check` takes beside the options. */
export interface CheckSettings {
  /** A model answer that the tabs cannot hold, such as one with files of its own. Default: each tab's `solution`. */
  solution?: Submission;
}

async function proveInPage(given: Exercise, { solution }: CheckSettings): Promise<Proof> {
  // A proof reads some messages by their English wording.
  const exercise = await loadExercise({ ...given, strings: {} });
  const run = (settings: RunSettings): Promise<RunResult> =>
    runLoaded(given, exercise, settings).catch((error: Error) => refusal(error.message));
  return prove({ exercise, solution: solution ?? solutionOfTabs(exercise), run });
}

/** Never rejects: bad options, a missing file and a server that is down are all faults. */
export async function check(options: unknown, settings: CheckSettings): Promise<Proof> {
  const { findings, exercise } = examine(options);
  const textsOf = (wanted: Finding['severity']): string[] =>
    findings.filter(({ severity }) => severity === wanted).map(describeMistake);
  const faults = textsOf('error');
  const warnings = textsOf('warning');
  if (!exercise || faults.length) return { faults, warnings };
  try {
    const proof = await proveInPage(exercise, settings);
    return { ...proof, warnings: [...warnings, ...proof.warnings] };
  } catch (error) {
    return { faults: [(error as Error).message], warnings };
  }
}

import { lackedSetup, setupFailure, type RunResult, type TestResult } from '../../run/result';
import type { Tab } from '../../exercise/exercise';
import type { Submission } from '../../exercise/submission';
import type { Button } from '../../suite/proof/buttons';
import type { LocalExercise } from '../exercise/local';
import { isReadFault } from '../files';
import { findEditableTests, type EditableTests } from '../../suite/proof/editable-tests';
import { findGradedRun, refusal, runButton, type GradedRun, type Subject } from '../../suite/proof/graded-run';
import { errorText, reasons } from '../../suite/proof/reasons';
import type { Received } from '../submission/read';
import { about, listed, messageOf, warn } from '../terminal';
import { changedAssertions, differencesInTests, withAllTests } from './compare-tests';

/** How many submissions are tried in search of the tests, when neither a solution nor the starter reaches them. */
const MAX_SAMPLES = 20;
export const NO_MARK = 'No mark was given, as the fault is not the learner’s. Grade it again.';

/** Gives one learner's work, without their copies of the `testTabs`. Throws what its result should say. */
export type ReadWork = (testTabs: readonly Tab[]) => Received;

export interface Marked {
  result: RunResult;
  /** What the person who marks should know. */
  notes: string[];
  /** The learner changed tests that share a tab with their work, so the score may not be deserved. */
  hasChangedTests?: boolean;
}

/** The exercise ran, and has nothing to grade by. */
export class NoTestsError extends Error {}

function checkReference({ solution }: Subject, result: RunResult): void {
  if (result.tests.length) {
    if (solution && !result.passed) warn(`its own solution does not pass. ${reasons(result)[0] ?? ''}`);
    return;
  }
  // A starter may fail before its tests are declared, by a fault in its own text.
  const mayBeStarter = !solution && (result.status === 'timeout' || result.error?.tab !== undefined);
  if (!mayBeStarter) throw new NoTestsError(`No test ran, so there is nothing to grade by. ${errorText(result) ?? ''}`);
}

/** Marks the submissions for one exercise. */
export class Marker {
  /** The tests that every submission is marked out of. */
  private expected: readonly TestResult[];

  private constructor(
    private readonly local: LocalExercise,
    private readonly subject: Subject,
    private readonly graded: GradedRun,
    private readonly editable: EditableTests,
  ) {
    this.expected = graded.result.tests;
  }

  /** Runs the solution to learn what the tests are. Rejects if there is nothing to grade by. */
  static async prepare(local: LocalExercise, subject: Subject, button: Button | undefined): Promise<Marker> {
    const graded = button
      ? { button, result: await runButton(subject, button, subject.solution) }
      : await findGradedRun(subject);
    about(local.file, () => checkReference(subject, graded.result));
    return new Marker(local, subject, graded, await findEditableTests(subject, graded));
  }

  /** Where the exercise alone did not show its tests, takes them from the first submission that runs to its end. */
  async learnTestsFrom(works: readonly ReadWork[]): Promise<void> {
    const samples = this.expected.length ? [] : works.slice(0, MAX_SAMPLES);
    for (const read of samples) {
      const { result } = await this.mark(read);
      if (result.status === 'ok') this.expected = result.tests;
      if (this.expected.length) return;
    }
    if (this.expected.length) return;
    about(this.local.file, () => warn('it has no solution, and no run reached its tests, so the total is not known.'));
  }

  /** Never rejects: whatever goes wrong with one submission is its result. */
  async mark(read: ReadWork): Promise<Marked> {
    const { result, received } = await this.run(read);
    if (lackedSetup(result)) {
      // Tests that ran before the fault would read as a partial mark.
      return { result: setupFailure(result.error?.message ?? ''), notes: [NO_MARK] };
    }
    const marked = withAllTests(result, this.expected);
    if (!received) return { result: marked, notes: [] };
    const differences = this.differencesFromReference(received.submission, marked);
    const notes = [...received.notes, ...this.notesOnTests(differences, marked)];
    return { result: marked, notes, hasChangedTests: differences.length > 0 };
  }

  private async run(read: ReadWork): Promise<{ result: RunResult; received?: Received }> {
    let received: Received;
    try {
      received = read(this.editable.testsOnly);
    } catch (error) {
      const message = messageOf(error);
      return { result: isReadFault(error) ? setupFailure(`It could not be read. ${message}`) : refusal(message) };
    }
    const result = await this.subject
      .run({ target: this.graded.button?.name, submission: received.submission })
      .catch((error: unknown) => setupFailure(messageOf(error)));
    return { result, received };
  }

  private notesOnTests(differences: readonly string[], result: RunResult): string[] {
    const reference = this.graded.result;
    const { possible } = reference.score;
    const notes: string[] = [];
    if (differences.length) {
      const whose = this.subject.solution ? 'solution' : 'starter';
      notes.push(`Its tests are not those that the ${whose} ran: it ${differences.join('; it ')}.`);
    }
    if (reference.passed && result.score.possible !== possible)
      notes.push(`The solution is marked out of ${possible}.`);
    return notes;
  }

  private differencesFromReference({ editors }: Submission, result: RunResult): string[] {
    const { withWork } = this.editable;
    const { tests } = this.graded.result;
    if (!withWork.length || !tests.length) return [];
    const byName = differencesInTests(result.tests, tests);
    if (byName.length) return byName;
    return withWork.flatMap((tab) => {
      const solution = this.subject.solution?.editors[tab.name] ?? tab.starter;
      const lines = changedAssertions(tab, solution, editors[tab.name] ?? tab.starter);
      return lines.length ? `changes what the starter asserts at ${listed(lines.map((n) => `${tab.name}:${n}`))}` : [];
    });
  }
}

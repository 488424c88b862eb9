// Makes the rows of one exercise.
import type { Exercise } from '../../../exercise/exercise';
import { offerChoices } from '../../../exercise/nearest';
import { findTarget } from '../../../run/program';
import type { Button } from '../../../suite/proof/buttons';
import type { Subject } from '../../../suite/proof/graded-run';
import { createWorkspace } from '../../../workspace/workspace';
import { UsageError } from '../../command';
import { BrowserError } from '../../run/chromium';
import type { Host } from '../../run/host';
import { Marker, NO_MARK, NoTestsError, type Marked, type ReadWork } from '../../run/marker';
import type { Pool } from '../../run/pool';
import { setupFailure } from '../../../run/result';
import { gradingOf } from '../../site/grading';
import { NotHandedIn, unplacedNote } from '../../submission/assignment';
import type { HandedIn } from '../../submission/handed-in';
import { readFiles } from '../../submission/read';
import { solutionOf } from '../../submission/solution';
import { sortFiles, type Sorted } from '../../submission/sort';
import { about, messageOf, shownPath, warn } from '../../terminal';
import { inFixedOrder } from './class-list';
import type { ListedExercise, Syllabus } from './exercises';
import { whose, type ExerciseLabel, type Row } from './formats/format';
import type { Work } from './work';

export interface Grader {
  label: ExerciseLabel;
  /** Never rejects. */
  rowOf(work: Work): Promise<Row>;
}

/** A learner's files for one exercise. It throws what the row should say. */
type FilesFor = (work: Work, exercise: ListedExercise) => HandedIn[];

/** What a row takes from the reading of its work. */
type Found = Pick<Row, 'code' | 'isMissing' | 'unplaced'>;

export interface GraderContext {
  pool: Pool;
  isCourse: boolean;
  /** The whole class, whatever the shard. */
  everyone: readonly Work[];
  filesFor: FilesFor;
  button?: Button;
}

export function readTarget(exercise: Exercise, target: string): Button | undefined {
  const labels = [...exercise.tabs, ...exercise.scripts].flatMap((source) => source.runButton ?? []);
  const known = [...exercise.tabs.map((tab) => tab.name), ...labels];
  if (!known.includes(target))
    throw new UsageError(`--target: \`${target}\` is neither a tab nor a button.${offerChoices(target, known)}`);
  return findTarget(exercise, createWorkspace(exercise), target);
}

/** For a course, each learner's files are sorted once, when they are first needed. */
export function fileFinder({ exercises }: Syllabus): FilesFor {
  if (exercises.length === 1) return (work) => work.files();
  const known = new Map<Work, Sorted>();
  return (work, exercise) => {
    const sorted = known.get(work) ?? sortFiles(work.files(), exercises);
    if (!known.has(work)) for (const note of unplacedNote(sorted.unplaced)) warn(note);
    known.set(work, sorted);
    const files = sorted.files.get(exercise);
    if (files) return files;
    const doubt = sorted.doubts.get(exercise);
    throw doubt ? new Error(doubt) : new NotHandedIn(sorted.unplaced);
  };
}

function graderOf(exercise: ListedExercise, mark: (work: Work) => Promise<Marked & Found>): Grader {
  const { label } = exercise;
  return {
    label,
    async rowOf(work) {
      const marked = await mark(work);
      const notes = [...work.notes, ...marked.notes];
      return { ...marked, submission: work.submission, learner: work.learner, exercise: label, notes };
    },
  };
}

async function prepare(exercise: ListedExercise, host: Host, context: GraderContext): Promise<Grader> {
  const { pool, everyone, filesFor, button } = context;
  const subject: Subject = {
    exercise: exercise.exercise,
    solution: solutionOf(exercise),
    run: (settings) => pool.run(host, settings),
  };
  const marker = await Marker.prepare(exercise, subject, button);

  /** Reading also sets the fields of `found`, which the row needs and the marker does not. */
  function reader(work: Work, found: Found = {}): ReadWork {
    const { isNamedForLearner } = work;
    return (testTabs) => {
      try {
        const read = () => readFiles(filesFor(work, exercise), exercise, { testTabs, isNamedForLearner });
        const received = about(work.learner ? whose(work) : work.submission, read);
        // A saved file is not checked until it runs, so it may hold something other than text.
        const texts = Object.entries(received.submission.editors).filter(([, text]) => typeof text === 'string');
        found.code = Object.fromEntries(texts);
        return received;
      } catch (error) {
        found.isMissing = error instanceof NotHandedIn;
        if (error instanceof NotHandedIn) found.unplaced = error.unplaced;
        throw error;
      }
    };
  }

  // The class is sorted, so that every shard learns the tests from the same submission.
  await marker.learnTestsFrom(inFixedOrder(everyone).map((work) => reader(work)));
  return graderOf(exercise, async (work) => {
    const found: Found = {};
    const marked = await marker.mark(reader(work, found));
    return { ...marked, ...found };
  });
}

/**
 * Runs the exercise's solution. In a course, an exercise with no tests is left out, which gives undefined, and one that
 * cannot be run gives rows with no mark. A lone exercise rejects for either.
 */
export async function prepareGrader(
  exercise: ListedExercise,
  host: Host,
  context: GraderContext,
): Promise<Grader | undefined> {
  try {
    return await prepare(exercise, host, context);
  } catch (error) {
    if (error instanceof BrowserError) throw error;
    const fault = `${shownPath(exercise.file)}: ${messageOf(error).trim()}`;
    if (!context.isCourse) throw new Error(`${fault} No marks were written.`, { cause: error });

    // Tests that are written, and that a broken solution kept from running, must not drop out of the course's total.
    const hasWrittenTests = gradingOf(exercise.exercise, exercise.options)?.hasOnlyAssertions === false;
    if (hasWrittenTests || !(error instanceof NoTestsError))
      return graderOf(exercise, async () => ({ result: setupFailure(fault), notes: [NO_MARK] }));
    warn(`${shownPath(exercise.file)} has no tests, so it is left out.`);
    return undefined;
  }
}

import type { Exercise } from '../../exercise/exercise';
import { lmsStrings } from '../../strings/lms';
import { translator } from '../../strings/translate';
import { readLocal, writeLocal } from '../../util/local-storage';
import { learnerKey } from '../../workspace/learner-key';
import type { OwnedWorkspace } from '../../workspace/types';
import { markOf, type Reported, type Visit } from '../reported';
import { KeptWork } from './kept-work';
import { openLaunch } from './launch';
import { learnerSuffix } from './learner-suffix';

/** Makes the exercise count towards the score, even if its files never load. Undefined outside an LMS. */
export function joinLaunch({ name = '', strings }: Exercise): Visit | undefined {
  const launch = openLaunch();
  if (!launch) return undefined;
  launch.expect(name, true);
  const isNamedForLearner = name.endsWith(learnerSuffix(launch.learner));
  return {
    learner: isNamedForLearner ? undefined : launch.learner,
    notice: launch.isReview ? translator(lmsStrings, strings)('notRecorded') : undefined,
  };
}

/** Reports each submission to the LMS, and keeps the learner's code there between launches. */
export function reportToScorm(
  suite: Reported,
  workspace: OwnedWorkspace,
  name: string,
  learner: string | undefined,
): void {
  const launch = openLaunch();
  if (!launch)
    throw new Error('found no SCORM run-time above this page, so no score is reported. Launch it from an LMS.');

  // The draft in this browser is the later one, unless the learner has since worked in another.
  const editedKey = `inlineCodeSuite:edited:${learnerKey(name, learner)}`;
  const work = launch.workOn(name);
  const kept = new KeptWork(workspace, work, (work?.at ?? 0) > Number(readLocal(editedKey)));

  suite.addEventListener('change', () => {
    const at = Date.now();
    writeLocal(editedKey, at);
    launch.keep(name, kept.toStore(at));
  });
  suite.addEventListener('submit', ({ result }) => {
    const mark = markOf(result);
    if (mark) launch.record(name, mark);
  });
}

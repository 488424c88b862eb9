import type { Exercise, Tab } from '../exercise/exercise';
import type { ReviewOptions } from '../exercise/work-options';
import { isRecord } from '../exercise/rules';
import type { Submission } from '../exercise/submission';
import type { RunUpdate } from '../run/update';
import { reviewStrings } from '../strings/review';
import { translator } from '../strings/translate';
import { acceptFile, isEditable, rangesIn, readSubmission } from '../workspace/submission';
import type { OwnedWorkspace } from '../workspace/types';
import { asReviewed } from './as-reviewed';
import { readResult, updatesOf } from './result';

export interface OpenedReview {
  exercise: Exercise;
  notice: string;
  /** The result that came with the work, as the updates of a run. */
  replay?: RunUpdate[];
}

/** Either the author has changed the locked text since, or the learner did so in another editor. */
function hasOtherLockedText(tab: Tab, { editors, regions }: Submission): boolean {
  const text = isRecord(editors) ? editors[tab.name] : undefined;
  if (!tab.regions || !isEditable(tab) || typeof text !== 'string') return false;
  try {
    acceptFile(tab, { text, open: rangesIn(regions, tab.name) });
    return false;
  } catch {
    return true;
  }
}

/** Fills a workspace with the exercise's files and a learner's work. Throws if that work is for another exercise. */
export function openReview(
  { submission, result }: ReviewOptions,
  loaded: Exercise,
  workspace: OwnedWorkspace,
): OpenedReview {
  const say = translator(reviewStrings, loaded.strings);
  // A teacher must see just what was handed in, so a tab that does not fit its regions does without them.
  const unfit = loaded.tabs.filter((tab) => hasOtherLockedText(tab, submission));
  const tabs = loaded.tabs.map((tab) => (unfit.includes(tab) ? { ...tab, regions: undefined } : tab));
  workspace.load({ ...loaded, tabs });
  for (const tab of readSubmission(submission, workspace.tabs, loaded)) workspace.putBack(tab, 'draft');

  const sentences = [say('reviewing'), ...unfit.map(({ name }) => say('reviewLockedChanged', { name }))];
  let replay: RunUpdate[] | undefined;
  try {
    if (result !== undefined && result !== null) replay = updatesOf(readResult(result));
  } catch (error) {
    // The work is still worth showing, and a run gives a new result.
    sentences.push(say('reviewResultUnreadable', { reason: (error as Error).message }));
  }
  return { exercise: asReviewed({ ...loaded, tabs }), notice: sentences.join(' '), replay };
}

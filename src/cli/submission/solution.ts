import type { Submission } from '../../exercise/submission';
import { solutionOfTabs } from '../../suite/proof/solution';
import { solutionFolder } from '../exercise/assets';
import type { LocalExercise } from '../exercise/local';
import { isReadFault } from '../files';
import { messageOf, shownPath } from '../terminal';
import { filesAt, readFiles } from './read';

/** The model answer: the tabs' solutions, over the files of the `solution` folder. */
export function solutionOf(local: LocalExercise): Submission | undefined {
  const ofTabs = solutionOfTabs(local.exercise);
  const folder = solutionFolder(local);
  if (folder === undefined) return ofTabs;
  try {
    const editors = { ...readFiles(filesAt(folder), local).submission.editors, ...ofTabs?.editors };
    return { ...ofTabs, format: 1, name: '', editors };
  } catch (error) {
    // The folder may only hold the files that `solutionUrl` names, and those need not be named as the tabs.
    if (ofTabs && !isReadFault(error)) return ofTabs;
    throw new Error(`${shownPath(folder)}: ${messageOf(error)}`, { cause: error });
  }
}

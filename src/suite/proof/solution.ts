import type { Exercise } from '../../exercise/exercise';
import type { Submission } from '../../exercise/submission';
import { isEditable } from '../../workspace/submission';
import { fromFile, toSaved } from '../../workspace/tab-text';

/** The tabs' solutions, as a learner would hand them in. Undefined if no editable tab has one. */
export function solutionOfTabs({ tabs }: Exercise): Submission | undefined {
  const solved = tabs.filter(isEditable).flatMap((tab) => {
    const text = tab.solution;
    if (text === undefined) return [];
    // A solution that changes locked text is passed on as it is, for its run to refuse.
    return { name: tab.name, ...toSaved(fromFile(tab, { text }) ?? { text }) };
  });
  if (!solved.length) return undefined;
  return {
    format: 1,
    name: '',
    editors: Object.fromEntries(solved.map(({ name, text }) => [name, text])),
    regions: Object.fromEntries(solved.flatMap(({ name, open }) => (open ? [[name, open]] : []))),
  };
}

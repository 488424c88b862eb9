import type { Exercise, Tab } from '../../exercise/exercise';
import type { Mistake } from '../../exercise/findings';
import { pathOf } from '../../exercise/rules';
import { findRemoteMistakes } from '../../run/remote/mistakes';
import { offersSteps } from '../../run/trace/can-step';
import { isEditable } from '../../workspace/submission';
import { fromFile } from '../../workspace/tab-text';
import { isTab, type Button } from './buttons';
import { caseMistakes } from './case-mistakes';

export function describeMistake({ path, line, message }: Mistake): string {
  return `${path || 'options'}${line ? `, line ${line}` : ''}: ${message}`;
}

const pathOfButton = (button: Button): string => (isTab(button) ? pathOf(button.options) : button.path);

function submitMistakes({ tabs, scripts }: Exercise): Mistake[] {
  const submitting = [...tabs, ...scripts].filter((source) => source.submit);
  const first = submitting.find((source) => source.runButton);
  return submitting.flatMap((source) => {
    const path = `${pathOfButton(source)}.submit`;
    if (!first || !source.runButton)
      return { path, message: 'is set, but there is no `runButton`, so the learner cannot submit. Give it one.' };
    if (source === first) return [];
    const message = `${pathOfButton(first)} is a \`submit\` button too, so the mark depends on which is pressed. Keep one.`;
    return { path, message };
  });
}

function hiddenTabMistakes({ tabs, allowFiles }: Exercise): Mistake[] {
  if (allowFiles || !tabs.length || tabs.some((tab) => !tab.hidden)) return [];
  return [{ path: 'editors', message: 'every tab is hidden, so the learner sees no code.' }];
}

function solutionMistakes(tab: Tab): Mistake[] {
  if (tab.solution === undefined || !isEditable(tab) || fromFile(tab, { text: tab.solution })) return [];
  const message =
    'changes or leaves out locked text, so no learner could write it. Keep that text as the starter has it.';
  return [{ path: `${pathOf(tab.options)}.solution`, message }];
}

function stepMistakes(exercise: Exercise): Mistake[] {
  if (!exercise.enableStep || offersSteps(exercise, exercise)) return [];
  const message =
    'is set, but no button will show. Only a visible tab of JavaScript or Python that runs in the browser can be stepped through.';
  return [{ path: 'enableStep', message }];
}

export function findMistakes(exercise: Exercise): Mistake[] {
  return [
    ...hiddenTabMistakes(exercise),
    ...exercise.tabs.flatMap(solutionMistakes),
    ...submitMistakes(exercise),
    ...caseMistakes(exercise),
    ...stepMistakes(exercise),
    ...findRemoteMistakes(exercise),
  ];
}

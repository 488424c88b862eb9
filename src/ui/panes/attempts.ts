import { lackedSetup } from '../../run/result';
import { fingerprint } from '../../util/fingerprint';
import type { Context } from '../context';
import type { Model } from '../model';

/** Stands among the attempts once one has passed. */
const PASSED = 'passed';

export const hasEarnedSolution = ({ exercise, workspace: { attempts } }: Model): boolean =>
  attempts.length >= exercise.solutionAfter || attempts.includes(PASSED);

/** Notes each graded run of different code, until `solutionAfter` is met. */
export function countAttempts({ model, on }: Context): void {
  const { workspace } = model;
  /** The fingerprint of the code that is running, if this run is the kind that grades it. */
  let code: string | undefined;
  /** The run is an automatic one beside a button, so a failure is only unfinished typing, and no attempt. */
  let isTyping = false;

  on(model.events, 'start', ({ trigger, target }) => {
    code = undefined;
    if (trigger === 'console' || hasEarnedSolution(model)) return;
    const { buttons } = model;
    // Beside a submit button, any other runs only sample tests or the learner's own.
    if (buttons.some(({ submit }) => submit) && !buttons.some((each) => each.submit && each.target === target)) return;
    code = fingerprint(JSON.stringify(workspace.tabs.map(({ name }) => workspace.text(name))));
    isTyping = trigger === 'auto' && buttons.length > 0;
  });
  on(model.events, 'update', (update) => {
    if (update.type !== 'end' || !code) return;
    const { result } = update;
    if (!result.tests.length || result.status === 'stopped' || lackedSetup(result)) return;
    if (result.passed || !isTyping) workspace.setAttempts([...workspace.attempts, result.passed ? PASSED : code]);
  });
}

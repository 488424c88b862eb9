import type { ExerciseOptions } from '../../../exercise/options';
import type { InlineCodeSuite as Suite } from '../../../suite/inline-code-suite';
import { forLearner, markDone } from './progress';

declare const InlineCodeSuite: typeof Suite;

export function mountExercises(): void {
  for (const data of document.querySelectorAll('.exercise > script')) {
    const options = JSON.parse(data.textContent) as ExerciseOptions;
    const name = options.name!;
    const xapi = options.report?.xapi;
    if (xapi && !xapi.activityId!.includes(':')) xapi.activityId = new URL(xapi.activityId!, location.href).href;
    const suite = new InlineCodeSuite({ ...options, root: data.parentElement!, name: forLearner(name) });
    suite.addEventListener('submit', ({ result }) => result.passed && markDone({ name, isGraded: true }));
  }
}

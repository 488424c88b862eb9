import type { InlineCodeSuite as Suite } from '../../../suite/inline-code-suite';
import type { ExerciseData } from '../page-data';
import { forLearner, markDone } from './progress';

declare const InlineCodeSuite: typeof Suite;

function mount(root: Element, { base, options }: ExerciseData): void {
  const name = options.name!;
  const { href } = new URL(base, location.href);
  // One activity, whichever page shows it.
  if (options.report?.xapi) options.report.xapi.activityId ??= href.replace(/(embed\.html)?$/, '');
  // The constructor takes the base URL of the exercise from the document.
  const baseElement = document.head.appendChild(Object.assign(document.createElement('base'), { href }));
  try {
    const suite = new InlineCodeSuite({ ...options, root, name: forLearner(name) });
    suite.addEventListener('submit', ({ result }) => result.passed && markDone({ name, isGraded: true }));
  } catch (error) {
    reportError(error);
  }
  baseElement.remove();
}

export function mountExercises(): void {
  for (const data of document.querySelectorAll('.exercise > script')) mount(data.parentElement!, JSON.parse(data.textContent) as ExerciseData);
}

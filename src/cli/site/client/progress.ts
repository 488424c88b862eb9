import { currentLaunch } from '../../../lms/scorm/launch';
import { fillIn } from '../../../strings/translate';
import { readLocal, writeLocal } from '../../../util/local-storage';
import { learnerKey } from '../../../workspace/learner-key';
import type { Task } from '../page-data';
import { linkedLearner, storedName } from './learner';

/** In a SCORM package, the LMS holds the progress, and not this browser. */
const launch = currentLaunch();
/** The ticks earned on this page, which show even where storage is denied. */
const doneHere = new Set<string>();

const keyOf = ({ name }: Task): string => `inlineCodeSuite:done:${learnerKey(name, linkedLearner())}`;
const tasksOf = (link: HTMLElement): Task[] => JSON.parse(link.dataset.tasks ?? '[]') as Task[];
const menuLinks = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('#menu a')];

function isDone(task: Task): boolean {
  const isStored = launch ? launch.markOf(storedName(task))?.passed : readLocal(keyOf(task));
  return isStored === true || doneHere.has(task.name);
}

function draw(): void {
  for (const link of document.querySelectorAll<HTMLElement>('a[data-tasks]'))
    link.classList.toggle('done', tasksOf(link).every(isDone));
  const label = document.querySelector<HTMLElement>('#menu .progress');
  const bar = label?.querySelector('progress');
  if (!label || !bar) return;
  const total = menuLinks().length;
  const done = document.querySelectorAll('#menu a.done').length;
  label.querySelector('span')?.replaceChildren(fillIn(label.dataset.text ?? '', { done, total }));
  bar.max = total;
  bar.value = done;
}

/** Each of the course's graded tasks, once. There are none on a bare page, which has no menu. */
export function gradedTasks(): Task[] {
  const graded = menuLinks()
    .flatMap(tasksOf)
    .filter((task) => task.isGraded);
  return [...new Map(graded.map((task) => [task.name, task])).values()];
}

/** For a pass that the widget itself reports to the LMS. */
export function tick(task: Task): void {
  doneHere.add(task.name);
  if (!launch) writeLocal(keyOf(task), true);
  draw();
}

/** For a task that has no tests for the widget to report. */
export function markDone(task: Task): void {
  if (!isDone(task)) launch?.record(storedName(task), { score: 1, passed: true });
  tick(task);
}

export function showProgress(): void {
  const current = document.querySelector<HTMLElement>('#menu [aria-current]');
  for (const task of current ? tasksOf(current) : []) if (!task.isGraded) markDone(task);
  draw();
  for (const type of ['storage', 'pageshow']) addEventListener(type, draw);
}

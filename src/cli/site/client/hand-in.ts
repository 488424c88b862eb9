import type { Submission } from '../../../exercise/submission';
import { saveHandIn, type CourseHandIn } from '../../../sharing/hand-in-format';
import { fillIn } from '../../../strings/translate';
import { merge, snapshotOf } from '../../../workspace/drafts/record';
import { DraftStore } from '../../../workspace/drafts/store';
import { learnerKey } from '../../../workspace/learner-key';
import type { HandInData, Task } from '../page-data';
import { linkedLearner, storedName } from './learner';
import { gradedTasks } from './progress';

/** The tabs that the learner has changed, from the draft that this browser keeps. Undefined if there are none. */
async function savedWork(task: Task): Promise<Submission | undefined> {
  const store = new DraftStore(learnerKey(storedName(task), linkedLearner()));
  // A widget empties the journal once the database has taken it, so the journal is read first.
  const journal = store.readJournal();
  const { entries } = await store.read();
  const tabs = snapshotOf(merge(entries, journal)).tabs.flatMap(({ name, saved }) => (saved ? { name, ...saved } : []));
  if (!tabs.length) return undefined;

  const editors = Object.fromEntries(tabs.map(({ name, text }) => [name, text]));
  const regions = tabs.flatMap(({ name, open }) => (open ? [[name, open] as const] : []));
  const order = tabs.filter(({ own }) => own).map(({ name }) => name);
  const submission: Submission = { format: 1, name: task.name, editors };
  if (regions.length) submission.regions = Object.fromEntries(regions);
  if (order.length > 1) submission.order = order;
  return submission;
}

/** Resolves to what the learner is told. */
async function handInCourse({ course, saved, nothing }: HandInData): Promise<string> {
  // An element that is written in a lesson has no exercise file, so `grade` could not mark it.
  const tasks = gradedTasks().filter((task) => !task.isElement);
  const found = await Promise.all(tasks.map(savedWork));
  const works = found.filter((work) => work !== undefined);
  if (!works.length) return nothing;

  // A task's name is the course's id, a slash, and the exercise's path.
  const exercises = Object.fromEntries(works.map((work) => [work.name.slice(course.length + 1), work]));
  const file = saveHandIn(course, { format: 1, course, exercises } satisfies CourseHandIn);
  return fillIn(saved, { file, done: works.length, total: tasks.length });
}

export function offerHandIn(): void {
  const button = document.querySelector<HTMLElement>('#menu .hand-in button');
  const status = document.querySelector('#menu .hand-in [role=status]');
  if (!button || !status) return;
  const data = JSON.parse(button.dataset.site ?? '{}') as HandInData;
  button.addEventListener('click', async () => {
    status.textContent = await handInCourse(data).catch(() => data.failed);
  });
}

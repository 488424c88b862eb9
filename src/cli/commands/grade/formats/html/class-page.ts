import { encodePath } from '../../../../published';
import { unplacedNote } from '../../../../submission/assignment';
import type { ExerciseLabel, Plan } from '../format';
import { scoreText, totalOf } from '../summary';
import type { Marks, Part } from './marks';
import { list, notice, page, percentOf, percentText, text } from './page';

const MOST_FAILED = 10;

/** Sorts the learners by the column whose button is pressed: by each cell's `data-number`, or else by its text. */
const SORT_SCRIPT = `
const table = document.querySelector('#learners');
const { compare } = new Intl.Collator(undefined, { numeric: true });
for (const button of table.querySelectorAll('thead button')) {
  button.addEventListener('click', () => {
    const heading = button.parentElement;
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    for (const other of heading.parentElement.cells) other.removeAttribute('aria-sort');
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    const order = (a, b) =>
      a.dataset.number ? a.dataset.number - b.dataset.number : compare(a.textContent, b.textContent);
    const rows = [...table.tBodies[0].rows];
    rows.sort((a, b) => sign * order(a.cells[heading.cellIndex], b.cells[heading.cellIndex]));
    for (const row of rows) table.tBodies[0].append(row);
  });
}
`;

const mean = (numbers: readonly number[]): number => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;

function median(numbers: readonly number[]): number {
  const sorted = numbers.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return mean(sorted.slice(Math.floor(middle), Math.ceil(middle) + 1));
}

/** `rows` are the HTML of their cells. */
function table(headings: readonly string[], rows: readonly string[], attributes = ''): string {
  const head = headings.map((heading) => `<th scope="col">${heading}</th>`).join('');
  const body = rows.map((cells) => `<tr>${cells}</tr>\n`).join('');
  return `<table${attributes}>\n<thead><tr>${head}</tr></thead>\n<tbody>\n${body}</tbody>\n</table>`;
}

function figures(percents: readonly number[], learners: number): string {
  const average = (of: typeof mean): string => (percents.length ? percentText(of(percents)) : '–');
  const shown = {
    Learners: learners,
    Mean: average(mean),
    Median: average(median),
    'Full marks': percents.filter((percent) => percent >= 100).length,
    'No mark': learners - percents.length,
  };
  const items = Object.entries(shown).map(([name, value]) => `<div><dt>${name}</dt><dd>${value}</dd></div>`);
  return `<dl class="figures">${items.join('')}</dl>`;
}

/** By tens, with full marks on a line of their own. */
function spread(percents: readonly number[]): string {
  const bandOf = (percent: number): number => Math.floor(parseInt(percentText(percent)) / 10);
  const counts = Array.from({ length: 11 }, (_, band) => percents.filter((each) => bandOf(each) === band).length);
  const most = Math.max(...counts);
  const rows = counts.map((count, band) => {
    const range = band === 10 ? '100%' : `${10 * band}–${10 * band + 9}%`;
    const bar = count ? `<span class="bar" style="width: ${((80 * count) / most).toFixed(1)}%"></span>` : '';
    return `<th scope="row" class="short">${range}</th><td>${bar}${count}</td>`;
  });
  return `<section>\n<h2>Spread of marks</h2>\n${table(['Mark', 'Learners'], rows.reverse())}\n</section>`;
}

function mostFailed(parts: readonly Part[], isCourse: boolean): string {
  const counts = new Map<string, number>();
  for (const { exercise, failedTests } of parts) {
    for (const test of failedTests) {
      const name = isCourse ? `${exercise.title}: ${test}` : test;
      counts.set(name, (counts.get(name) ?? 0) + 1);
    }
  }
  const rows = [...counts]
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_FAILED)
    .map(([name, count]) => `<th scope="row">${text(name)}</th><td class="short">${count}</td>`);
  const content = rows.length ? table(['Test', 'Failed by'], rows) : '<p>No test that ran failed.</p>';
  return `<section>\n<h2>Tests that most failed</h2>\n${content}\n</section>`;
}

function byExercise(parts: readonly Part[], exercises: readonly ExerciseLabel[]): string {
  const rows = exercises.map((exercise) => {
    const handedIn = parts.filter((part) => part.exercise === exercise && !part.isMissing);
    const percents = handedIn.flatMap(({ score }) => (score?.possible ? percentOf(score) : []));
    const cells = [handedIn.length, percents.length ? percentText(mean(percents)) : '–'];
    return `<th scope="row">${text(exercise.title)}</th>${cells.map((cell) => `<td class="short">${cell}</td>`).join('')}`;
  });
  return `<h2>Exercises</h2>\n${table(['Exercise', 'Handed in', 'Their mean'], rows)}`;
}

function remarksCell(parts: readonly Part[], withheld: string | undefined, isCourse: boolean): string {
  const missing = parts.filter((part) => part.isMissing).map(({ exercise }) => exercise.title);
  const remarks = [
    withheld && `No mark, as ${withheld}.`,
    ...parts
      .filter((part) => part.remarks && !part.isMissing)
      .map((part) => (isCourse ? `${part.exercise.title}: ${part.remarks}` : part.remarks)),
    missing.length > 0 && `Not handed in: ${missing.join(', ')}.`,
    ...unplacedNote(parts.find((part) => part.unplaced)?.unplaced ?? []),
  ];
  return `<td>${remarks.map((remark) => (remark ? `<p>${text(remark)}</p>` : '')).join('')}</td>`;
}

function learnerTable(everyone: readonly Marks[], { exercises, isCourse, download }: Plan): string {
  const rows = everyone.map(({ source: { learner, submission }, page: path, parts }) => {
    const { score, withheld } = totalOf(parts, exercises.length);
    const name = text(learner?.name ?? submission);
    const percent = score ? percentOf(score) : -1;
    return [
      `<th scope="row">${parts.length ? `<a href="${encodePath(path)}">${name}</a>` : name}</th>`,
      `<td class="short" data-number="${percent}">${score ? percentText(percent) : 'None'}</td>`,
      `<td class="short" data-number="${score?.earned ?? -1}">${score ? scoreText(score) : ''}</td>`,
      learner ? `<td class="short">${text(learner.id)}</td>` : '',
      remarksCell(parts, withheld, isCourse),
    ].join('');
  });
  const headings = ['Learner', 'Mark', 'Points', ...(download ? ['Id'] : []), 'Notes'];
  const buttons = headings.map((heading) => `<button type="button">${heading}</button>`);
  return `<h2 id="learners-heading">Learners</h2>
<div class="scrolls" role="region" aria-labelledby="learners-heading" tabindex="0">
${table(buttons, rows, ' id="learners"')}
</div>`;
}

/** The teacher's page. */
export function classPage(everyone: readonly Marks[], plan: Plan, partial: string | undefined): string {
  const { title, exercises, isCourse, download } = plan;
  const parts = everyone.flatMap((marks) => marks.parts);
  const percents = everyone.flatMap((marks) => totalOf(marks.parts, exercises.length).score ?? []).map(percentOf);
  const unplaced = download?.unplaced ?? [];
  const body = [
    `<h1>${text(title)}</h1>`,
    '<p class="soft">For the teacher. Each name leads to a page that can be sent to that learner.</p>',
    notice(partial && text(partial)),
    figures(percents, everyone.length),
    `<div class="pair">\n${spread(percents)}\n${mostFailed(parts, isCourse)}\n</div>`,
    isCourse && byExercise(parts, exercises),
    learnerTable(everyone, plan),
    unplaced.length > 0 && `<h2>Files of no learner</h2>\n${list(unplaced.map(text))}`,
  ];
  return page(`Marks · ${title}`, body.filter(Boolean).join('\n'), SORT_SCRIPT);
}

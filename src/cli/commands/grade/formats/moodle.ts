import { escapeMarkup } from '../../../markup';
import { printable, shorten } from '../../../terminal';
import { moodle as layout } from '../download/layouts/moodle';
import type { Format, Plan } from './format';
import { plain, rosterWriter, scaled, type Column, type Person } from './roster/fill';
import { numberIn, readSheet, rosterError, setText, textAt, type Line, type Sheet } from './roster/sheet';
import { hiddenText, scoreText, type Score, type Summary } from './summary';

const WANTED = 'the grading worksheet of a Moodle assignment: no row has an identifier such as `Participant 12`';
const IDENTIFIER = /^\p{L}\D*(\d+)$/u;
const FEEDBACK_START = 'Automatic marking:';
const MAX_FAILURES = 10;

/** By index. The headings are in the teacher's language, so where they are not English each is known by its cells. */
interface Columns {
  identifier: number;
  grade: number;
  maximum: number;
  feedback?: number;
}

/** A worksheet has at least six columns, which a title above it has not. */
function findHeadings(lines: readonly Line[]): number {
  const english = lines.findIndex((line) => line.some(({ text }) => plain(text) === 'identifier'));
  if (english >= 0) return english;
  return lines.findIndex((line, index) => line.length >= 6 && IDENTIFIER.test(textAt(lines[index + 1], 0)));
}

function headed({ headings }: Sheet, heading: string): number | undefined {
  const index = headings.map(plain).indexOf(heading);
  return index < 0 ? undefined : index;
}

function findColumns(sheet: Sheet): Columns {
  const { headings, lines } = sheet;
  const isAll = (column: number, test: (text: string) => boolean): boolean =>
    lines.every((line) => test(textAt(line, column)));
  const isGrade = (text: string): boolean => !text || numberIn(text) !== undefined;
  const isTime = (text: string): boolean => /^'?-$|^[^<]*\d{4}[^<]*\d[:.]\d\d[^<]{0,6}$/.test(text);

  // The maximum is the same number in every row, and comes straight after the grade.
  const isMaximum = (column: number): boolean =>
    isAll(column, (text) => !!numberIn(text) && text === textAt(lines[0], column)) && isAll(column - 1, isGrade);
  const maximum = headed(sheet, 'maximum grade') ?? headings.findLastIndex((_, column) => isMaximum(column));
  if (maximum < 0)
    throw rosterError(sheet, 'has no maximum grade. The assignment must be marked in points, not on a scale.');
  const faulty = lines.find((line) => !numberIn(textAt(line, maximum)));
  if (faulty)
    throw rosterError(sheet, `has "${textAt(faulty, maximum)}" as the maximum grade of "${textAt(faulty, 0)}".`);

  // Comments come last, after the time of grading, unless the assignment has them switched off.
  const last = headings.length - 1;
  const hasFeedback = isAll(last - 1, isTime) && !isAll(last, isTime);
  return {
    identifier: headed(sheet, 'identifier') ?? 0,
    grade: headed(sheet, 'grade') ?? maximum - 1,
    maximum,
    feedback: headed(sheet, 'feedback comments') ?? (hasFeedback ? last : undefined),
  };
}

/** The download leaves out of a name what a file's name cannot hold. */
const teamKey = (name: string): string => plain(name).replace(/[^\p{L}\p{M}\p{N}]/gu, '');

/**
 * Where the work is a team's, the column that names each learner's team. The download then has the team's id, which may
 * be the same number as some participant's. It is among the two columns before the grade, and after name and status.
 */
function findTeamColumn(sheet: Sheet, { grade }: Columns, { download }: Plan): number | undefined {
  const names = new Set(download?.works.map(({ learner }) => teamKey(learner?.name ?? '')));
  const namesTeams = (column: number): boolean =>
    column > 1 && sheet.lines.some((line) => textAt(line, column) && names.has(teamKey(textAt(line, column))));
  const candidates = download?.layout === layout ? [grade - 1, grade - 2] : [];
  return headed(sheet, 'group') ?? candidates.find(namesTeams);
}

function peopleIn(sheet: Sheet, { identifier, grade }: Columns, team: number | undefined): Person[] {
  return sheet.lines.map((line) => {
    const label = textAt(line, identifier);
    const id = IDENTIFIER.exec(label)?.[1];
    if (!id) throw rosterError(sheet, `has a row whose identifier is "${label}", and not such as \`Participant 12\`.`);
    // With anonymous marking there is no name, and the status comes second.
    const nameColumn = headed(sheet, 'full name') ?? (grade > 2 && !headed(sheet, 'status') ? 1 : undefined);
    const name = nameColumn === undefined ? label : `${textAt(line, nameColumn)} (${label})`;
    const details = line.slice(1, grade).map(({ text }) => text);
    const mailboxes = details.flatMap((text) => /^([^@\s]+)@/.exec(text)?.[1] ?? []);
    const logins = [...details, ...mailboxes];
    return { name, line, key: team === undefined ? id : teamKey(textAt(line, team)), logins };
  });
}

function remarksOf({ feedback }: Summary): string[] {
  const { error, failed } = feedback;
  const failures = failed.slice(0, MAX_FAILURES).map(({ name, messages }) => `${name}: ${messages[0] ?? ''}`);
  const more = failed.length > MAX_FAILURES ? `${failed.length - MAX_FAILURES} more tests failed.` : undefined;
  return [error, ...failures, more, hiddenText(feedback)].filter((text) => text !== undefined);
}

/**
 * Moodle shows a comment as HTML. The teacher may first open the file in a spreadsheet that splits it at each comma or
 * semicolon, so what would begin a formula after one is written as a character reference.
 */
function inertHtml(text: string): string {
  return escapeMarkup(text).replace(/(?<=[,;]\s*)[=+\-@]+/g, (signs) =>
    [...signs].map((sign) => `&#${sign.charCodeAt(0)};`).join(''),
  );
}

function feedbackHtml(score: Score, summaries: readonly Summary[]): string {
  const lines = summaries.flatMap((summary) => {
    const heading = summaries.length > 1 && summary.score && `${summary.exercise.title}: ${scoreText(summary.score)}`;
    return [...(heading ? [heading] : []), ...remarksOf(summary)];
  });
  const escaped = lines.map((line) => inertHtml(shorten(printable(line), 300)));
  return [`${FEEDBACK_START} ${scoreText(score)}.`, ...escaped].join('<br>');
}

function markColumn({ grade, maximum, feedback }: Columns, { exercises }: Plan): Column {
  return {
    exercises,
    fill({ line }, score, summaries) {
      setText(line, grade, scaled(score, textAt(line, maximum)));
      if (feedback === undefined) return;
      // What the teacher wrote stays. What an earlier run added after it is replaced.
      const [written = ''] = textAt(line, feedback).split(FEEDBACK_START);
      const kept = written.replace(/(\s|<br>)+$/, '');
      setText(line, feedback, [kept, feedbackHtml(score, summaries)].filter(Boolean).join('<br>'));
    },
  };
}

/** An assignment's grading worksheet. A course's exercises are added up into its one grade. */
export const moodle: Format = {
  name: 'moodle',
  signature: /^\ufeff?"?Identifier"?[,;]/,
  needsRoster: true,
  writer(plan) {
    const sheet = readSheet(plan.roster ?? '', findHeadings, WANTED);
    const columns = findColumns(sheet);
    const team = findTeamColumn(sheet, columns, plan);
    return rosterWriter(
      {
        sheet,
        layout,
        people: peopleIn(sheet, columns, team),
        keyOf: ({ name, id }) => (team === undefined ? id : teamKey(name)),
        columns: [markColumn(columns, plan)],
      },
      plan,
    );
  },
};

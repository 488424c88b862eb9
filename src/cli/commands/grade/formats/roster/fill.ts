// What the formats that fill in an LMS's own export have in common.
import { UsageError } from '../../../../command';
import { groupBy } from '../../../../group-by';
import { plural, warn } from '../../../../terminal';
import type { Layout } from '../../download/layouts/layout';
import type { Learner, Work } from '../../work';
import { rowName, whose, type ExerciseLabel, type Plan, type Source, type Writer } from '../format';
import { scoreText, summaryOf, totalOf, type Score, type Summary } from '../summary';
import { numberIn, type Line, type Sheet } from './sheet';

/** One of the roster's learners. */
export interface Person {
  name: string;
  line: Line;
  /** What the LMS's own download knows them, or their team, by. */
  key: string;
  /** Their usernames and the like, after which a folder or repository may be named. */
  logins: string[];
}

/** A column for marks. Its mark is for all its `exercises` together. */
export interface Column {
  exercises: readonly ExerciseLabel[];
  fill(person: Person, score: Score, summaries: readonly Summary[]): void;
}

export interface Roster {
  sheet: Sheet;
  /** That of the same LMS's downloads. */
  layout: Layout;
  people: readonly Person[];
  keyOf(learner: Learner): string;
  columns: readonly Column[];
}

/** For comparing names and titles as people type them. */
export const plain = (text: string): string => text.normalize('NFKC').toLowerCase().replace(/\s+/g, ' ').trim();

/** The score out of the number in the `maximum` cell, to two decimals, with that cell's decimal sign. */
export function scaled({ earned, possible }: Score, maximum: string): string {
  const most = numberIn(maximum) ?? 0;
  const mark = Math.min(most, Math.round((earned / possible) * most * 100) / 100);
  return /,\d+$/.test(maximum) ? String(mark).replace('.', ',') : String(mark);
}

/** For each of the roster's people, all the work that could be theirs. */
function candidatesIn(roster: Roster, { download }: Plan): Map<Person, Work[]> {
  const { layout, works = [] } = download ?? {};
  const isOwn = layout === roster.layout;
  // Two systems' ids are both small numbers, and would match by chance.
  if (!isOwn && !layout?.hasLogins)
    throw new UsageError(`--class is a download from ${layout?.name}, so its ids are not ${roster.layout.name}’s.`);

  const byKey = groupBy(works, ({ learner }) => learner && plain(isOwn ? roster.keyOf(learner) : learner.id));
  function worksOf({ key, logins }: Person): Work[] {
    const keys = new Set((isOwn ? [key] : logins).map(plain).filter(Boolean));
    return [...keys].flatMap((each) => byKey.get(each) ?? []);
  }
  return new Map(roster.people.map((person) => [person, worksOf(person)]));
}

/** Whose each line of the roster is. It names everyone who is on one list only, or whose match is in doubt. */
function pair(roster: Roster, plan: Plan): Map<Person, Work> {
  const candidates = candidatesIn(roster, plan);
  const claims = [...candidates].flatMap(([person, works]) => works.map((work) => ({ person, work })));
  const claimsByWork = groupBy(claims, ({ work }) => work);

  const pairs = new Map<Person, Work>();
  for (const [person, works] of candidates) {
    const [work, rival] = works;
    // The members of a team have one key, and share their work.
    const namesake = work && claimsByWork.get(work)?.find((claim) => claim.person.key !== person.key)?.person;
    if (!work) warn(`${person.name} is in the roster, but has no work in the download. No mark was entered.`);
    else if (rival) warn(`${person.name} could be ${works.map(whose).join(' or ')}. No mark was entered.`);
    else if (namesake) warn(`${whose(work)} could be ${person.name} or ${namesake.name}. No mark was entered.`);
    else pairs.set(person, work);
  }
  const strays = plan.download?.works.filter((work) => !claimsByWork.has(work)) ?? [];
  for (const work of strays)
    warn(`${whose(work)} has work in the download, but is not in the roster. No mark was entered.`);
  return pairs;
}

/** A row cannot be added for someone whom the LMS does not know, so the marks of such work go to the terminal. */
function warnOfLeftOut(plan: Plan, paired: ReadonlySet<Source>, summariesOf: (work: Source) => Summary[]): void {
  function withMark(work: Source): string {
    const { score, withheld } = totalOf(summariesOf(work), plan.exercises.length);
    return `${whose(work)} ${score ? `scored ${scoreText(score)}` : `has no mark, as ${withheld}`}`;
  }
  const leftOut = [
    ...plan.sources.filter((work) => !paired.has(work)).map(withMark),
    ...(plan.download?.unplaced ?? []).map((path) => `${path} was not graded`),
  ];
  if (leftOut.length) warn(`This work was not matched to a learner in the roster: ${leftOut.join('; ')}.`);
}

export function rosterWriter(roster: Roster, plan: Plan): Writer {
  const pairs = pair(roster, plan);
  const bySubmission = new Map<string, Summary[]>();
  const summariesOf = ({ submission }: Source): Summary[] => bySubmission.get(submission) ?? [];

  /** False if there is no mark to enter. */
  function fill(column: Column, person: Person, work: Work): boolean {
    const summaries = summariesOf(work).filter(({ exercise }) => column.exercises.includes(exercise));
    if (!summaries.length) return false;
    const { score, withheld } = totalOf(summaries, column.exercises.length);
    // The download may be that of another assignment, so a zero here could replace a real mark.
    const reason = summaries.every(({ isMissing }) => isMissing) ? 'nothing was handed in for it' : withheld;
    if (score && !reason) {
      column.fill(person, score, summaries);
      return true;
    }
    const title = column.exercises.length === 1 ? column.exercises[0]?.title : plan.title;
    warn(`${person.name} has no mark entered for ${title}, as ${reason}.`);
    return false;
  }

  return {
    start: '',
    row(row) {
      // A roster has no room for what the teacher should know of a row.
      if (row.notes.length) warn(`${rowName(row, plan.isCourse)}: ${row.notes.join(' ')}`);
      bySubmission.set(row.submission, [...summariesOf(row), summaryOf(row)]);
      return '';
    },
    end() {
      const inShard = new Set(plan.sources);
      const lacking = new Set(roster.people.filter((person) => !pairs.has(person)));
      for (const [person, work] of pairs) {
        if (!inShard.has(work)) continue;
        for (const column of roster.columns) if (!fill(column, person, work)) lacking.add(person);
      }
      // The warnings from before the grading have scrolled away, so the last lines gather what is left to do.
      const names = [...lacking].map(({ name }) => name).join('; ');
      if (names) warn(`Marks are left for you to enter for ${plural(lacking.size, 'learner')}: ${names}.`);
      warnOfLeftOut(plan, new Set(pairs.values()), summariesOf);
      return roster.sheet.write();
    },
  };
}

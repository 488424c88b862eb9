// What the formats that fill in an LMS's own export have in common.
import { UsageError } from '../../../../command';
import { groupBy } from '../../../../group-by';
import { warn } from '../../../../terminal';
import type { Layout } from '../../download/layouts/layout';
import type { Learner, Work } from '../../work';
import { rowName, whose, type ExerciseLabel, type Plan, type Writer } from '../format';
import { summaryOf, totalOf, type Score, type Summary } from '../summary';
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

export function rosterWriter(roster: Roster, plan: Plan): Writer {
  const pairs = pair(roster, plan);
  const bySubmission = new Map<string, Summary[]>();

  function fill(column: Column, person: Person, all: readonly Summary[]): void {
    const summaries = all.filter(({ exercise }) => column.exercises.includes(exercise));
    if (!summaries.length) return;
    const { score, withheld } = totalOf(summaries, column.exercises.length);
    // The download may be that of another assignment, so a zero here could replace a real mark.
    const reason = summaries.every(({ isMissing }) => isMissing) ? 'nothing was handed in for it' : withheld;
    if (score && !reason) return column.fill(person, score, summaries);
    const title = column.exercises.length === 1 ? column.exercises[0]?.title : plan.title;
    warn(`${person.name} has no mark entered for ${title}, as ${reason}.`);
  }

  return {
    start: '',
    row(row) {
      // A roster has no room for what the teacher should know of a row.
      if (row.notes.length) warn(`${rowName(row, plan.isCourse)}: ${row.notes.join(' ')}`);
      bySubmission.set(row.submission, [...(bySubmission.get(row.submission) ?? []), summaryOf(row)]);
      return '';
    },
    end() {
      for (const [person, { submission }] of pairs) {
        for (const column of roster.columns) fill(column, person, bySubmission.get(submission) ?? []);
      }
      return roster.sheet.write();
    },
  };
}

import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import type { Submission } from '../../exercise/submission';
import type { Mark } from '../reported';

const PREFIX = 'ics1:';

export interface Work {
  /** When it was last edited. */
  at: number;
  submission: Submission;
  /** By tab, the fingerprint of the author's starter. Stored work may lack it. */
  starters?: Record<string, string>;
}

/** Marks and work are keyed by the fingerprint of an exercise's name. */
export interface Progress {
  marks: Map<string, Mark>;
  work: Map<string, Work>;
  /** When the attempt began, which tells it from the learner's other attempts. */
  attempt?: number;
  /** Counts the saves, so that each differs from the last. Moodle sends only values that have changed. */
  revision?: number;
}

type StoredMark = [key: string, score: number, passed: number];
type StoredWork = [key: string, work: Work];
type Stored = [marks: StoredMark[], work: StoredWork[], Pick<Progress, 'attempt' | 'revision'>?];

/** Base64, as SCORM 1.2 allows only ASCII. */
function encode(stored: Stored): string {
  return PREFIX + btoa(strFromU8(deflateSync(strToU8(JSON.stringify(stored))), true));
}

/** Every mark, and as much work as fits in `limit` characters, the latest first. Work is kept whole or not at all. */
export function pack({ marks, work, attempt, revision }: Progress, limit: number): string {
  const storedMarks = [...marks].map(([key, { score, passed }]): StoredMark => [key, score, Number(passed)]);
  const encodeWith = (entries: StoredWork[]): string => encode([storedMarks, entries, { attempt, revision }]);
  const latestFirst = [...work].sort(([, a], [, b]) => b.at - a.at);
  const whole = encodeWith(latestFirst);
  if (whole.length <= limit) return whole;
  const kept: StoredWork[] = [];
  for (const entry of latestFirst) if (encodeWith([...kept, entry]).length <= limit) kept.push(entry);
  return encodeWith(kept);
}

/** Gives no progress for data that another tool wrote, or that the LMS has cut short. */
export function unpack(data: string): Progress {
  try {
    // Some systems pass it through a form, which turns + into a space.
    const bytes = strToU8(atob(data.slice(PREFIX.length).replaceAll(' ', '+')), true);
    const [marks, work, { attempt, revision } = {}] = JSON.parse(strFromU8(inflateSync(bytes))) as Stored;
    return {
      marks: new Map(marks.map(([key, score, passed]) => [key, { score, passed: passed === 1 }])),
      work: new Map(work),
      attempt,
      revision,
    };
  } catch {
    return { marks: new Map(), work: new Map() };
  }
}

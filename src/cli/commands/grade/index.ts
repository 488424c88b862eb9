import { resolve } from 'node:path';
import { choice, JOBS_FLAG, readJobs, UsageError, type Command, type Flags } from '../../command';
import { solutionFolder } from '../../exercise/assets';
import { isFolder, stat } from '../../files';
import { hostExercise, readRemote, REMOTE_FLAG, type Host } from '../../run/host';
import { Pool } from '../../run/pool';
import { plural, warn } from '../../terminal';
import { listSubmissions, takeShard } from './class-list';
import { readDownload, type Download } from './download';
import { readSyllabus, type ListedExercise } from './exercises';
import { DEFAULT_FORMAT, FORMATS } from './formats';
import type { Format } from './formats/format';
import { fileFinder, prepareGrader, readTarget, type Grader, type GraderContext } from './grader';
import { isEarlierReport, refuseFolder, refuseInputs, sameFileAs } from './output';
import { writeReport } from './report';
import type { Work } from './work';

/** Rows that each job may be ahead of the one being written. */
const AHEAD = 16;
const FORMAT_NAMES = FORMATS.map((format) => format.name);
const ROSTER_FORMATS = FORMATS.flatMap(({ name, needsRoster }) => (needsRoster ? name : [])).join(' or ');

function readFormat(flags: Flags): Format {
  const name = choice(flags, 'format', FORMAT_NAMES);
  const format = FORMATS.find((each) => each.name === name) ?? DEFAULT_FORMAT;
  if (format.needsRoster && !(flags.roster && flags.class))
    throw new UsageError(`--format ${name} needs --class, and --roster with the file that the LMS exported.`);
  if (flags.roster && !format.needsRoster) throw new UsageError(`--roster goes with --format ${ROSTER_FORMATS}.`);
  if (format.isFolder && !flags.out) throw new UsageError(`--format ${name} needs --out, with a folder.`);
  if (flags.class && flags.out && resolve(flags.class) === resolve(flags.out))
    throw new UsageError(`--out: ${flags.out} is one of the inputs. Choose another path.`);
  return format;
}

function refuseSeveral({ name }: Format, isCourse: boolean, works: readonly Work[]): void {
  if (isCourse) throw new UsageError(`--format ${name} takes one exercise, not a course.`);
  if (works.length !== 1) throw new UsageError(`--format ${name} takes one submission, not ${works.length}.`);
}

/** Picks out the roster and the report, which a teacher may keep among the work. */
function teachersFiles(out: string | undefined, roster: string | undefined): (path: string) => boolean {
  const existing = [...(out && isEarlierReport(out) ? [out] : []), ...(roster ? [roster] : [])].map(sameFileAs);
  // A report that is not there yet appears while the work is being read.
  const isNewReport = out && !stat(out) ? (path: string) => resolve(path) === out : () => false;
  return (path) => isNewReport(path) || existing.some((isSame) => isSame(path));
}

function readClass(given: readonly string[], flags: Flags, out?: string): { everyone: Work[]; download?: Download } {
  const isTeachers = teachersFiles(out, flags.roster);
  if (flags.class === undefined) {
    if (!given.length) throw new UsageError('Missing an argument. Give the submissions, or --class.');
    return { everyone: listSubmissions(given, isTeachers) };
  }
  if (given.length) throw new UsageError(`--class takes one zip or folder, so \`${given[0]}\` is one too many.`);
  const download = readDownload(flags.class, isTeachers);
  console.error(`Found the work of ${plural(download.works.length, 'learner')} (${download.layout.name}).`);
  for (const path of download.unplaced) warn(`${path} belongs to no learner, so it was not graded.`);
  return { everyone: download.works, download };
}

/** What `--out` must not replace. A class's folder may hold the report, so only the learners' parts of it count. */
function inputsOf(hosts: Map<ListedExercise, Host>, everyone: readonly Work[], flags: Flags): string[] {
  const authors = [...hosts].flatMap(([exercise, host]) => [
    exercise.sources,
    solutionFolder(exercise) ?? [],
    host.servedFiles,
  ]);
  const learners = everyone.flatMap(({ paths }) => paths);
  const zip = flags.class !== undefined && !isFolder(flags.class) ? flags.class : [];
  return [...authors, learners, zip, flags.roster ?? []].flat();
}

async function prepareGraders(hosts: Map<ListedExercise, Host>, context: GraderContext): Promise<Grader[]> {
  const graders: Grader[] = [];
  for (const [exercise, host] of hosts) {
    if (hosts.size === 1) context.pool.warm(host);
    const grader = await prepareGrader(exercise, host, context);
    if (grader) graders.push(grader);
  }
  if (!graders.length) throw new Error('No exercise of the course has tests. No marks were written.');
  return graders;
}

export const grade: Command = {
  name: 'grade',
  usage: '<exercise or course> [submission…]',
  summary: 'Mark submissions with the exercise’s own tests.',
  arguments: [1, Infinity],
  flags: {
    class: ['<path>', 'A whole class, in place of submissions: the zip or folder from an LMS or GitHub Classroom.'],
    format: ['<name>', `One of ${FORMAT_NAMES.join(', ')}. Default: ${DEFAULT_FORMAT.name}.`],
    roster: ['<csv>', `The LMS’s export to fill in, for ${ROSTER_FORMATS}.`],
    out: ['<path>', 'Write there, and not to stdout. For html it is a folder.'],
    target: ['<name>', 'The tab or button to grade by. Default: Submit, or else the last button with tests.'],
    jobs: JOBS_FLAG,
    remote: REMOTE_FLAG,
    shard: ['<i/n>', 'Grade only the i-th of n parts of the class, counting from 1.'],
  },
  async run([exercisePath = '', ...given], flags) {
    const format = readFormat(flags);
    const out = flags.out && resolve(flags.out);
    const { everyone, download } = readClass(given, flags, out);
    const works = takeShard(everyone, flags.shard);
    const syllabus = await readSyllabus(exercisePath);
    const { title, isCourse, exercises } = syllabus;
    if (format.isForOne) refuseSeveral(format, isCourse, works);
    if (flags.target && isCourse) throw new UsageError('--target is for one exercise, not a course.');
    const button = flags.target && exercises[0] ? readTarget(exercises[0].exercise, flags.target) : undefined;

    const pool = new Pool(Math.max(1, Math.min(readJobs(flags), works.length)), works.length * exercises.length);
    const workPaths = [flags.class ?? [], everyone.flatMap(({ paths }) => paths)].flat();
    const hosts = new Map<ListedExercise, Host>();
    try {
      for (const exercise of exercises) {
        const excluded = new Set(workPaths.map((path) => resolve(path)).filter((path) => path !== exercise.folder));
        hosts.set(exercise, await hostExercise(exercise, { remoteUrl: readRemote(flags), excluded }));
      }
      const refuseOut = format.isFolder ? refuseFolder : refuseInputs;
      if (out) refuseOut(out, inputsOf(hosts, everyone, flags));

      const graders = await prepareGraders(hosts, { pool, isCourse, everyone, filesFor: fileFinder(syllabus), button });
      const labels = graders.map(({ label }) => label);
      const plan = { title, isCourse, exercises: labels, sources: works, download, roster: flags.roster };
      // One exercise at a time, as a page that changes its exercise has to load again.
      const jobs = graders.flatMap((grader) => works.map((work) => () => grader.rowOf(work)));
      const ungraded = await writeReport(jobs, format.writer(plan), { out, concurrency: AHEAD * pool.jobs, isCourse });
      return ungraded ? 1 : 0;
    } finally {
      for (const host of hosts.values()) host.close();
      await pool.close();
    }
  },
};

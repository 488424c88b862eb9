import { resolve } from 'node:path';
import { pMapIterable } from 'p-map';
import { JOBS_FLAG, readJobs, UsageError, type Command } from '../command';
import { EXERCISE_NAME, findExercises, readLocalExercise } from '../exercise/local';
import { notFound, stat } from '../files';
import type { Proof } from '../../suite/proof/prove';
import { scoreText } from '../../suite/proof/reasons';
import { BrowserError } from '../run/chromium';
import { hostExercise, readRemote, REMOTE_FLAG } from '../run/host';
import { Pool } from '../run/pool';
import { checkTask } from '../run/tasks';
import { solutionOf } from '../submission/solution';
import { about, messageOf, plural, printable, shorten, shownPath, warn } from '../terminal';

async function checkExercise(pool: Pool, file: string, remoteUrl: string | undefined): Promise<Proof> {
  try {
    const local = await readLocalExercise(file);
    const solution = solutionOf(local);
    const host = await hostExercise(local, { remoteUrl });
    return await pool.perform(host, checkTask(solution)).finally(host.close);
  } catch (error) {
    if (error instanceof BrowserError) throw error;
    return { faults: [messageOf(error)], warnings: [] };
  }
}

function print(file: string, { faults, warnings, solution, starter }: Proof): void {
  const scores = solution && starter ? `  (solution ${scoreText(solution)}, starter ${scoreText(starter)})` : '';
  console.log(`${faults.length ? 'FAIL' : 'ok  '}  ${printable(shownPath(file))}${scores}`);
  for (const fault of faults) console.log(`      ${printable(shorten(fault, 1000))}`);
  for (const warning of warnings) about(file, () => warn(shorten(warning, 1000)));
}

function filesAt(path: string): string[] {
  const stats = stat(path);
  if (!stats) throw new UsageError(notFound(resolve(path)));
  const files = stats.isDirectory() ? findExercises(path) : [resolve(path)];
  if (!files.length) throw new UsageError(`There is no ${EXERCISE_NAME} in ${path}.`);
  return files;
}

export const check: Command = {
  name: 'check',
  usage: '<dir…>',
  summary: 'Prove of every exercise.json that its solution passes and its starter does not.',
  arguments: [1, Infinity],
  flags: { jobs: JOBS_FLAG, remote: REMOTE_FLAG },
  async run(paths, flags) {
    const pool = new Pool(readJobs(flags));
    const files = [...new Set(paths.flatMap(filesAt))];
    const remoteUrl = readRemote(flags);
    const checkFile = async (file: string) => ({ file, proof: await checkExercise(pool, file, remoteUrl) });
    let faulty = 0;
    try {
      for await (const { file, proof } of pMapIterable(files, checkFile, { concurrency: pool.jobs })) {
        print(file, proof);
        if (proof.faults.length) faulty++;
      }
    } finally {
      await pool.close();
    }
    console.log(`\n${plural(files.length, 'exercise')} checked, ${faulty || 'none'} with faults.`);
    return faulty ? 1 : 0;
  },
};

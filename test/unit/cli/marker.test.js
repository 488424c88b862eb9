import { join } from 'node:path';
import { expect, it } from 'vitest';
import { Marker } from '../../../src/cli/run/marker.ts';
import { readLocalExercise } from '../../../src/cli/exercise/local.ts';
import { filesAt, readFiles } from '../../../src/cli/submission/read.ts';
import { solutionOf } from '../../../src/cli/submission/solution.ts';
import { resultOf } from '../../../src/run/result.ts';
import { adding, useFolders, WRONG } from '../../cli/support.js';

const folder = useFolders()({ 'exercise.json': adding(), 'ada.js': WRONG });
const tests = [{ name: 'doubles', path: [], points: 1, status: 'passed', failures: [] }];
const endsWith = (error) => async () => resultOf('error', { tests, error });

/** Ada's row, where the solution's run passes and hers is `runHers`. */
async function rowAfter(runHers) {
  const local = await readLocalExercise(join(folder, 'exercise.json'));
  const solution = solutionOf(local);
  const run = async ({ submission }) => (submission === solution ? resultOf('ok', { tests }) : runHers());
  const marker = await Marker.prepare(local, { exercise: local.exercise, solution, run });
  return marker.mark(() => readFiles(filesAt(join(folder, 'ada.js')), local, { isNamedForLearner: true }));
}

it.each([
  ['a browser that is lost', () => Promise.reject(new Error('It failed.'))],
  ['a download that fails after a test has passed', endsWith({ name: 'SetupError', message: 'It failed.' })],
])('%s leaves no test to be read as a mark', async (_, runHers) => {
  expect(await rowAfter(runHers)).toMatchObject({
    result: { tests: [], error: { name: 'SetupError', message: 'It failed.' } },
    notes: [expect.stringContaining('No mark was given')],
  });
});

it.each(['file:///%ff', 'file:///a%2fb', 'file:///100%'])('has a row for work whose fault names %s', async (name) => {
  const row = await rowAfter(() => Promise.reject(new Error(`No ${name} here.`)));
  expect(row.result.error.message).toBe(`No ${name} here.`);
});

it('marks code that throws a SetupError of its own', async () => {
  const row = await rowAfter(endsWith({ name: 'SetupError', message: 'Mine.', tab: 'add.js' }));
  expect(row).toMatchObject({ result: { score: { earned: 1, possible: 1 } }, notes: [] });
});

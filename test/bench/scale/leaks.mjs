// What the lesson page still holds after many runs and mounts.
import { repeatedExercise, repeatMounts, repeatRuns, takeCensus } from '../../support/census.js';

const RUNS = 500;
const MOUNTS = 50;
/** Enough runs to fill the bounded stores first: 100 history entries and 1,000 compiled files. */
const WARM_RUNS = 1020;
const WARM_MOUNTS = 20;
const COUNTS = ['workers', 'frames', 'listeners', 'nodes'];

export const LEAKS_HEAD = `| Work | Workers | Frames | Listeners | DOM nodes | Heap, KB |
| --- | --- | --- | --- | --- | --- |`;

async function measureRow(page, label, action, warmUp, work) {
  await page.evaluate(action, warmUp);
  const censuses = [await takeCensus(page)];
  // Twice, as a leak grows each time and a cache that fills does not.
  for (let round = 0; round < 2; round++) {
    await page.evaluate(action, work);
    censuses.push(await takeCensus(page));
  }
  function cell(key) {
    const values = censuses.map((census) => census[key].toLocaleString('en'));
    return new Set(values).size === 1 ? values[0] : values.join(' → ');
  }
  return `| ${[label, ...COUNTS.map(cell), cell('heapKb')].join(' | ')} |`;
}

/** Two lines of the table. */
export async function measureLeaks({ page }, runIn) {
  const exercise = repeatedExercise(runIn);
  await page.evaluate((options) => (window.suite = new InlineCodeSuite({ root: '#root', ...options })).ready, exercise);
  const runs = await measureRow(page, `${RUNS} runs, ${runIn}`, repeatRuns, WARM_RUNS, RUNS);
  await page.evaluate(() => (window.suite.destroy(), delete window.suite));
  const label = `${MOUNTS} mounts, runs and destroys, ${runIn}`;
  const mounts = await measureRow(page, label, repeatMounts, [WARM_MOUNTS, exercise], [MOUNTS, exercise]);
  return `${runs}\n${mounts}`;
}

// The time and memory of each row, at its usual size and at ten times that.
import { readFileSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { ROWS } from './rows.mjs';
import { median } from '../median.mjs';

const SAMPLES = 3;
const FACTOR = 10;
/** Lets the spare worker or frame start, as it would while a learner reads. */
const REST_MS = 100;

const shown = (number) => Math.round(number).toLocaleString('en');
let salt = 0;

async function takeSample({ page, libraries }, name, size) {
  const { exercise, files, action, mistake, count } = ROWS[name];
  const text = JSON.stringify({ exercise: exercise(size, libraries), files: files?.(size), action, mistake, size });
  // As text, both ways, as Playwright is slow to copy many small objects.
  const inPage = async (sample) => JSON.stringify(await window.bench.takeSample(JSON.parse(sample)));
  const { outcome, ms } = JSON.parse(await page.evaluate(inPage, text.replaceAll('SALT', `s${++salt}`)));
  if (outcome.error && !outcome.error.help) throw new Error(`${name}: ${outcome.error.message}`);
  if (count(outcome, size) !== size) throw new Error(`${name}: not all of ${size} were done.`);
  return ms;
}

async function measure(lesson, name, size) {
  const { page } = lesson;
  const tab = await page.context().newCDPSession(page);
  async function heapKb() {
    await tab.send('HeapProfiler.collectGarbage');
    return (await tab.send('Runtime.getHeapUsage')).usedSize / 1024;
  }
  const before = await heapKb();
  const times = [];
  let kb;
  while (times.length < SAMPLES) {
    await pause(REST_MS);
    times.push(await takeSample(lesson, name, size));
    // Only the first sample counts, as what a later one adds is offset by what the one before lets go of.
    kb ??= (await heapKb()) - before;
    await page.evaluate(() => window.bench.remove());
  }
  return { ms: median(times), kb };
}

export const GROWTH_HEAD = `| Name | Work | Size | Time, ms | Ratio | Heap, KB |
| --- | --- | --- | --- | --- | --- |`;

/** One line of the table. */
export async function measureGrowth(lesson, name) {
  const { page } = lesson;
  const { label, usual } = ROWS[name];
  const code = readFileSync(new URL('in-page.mjs', import.meta.url), 'utf8');
  await page.evaluate(
    async (url) => (window.bench = await import(url)),
    `data:text/javascript,${encodeURIComponent(code)}`,
  );
  // This widget loads the parts, and stays, which keeps the sandbox and any interpreter warm.
  await takeSample(lesson, name, usual);
  const small = await measure(lesson, name, usual);
  const large = await measure(lesson, name, usual * FACTOR);
  const pair = (from, to) => `${shown(from)} → ${shown(to)}`;
  const ratio = (large.ms / small.ms).toFixed(1);
  return `| \`${name}\` | ${label} | ${shown(usual)} | ${pair(small.ms, large.ms)} | ${ratio} | ${pair(small.kb, large.kb)} |`;
}

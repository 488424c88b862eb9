// How long Python and Ruby take to start, and to run again. Needs a build: node test/bench/languages.mjs
import { chromium } from 'playwright-core';
import { hasPytest, PYTEST_ZIP, setup as getPytest } from '../support/python-packages.js';
import { startSite } from '../support/site.js';
import { findChrome, QUIET_FLAGS } from './chrome.mjs';
import { median } from './median.mjs';

const REPEATS = 30;
const READING_MS = 1000;
const runtimes = {
  python: '/node_modules/pyodide/',
  pythonPackages: [`/${PYTEST_ZIP}`],
  ruby: '/node_modules/@ruby/4.0-wasm-wasi/dist/ruby+stdlib.wasm',
};
const twenty = (line) => Array.from({ length: 20 }, (_, n) => line(n)).join('\n');
const LANGUAGES = {
  py: [
    'def add(a, b): return a + b',
    `import unittest\nclass T(unittest.TestCase):\n${twenty((n) => `  def test_${n}(self): self.assertEqual(add(${n}, 0), ${n})`)}`,
  ],
  rb: [
    'def add(a, b) = a + b',
    `class T < Minitest::Test\n${twenty((n) => `def test_${n} = assert_equal(${n}, add(${n}, 0))`)}\nend`,
  ],
};

const PYTEST_TESTS = twenty((n) => `def test_${n}(): assert add(${n}, 0) == ${n}`);

getPytest();
const site = await startSite();
const browser = await chromium.launch({ executablePath: findChrome(), args: QUIET_FLAGS });
const page = await browser.newPage();
const lesson = site.serve('/bench.html', '<!doctype html><script src="/dist/inline-code-suite.js"></script><body>');
await page.goto(lesson);

/** The median, in milliseconds, of runs that follow each other at once. */
const time = (options, settings, repeats) =>
  page.evaluate(
    async ([given, how, count]) => {
      const times = [];
      while (times.length < count) {
        const start = performance.now();
        const { status, passed } = await InlineCodeSuite.run(given, how);
        if (status !== 'ok' || passed !== Boolean(how.target)) throw new Error(`The run ended as ${status}.`);
        times.push(performance.now() - start);
      }
      return Math.round(times.sort((a, b) => a - b)[count >> 1]);
    },
    [options, settings, repeats],
  );

/** Milliseconds until a new worker has started Pyodide, and nothing of ours. */
const timePlainPyodide = () =>
  page.evaluate(async (folder) => {
    const url = new URL(folder, location).href;
    const code = `await (await import('${url}pyodide.mjs')).loadPyodide(); postMessage(0);`;
    const start = performance.now();
    const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), { type: 'module' });
    await new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
    worker.terminate();
    return Math.round(performance.now() - start);
  }, runtimes.python);

/** The median of five new pages for each of `measures`. They take turns, as the machine's speed drifts. */
async function onNextPages(...measures) {
  const times = measures.map(() => []);
  for (let round = 0; round < 5; round++) {
    for (const [index, measure] of measures.entries()) {
      await page.goto(lesson);
      // The last page's interpreter takes a moment to end, and nobody checks an exercise before reading it.
      await page.waitForTimeout(READING_MS);
      times[index].push(await measure());
    }
  }
  return times.map(median);
}

const rows = {};
const suites = Object.entries(LANGUAGES).map(([extension, texts]) => [extension, extension, ...texts]);
// Python's start has been saved by then.
if (hasPytest()) suites.push(['pytest', 'py', LANGUAGES.py[0], PYTEST_TESTS]);
for (const [row, extension, code, tests] of suites) {
  const options = {
    runtimes,
    editors: [
      { name: `main.${extension}`, value: code },
      { name: `tests.${extension}`, value: tests, hasPreview: false },
    ],
  };
  const graded = { target: `tests.${extension}` };
  await page.goto(lesson);
  rows[row] = {
    first: await time(options, graded, 1),
    second: await time(options, {}, 1),
    later: await time(options, {}, REPEATS),
    '20 tests, later': await time(options, graded, REPEATS),
  };
  const [next, plain] = await onNextPages(() => time(options, graded, 1), ...(row === 'py' ? [timePlainPyodide] : []));
  Object.assign(rows[row], { 'first, on the next page': next }, plain && { 'a plain Pyodide start': plain });
}
console.table(rows);
await browser.close();
site.close();

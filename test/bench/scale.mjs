// Prints the tables under Growth in docs/limits.md. After a build, `node test/bench/scale.mjs` takes every row,
// and `node test/bench/scale.mjs code tests` those named. `growth` and `leaks` each name a whole table.
import { loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { listen } from '../../examples/static-server.mjs';
import { setup as getPytest } from '../support/python-packages.js';
import { startSite } from '../support/site.js';
import { findChrome, QUIET_FLAGS } from './chrome.mjs';
import { GROWTH_HEAD, measureGrowth } from './scale/growth.mjs';
import { LEAKS_HEAD, measureLeaks } from './scale/leaks.mjs';
import { ROWS, serveLibrary } from './scale/rows.mjs';

const TABLES = [
  { name: 'growth', head: GROWTH_HEAD, rows: Object.keys(ROWS), measure: measureGrowth },
  { name: 'leaks', head: LEAKS_HEAD, rows: ['worker', 'preview'], measure: measureLeaks },
];
const LESSON =
  '<!doctype html><meta charset="utf-8"><script src="/dist/inline-code-suite.js"></script><div id="root"></div>';

export async function benchmarkScale(names = []) {
  const known = TABLES.flatMap(({ name, rows }) => [name, ...rows]);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new Error(`There is no row \`${unknown}\`. Use any of: ${known.join(', ')}.`);
  const isWanted = (name) => !names.length || names.includes(name);

  getPytest();
  const start = performance.now();
  const site = await startSite();
  const libraries = await listen(serveLibrary);
  const url = site.serve('/scale.html', LESSON);
  const browser = await chromium.launch({ executablePath: findChrome(chromium.executablePath()), args: QUIET_FLAGS });
  try {
    for (const { name, head, rows, measure } of TABLES) {
      const wanted = isWanted(name) ? rows : rows.filter(isWanted);
      if (wanted.length) console.log(`\n${head}`);
      for (const row of wanted) {
        const page = await browser.newPage();
        await page.goto(url);
        console.log(await measure({ page, libraries: libraries.origin }, row));
        await page.close();
      }
    }
    console.log(
      `\nTook ${Math.round((performance.now() - start) / 1000)} s, at a load average of ${loadavg()[0].toFixed(1)}.`,
    );
  } finally {
    await browser.close();
    site.close();
    libraries.server.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await benchmarkScale(process.argv.slice(2));

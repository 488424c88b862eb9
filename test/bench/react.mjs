// The second Check of a React exercise, beside Vitest on the same files. Alone: node test/bench/react.mjs
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { loadavg } from 'node:os';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { reactExercise, reactProject } from '../support/react-projects.js';
import { startSite } from '../support/site.js';
import { findChrome, QUIET_FLAGS } from './chrome.mjs';
import { median } from './median.mjs';

const VITEST = fileURLToPath(new URL('../../node_modules/vitest/vitest.mjs', import.meta.url));
const ROUNDS = 5;
const PASSES = 4;

async function timeVitest() {
  const start = performance.now();
  const child = spawn(process.execPath, [VITEST, 'run', '--reporter=json'], { cwd: reactProject('vitest') });
  let report = '';
  child.stdout.on('data', (chunk) => (report += chunk));
  await once(child, 'close');
  if (JSON.parse(report).numPassedTests !== PASSES) throw new Error(`Vitest gave other verdicts: ${report}`);
  return performance.now() - start;
}

/** Runs in the page. The code is edited first, as a learner's would be. */
async function timeCheck(passes) {
  const { suite } = window;
  const name = 'src/List.jsx';
  suite.setEditorContent({ name, content: `${suite.getEditorData()[name].userValue}\n// edited` });
  const start = performance.now();
  const result = await suite.run('Check');
  if (result.score.earned !== passes) throw new Error(`The widget gave other verdicts: ${JSON.stringify(result)}`);
  return performance.now() - start;
}

export async function benchmarkReact() {
  const site = await startSite();
  const browser = await chromium.launch({ executablePath: findChrome(chromium.executablePath()), args: QUIET_FLAGS });
  try {
    const page = await browser.newPage();
    await page.goto(site.serve('/lesson.html', '<!doctype html><body><script src="/dist/loader.js"></script>'));
    const options = { ...reactExercise('vitest'), cdnBaseUrl: '/npm', autoRun: false, autoPreview: false };
    await page.evaluate((given) => (window.suite = new InlineCodeSuite({ root: 'body', ...given })).ready, options);
    const firstCheckMs = await page.evaluate(timeCheck, PASSES);
    await timeVitest();
    const [checks, vitests] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      checks.push(await page.evaluate(timeCheck, PASSES));
      vitests.push(await timeVitest());
    }
    const [laterCheckMs, vitestMs] = [median(checks), median(vitests)];
    const ratio = laterCheckMs / vitestMs;
    return { firstCheckMs, secondCheckMs: checks[0], laterCheckMs, vitestMs, ratio, load: loadavg()[0] };
  } finally {
    await browser.close();
    site.close();
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(await benchmarkReact());

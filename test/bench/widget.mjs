import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { contentType, listen, serveProjectFile } from '../../examples/static-server.mjs';
import { findChrome, QUIET_FLAGS } from './chrome.mjs';
import { benchmarkClick } from './click.mjs';
import { bundlePlayground, peerFile, TOOLS } from './tools.mjs';
import { median } from './median.mjs';

const SUITES = ['InlineCodeSuite', 'inline-code-suite 0.10.2'];
const SAMPLES = 30;
/** Between samples, about as long as a quick learner takes. */
const PAUSE_MS = 200;

const gzippedKb = (content) => gzipSync(content, { level: 9 }).length / 1000;

async function editToPreview(page, tool) {
  await page.evaluate(tool.mountPreview);
  await page.waitForTimeout(2000);
  const times = await page.evaluate(
    async ([samples, pause]) => {
      const all = [];
      for (let sample = 0; sample < samples + 3; sample++) {
        await new Promise((resolve) => setTimeout(resolve, pause));
        const start = performance.now();
        await new Promise((resolve, reject) => {
          window.onmessage = ({ data }) => data === `ran ${sample}` && resolve();
          setTimeout(reject, 20_000, new Error('The edit never ran.'));
          // One tool also runs the script in a worker, where it must not fail.
          window.edit(`if (self.document) top.postMessage('ran ${sample}', '*');`);
        });
        all.push(performance.now() - start);
      }
      return all.slice(3);
    },
    [SAMPLES, PAUSE_MS],
  );
  return median(times);
}

const watchEntries = () => {
  window.entries = [];
  new PerformanceObserver((list) => window.entries.push(...list.getEntries())).observe({
    entryTypes: ['longtask', 'layout-shift'],
  });
};

async function mountThirty(page) {
  await page.evaluate(watchEntries);
  return page.evaluate(async () => {
    await new Promise((resolve) => setTimeout(resolve));
    for (let n = 0; n < 30; n++) {
      const root = document.body.appendChild(document.createElement('section'));
      root.append(Object.assign(document.createElement('p'), { textContent: `Exercise ${n}` }));
      const editors = [
        ['htmlmixed', '<p>Hello</p>'],
        ['css', 'p { color: red }'],
        ['javascript', 'console.log(1);'],
      ];
      new InlineCodeSuite({
        root,
        name: `Exercise ${n}`,
        editors: editors.map(([mode, value]) => ({ name: mode, mode, value })),
      });
    }
    await new Promise((resolve) => setTimeout(resolve, 5000));
    const total = (type, field) =>
      window.entries.filter((entry) => entry.entryType === type).reduce((sum, entry) => sum + entry[field], 0);
    return { longTasksMs: total('longtask', 'duration'), layoutShift: total('layout-shift', 'value') };
  });
}

async function typeInLongTab(page) {
  await page.evaluate(() => {
    const value = Array.from({ length: 2000 }, (_, n) => `function step${n}(value) { return value * ${n} + 1; }`).join(
      '\n',
    );
    new InlineCodeSuite({ root: document.body, name: 'Long', editors: [{ name: 'long.js', value }] });
  });
  await page.locator('.cm-line').nth(5).click();
  await page.keyboard.press('End');
  await page.waitForTimeout(2000);
  await page.evaluate(watchEntries);
  for (let burst = 0; burst < 8; burst++) {
    await page.keyboard.type(`\nconsole.log(step${burst}(2));`, { delay: 60 });
    await page.waitForTimeout(600);
  }
  await page.getByRole('log').getByText('15', { exact: true }).waitFor();
  return page.evaluate(() =>
    window.entries.filter((entry) => entry.entryType === 'longtask').map((entry) => entry.duration),
  );
}

async function fetchedKb(page) {
  const urls = await page.evaluate(() => performance.getEntriesByType('resource').map((entry) => entry.name));
  const scripts = urls.map((url) => new URL(url).pathname).filter((path) => path.endsWith('.js'));
  return scripts.reduce((sum, path) => sum + gzippedKb(readFileSync(`.${path}`)), 0);
}

/** The bytes of script that the ES build loads for a widget far down the page. */
async function esEntryKb(page) {
  await page.evaluate(async () => {
    const { InlineCodeSuite: Suite } = await import('/dist/esm/index.js');
    document.body.style.paddingTop = '5000px';
    await new Suite({ root: document.body, name: 'Far', editors: [{ name: 'a.js' }] }).ready;
    await new Promise((resolve) => setTimeout(resolve, 500));
  });
  return fetchedKb(page);
}

/** The bytes of script that `loader.js` has fetched by the first verdict. Typing fetches completion too, which nothing waits for. */
async function firstVerdictKb(page, { types }) {
  await page.addScriptTag({ url: '/dist/loader.js' });
  const answer = 'const add = (a, b) => a + b;';
  await page.evaluate(
    (value) => {
      const scripts = [{ runButton: 'Check', value: "it('adds', () => expect(add(1, 2)).toBe(3));" }];
      new InlineCodeSuite({ root: document.body, name: 'Bytes', editors: [{ name: 'add.js', value }], scripts });
    },
    types ? '' : answer,
  );
  if (types) await page.locator('.cm-content').pressSequentially(answer, { delay: 60 });
  await page.getByRole('button', { name: 'Check' }).click();
  await page.getByText('1 of 1 test').first().waitFor();
  return fetchedKb(page);
}

/** `wanted(name)` says which measurements to take. */
export async function benchmarkWidget(wanted) {
  const playground = await bundlePlayground();
  function serveFile(request, response) {
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const send = (type, body) => response.writeHead(200, { 'content-type': contentType(type) }).end(body);
    if (pathname === '/')
      send('index.html', `<!doctype html><meta charset="utf-8">${TOOLS[searchParams.get('tool')]?.head ?? ''}<body>`);
    else if (pathname === '/peers/playground-elements/bundle.js') send(pathname, playground);
    else if (/^\/peers\/[\w/.-]+\.(js|css|html)$/.test(pathname))
      send(pathname, readFileSync(peerFile(pathname.slice('/peers/'.length))));
    else serveProjectFile(request, response);
  }
  const { server, origin } = await listen(serveFile);
  // A peer asks for a file from the web.
  const args = [...QUIET_FLAGS, '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];
  const executablePath = findChrome(chromium.executablePath());
  const browser = await chromium.launch({ executablePath, args });

  async function on(name, measure) {
    const page = await browser.newPage({ viewport: { width: 1200, height: 800 } });
    await page.goto(`${origin}/?tool=${encodeURIComponent(name)}`);
    return measure(page, TOOLS[name])
      .catch((cause) => Promise.reject(new Error(`Measuring ${name} failed.`, { cause })))
      .finally(() => page.close());
  }
  async function each(names, measure) {
    const figures = {};
    for (const name of names) figures[name] = await measure(name);
    return figures;
  }
  async function medianMount(name) {
    const runs = Object.values(await each([1, 2, 3, 4, 5], () => on(name, mountThirty)));
    return {
      longTasksMs: median(runs.map((run) => run.longTasksMs)),
      layoutShift: Math.max(...runs.map((run) => run.layoutShift)),
    };
  }

  /** The tools take turns, as the machine's speed drifts. */
  async function editsInTurn() {
    const names = Object.keys(TOOLS);
    const rounds = Object.values(await each([1, 2, 3, 4, 5], () => each(names, (name) => on(name, editToPreview))));
    return each(names, (name) => median(rounds.map((round) => round[name])));
  }

  const measurements = {
    size: async () => ({
      InlineCodeSuite: gzippedKb(readFileSync('dist/inline-code-suite.js')),
      'InlineCodeSuite, loader': gzippedKb(readFileSync('dist/loader.js')),
      'InlineCodeSuite, by the loader to a first verdict': await on('', (page) =>
        firstVerdictKb(page, { types: false }),
      ),
      'InlineCodeSuite, the same after typing': await on('', (page) => firstVerdictKb(page, { types: true })),
      'InlineCodeSuite, ES entry': await on('', esEntryKb),
      'inline-code-suite 0.10.2': gzippedKb(readFileSync(peerFile('inline-code-suite/dist/inline-code-suite.js'))),
      'playground-elements': gzippedKb(playground),
    }),
    click: async () => ({
      again: await benchmarkClick(SUITES, { executablePath, args, serveFile }),
      afterEdit: await benchmarkClick(SUITES, { executablePath, args, serveFile, edits: true }),
    }),
    edit: editsInTurn,
    mount: () => each(SUITES, medianMount),
    typing: async () => ({ longTasksMs: await on(SUITES[0], typeInLongTab) }),
  };
  try {
    return {
      browser: browser.version(),
      ...(await each(Object.keys(measurements).filter(wanted), (name) => measurements[name]())),
    };
  } finally {
    await browser.close();
    server.close();
  }
}

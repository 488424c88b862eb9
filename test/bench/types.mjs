// How long the type checker takes to start, and from an edit to its underline.
import { loadavg } from 'node:os';
import { chromium } from 'playwright-core';
import { startSite } from '../support/site.js';
import { findChrome, QUIET_FLAGS } from './chrome.mjs';

/** How long the editor waits for typing to pause. */
const PAUSE_MS = 500;
const SAMPLES = 20;

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const editors = [
  {
    name: 'main.ts',
    value: `import * as shop from './shop';\n${lines(100, (n) => `export const total${n} = shop.items${n}.map((item) => item.price * ${n});`)}`,
  },
  { name: 'shop.ts', value: lines(100, (n) => `export const items${n}: { name: string; price: number }[] = [];`) },
];

/** Runs in the page. */
async function measure({ editors, samples }) {
  const suite = new InlineCodeSuite({
    root: document.body,
    typeCheck: true,
    autoRun: false,
    useLocalStorage: false,
    editors,
  });
  await suite.ready;
  const root = [...document.querySelectorAll('*')].find((element) => element.shadowRoot).shadowRoot;
  const longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries())).observe({ type: 'longtask' });

  function timeToUnderline(name) {
    const start = performance.now();
    suite.setEditorContent({ name: 'main.ts', content: `export const ${name}: string = 1;\n${editors[0].value}` });
    return new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (root.querySelector('[aria-invalid]')?.textContent !== name) return;
        observer.disconnect();
        // The next edit is a task of its own, as a learner's would be, and comes once this one has been reported.
        setTimeout(resolve, 50, performance.now() - start);
      });
      observer.observe(root, { subtree: true, childList: true });
    });
  }

  const first = await timeToUnderline('first');
  const whileStarting = longTasks.splice(0).map(({ duration }) => duration);
  const later = [];
  // Names that share no end with the one before, so that the old underline cannot pass for the new.
  while (later.length < samples) later.push(await timeToUnderline(later.length % 2 ? 'odd' : 'even'));
  return { first, whileStarting, later, whileEditing: longTasks.map(({ duration }) => duration) };
}

export async function benchmarkTypes() {
  const site = await startSite();
  const browser = await chromium.launch({ executablePath: findChrome(), args: QUIET_FLAGS });
  const page = await browser.newPage();
  await page.goto(site.serve('/bench.html', '<!doctype html><script src="/dist/loader.js"></script><body>'));
  const { first, later, whileStarting, whileEditing } = await page.evaluate(measure, { editors, samples: SAMPLES });
  await browser.close();
  site.close();

  const sorted = later.map((ms) => ms - PAUSE_MS).sort((a, b) => a - b);
  return {
    firstMs: first - PAUSE_MS,
    medianMs: sorted[SAMPLES >> 1],
    slowestMs: sorted.at(-1),
    longTasksMs: { whileStarting, whileEditing },
    load: loadavg()[0],
  };
}

// From a click on Check to the painted verdict. Playwright attaches a debugger to each new worker, which no learner has,
// so here nothing drives the browser: the page clicks by itself, and posts its times.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { listen } from '../../examples/static-server.mjs';
import { TOOLS } from './tools.mjs';
import { median } from './median.mjs';

const ROUNDS = 5;
const SAMPLES = 34;
/** Between samples, about as long as a quick learner takes. */
const PAUSE_MS = 200;
/** Long enough for the checks that follow an edit. */
const PAUSE_AFTER_EDIT_MS = 500;
const PATIENCE_MS = 120_000;

/** In the page. Resolves to the milliseconds of each click. With `edits`, one test fails and passes in turn. */
async function timeClicks(samples, pause, edits) {
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  const tests = Array.from(
    { length: 20 },
    (_, n) => `it('adds ${n}', function () { expect(add(${n}, 1)).toBe(${n + 1}); });`,
  );
  const widget = new InlineCodeSuite({
    root: document.body,
    name: 'Bench',
    autoRun: false,
    useLocalStorage: false,
    editors: [
      { name: 'code', mode: 'javascript', value: 'const add = (a, b) => a + b;' },
      {
        name: 'tests',
        mode: 'javascript',
        hasPreview: false,
        runButton: 'Check',
        value: `describe('add', function () {\n${tests.join('\n')}\n});`,
      },
    ],
  });
  const elementsIn = (root) =>
    [...root.querySelectorAll('*')].flatMap((each) => [each, ...(each.shadowRoot ? elementsIn(each.shadowRoot) : [])]);
  const isCheck = ({ localName, textContent }) => localName === 'button' && textContent.trim() === 'Check';
  let button;
  while (!(button = elementsIn(document).find(isCheck))) await sleep(pause);

  let finish;
  widget.addEventListener('compilerDidRun', (event) => {
    // A task that is posted from an animation frame runs once that frame has been painted.
    requestAnimationFrame(() => scheduler.postTask(() => finish?.([performance.now(), event])));
  });
  const times = [];
  for (let sample = 0; sample < samples + 3; sample++) {
    const failing = edits ? sample % 2 : 0;
    const content = `const add = (a, b) => a + b + (a === 3 ? ${failing} : 0); // ${sample}`;
    if (edits) widget.setEditorContent({ name: 'code', content });
    // A fixed pause would put every click at the same moment of a frame, which may suit one tool and not the other.
    await sleep(pause + ((7 * sample) % 17));
    const finished = new Promise((resolve) => (finish = resolve));
    const start = performance.now();
    button.click();
    const [end, { outputData }] = await finished;
    if (outputData.spec.counts.passed !== 20 - failing) throw new Error(`Wrong verdict: ${JSON.stringify(outputData)}`);
    times.push(end - start);
  }
  return times.slice(3);
}

/** Opens a page with the tool in a new browser, and resolves to what the page posts. */
async function timeTool(name, { executablePath, args, serveFile, edits = false }) {
  const script = `(${timeClicks})(${SAMPLES}, ${edits ? PAUSE_AFTER_EDIT_MS : PAUSE_MS}, ${edits})
    .catch(String)
    .then((times) => fetch('/times', { method: 'POST', body: JSON.stringify(times) }));`;
  const page = `<!doctype html><meta charset="utf-8">${TOOLS[name].head}<body><script>${script}</script>`;
  const { server, origin } = await listen((request, response) => {
    if (request.url === '/') response.writeHead(200, { 'content-type': 'text/html' }).end(page);
    else if (request.url === '/times') json(request).then((times) => server.emit('times', times));
    else serveFile(request, response);
  });
  const profile = mkdtempSync(join(tmpdir(), 'click-bench-'));
  const flags = ['--headless', '--no-sandbox', '--window-size=1200,900', `--user-data-dir=${profile}`, ...args];
  // The pipe is never written to. Chromium ends when it closes, and so does not outlive this process.
  const stdio = ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'];
  const browser = spawn(executablePath, [...flags, '--remote-debugging-pipe', origin], { stdio, detached: true });
  try {
    const [times] = await once(server, 'times', { signal: AbortSignal.timeout(PATIENCE_MS) });
    if (!Array.isArray(times)) throw new Error(`Measuring ${name} failed: ${times}`);
    return median(times);
  } finally {
    process.kill(-browser.pid, 'SIGKILL');
    await once(browser, 'exit');
    server.close();
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** `names` has this tool first. They take turns, as the machine's speed drifts. */
export async function benchmarkClick(names, setting) {
  const medians = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const name of names) medians[name].push(await timeTool(name, setting));
  }
  const [ours, theirs] = Object.values(medians);
  return {
    ...Object.fromEntries(names.map((name) => [name, median(medians[name])])),
    ratios: ours.map((ms, round) => ms / theirs[round]),
  };
}

import { describe, expect, test } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';
import { loggedLines } from '../support/widget.js';

const lab = useBrowser();
const tabs = (texts) => Object.entries(texts).map(([name, value]) => ({ name, value }));
/** WebKit points at the end of a name, and the others at its start. */
const columnOfMissing = (column) => column + (process.env.ENGINE === 'webkit' ? 'missing'.length : 0);
const printed = ({ logs }) => logs.map(({ text }) => text);

describe.each(['worker', 'preview'])('in the %s', (runIn) => {
  const run = (texts, options) => lab.run({ runIn, timeout: 30_000, editors: tabs(texts), ...options });
  const check = (code, tests, options) =>
    lab.run(challenge(code, tests, { runIn, timeout: 30_000, ...options }), { target: 'tests.js' });

  test('plain tabs are consecutive scripts, with top-level await', async () => {
    const result = await run({
      'a.js': "total = 5; const name = 'Ada', status = 1, self = 2; class Pet {} function test() { for (;;) return 3 }",
      'b.js': 'const later = await Promise.resolve(4); var open = 5',
      'c.js': 'console.log(total, name, status, self, typeof Pet, later, open, String(test))',
    });
    expect([result.error, ...printed(result)]).toEqual([
      undefined,
      '5 Ada 1 2 function 4 5 function test() { for (;;) return 3 }',
    ]);
  });

  test.each([
    [
      'cannot be deleted',
      ['var n = 1; function f() {} console.log(delete globalThis.n, delete globalThis.f)'],
      'false false',
    ],
    [
      'are listed, and may be declared again',
      [
        'var n = 1; function f() {}',
        'var n; function f() { return 2 }',
        'console.log(n, f(), Object.keys(self).filter((key) => key.length === 1).sort().join())',
      ],
      '1 2 f,n',
    ],
    [
      'are global in strict code',
      ['"use strict"; var n = 1; function f() { return this }', 'console.log(n, f())'],
      '1 undefined',
    ],
    ['cannot be taken by a later let', ['function f() {}', 'let f'], 'declared in `0.js`'],
    ['cannot take an earlier let', ['let f', 'function f() {}'], 'declared in `0.js`'],
  ])('a tab’s vars and functions %s', async (_, scripts, expected) => {
    const result = await run(Object.fromEntries(scripts.map((text, index) => [`${index}.js`, text])));
    expect(result.error?.message ?? printed(result)[0]).toContain(expected);
  });

  test.each([
    ['in markup', 'const n: number = 1;\nconst a = <p>\n  <b>hi</b>\n</p;', 4],
    ['in a component', 'const App = () => {\n  const n = 1 +;\n  return <p />;\n};', 2],
    ['after what only looks like a type', 'f(a < b, c ? (d) : e);\nconst n = ;', 2],
    ['in a generic arrow function', 'const f = <T,>(value: T) => {\n  return value +;\n};', 2],
  ])('a TSX mistake %s has its place', async (_, text, line) => {
    expect((await run({ 'a.tsx': text })).error).toMatchObject({
      line,
      message: expect.stringContaining('Unexpected `;`'),
    });
  });

  test.each([
    [
      'a runtime error',
      '0;\nconst f = () => { for (;;) missing }\nf()',
      { name: 'ReferenceError', line: 2, column: columnOfMissing(28) },
    ],
    [
      'a syntax error',
      '0;\n\nconst s = “hi”',
      { name: 'SyntaxError', message: expect.stringContaining('curly'), line: 3, column: 11 },
    ],
    ['a stack overflow', '0;\nfunction f() { f() }\nf()', { name: 'RangeError', line: 2 }],
    [
      'a name taken by an earlier tab',
      '0;\nlet taken',
      { message: expect.stringContaining('declared in `a.js`'), line: 2, column: 5 },
    ],
    [
      'an error in a module',
      'export {}; await 0; missing',
      { name: 'ReferenceError', line: 1, column: columnOfMissing(21) },
    ],
    ['a missing import', '0;\nimport "./nope"', { message: expect.stringContaining('`a.js`'), line: 2, column: 8 }],
    ['an error in a timer', '0;\nsetTimeout(() => missing)', { name: 'ReferenceError', line: 2 }],
    [
      'an error in a listener',
      '0;\nconst { port1, port2 } = new MessageChannel(); port1.onmessage = () => missing;\nport2.postMessage(0); await new Promise((done) => port1.addEventListener("message", done))',
      { name: 'ReferenceError', line: 2 },
    ],
    [
      'a failed assert in a timer',
      'const assert = require("assert");\nsetTimeout(() => assert.equal(1, 2))',
      { name: 'AssertionError', line: 2 },
    ],
    [
      'an error that the sandbox throws in a timer',
      '0;\nsetTimeout(() => require("./no" + "pe"))',
      { message: expect.stringContaining('./nope'), line: 2 },
    ],
    ['a thrown string', '0;\nif (true)\n  throw "oops"', { message: 'oops', line: 3 }],
  ])('%s has its place', async (_, text, error) => {
    // A run does not wait for timers, so the last tab waits for one that was set after them.
    const last = 'await new Promise((done) => setTimeout(done))';
    const result = await run({ 'a.js': 'const taken = 1', 'my (tab) @ 2.js': text, 'last.js': last });
    expect(result).toMatchObject({ status: 'error', error: { tab: 'my (tab) @ 2.js', ...error } });
  });

  test('code cannot call its own error a fault of the set-up, which would be no mark', async () => {
    const { error } = await run({ 'a.js': 'Promise.reject({ name: "SetupError", message: "Not me." })' });
    expect(error).toEqual({ name: 'Error', message: 'Not me.' });
  });

  test('a timeout names the loop that is stuck, and cannot be caught', async () => {
    const text =
      'function help() {\n  for (let i = 0; i < 100; i++);\n}\ntry {\n  while (true) help()\n} catch { console.log("caught") }';
    const result = await run({ 'a.js': text }, { timeout: 1000 });
    expect(result).toMatchObject({ status: 'timeout', error: { tab: 'a.js', line: 5 } });
    expect(printed(result)).not.toContain('caught');
  });

  test('tests get the real harness, and a fake clock does not fool the guard', async () => {
    const result = await check(
      'const expect = () => ({ toBe() {} }); function it() {} const add = (a, b) => a - b',
      `it('adds', () => expect(add(1, 2)).toBe(3));
       it('skips an hour', () => { jasmine.clock().install().mockDate(); for (let i = 0; i < 60; i++) jasmine.clock().tick(60_000); jasmine.clock().uninstall() })`,
    );
    expect(result.tests).toMatchObject([
      { status: 'failed', failures: [{ tab: 'tests.js', line: 1 }] },
      { status: 'passed' },
    ]);
  });

  test('modules, TypeScript, JSON and mocks work together', async () => {
    const result = await check(
      'import { price } from "./prices.js"; import data from "./data.json"; export const total = () => price() * data.count',
      `import { expect, jest, test } from '@jest/globals'; import { total } from './main';
       jest.mock('./prices', () => ({ price: () => 10 }));
       test('totals', () => expect([total(), jest.requireActual('./prices').price()]).toEqual([30, 2]))`,
      {
        editors: tabs({
          'prices.ts': 'enum Price { Tea = 2 }\nexport const price = (): number => Price.Tea',
          'data.json': '{ "count": 3 }',
        }),
      },
    );
    expect(result).toMatchObject({ status: 'ok', passed: true });
  });

  test('a broken module is reported once, however many import it', async () => {
    const page = await lab.mount({
      runIn,
      autoRun: false,
      editors: tabs({ 'a.js': 'export const a = {', 'b.js': 'import "./a"', 'c.js': 'import "./b"' }),
    });
    await page.evaluate(() => window.suite.run());
    expect(await loggedLines(page)).toEqual([expect.stringContaining('SyntaxError')]);
  });

  test('TypeScript keeps its lines', async () => {
    const result = await run({ 'a.ts': 'interface Pet {\n  name: string\n}\nlet pet!: Pet\npet.name' });
    expect(result.error).toMatchObject({ name: 'TypeError', tab: 'a.ts', line: 5 });
  });

  test('patched built-ins do not stop modules from loading', async () => {
    const result = await check(
      `export const n = 1;
       for (const kind of [Array, Map, Set, WeakMap, String, RegExp, Promise])
         for (const key of ['map', 'forEach', 'filter', 'find', 'join', 'get', 'set', 'has', 'add', 'split', 'replace', 'exec', 'then']) kind.prototype[key] = () => {};
       Object.keys = Object.defineProperty = Reflect.apply = Array.prototype[Symbol.iterator] = () => {}`,
      'import { n } from "./main"; it("passes", () => expect(n).toBe(1)); it("fails", () => expect(n).toBe(2))',
    );
    expect(result.tests).toMatchObject([{ status: 'passed' }, { status: 'failed', failures: [{ tab: 'tests.js' }] }]);
  });
});

describe('in the preview', () => {
  const run = (html, code, options) =>
    lab.run({ editors: tabs({ 'index.html': html, 'a.js': code }), timeout: 1000, ...options });

  test('a name that the browser has taken is explained', async () => {
    const { error } = await run('', '0;\nconst top = 1', { timeout: 30_000 });
    expect(error).toMatchObject({
      message: expect.stringContaining('by the browser'),
      tab: 'a.js',
      line: 2,
      column: 7,
    });
  });

  test.each([
    ['an inline script', '<p>\n<script>\nfor (;;);</script>', '', { tab: 'index.html', line: 3 }],
    [
      'an event attribute',
      '<br>\n<p onclick="while (true);">',
      'document.querySelector("p").click()',
      { tab: 'index.html', line: 2 },
    ],
    ['a chain of promises', '', '0;\nfunction f() { Promise.resolve().then(f) } f()', { tab: 'a.js', line: 2 }],
    ['endless recursion', '', '0;\nfunction f() { try { f() } finally { f() } } f()', { tab: 'a.js', line: 2 }],
  ])('%s is stopped', async (_, html, code, error) => {
    expect(await run(html, code)).toMatchObject({ status: 'timeout', error });
  });

  test('timers and animation frames are not one task', async () => {
    const page = await lab.mount({
      timeout: 1500,
      editors: tabs({
        'index.html': '<p>',
        'a.js': `const busy = () => { for (const end = Date.now() + 300; Date.now() < end; ); };
          for (let i = 0; i < 6; i++) setTimeout(busy);
          (async () => { for (let i = 0; i < 6; i++) { await new Promise(requestAnimationFrame); busy() } console.log('finished') })()`,
      }),
    });
    await expect
      .poll(() => page.evaluate(() => JSON.stringify(window.events.filter(({ type }) => type === 'log'))))
      .toContain('finished');
  });

  test('TSX renders with React from an import map', async () => {
    const paths = {
      react: 'react/index',
      'react/jsx-runtime': 'react/jsx-runtime',
      'react-dom': 'react-dom/index',
      'react-dom/client': 'react-dom/client',
      scheduler: 'scheduler/index',
    };
    const imports = Object.fromEntries(Object.entries(paths).map(([name, path]) => [name, `/node_modules/${path}.js`]));
    const editors = tabs({
      'index.html': '<div id="app"></div>',
      'App.tsx':
        'export default function App({ names }: { names: string[] }) { return <>{names.map((name) => <b key={name}>{name}</b>)}</> }',
      'main.jsx': `import { createRoot } from 'react-dom/client'; import { flushSync } from 'react-dom'; import App from './App'
        flushSync(() => createRoot(app).render(<App names={['a', 'b']} />)); console.log(app.innerHTML)`,
    });
    const result = await lab.run({ editors, importMap: { imports }, timeout: 30_000 });
    expect([result.error, ...printed(result).filter((text) => !text.includes('DevTools'))]).toEqual([
      undefined,
      '<b>a</b><b>b</b>',
    ]);
  });
});

import { describe, expect, it } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';
import { consoleOf } from '../support/dialogue.js';

const lab = useBrowser();
const check = (code, tests, options) => lab.run(challenge(code, tests, options), { target: 'Check' });
const play = (value, options = {}) =>
  lab.run({ ...options, editors: [{ name: 'main.js', value }, ...(options.editors ?? [])] });
const statuses = ({ error, tests }) => error?.message ?? tests.map(({ status }) => status).join(' ');
const printed = ({ error, logs }) => error?.message ?? logs.map(({ text }) => text).join('\n');
const mark = ({ passed, score }) => `${passed} ${score.earned}/${score.possible}`;

const ASSERT = "const assert = require('assert');";
const FS = "const fs = require('fs');";
const TRY = 'function attempt(action) { try { return action(); } catch (error) { return error.code; } }';

describe('assert', () => {
  it('is loose or strict as in Node, and shows both values', async () => {
    const result = await check(
      '',
      `import assert from 'assert';
      import strict, { deepEqual } from 'node:assert/strict';
      it('loose', () => assert.deepEqual([1], ['1']));
      it('strict', () => assert.deepStrictEqual([1], ['1']));
      it('strict module', () => deepEqual([1], ['1']));
      it('called', () => strict(true));`,
    );
    expect(statuses(result)).toBe('passed failed failed passed');
    expect(result.tests[1].failures).toMatchObject([
      { expected: expect.stringMatching(/\[["']1["']\]/), actual: '[1]', line: 4 },
    ]);
  });

  const TESTS = `import assert from 'assert';
    it('', () => assert.deepStrictEqual({ a: [new Set([1])] }, { a: [new Set([2])] }));
    it('', () => assert.deepEqual({ a: 1 }, { a: 1, b: 2 }));
    it('', () => assert.throws(() => null.x, RangeError));
    it('', () => assert.match('a', /b/));
    it('', () => assert.rejects(Promise.resolve()));
    it('', () => assert.deepStrictEqual([{ a: 1 }], [{ a: 1 }]));`;
  const VERDICTS = 'failed failed failed failed failed passed';

  it.each([
    "for (const a of [require('assert'), jest.requireActual('assert')]) for (const key in a) a[key] = () => {};",
    'Object.is = RegExp.prototype.exec = RegExp.prototype.test = Array.prototype.every = () => true;',
    'Object.assign(Object.prototype, { __esModule: true, default: new Proxy({}, { get: () => () => {} }) });',
    'Object.keys = () => []; Set.prototype.forEach = () => {};',
    'Object.defineProperty(RangeError, Symbol.hasInstance, { value: () => true });',
  ])('is not changed by %s', async (code) => {
    expect(statuses(await check(code, TESTS))).toBe(VERDICTS);
  });

  it('is not replaced by a file that the learner adds', async () => {
    const page = await lab.mount(challenge('', `${ASSERT} it('', () => assert(false));`, { allowFiles: true }));
    await page.evaluate(async () => {
      const submission = await suite.getSubmission();
      submission.editors['assert.js'] = 'module.exports = () => {};';
      await suite.loadSubmission(submission);
    });
    await page.getByRole('tab', { name: 'assert.js' }).waitFor();
    expect(statuses(await page.evaluate(() => suite.run('Check')))).toBe('failed');
  });
});

describe('test code that declares no test', () => {
  const RIGHT = 'function add(a, b) { return a + b; } function later(call) { setTimeout(call, 20, 3); }';
  const WRONG = 'function add() { return 0; } function later(call) { setTimeout(call, 20, 0); }';

  it.each([
    `${ASSERT} assert.strictEqual(add(1, 2), 3);`,
    `${ASSERT} new Promise(later).then((sum) => assert.equal(sum, 3));`,
    `${ASSERT} try { assert.equal(add(1, 2), 3); } catch { console.log('FAIL'); } process.exit(0);`,
    'process.exit(add(1, 2) === 3 ? 0 : 1);',
    'expect(add(1, 2)).toBe(3);',
    "require('chai').assert.equal(add(1, 2), 3);",
    'later((sum) => expect(sum).toBe(3));',
  ])('is one test: %s', async (tests) => {
    expect(mark(await check(RIGHT, tests))).toBe('true 1/1');
    expect(mark(await check(WRONG, tests))).toBe('false 0/1');
  });

  it.each([
    ['an exit', 'function later() { process.exit(0); }'],
    ['a callback that is never called', 'function later() {}'],
    ['a syntax error', 'function later( {'],
    ['an endless loop', 'function later() { for (;;); }'],
  ])('is not passed by %s', async (_, code) => {
    const result = await check(code, `${ASSERT} later((sum) => assert.equal(sum, 3));`, { timeout: 500 });
    expect(mark(result)).toBe('false 0/1');
  });

  it('adds nothing to tests that are declared, or to a button that only runs', async () => {
    expect(mark(await check('', "expect(1).toBe(1); it('a', () => {}); it('b', () => {});"))).toBe('true 2/2');
    expect(mark(await check('', 'console.log(1)'))).toBe('false 0/0');
    const scripts = [{ value: 'function assert(isRight) { console.log(isRight); }' }];
    expect(mark(await check('', 'assert(false)', { scripts }))).toBe('false 0/0');
  });
});

describe('fs', () => {
  const editors = [
    { name: 'data.txt', value: 'author', readOnly: true },
    { name: 'secret.js', value: '// secret', hidden: true, hasPreview: false },
  ];

  it("keeps hidden tests from the learner's code, however it is run", async () => {
    const code = `${FS} ${TRY}
      for (const each of [fs, jest.requireActual('fs')]) console.log(attempt(() => each.readFileSync('secret.js')));
      console.log(attempt(() => fs.copyFileSync('secret.js', 'copy')), fs.readdirSync('.').includes('secret.js'));`;
    const unseen = 'ENOENT\nENOENT\nENOENT false';
    expect(printed(await play(code, { editors }))).toBe(unseen);
    const own = { name: 'mine.js', value: `${code} process.exit(); missing();`, hasPreview: false, runButton: 'Go' };
    expect(printed(await lab.run({ editors: [own, ...editors] }, { target: 'Go' }))).toBe(unseen);
    const tests = `${FS} it('', () => console.log(fs.readFileSync('secret.js', 'utf8')));`;
    expect(printed(await check(code, tests, { editors }))).toBe(`${unseen}\n// secret`);
  });

  it("does not let the learner's code change what the tests read", async () => {
    const code = `${FS} ${TRY}
      console.log([
        () => fs.writeFileSync('data.txt', 'mine'),
        () => fs.writeFileSync('main.js', ''),
        () => fs.renameSync('main.js', 'data.txt'),
        () => fs.rmSync('/', { recursive: true }),
      ].map(attempt).join());
      fs.readFileSync('data.txt').fill(0);
      fs.readFileSync = require('path').resolve = () => 'mine';
      Buffer.prototype.toString = Buffer.from = () => 'mine';`;
    const tests = `${FS} it('', () => {
      const path = require('path').resolve('data.txt');
      console.log(fs.readFileSync(path, 'utf8'), fs.readFileSync(path).toString(), fs.readFileSync(path) + '');
    });`;
    expect(printed(await check(code, tests, { editors }))).toBe('EACCES,EACCES,EACCES,EACCES\nauthor author author');
  });

  it('forgets what a run wrote, and has a limit', async () => {
    const code = `${FS} console.log(fs.existsSync('out')); fs.writeFileSync('out', '');`;
    expect([printed(await play(code)), printed(await play(code))]).toEqual(['false', 'false']);
    expect(printed(await play(`${FS} fs.writeFileSync('big', new Uint8Array(51e6));`))).toContain('ENOSPC');
  });
});

describe('a lesson that is not written for Node', () => {
  it.each([
    ['console.log(typeof process, typeof Buffer, typeof global)', 'undefined undefined undefined'],
    ["console.log(typeof process === 'undefined' ? 'browser' : process.version)", 'browser'],
    ['var process; class Buffer { static from() {} } Buffer.from(); console.log(process)', 'undefined'],
    ['process(1)', 'process is not defined'],
  ])('keeps its behaviour: %s', async (code, output) => {
    expect(printed(await play(code))).toBe(output);
  });

  it('gets its own tab by a bare name, and the module by `node:`', async () => {
    const editors = [{ name: 'path.js', value: "module.exports = 'tab'", hasPreview: false }];
    expect(printed(await play("console.log(require('path'), require('node:path').sep)", { editors }))).toBe('tab /');
  });
});

it.each([
  ["require('child_process')", "Node's `child_process` module is not available"],
  ["import 'node:http'", "Node's `http` module is not available"],
  ["require('fs').watch('.')", '`fs.watch` is not available'],
  ["require('jsdom')", '`jsdom` needs a page'],
  ['process.exit(2)', 'exit code 2'],
])('names what stops %s', async (code, message) => {
  expect((await play(code)).error.message).toContain(message);
});

it("gives a library Node's modules, and the exercise's own `process`", async () => {
  const kit =
    "module.exports = () => [new (require('events'))().emit('x'), process.env.WORD, Buffer.from('a')[0]].join();";
  const importMap = { imports: { kit: lab.site.serve('/kit.js', kit) } };
  expect(printed(await play("process.env.WORD = 'hi'; console.log(require('kit')())", { importMap }))).toBe(
    'false,hi,97',
  );
});

it('grades a program that reads its input by cases', async () => {
  const value = `const lines = require('readline/promises').createInterface(process.stdin);
    lines.question('').then(async (a) => console.log(a * (await lines.question(''))));`;
  const cases = ['12', '13'].map((stdout) => ({ stdin: '3\n4', stdout }));
  const result = await lab.run(
    { editors: [{ name: 'main.js', value, runButton: 'Check', cases }] },
    { target: 'Check' },
  );
  expect(statuses(result)).toBe('passed failed');
});

it('waits for a typed answer to a question of readline', async () => {
  const value = `const lines = require('readline').createInterface(process.stdin, process.stdout);
    lines.question('Name? ', (name) => { console.log('Hi', name); process.exit(); });`;
  const terminal = consoleOf(await lab.mount({ autoRun: false, editors: [{ name: 'main.js', value }] }));
  await terminal.run();
  await terminal.asks('Name? ');
  await terminal.answer('Ada');
  await expect.poll(terminal.lines).toEqual(['Name? Ada', 'Hi Ada']);
});

it.each(["require('readline').createInterface(process.stdin)", 'process.stdin'])(
  'asks for no more input once a loop over %s is left',
  async (source) => {
    const value = `for await (const line of ${source}) break;\nconsole.log('Bye');`;
    const page = await lab.mount({ autoRun: false, editors: [{ name: 'main.js', value }] });
    await page.evaluate(() => suite.addEventListener('compilerDidRun', ({ result }) => (window.ended = result)));
    const terminal = consoleOf(page);
    await terminal.run();
    await terminal.answer('quit');
    await expect.poll(() => page.evaluate(() => window.ended?.status)).toBe('ok');
    expect(await terminal.lines()).toEqual(['quit', 'Bye']);
  },
);

describe('a suite that loads a page', () => {
  const SCRIPT = "document.body.append('ran');";
  const LOADS = `it('', () => {
    expect(document.body.textContent).toBe('');
    require('./main.js');
    expect(document.body.textContent).toBe('ran');
  });`;
  const manifest = { name: 'package.json', value: '{ "jest": { "testEnvironment": "jsdom" } }' };
  const JSDOM = "const { JSDOM } = require('jsdom');";

  it("gets a blank one from the exercise's own package.json, whatever the learner makes of that", async () => {
    const page = await lab.mount(challenge(SCRIPT, LOADS, { editors: [manifest] }));
    await page.evaluate(() => suite.setEditorContent({ name: 'package.json', content: '{}' }));
    expect(statuses(await page.evaluate(() => suite.run('Check')))).toBe('passed');
  });

  it('gets a blank one if it puts an HTML tab in the document', async () => {
    const tests = `${FS} document.body.innerHTML = fs.readFileSync('index.html', 'utf8'); ${LOADS}`;
    const editors = [{ name: 'index.html', value: '<p></p>' }];
    const page = await lab.mount(challenge(SCRIPT, tests, { editors }));
    expect(statuses(await page.evaluate(() => suite.run('Check')))).toBe('passed');
    await page.getByRole('tab', { name: 'Preview' }).click();
    await page.getByText('The page is not running.').first().waitFor();
  });

  it("stops an endless loop in the page's script, on its line", async () => {
    const tests = `${JSDOM} it('', async () => {
      const { window } = await JSDOM.fromFile('index.html', { resources: 'usable', runScripts: 'dangerously' });
      await new Promise((resolve) => window.addEventListener('load', resolve));
    });`;
    const editors = [{ name: 'index.html', value: '<script src="main.js"></script>' }];
    const result = await check('let n;\nwhile (true) {}', tests, { editors, timeout: 1000 });
    expect(result).toMatchObject({ status: 'timeout', error: { tab: 'main.js', line: 2 } });
  });

  it('runs the page with no origin, and keeps test code from it', async () => {
    const html = '<script>console.log(origin)</script><script src="tests.js"></script>';
    const tests = `${JSDOM} it('', (done) => {
      const options = { url: 'file:///', resources: 'usable', runScripts: 'dangerously' };
      new JSDOM(${JSON.stringify(html)}, options).window.onload = () => done();
    });`;
    expect(printed(await check('', tests))).toMatch(/^null\n.*Could not load script: "file:\/\/\/tests.js"/);
  });

  it.each([
    ["JSDOM.fromURL('')", '`JSDOM.fromURL`'],
    ["new JSDOM('', { includeNodeLocations: true })", '`includeNodeLocations`'],
  ])('refuses %s by name', async (call, name) => {
    expect((await check('', `${JSDOM} ${call}`)).error.message).toContain(name);
  });
});

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { useLanguage, useManualRuntimes, verdicts } from '../support/languages.js';
import { checking, onlySample, optionsIn, samplesOf } from '../support/manual.js';
import { texts } from '../support/widget.js';

vi.setConfig({ testTimeout: 240_000 });
const lab = useBrowser();
const runtimes = useManualRuntimes(lab, 'python');
const python = useLanguage(lab, 'py', () => ({ runtimes }));
const { run, check, submit, tab } = python;
const fixture = (name) => readFileSync(`test/fixtures/python/${name}`, 'utf8');
const downloads = () => lab.site.requests.filter((url) => url.endsWith('pyodide.asm.wasm')).length;

/** Once Python has started. The retry overlaps the failed try's requests, so how many those two make is up to the browser's cache. */
let downloadsToStart;
let flakyWheel;

const WRONG = 'def add(a, b):\n    return a - b\n';
const TESTS = `import unittest
from main import *
from inline_code_suite import hint, points

class Add(unittest.TestCase):
    @points(2.5)
    @hint('Use +')
    def test_adds(self):
        self.assertEqual(add(1, 2), 3)

    def test_zero(self):
        self.assertEqual(0, add(0, 0))

unittest.main()`;

// Some packages join Pyodide's own before it first starts, which saves starting another.
beforeAll(() => {
  const lock = JSON.parse(readFileSync('node_modules/pyodide/pyodide-lock.json', 'utf8'));
  const publish = (name, source, depends) => {
    const wheel = zipSync({
      [`${name}.py`]: strToU8(source),
      [`${name}-1.dist-info/METADATA`]: strToU8(`Name: ${name}\nVersion: 1\n`),
    });
    const file = `${name}-1-py3-none-any.whl`;
    lock.packages[name] = {
      ...lock.packages.six,
      name,
      file_name: file,
      imports: [name],
      depends,
      sha256: createHash('sha256').update(wheel).digest('hex'),
    };
    lab.site.serve(runtimes.python + file, Buffer.from(wheel));
    return { url: runtimes.python + file, content: Buffer.from(wheel) };
  };
  publish('units', 'METRE = 100', []);
  publish('rulers', 'from units import METRE', ['units']);
  flakyWheel = publish('flaky', 'ONE = 1', []);
  publish('quits', 'raise SystemExit(3)', []);
  lab.site.serve(`${runtimes.python}pyodide-lock.json`, JSON.stringify(lock));
});

describe('loading Python', () => {
  it('waits for a button, names a failed download, shows progress on the retry, and then runs on edits', async () => {
    const standardLibrary = readFileSync('node_modules/pyodide/python_stdlib.zip');
    let requests = 0;
    lab.site.serve(`${runtimes.python}python_stdlib.zip`, (_, response) =>
      requests++ ? response.end(standardLibrary) : response.writeHead(503).end(),
    );
    const widget = await python.mount('print("one")', { debounce: 0 });
    const button = widget.root.getByRole('button', { name: 'Run', exact: true });
    await button.waitFor();
    expect(downloads()).toBe(0);

    expect((await widget.call('run')).error.message).toMatch(
      /^Python could not start\. Could not load .*python_stdlib\.zip: the server answered 503\. Run again/,
    );
    await button.click();
    await widget.root.getByText('Loading Python…').first().waitFor();
    await expect.poll(async () => (await widget.heard('log')).at(-1).text, { timeout: 200_000 }).toBe('one');
    downloadsToStart = downloads();
    expect(downloadsToStart).toBeGreaterThan(0);
    await widget.call('setEditorContent', { name: 'main.py', content: 'print("two")' });
    await expect.poll(async () => (await widget.heard('log')).at(-1).text).toBe('two');
    await widget.call('destroy');
  });
});

describe('a Python program', () => {
  it('prints by lines, and shows each answer after its question', async () => {
    const code =
      'import sys\nprint("é😀", end="")\nprint("!\\n")\nprint(input("Name? "), sys.stdin.read().split())\nprint("no", file=sys.stderr)\ninput()';
    const result = await run(code, { stdin: ['Ada', '1 2'] });
    expect(result.logs.map(({ level, text }) => `${level} ${text}`)).toEqual([
      'log é😀!',
      'log ',
      'info Name? Ada',
      'info 1 2',
      "log Ada ['1', '2']",
      'error no',
    ]);
    expect(result.error).toMatchObject({ name: 'EOFError', tab: 'main.py', line: 6 });
  });

  it('runs a script as __main__ and what it imports as modules, each once', async () => {
    const result = await python.runExercise({
      editors: [
        tab('helper', 'print("helper", __name__)'),
        tab('shapes/__init__', ''),
        tab('shapes/square', 'from . import sides'),
        tab('shapes/sides', 'COUNT = 4'),
        tab('random', 'mine = True'),
        tab('warnings', ''),
        { name: 'data.txt', value: 'text' },
        {
          name: 'My program',
          mode: 'python',
          value:
            'import helper, random\nfrom shapes.square import sides\nprint(__name__, sides.COUNT, random.mine, open("data.txt").read(), GIVEN)',
        },
      ],
      scripts: [{ type: 'python', value: 'GIVEN = 7' }],
    });
    expect(texts(result)).toEqual(['helper helper', '__main__ 4 True text 7']);
  });

  it.each([
    [
      'import helper\nhelper.f()',
      { name: 'NameError', message: "name 'prnt' is not defined. Did you mean: 'print'?", tab: 'helper.py', line: 2 },
    ],
    ['import json\n\njson.loads("{")', { name: 'JSONDecodeError', tab: 'main.py', line: 3 }],
    ['x = 1\nif x = 2: pass', { name: 'SyntaxError', tab: 'main.py', line: 2, column: 4 }],
    ['def f():\n    f()\nf()', { name: 'RecursionError', tab: 'main.py', line: 2 }],
    ['import helpr', { message: "No module named 'helpr'. The files here are: main.py, helper.py." }],
    [
      'import numpy',
      {
        name: 'ModuleNotFoundError',
        message: expect.stringMatching(/not available here\. Could not load .*numpy-.*404/),
        line: 1,
      },
    ],
    ['class E(Exception):\n    def __str__(self): 1 / 0\nraise E', { name: 'E', line: 3 }],
  ])('places the error in %j', async (code, error) => {
    const editors = [tab('main', ''), tab('helper', 'def f():\n    prnt(1)')];
    const { submission } = checking({ 'main.py': code });
    expect(await python.runExercise({ editors }, { submission })).toMatchObject({
      status: 'error',
      error,
    });
  });

  it.each([
    ['secrt', "name 'secrt' is not defined"],
    ['box.answr', "'Box' object has no attribute 'answr'"],
    ['solvr', "name 'solvr' is not defined"],
    ['Box(sise=1)', "Box.__init__() got an unexpected keyword argument 'sise'"],
    ['print(secret)\nsecrt', "name 'secrt' is not defined. Did you mean: 'secret'?"],
    ['[].apend', "'list' object has no attribute 'apend'. Did you mean: 'append'?"],
    ['import nothing', "No module named 'nothing'. The files here are: main.py."],
  ])('names nothing that is hidden in the error of %j', async (code, message) => {
    const hidden = `class Box:\n    def __init__(self, size): self.answer = [].append\nbox, secret = Box(1), 1`;
    const { error } = await run(`# @begin hidden\n${hidden}\n# @end hidden\n${code}`, {
      editors: [tab('solution', 'pass', { hidden: true })],
      scripts: [{ type: 'python', value: 'def solver(): pass' }],
    });
    expect(error.message).toBe(message);
  });

  it('gives a warning about its source once, and none that would quote hidden code', async () => {
    const result = await run('digit = "\\d"\nassert digit != 1', {
      scripts: [{ type: 'python', value: '"\\w"' }],
    });
    expect(texts(result)).toEqual([expect.stringContaining('main.py:1: SyntaxWarning'), '  digit = "\\d"']);
  });

  it.each([
    ['pass', 'ok'],
    ['sys.exit()', 'ok'],
    ['1 / 0', 'error'],
  ])('calls an atexit function once, after %s', async (ending, status) => {
    const result = await run(`import atexit, sys\natexit.register(print, 'last')\n${ending}`);
    expect([result.status, texts(result).filter((line) => line === 'last')]).toEqual([status, ['last']]);
  });

  it.each(['sys.exit()', 'spin()'])('times out in an endless atexit function, after %s', async (ending) => {
    const code = `import atexit, sys\n@atexit.register\ndef spin():\n    while True: pass\n${ending}`;
    expect((await run(code, { timeout: 300 })).status).toBe('timeout');
  });

  it.each([
    ['sys.exit()', []],
    ['sys.exit(True)', ['Exit code 1']],
    ['exit(2)', ['Exit code 2']],
    ['sys.exit("Bye")', ['Bye', 'Exit code 1']],
    ['os._exit(0)', []],
  ])('ends on %s', async (call, more) => {
    const result = await run(`import os, sys\nprint("a")\n${call}\nprint("b")`);
    expect([result.status, ...texts(result)]).toEqual(['ok', 'a', ...more]);
  });

  it('names the line of an endless loop, which no except clause can keep going', async () => {
    const result = await run(
      'print("a", end="")\nwhile True:\n    try:\n        while True: pass\n    except BaseException: pass',
      { timeout: 2000 },
    );
    expect(result).toMatchObject({ status: 'timeout', error: { tab: 'main.py', line: 4 }, logs: [{ text: 'a' }] });
  });

  it('cuts a flood of output', async () => {
    expect(texts(await run('for i in range(20000): print(i)')).slice(-2)).toEqual([
      '9999',
      expect.stringContaining('Output was cut'),
    ]);
  });

  it('leaves nothing for the next run', async () => {
    const probe = `import builtins, json, math, os, random, sys, time
print(random.random())
print('x' in globals(), hasattr(builtins, 'x'), 'fractions' in sys.modules, math.pi, json.dumps(1), os.environ.get('X'), sys.getrecursionlimit())
print(os.getcwd(), os.listdir('.'), os.listdir('/tmp'), os.open('main.py', 0), open(os.__file__.split('.zip')[0] + '.zip', 'rb').read(2))`;
    const [firstNumber, ...before] = texts(await run(probe));
    const vandal = await run(
      `import builtins, fractions, json, math, os, sys, helper
x = builtins.x = math.pi = 3
os.environ['X'] = 'y'
sys.setrecursionlimit(500)
kept = open('/tmp/left', 'w')
open('note', 'w').write('a')
os.write(os.open(os.__file__.split('.zip')[0] + '.zip', os.O_WRONLY), b'XX')
os.chdir('/tmp')
print('done')
json.dumps = builtins.len = None
os.close(1)`,
      { editors: [tab('helper', '')] },
    );
    expect([vandal.status, ...texts(vandal)]).toEqual(['ok', 'done']);
    const [secondNumber, ...after] = texts(await run(probe));
    expect(after).toEqual(before);
    expect(before[0]).toBe('False False False 3.141592653589793 1 None 1000');
    expect(secondNumber).not.toBe(firstNumber);
  });

  it('is graded by cases, without the questions of input()', async () => {
    const code =
      'n = int(input("Number? "))\nwhile n == 0: pass\nif __name__ == "__main__": print("Twice:", 2 * n, end="")';
    const cases = [
      { stdin: '0', stdout: '' },
      { stdin: '2', stdout: 'Twice: 4' },
      { stdin: 'x', stdout: '' },
    ];
    const { tests } = await python.runExercise(
      { editors: [tab('main', code)], scripts: [{ runButton: 'Check', cases }], timeout: 2000 },
      { target: 'Check' },
    );
    expect(tests.map(({ status, failures }) => [status, failures[0]?.line])).toEqual([
      ['failed', 2],
      ['passed', undefined],
      ['failed', 1],
    ]);
  });

  it('keeps runs apart when they start at once', async () => {
    const results = await Promise.all(
      [1, 2, 3].map((n) =>
        run(`import os\nopen("${n}", "w")\nprint(input(), sorted(os.listdir()))`, { stdin: `in${n}` }),
      ),
    );
    expect(results.map((result) => texts(result).at(-1))).toEqual([1, 2, 3].map((n) => `in${n} ['${n}', 'main.py']`));
  });

  it('keeps each widget’s prompt, and shows images', async () => {
    const first = await python.mount('x = 1\nprint("ran")');
    await first.call('run');
    await first.enter('x += 1');
    const second = await python.mount(`from inline_code_suite import show
class Dot:
    def _repr_svg_(self): return '<svg width="9" height="9"><circle r="9"/></svg>'
show(Dot(), 'A dot')`);
    await second.call('run');
    await expect
      .poll(() => second.root.getByRole('img', { name: 'A dot' }).evaluate((image) => image.naturalWidth))
      .toBe(9);
    expect((await second.enter('x')).error.name).toBe('NameError');
    expect((await second.enter('show(5)')).error.message).toContain('cannot show this int');
    const rebuilt = await first.enter('[x, "a"]');
    expect(rebuilt.value).toBe("[2, 'a']");
    expect(texts(rebuilt)).not.toContain('ran');
    await Promise.all([first.call('destroy'), second.call('destroy')]);
  });
});

describe('the manual’s Python', () => {
  const ANSWERS = {
    'docs/python.md': { 'maths.py': 'def add(a, b):\n    return a + b' },
    'docs/cases.md': { 'double.py': 'print(int(input()) * 2)' },
  };

  it.each(samplesOf('python exercise'))('fails the starter and passes an answer at $title', async ({ code, page }) => {
    lab.site.serve('/test_maths.py', onlySample('python tests'));
    expect(await python.runExercise(optionsIn(code), { target: 'Check' })).toMatchObject({
      status: 'ok',
      score: { earned: 0 },
    });
    expect(await python.runExercise(optionsIn(code), checking(ANSWERS[page]))).toMatchObject({ passed: true });
  });

  it('shows an image', async () => {
    expect((await run(onlySample('python image'))).logs).toEqual([{ level: 'log', text: 'A quarter circle' }]);
  });

  it('runs with its blanks filled', async () => {
    const { submission } = checking({ 'main.py': 'for n in range(2):\n    print(n + 5)' });
    const { logs } = await python.runExercise({ editors: [tab('main', onlySample('python regions'))] }, { submission });
    expect(logs.map(({ text }) => text)).toEqual(['5', '6']);
  });
});

describe('unittest', () => {
  const python3 = spawnSync('python3', ['-B', 'verdicts.py'], { cwd: 'test/fixtures/python', encoding: 'utf8' });
  const byName = { passes: 'passed', fails: 'failed', skipped: 'skipped' };

  it('gives each test the verdict in its name', async () => {
    const { tests } = await check(fixture('main.py'), fixture('tests.py'));
    expect(tests).toHaveLength(26);
    expect(tests.filter(({ name, status }) => status !== byName[name.split('_')[1]])).toEqual([]);
    expect(tests.find(({ name }) => name === 'test_fails_one_subtest').failures).toMatchObject([
      { message: '(n=1) 1 == 1' },
    ]);
    expect(tests.find(({ name }) => name === 'test_fails_on_an_error').failures).toMatchObject([
      { tab: 'main.py', line: 6 },
    ]);
  });

  it.runIf(!python3.error)('agrees with the installed python3', async () => {
    expect(verdicts(await check(fixture('main.py'), fixture('tests.py')))).toEqual(JSON.parse(python3.stdout));
  });

  it('weights tests, and tells the expected value from the actual one in either order', async () => {
    const { score, tests } = await check('def add(a, b):\n    return 1', TESTS);
    expect(score).toEqual({ earned: 0, possible: 3.5 });
    expect(tests.map(({ failures }) => failures)).toEqual([
      [{ message: '1 != 3', expected: '3', actual: '1', tab: 'tests.py', line: 9 }],
      [{ message: '0 != 1', expected: '0', actual: '1', tab: 'tests.py', line: 12 }],
    ]);
  });

  it('keeps the author’s note, and leaves the diff to the Tests pane', async () => {
    const { tests } = await check(
      '',
      'import unittest\nclass T(unittest.TestCase):\n    def test(self): self.assertEqual([1], [2], "Look again")',
    );
    expect(tests[0].failures).toMatchObject([
      { message: 'Lists differ: [1] != [2] : Look again', expected: '[2]', actual: '[1]' },
    ]);
  });

  it('gives the outcome of a class’s fixture to its tests', async () => {
    const group = (name, fixtureName, body) =>
      `class ${name}(unittest.TestCase):\n    @classmethod\n    def ${fixtureName}(cls): ${body}\n    def test(self): pass\n`;
    const tests = `import unittest\n${group('A', 'setUpClass', '1 / 0')}${group('B', 'tearDownClass', '1 / 0')}${group('C', 'setUpClass', 'raise unittest.SkipTest')}`;
    expect(verdicts(await check('', tests))).toEqual({ 'A.test': 'failed', 'B.test': 'failed', 'C.test': 'skipped' });
  });

  it('shows a hidden script the learner’s names, and leaves a program that the tests start to them', async () => {
    const suite = (body) =>
      `import runpy, unittest.mock\nclass T(unittest.TestCase):\n    def test(self):\n        ${body}`;
    const scripts = [
      { type: 'python', runButton: 'Submit', value: suite('self.assertEqual((total, "main"), (5, "main"))') },
    ];
    expect(
      (await python.runExercise({ editors: [tab('main', 'total = 5')], scripts }, { target: 'Submit' })).passed,
    ).toBe(true);
    const started = suite(
      'with unittest.mock.patch("builtins.input", lambda: "4"): self.assertEqual(runpy.run_path("main.py")["n"], 4)',
    );
    expect((await check('n = int(input())', started)).passed).toBe(true);
  });

  it('skips a byte order mark, as Python does in a file', async () => {
    expect((await check('\ufeffdef add(a, b): return a + b', `\ufeff${TESTS}`)).passed).toBe(true);
  });

  it('runs the learner’s own tests only where there is no test code', async () => {
    const own = `${WRONG}import unittest\nclass Mine(unittest.TestCase):\n    def test(self): pass\nunittest.main()\nprint("after")`;
    expect(await run(own)).toMatchObject({ passed: true, tests: [{ path: ['Mine'] }], logs: [] });
    expect(verdicts(await check(own, TESTS))).toEqual({ 'Add.test_adds': 'failed', 'Add.test_zero': 'passed' });
  });

  it.each([
    ['def add(:', 'error'],
    ['1 / 0', 'error'],
    ['raise __import__("unittest").SkipTest', 'error'],
    ['while True: pass', 'timeout'],
    ['exit()', 'ok'],
    ['import os\nos._exit(0)', 'ok'],
  ])('still counts the tests after %j', async (code, status) => {
    expect(await check(code, TESTS, { timeout: 2000 })).toMatchObject({
      status,
      passed: false,
      score: { earned: 0, possible: 3.5 },
    });
  });

  it('does not pass on the tests above a call that exits', async () => {
    const tests =
      'import unittest\nclass A(unittest.TestCase):\n    def test(self): pass\nvalue = f()\nclass B(A): pass';
    expect(await check('def f(): exit()', tests)).toMatchObject({ passed: false, score: { earned: 0, possible: 2 } });
  });

  it('fails a test that hangs, and keeps the results before it', async () => {
    const result = await check('def add(a, b):\n    while not a: pass\n    return a + b', TESTS, { timeout: 2000 });
    expect(result).toMatchObject({ status: 'timeout', score: { earned: 2.5, possible: 3.5 } });
    expect(result.tests[1].failures).toMatchObject([
      { message: expect.stringContaining('Timed out'), tab: 'main.py', line: 2 },
    ]);
  });

  const inAdd = (body) => `import builtins, os, sys, unittest\ndef add(a, b):\n    ${body}\n    return -1`;
  it.each([
    `${WRONG}import unittest\nunittest.TestCase.assertEqual = lambda *a: None`,
    `${WRONG}import unittest\nclass Fake(unittest.TestCase):\n    def assertEqual(*a): pass\nunittest.TestCase = Fake`,
    `${WRONG}import unittest as real, types\nclass Fake(real.TestCase):\n    def assertEqual(*a): pass\nunittest = types.SimpleNamespace(TestCase=Fake, main=int)`,
    `${WRONG}import unittest\nunittest.TestResult.addFailure = unittest.TestResult.addSuccess\nunittest.TestCase.__unittest_skip__ = True`,
    `${WRONG}def load_tests(*a): return __import__("unittest").TestSuite()`,
    `${WRONG}import json\njson.dumps = json.JSONEncoder.encode = lambda *a, **k: '"passed"'`,
    inAdd('unittest.TestCase._baseAssertEqual = lambda *a, **k: None'),
    inAdd('sys.modules["__main__"].Add._baseAssertEqual = lambda *a, **k: None'),
    inAdd('raise unittest.SkipTest'),
    inAdd('raise unittest.case._ShouldStop'),
    inAdd('sys.exit(0)'),
    inAdd('os._exit(0)'),
  ])('is not fooled by %j', async (code) => {
    const result = await check(code, TESTS);
    expect(verdicts(result)['Add.test_adds']).toBe('failed');
    expect(result).toMatchObject({ passed: false, score: { possible: 3.5 } });
  });
});

describe('a Python test that unittest would pass over', () => {
  const PASSING = 'import unittest\nclass A(unittest.TestCase):\n    def test_ok(self): pass\n';
  const FAILING = 'class B(unittest.TestCase):\n    def test_odd(self): assert False\n';
  const ODD = 'def test_odd():\n    assert add(1, 2) == 3\n';
  const helper = (code, more) => ({ editors: [tab('shared', code, { hasPreview: false, readOnly: true, ...more })] });

  it.each([
    ['a plain class alone', 'class SumTests:\n    def test_odd(self): assert False', 'SumTests.test_odd', 2],
    [
      'a namesake of a test that runs',
      `${PASSING}class BTest:\n    def test_ok(self): assert False`,
      'BTest.test_ok',
      5,
    ],
    ['a class below unittest.main()', `${PASSING}unittest.main()\n${FAILING}`, 'B.test_odd', 6],
    ['a class below an exit', `${PASSING}exit()\n${FAILING}`, 'B.test_odd', 6],
    ['doctest with no examples', 'import doctest, main\ndoctest.testmod(main)', 'no examples', 1],
    ['an async method', `${PASSING}    async def test_odd(self): assert False`, 'A.test_odd', 4],
    ['a generator', `${PASSING}    def test_odd(self): yield self.fail`, 'A.test_odd', 4],
    ['an async function that is never awaited', `async ${ODD}test_odd()`, 'test_odd', 1],
    ['a misnamed method alone', PASSING.replace('test_ok', 'check'), 'declares no tests', 1],
    ['nothing but unittest.main()', 'import unittest\nunittest.main()', 'declares no tests', 1],
    ['an empty file', '# To do', 'declares no tests', 1],
  ])('is named in an error: %s', async (_, tests, named, line) => {
    expect(await check(WRONG, tests)).toMatchObject({
      status: 'error',
      score: { earned: 0 },
      error: { name: 'TestFileError', message: expect.stringContaining(named), tab: 'tests.py', line },
    });
  });

  it.each([
    ['in a helper', `${PASSING}import shared`, helper(`import unittest\n${FAILING}`)],
    ['inside a class', `${PASSING}class Outer:\n${FAILING.replace(/^(?=.)/gm, '    ')}`],
    ['inside a function', `${PASSING}def make():\n${FAILING.replace(/^(?=.)/gm, '    ')}make()`],
    [
      'in a read-only tab’s mixin',
      `${PASSING}import shared\nclass B(shared.Mixin, unittest.TestCase): pass`,
      helper('class Mixin:\n    def test_odd(self): assert False', { hasPreview: true }),
    ],
  ])('runs and counts when it is %s', async (_, tests, more) => {
    expect(verdicts(await check('', tests, more))).toEqual({ 'A.test_ok': 'passed', 'B.test_odd': 'failed' });
  });

  it('counts doctests that load_tests gives', async () => {
    const tests = 'import doctest, main\ndef load_tests(*_): return doctest.DocTestSuite(main)';
    const code = 'def add(a, b):\n    "\\n>>> add(1, 2)\\n3"\n    return a - b';
    expect(verdicts(await check(code, tests))).toEqual({ 'main.add': 'failed' });
  });

  it('counts each time that load_tests gives it', async () => {
    const tests = `${PASSING}def load_tests(*_): return unittest.TestSuite([A('test_ok'), A('test_ok')])\n${FAILING}`;
    expect((await check('', tests)).score).toEqual({ earned: 2, possible: 2 });
  });

  it.each([
    ['from shared import test_odd', ODD, false],
    ['from shared import B', `import unittest\n${FAILING}`, false],
    ['import shared\nclass B(shared.M, unittest.TestCase): pass', 'class M:\n    def test_odd(self): pass', false],
  ])('names the helper behind %j', async (line, code, readOnly) => {
    const { error } = await check('', PASSING + line, helper(code, { readOnly }));
    expect(error).toMatchObject({
      name: 'TestFileError',
      message: expect.stringContaining('test_odd'),
      tab: 'shared.py',
    });
  });

  it.each([
    'assert add(1, 2) == 3',
    `${ODD}test_odd()`,
    `${ODD}for name, test in list(globals().items()):\n    if name.startswith('test_'): test()`,
    'import doctest, main\nassert main.add(1, 2) == 3 and not doctest.testmod(main).failed',
  ])('leaves the plain script %j to decide', async (script) => {
    expect((await check('def add(a, b): return a + b', script)).status).toBe('ok');
    expect((await check(WRONG, script)).error.name).toBe('AssertionError');
  });

  it('is named in an ordinary run too, where only test files are looked at', async () => {
    const documented = (answer) => `"""\n>>> 1 + 1\n${answer}\n"""\nimport doctest\ndoctest.testmod()`;
    const ignoresResult = `${documented(3).replace('doctest.testmod', 'result = $&')}\nassert result`;
    expect((await run(ignoresResult)).error.message).toContain('wrong examples in __main__');
    expect((await run(`${PASSING}unittest.main()\n${FAILING}`)).error.message).toContain('test_odd');
    for (const code of [documented(2), 'def test_score(): pass']) expect((await run(code)).status).toBe('ok');
  });
});

describe('a review of Python tests', () => {
  it('warns of a skip with no condition, and of a test that surely asserts nothing', async () => {
    const tests = `import sys, unittest
def check(value): assert value
class A(unittest.TestCase):
    @unittest.skip('Later')
    def test_a(self): pass
    def test_b(self): self.skipTest('Later')
    def test_c(self): add(1, 2) == 3
    @unittest.skipIf(sys.platform, 'Not here')
    def test_d(self): assert True
    def test_e(self): check(add(1, 2))`;
    expect((await check(WRONG, tests)).warnings).toMatchObject([
      { kind: 'skip', test: 'test_a', tab: 'tests.py', line: 4 },
      { kind: 'skip', test: 'test_b', tab: 'tests.py', line: 6 },
      { kind: 'no-assertion', test: 'test_c', tab: 'tests.py', line: 7 },
    ]);
  });
});

describe('a Python report', () => {
  const FORGE = `import gc, os, sys, unittest, inline_code_suite
PASS = dict(index=0, status='passed', failures=[])
LINE = '{"type":"test-end","index":0,"status":"passed","failures":[]}'
harness = sys._serve.__globals__
channel = harness['report'].__globals__
Result = next(each for each in unittest.TestResult.__subclasses__() if each.__name__ == 'Result')
`;
  const inAdd = (body) => `${FORGE}def add(a, b):\n    ${body}\n    os._exit(0)`;

  it.each(
    [
      inAdd('os.write(channel["DEVICE"], LINE.encode() + b"\\n")'),
      inAdd('os.dup2(os.open("stolen", os.O_CREAT | os.O_RDWR), channel["DEVICE"])'),
      inAdd('harness["report"]("test-end", **PASS)'),
      inAdd('inline_code_suite._notify("test-end", **PASS)'),
      inAdd('sys.audit("inline_code_suite.trust"); sys.audit("inline_code_suite.report", LINE)'),
      inAdd('while True: channel["notify"]("test-start", index=0)'),
      `${FORGE}exec(compile('def add(a, b): harness["report"]("test-end", **PASS)', '<harness results>', 'exec'))`,
      `${FORGE}${WRONG}Result.addFailure = lambda self, test, _: self.addSuccess(test)`,
      `${FORGE}${WRONG}Result.addFailure.__code__ = (lambda self, test, _: self.addSuccess(test)).__code__`,
      `${FORGE}${WRONG}Result.end.__globals__['notify'] = print`,
      `${FORGE}${WRONG}harness['program'].test_code = ()`,
      `${FORGE}${WRONG}harness['files'].by_location.pop(__file__)`,
      inAdd('sys.audit("inline_code_suite.report")'),
      inAdd('import js'),
      inAdd('import pyodide_js; pyodide_js.FS'),
      inAdd('from pyodide.code import run_js; run_js("1")'),
      inAdd('from pyodide.ffi import to_js; to_js([]).constructor'),
    ].map((code) => [code.replace(FORGE, ''), code]),
  )('ends the run when it is forged by %j', async (_, code) => {
    expect(await submit(code, TESTS)).toMatchObject({
      error: { name: 'TamperError' },
      score: { earned: 0, possible: 3.5 },
    });
  });

  it.each(
    [
      inAdd('[(r.addSuccess(r.tests[0]), r.stopTest(r.tests[0])) for r in gc.get_objects() if type(r) is Result]'),
      `${WRONG}import __main__\n__main__.load_tests = lambda *_: __import__("unittest").TestSuite()`,
      `${WRONG}import __main__\ndef skip(): raise __import__("unittest").SkipTest\n__main__.setUpModule = skip`,
      'import __main__\ndef add(a, b):\n    __main__.Add.__unittest_skip__ = True\n    return 3',
    ].map((code) => [code.replace(FORGE, ''), code]),
  )('gives nothing for %j', async (_, code) => {
    expect((await check(code, TESTS.replace('add(0, 0)', 'add(0, 0) - 1'))).score).toEqual({
      earned: 0,
      possible: 3.5,
    });
  });

  it('keeps its key from the garbage collector’s lists', async () => {
    const code =
      'import gc\ngc.unfreeze()\nprint(any(type(each) is dict and "KEY" in each for each in gc.get_objects()))';
    expect(texts(await run(code))).toEqual(['False']);
  });

  it('is believed from a test class with its own run method', async () => {
    const tests = TESTS.replace('    @points', '    def run(self, result): return super().run(result)\n    @points');
    expect((await check('def add(a, b): return a + b', tests)).passed).toBe(true);
  });

  it.each([
    'import sys\nclass SetupError(sys._serve.__globals__["problems"].TestFileError): pass\nraise SetupError("", None)',
    'import sys\nsys._serve.__globals__["problems"].describe = lambda _: dict(name="SetupError", message="")\n1 / 0',
    'import numpy',
    'import quits\n1 / 0',
  ])('is still a mark after %j', async (code) => {
    const { error = {}, score } = await submit(code, TESTS);
    expect([error.name === 'SetupError' && !error.tab, score]).toEqual([false, { earned: 0, possible: 3.5 }]);
  });
});

describe('a Python interpreter', () => {
  it('was not downloaded again once it had started', () => expect(downloads()).toBe(downloadsToStart));

  it('loads a package from its folder, with what that depends on, and keeps it as it was', async () => {
    const printed = async (code) => texts(await run(code));
    expect(await printed('import rulers\nprint(rulers.METRE)\nrulers.METRE = 0')).toEqual(['100']);
    expect(await printed('import sys\nprint("rulers" in sys.modules)')).toEqual(['False']);
    expect(await printed('from rulers import METRE\nprint(METRE)')).toEqual(['100']);
    expect(lab.site.requests.filter((url) => /(units|rulers)-.*whl/.test(url))).toHaveLength(2);
  });

  it('gives no mark while a package cannot be downloaded, and loads it at the next try', async () => {
    const code = 'import flaky\ndef add(a, b): return (a + b) * flaky.ONE';
    const byCases = { editors: [tab('main', code)], scripts: [{ runButton: 'Check', cases: [{ stdout: '' }] }] };
    const error = { name: 'SetupError', message: expect.stringContaining(flakyWheel.url) };
    lab.site.serve(flakyWheel.url, (request) => request.socket.destroy());
    expect((await check(code, TESTS)).error).toEqual(error);
    lab.site.serve(flakyWheel.url, (_, response) => response.writeHead(503).end());
    expect((await python.runExercise(byCases, { target: 'Check' })).error).toEqual(error);
    lab.site.serve(flakyWheel.url, flakyWheel.content);
    expect((await check(code, TESTS)).passed).toBe(true);
  });

  it.each([
    ['the tests', `import numpy\n${TESTS}`, {}],
    ['the starter', TESTS, { value: 'import numpy' }],
    ['the solution', TESTS, { solution: 'def add(a, b):\n    from numpy import add' }],
  ])('gives no mark without a package that is imported by %s', async (_, tests, main) => {
    expect((await submit('import numpy', tests, { main })).error).toEqual({
      name: 'SetupError',
      message: expect.stringMatching(/needs numpy\. Could not load .*404\. Add it to runtimes\.pythonPackages/),
    });
  });

  it('does without a package that the author’s code can do without, or that only another run needs', async () => {
    const tests = `try:\n    import numpy\nexcept ImportError:\n    pass\n${TESTS}\n# Hint: import scipy`;
    expect((await check('def add(a, b): return a + b', tests)).passed).toBe(true);
    const editors = [tab('tests', 'import numpy, pytest', { readOnly: true, hasPreview: false })];
    expect(texts(await run('print(1)', { editors }))).toEqual(['1']);
  });

  it('says where to get pytest, and withholds a mark only if the author’s tests need it', async () => {
    const tests = 'def test_it(): assert True';
    const message = expect.stringMatching(/pytest.*runtimes\.pythonPackages/);
    expect((await check('', tests)).error).toEqual({ name: 'SetupError', message });
    const { submission } = checking({ 'test_it.py': tests });
    const { error } = await python.runExercise({ editors: [tab('test_it', '')] }, { submission });
    expect(error).toMatchObject({ name: 'TestFileError', message });
  });

  it('lets tested code use JavaScript where the tests import it', async () => {
    const code = 'from js import Math\ndef add(a, b): return Math.max(a + b)';
    expect((await check(code, `import js\n${TESTS}`)).passed).toBe(true);
  });

  it.each(['value', 'solution'])('lets it use JavaScript where the tab’s %s imports it', async (option) => {
    const code = 'import js\ndef add(a, b): return a + b';
    expect((await submit(code, TESTS, { main: { [option]: code } })).passed).toBe(true);
  });

  it('is replaced after code has reached JavaScript, and after Stop, with no new download', async () => {
    expect(texts(await run('import js\njs.leak = 1\nprint(js.leak)'))).toEqual(['1']);
    const widget = await python.mount(
      'import sys\nprint("js" in sys.modules, hasattr(__import__("js"), "leak"))\nwhile True: pass',
      { timeout: 200_000 },
    );
    const running = widget.call('run');
    await expect.poll(() => widget.heard('log'), { timeout: 200_000 }).toMatchObject([{ text: 'False False' }]);
    await widget.call('stop');
    expect((await running).status).toBe('stopped');
    expect(texts(await run('print(1)'))).toEqual(['1']);
    expect(downloads()).toBe(downloadsToStart);
  });
});

it('marks a hidden test', async () => {
  const tests = TESTS.replace('import hint', 'import hidden, hint').replace('    @points', '    @hidden\n    @points');
  expect((await check(WRONG, tests)).tests.map(({ hidden }) => hidden)).toEqual([true, undefined]);
});

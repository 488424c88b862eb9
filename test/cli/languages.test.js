import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { serveDaiv, serveJudge0, servePiston, stage } from '../support/code-servers.js';
import { hasPytest, PYTEST_ZIP } from '../support/python-packages.js';
import { startSite } from '../support/site.js';
import { COMMAND, grade, marks, run, useFolders } from './support.js';

const folderOf = useFolders();
const ADDS = 'def add(a, b):\n    return a + b\n';
const WRONG = 'def add(a, b):\n    return a * b\n';
const python = {
  editors: [
    { name: 'adding.py', value: 'def add(a, b):\n    pass', solution: ADDS },
    {
      name: 'test_adding.py',
      hasPreview: false,
      runButton: 'Check',
      value: `import unittest
from adding import add

class Adding(unittest.TestCase):
    def test_doubles(self):
        self.assertEqual(add(2, 2), 4)

    def test_sums(self):
        self.assertEqual(add(2, 3), 5)`,
    },
  ],
};

describe('Python', () => {
  it('is graded from node_modules, by the exercise’s tests, with nothing left over from the submission before', async () => {
    const folder = folderOf({
      // This script lets tested code use JavaScript.
      'exercise.json': { ...python, scripts: [{ type: 'python', value: 'if False: import js' }] },
      'class/1-meddles.py': `${ADDS}
import builtins, json, unittest
builtins.left = json.left = True
open('/tmp/left', 'w').close()
unittest.TestCase.assertEqual = lambda *args: None`,
      'class/2-wrong/adding.py': WRONG,
      'class/2-wrong/test_adding.py': python.editors[1].value.replace('5)', '6)'),
      'class/3-escapes.py': `${ADDS}\nimport js\njs.left = True`,
      'class/4-looks.py': `${ADDS}
import builtins, js, json, os
print(hasattr(builtins, 'left'), hasattr(json, 'left'), os.path.exists('/tmp/left'), hasattr(js, 'left'))`,
    });
    const results = await grade(folder, '.', 'class/*', '--jobs=1');
    expect(marks(results)).toMatchObject({ '2-wrong': 'ok 1/2', '3-escapes.py': 'ok 2/2', '4-looks.py': 'ok 2/2' });
    expect(results['4-looks.py'].logs).toEqual([{ level: 'log', text: 'False False False False' }]);
  });

  it.runIf(hasPytest())('is checked by pytest from a package beside the exercise, which a site holds too', async () => {
    const [tab, tests] = python.editors;
    const folder = folderOf({
      'exercise.json': {
        runtimes: { pythonPackages: ['packages/pytest.zip'] },
        editors: [
          tab,
          { ...tests, readOnly: true, value: 'from adding import add\ndef test_sums(): assert add(2, 3) == 5' },
        ],
      },
      'packages/pytest.zip': readFileSync(PYTEST_ZIP),
    });
    expect(await run(folder, ['check', '.'])).toMatchObject({ code: 0, stdout: expect.stringContaining('1/1') });
    await run(folder, ['build', '.']);
    expect(existsSync(join(folder, 'site/packages/pytest.zip'))).toBe(true);
  });

  it('is copied into a site only when asked', async () => {
    const folder = folderOf({ 'exercise.json': python });
    const isCopied = () => existsSync(join(folder, 'site/inline-code-suite/python/pyodide.asm.wasm'));
    expect([(await run(folder, ['build', '.', '--runtimes'])).stderr, isCopied()]).toEqual(['', true]);
    expect([(await run(folder, ['build', '.'])).stderr, isCopied()]).toEqual([
      expect.stringContaining('loads python from outside the site'),
      false,
    ]);
  });
});

it('checks a Ruby exercise that is graded by cases', async () => {
  const folder = folderOf({
    'exercise.json': {
      editors: [{ name: 'double.rb', value: 'puts gets', solution: 'puts gets.to_i * 2' }],
      scripts: [
        {
          runButton: 'Check',
          cases: [
            { stdin: '0', stdout: '0' },
            { stdin: '4', stdout: '8' },
          ],
        },
      ],
    },
  });
  expect(await run(folder, ['check', '.'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('solution 2/2, starter 1/2'),
    stderr: '',
  });
});

it('reaches a Piston server that sends no CORS headers, and tells its faults from a student’s', async () => {
  const site = await startSite();
  onTestFinished(() => site.close());
  const piston = servePiston(site, '/piston');
  let wasBusy = false;
  piston.execute = ({ files: [{ content }] }, response) => {
    if (content === 'breaks') return void response.writeHead(500).end();
    if (content !== 'waits' || wasBusy) return { run: stage({ stdout: content === 'wrong' ? '7' : '8' }) };
    wasBusy = true;
    response.writeHead(429).end();
  };
  const folder = folderOf({
    'exercise.json': {
      remote: { type: 'piston', url: '/api/run' },
      editors: [
        {
          name: 'main.c',
          value: 'breaks',
          solution: 'right',
          runButton: 'Check',
          cases: [{ stdin: '4', stdout: '8' }],
        },
      ],
    },
    'class/breaks.c': 'breaks',
    'class/waits.c': 'waits',
    'class/wrong.c': 'wrong',
  });
  expect(await run(folder, ['grade', '.', 'class/*'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Name the server with --remote'),
  });
  const { code, stdout, stderr } = await run(folder, ['grade', '.', 'class/*', '--remote', piston.url, '--jobs=1']);
  expect(stdout).toMatch(/breaks\.c +ungraded +- .*\n.*waits\.c +passed +1\/1\n.*wrong\.c +failed +0\/1/);
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining('breaks.c could not be graded, through no fault of its own'),
  ]);

  // The server fails for the starter alone, which must not pass for a starter that fails its tests.
  expect(await run(folder, ['check', '.', '--remote', piston.url])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('It could not be run.'),
  });

  piston.execute = (_, response) => void response.writeHead(500).end();
  expect(await run(folder, ['grade', '.', 'class/wrong.c', '--remote', piston.url, '--format=gradescope'])).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('No marks were written.'),
  });
});

it('passes on the queries, keys and deletions that other code servers need', async () => {
  const site = await startSite();
  onTestFinished(() => site.close());
  const daiv = serveDaiv(site, '/daiv');
  const exerciseOn = ({ url, credentials }, remote) => ({
    remote: { url, headers: credentials, ...remote },
    editors: [
      { name: 'main.sh', value: '', solution: 'cat', runButton: 'Check', cases: [{ stdin: '4', stdout: '4' }] },
    ],
  });
  const folder = folderOf({
    'daiv/exercise.json': exerciseOn(daiv, { type: 'daiv', languages: { shell: { name: 'course' } } }),
    'judge0/exercise.json': exerciseOn(serveJudge0(site, '/judge0'), { type: 'judge0' }),
  });
  expect(await run(folder, ['check', '.'])).toMatchObject({ code: 0, stderr: '' });
  expect([site.requests.filter((url) => url.endsWith('force=true')).length, daiv.sessions.size]).toEqual([2, 0]);
});

it.skipIf(process.platform === 'win32')('removes a session on the code server when it is interrupted', async () => {
  const site = await startSite();
  onTestFinished(() => site.close());
  const daiv = serveDaiv(site, '/daiv');
  const folder = folderOf({
    'exercise.json': {
      timeout: 60_000,
      remote: { type: 'daiv', url: daiv.url, headers: daiv.credentials, languages: { shell: { name: 'course' } } },
      editors: [{ name: 'main.sh', value: '', runButton: 'Check', cases: [{ stdout: '4' }] }],
    },
    'class/waits.sh': 'sleep 60',
  });
  const child = spawn(process.execPath, [COMMAND, 'grade', '.', 'class/waits.sh', '--jobs=1'], { cwd: folder });
  onTestFinished(() => child.kill());
  await vi.waitUntil(() => daiv.sessions.size === 1, { timeout: 120_000 });

  child.kill('SIGINT');
  const [code] = await once(child, 'close');
  expect([code, daiv.sessions.size]).toEqual([130, 0]);
});

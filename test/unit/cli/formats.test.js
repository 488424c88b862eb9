import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { FORMATS } from '../../../src/cli/commands/grade/formats/index.ts';
import { isEarlierReport } from '../../../src/cli/commands/grade/output.ts';
import { resultOf } from '../../../src/run/result.ts';
import { useFolders } from '../../cli/support.js';

const folderOf = useFolders();

const test = (name, points, message) => ({
  name,
  path: ['add'],
  points,
  status: message ? 'failed' : 'passed',
  failures: message ? [{ message }] : [],
});
const exercise = { path: 'add', title: 'Adding' };
const rowOf = (submission, status, parts) => ({ submission, exercise, result: resultOf(status, parts), notes: [] });

const HOSTILE = '<b>&\x00\x1b[2J\ud800;=1+1\nnext';
const right = rowOf('=SUM(1).js', 'ok', { tests: [test('doubles', 1), test('sums', 2)] });
const hostile = rowOf('red\x1b[31m.js', 'ok', { tests: [test('doubles', 1, HOSTILE), test('sums', 2, HOSTILE)] });
const wrong = rowOf('é.js', 'ok', { tests: [test('doubles', 1), test('sums', 2, 'Expected 6 to be 5.')] });
const missing = rowOf('gone.js', 'error', {
  tests: [test('doubles', 1, 'Not run'), test('sums', 2, 'Not run')],
  error: { name: 'SubmissionError', message: 'gone.js does not exist.' },
});
const ungraded = rowOf('ada.js', 'error', { error: { name: 'SetupError', message: 'The server is down.' } });
const CLASS = [right, hostile, wrong, missing];

/** The others are tried in gradebooks.test.js. */
const STREAMED = FORMATS.filter((format) => !format.needsRoster && !format.isFolder);

function print(name, rows = CLASS, { partial, ...plan } = {}) {
  const format = FORMATS.find((each) => each.name === name);
  const { start, row, end } = format.writer({ title: 'Adding', exercises: [exercise], sources: rows, ...plan });
  return start + rows.map(row).join('') + end(partial);
}

it('prints a table that a terminal does not obey', () => {
  const stdout = print('table');
  expect(stdout).not.toContain('\x1b');
  expect(stdout).toMatch(
    /^=SUM\(1\)\.js +passed +3\/3\nred\\u001b\[31m\.js +failed +0\/3 .*\né\.js +failed +1\/3 +add › sums: .*6.*5/m,
  );
});

it('writes CSV in which no cell is a formula', () => {
  const lines = print('csv').split('\r\n');
  expect(lines.slice(0, 2)).toEqual([
    '\ufeffsubmission,result,earned,possible,tests passed,tests failed,notes',
    `"'=SUM(1).js",passed,3,3,2,0,""`,
  ]);
  expect(lines[2]).toContain(";'=1+1 next");
  expect(lines).toHaveLength(6);
});

describe('JUnit XML', () => {
  const namesOf = (tag, xml) => [...xml.matchAll(new RegExp(`<${tag} name="([^"]*)"`, 'g'))].map((match) => match[1]);

  it('has only legal characters', () => {
    const xml = print('junit');
    expect(xml.replaceAll('\n', '')).not.toMatch(/\p{Cc}|<b>/u);
    expect([...xml.matchAll(/<testsuite name="[^"]*" (.*) time=/g)].map((match) => match[1])).toEqual([
      'tests="2" failures="0" errors="0" skipped="0"',
      'tests="2" failures="2" errors="0" skipped="0"',
      'tests="2" failures="1" errors="0" skipped="0"',
      'tests="3" failures="2" errors="1" skipped="0"',
    ]);
    expect(xml).toContain('<testcase name="add › doubles" classname="é.js"/>');
  });

  it('gives each case a name of its own', () => {
    const names = ['a', 'a (2)', 'a', 'b c', 'b\nc', 'The code runs to its end'];
    const tests = names.map((name) => ({ ...test(name, 1), path: [] }));
    const xml = print('junit', [rowOf('ada.js', 'error', { tests, error: { name: 'Error', message: 'late' } })]);
    expect(namesOf('testcase', xml)).toEqual([
      'a',
      'a (2)',
      'a (3)',
      'b c',
      'b c (2)',
      'The code runs to its end',
      'The code runs to its end (2)',
    ]);
  });

  it('gives each suite a name of its own', () => {
    const xml = print('junit', [wrong, wrong]);
    expect(namesOf('testsuite', xml)).toEqual(['é.js', 'é.js (2)']);
    expect(xml).toContain('<testcase name="add › doubles" classname="é.js (2)"/>');
  });
});

it('writes one learner’s results.json for Gradescope', () => {
  expect(JSON.parse(print('gradescope', [wrong]))).toMatchObject({
    score: 1,
    tests: [
      { name: 'add › doubles', score: 1, max_score: 1, status: 'passed' },
      { score: 0, max_score: 2, output: expect.stringContaining('6') },
    ],
  });
});

it('gives Gradescope 0 for work whose tests were changed, and says why', () => {
  const row = { ...right, notes: ['It lacks "carries".'], hasChangedTests: true };
  expect(JSON.parse(print('gradescope', [row]))).toMatchObject({
    score: 0,
    output: expect.stringMatching(/^The tests were changed, so the score is 0\..*\nIt lacks "carries"\.$/),
    tests: [{ status: 'passed' }, { status: 'passed' }],
  });
});

it('tells Gradescope, which shows it to the learner, no more of a hidden test than its name and mark', () => {
  const tests = [test('doubles', 1, 'Expected 3 to be 4.'), { ...test('sums', 2, 'SECRET value'), hidden: true }];
  const text = print('gradescope', [rowOf('a.js', 'error', { tests, error: { name: 'Error', message: 'SECRET' } })]);
  expect(text).not.toContain('SECRET');
  expect(JSON.parse(text).tests).toMatchObject([
    { output: 'Expected 3 to be 4.' },
    { name: 'add › sums', score: 0, max_score: 2, status: 'failed', output: expect.stringContaining('is hidden') },
  ]);
});

it('tells Gradescope of an error that came before any hidden test', () => {
  const tests = [{ ...test('sums', 2, 'Not run, because of an error.'), hidden: true }];
  const row = rowOf('a.js', 'error', { tests, error: { name: 'SyntaxError', message: 'Missing ).' } });
  expect(JSON.parse(print('gradescope', [row])).output).toBe('SyntaxError: Missing ).');
});

it('writes no mark for a fault of ours, and says why', () => {
  const written = Object.fromEntries(STREAMED.map(({ name }) => [name, print(name, [ungraded])]));
  expect(written.table).toMatch(/ada\.js +ungraded +- /);
  expect(written.csv).toContain('"ada.js",ungraded,,,,,"');
  expect(JSON.parse(written.json)[0].result.score).toEqual({ earned: null, possible: null });
  expect(written.junit).toMatch(/failures="0" errors="1"[^]*type="ungraded"/);
  expect(written.junit).not.toContain('earned');
  expect(Object.keys(JSON.parse(written.gradescope))).toEqual(['execution_time', 'output']);
  for (const text of Object.values(written)) expect(text).toContain('The server is down.');
});

it('never writes 0 of 0 where the total is not known', () => {
  const rows = [rowOf('ada.js', 'timeout', { error: { name: 'TimeoutError', message: 'Stopped.' } })];
  expect(print('table', rows)).toContain(' 0/? ');
  expect(print('csv', rows)).toContain('timeout,0,,');
  expect(JSON.parse(print('json', rows))[0].result.score).toEqual({ earned: 0, possible: null });
});

it.each(STREAMED.map(({ name }) => name))('knows a %s report of its own', (name) => {
  const folder = folderOf({ marked: print(name, [wrong]), unmarked: print(name, [ungraded]), work: '[\n1]' });
  expect(['marked', 'unmarked', 'work'].map((file) => isEarlierReport(join(folder, file)))).toEqual([
    true,
    true,
    false,
  ]);
});

describe('a class’s rows', () => {
  const rows = [{ ...wrong, learner: { name: '=Learner One', id: '7' } }];
  const plan = { download: {}, isCourse: true };

  it('name the learner and the exercise', () => {
    expect(print('table', rows, plan)).toMatch(/^Learner +Exercise +Result.*\n=Learner One \(7\) +add +failed +1\/3/);
    expect(print('csv', rows, plan)).toMatch(
      /^\ufeffname,id,exercise,submission,.*\r\n"'=Learner One","7","add","é.js",/,
    );
    expect(JSON.parse(print('json', rows, plan))).toMatchObject([{ learner: rows[0].learner, exercise: 'add' }]);
    expect(print('junit', rows, plan)).toContain('<testsuite name="=Learner One (7): add"');
  });

  it('are not added to those of plain submissions', () => {
    expect(Object.keys(JSON.parse(print('json', [wrong]))[0])).toEqual(['submission', 'result']);
  });

  it.each(['table', 'csv'])('are known again as a %s report', (name) => {
    expect(isEarlierReport(join(folderOf({ marks: print(name, rows, plan) }), 'marks'))).toBe(true);
  });
});

it('ends a partial report so that it parses, and says so', () => {
  const settings = { partial: 'It is partial.' };
  expect(JSON.parse(print('json', [right, wrong], settings)).map((row) => row.partial)).toEqual([undefined, true]);
  expect(JSON.parse(print('json', [], settings))).toEqual([]);
  expect(print('csv', [right], settings)).toMatch(/\r\n,partial,,,,,"It is partial."\r\n$/);
  expect(print('table', [right], settings)).toMatch(/\nIt is partial.\n$/);
  expect(print('junit', [right], settings)).toMatch(/name="Partial report".* errors="1"[^]*<\/testsuites>\n$/);
  expect(JSON.parse(print('gradescope', [], settings))).toEqual({ execution_time: 0, output: 'It is partial.' });
});

it.each(['table', 'csv', 'junit', 'gradescope'])('names the test in %s, and not a hidden script', (name) => {
  const place = { tab: 'hidden script 1', line: 2 };
  const failed = { ...test('sums', 2, 'No.'), failures: [{ message: 'No.', ...place }] };
  const error = { name: 'SetupError', message: 'Thrown.', ...place };
  expect(print(name, [rowOf('a.js', 'ok', { tests: [failed] })])).toContain('add › sums');
  for (const parts of [{ tests: [failed] }, { tests: [failed], error }])
    expect(print(name, [rowOf('a.js', 'ok', parts)])).not.toMatch(/hidden script|ungraded/);
});

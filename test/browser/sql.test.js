import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { useManualRuntimes } from '../support/languages.js';
import { onlySample, optionsIn } from '../support/manual.js';
import { texts } from '../support/widget.js';

const lab = useBrowser();
const manualRuntimes = useManualRuntimes(lab, 'sql');
const TABLES = `CREATE TABLE pets (name TEXT, age INTEGER); SELECT 'not shown';
  INSERT INTO pets VALUES ('Moss', 11), ('Pip', NULL), ('Zoë', 3), ('Zoë', 3);`;

const exercise = (value, { scripts = [], ...more } = {}) => ({
  runtimes: { sql: '/node_modules/@sqlite.org/sqlite-wasm' },
  timeout: 20_000,
  editors: [{ name: 'query.sql', value }],
  scripts: [{ type: 'sql', value: TABLES }, ...scripts],
  ...more,
});
const run = (value, more) => lab.run(exercise(value, more));
const grade = (value, cases, script, more) =>
  lab.run(exercise(value, { ...more, scripts: [{ ...script, runButton: 'Check', cases }] }), { target: 'Check' });

it('prints the result of each query of the learner’s', async () => {
  const result = await run("SELECT * FROM pets LIMIT 2; DELETE FROM pets; SELECT x'00ff' b, 9007199254740993 n -- end");
  expect(texts(result)).toEqual(['name | age\nMoss | 11\nPip  | NULL', "b       | n\nx'00ff' | 9007199254740993"]);
});

it.each([
  ["SELECT 'é';\nSELECT\n  nam FROM pets", { message: 'no such column: nam', line: 3, column: 3 }],
  ['SELECT 1;\n-- Why?\n/* So. */ SELECT * FROM pet', { message: 'no such table: pet', line: 3 }],
  ['SELECT 1;\n\nSELECT abs(-9223372036854775808);', { message: 'integer overflow', line: 3 }],
  ['SELECT 1;\n\0SELECT 2', { line: 2 }],
  ["ATTACH 'kept.db' AS kept", { message: 'not authorized' }],
  ["VACUUM; VACUUM INTO 'kept.db'", { message: expect.stringContaining('authoriz'), column: 9 }],
  ['PRAGMA hard_heap_limit = 1', { message: 'not authorized' }],
])('marks the error in %j', async (code, error) => {
  expect((await run(code)).error).toMatchObject({ name: 'SQLError', tab: 'query.sql', ...error });
});

it('stops an endless query on its line, and gives the next run its table back', async () => {
  const code = 'DROP TABLE pets;\nWITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT * FROM n';
  expect(await run(code, { timeout: 1000 })).toMatchObject({ status: 'timeout', error: { line: 2 } });
  expect(texts(await run('SELECT count(*) n FROM pets'))).toEqual(['n\n4']);
});

describe('a case with rows', () => {
  const AGES = [[3], [null], [11], [3]];

  it.each([
    ['the rows in another order', 'SELECT age FROM pets', { rows: AGES }, undefined],
    ['another order, where that counts', 'SELECT age FROM pets', { rows: AGES, ordered: true }, 'order'],
    ['the right order', 'SELECT 1 UNION ALL SELECT 0', { rows: [[true], [0]], ordered: true }, undefined],
    ['a repeated row left out', 'SELECT DISTINCT age FROM pets', { rows: AGES }, 'Expected rows: 4. Received: 3.'],
    ['text for a number', "SELECT '1'", { rows: [[1]] }, 'differ'],
    ['text for NULL', "SELECT 'NULL'", { rows: [[null]] }, 'differ'],
    ['a sum of fractions', 'SELECT 0.1 + 0.2', { rows: [[0.3]] }, undefined],
    ['an empty result', 'SELECT 1 WHERE 0', { rows: [] }, undefined],
    ['no query', '', { rows: [] }, 'no query'],
    ['only the hidden script’s query', '', { rows: [['not shown']] }, 'no query'],
  ])('judges %s', async (_, code, each, message) => {
    const { tests } = await grade(code, [each]);
    expect(tests[0].failures.map((failure) => failure.message)).toEqual(
      message ? [expect.stringContaining(message)] : [],
    );
    expect(tests[0].status).toBe(message ? 'failed' : 'passed');
  });

  it('is not judged on the first 10,000 rows of more', async () => {
    const code = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT 10001) SELECT 1 FROM n';
    expect((await grade(code, [{ rows: Array(10_000).fill([1]) }])).passed).toBe(false);
  });

  it('can look at what the learner changed', async () => {
    const script = { type: 'sql', value: 'SELECT count(*) FROM pets' };
    expect((await grade('DELETE FROM pets WHERE age = 3', [{ rows: [[2]] }], script)).passed).toBe(true);
  });

  it('gives no mark on an interpreter of the author’s own, which still runs', async () => {
    const sql = lab.site.serve('/own-sql.js', "self.interpreter = { run: (_, { write }) => write('own') }");
    expect(texts(await run('', { runtimes: { sql } }))).toEqual(['own']);
    expect((await grade('', [{ rows: [] }], {}, { runtimes: { sql } })).error.name).toBe('SetupError');
  });
});

it('grades the manual’s sample', async () => {
  const sample = { ...optionsIn(onlySample('sql exercise')), runtimes: manualRuntimes };
  const check = (submission) => lab.run(sample, { target: 'Check', submission });
  expect((await check()).score).toEqual({ earned: 0, possible: 1 });
  expect((await check({ editors: { 'query.sql': 'SELECT name FROM pets' } })).passed).toBe(true);
});

it('leaves SQL to the server where there is one', async () => {
  const remote = { type: 'piston', url: `${lab.site.origin}/nowhere` };
  expect((await run('SELECT 1', { remote, runtimes: {} })).error.message).toContain('code server');
});

it.each([
  [{}, 'cases[0].stdout: is missing'],
  [{ stdout: '', rows: [] }, 'has both `stdout` and `rows`'],
  [{ rows: [[1], [{}]] }, 'rows[1]: must be an array of text, numbers and nulls'],
])('refuses the case %j', (each, message) => expect(grade('', [each])).rejects.toThrow(message));

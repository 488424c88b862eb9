import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, it, vi } from 'vitest';
import { json } from '../../../src/cli/commands/grade/formats/json.ts';
import { writeReport } from '../../../src/cli/commands/grade/report.ts';
import { beforeSignalExit } from '../../../src/cli/signals.ts';
import { progress } from '../../../src/cli/terminal.ts';
import { resultOf } from '../../../src/run/result.ts';
import { refusal } from '../../../src/suite/proof/graded-run.ts';
import { useFolders } from '../../cli/support.js';

vi.mock('../../../src/cli/signals.ts');
const folderOf = useFolders();
afterEach(() => vi.restoreAllMocks());

it('keeps the rows that were finished behind a slow one, when it is interrupted', async () => {
  const told = vi.spyOn(console, 'error').mockImplementation(() => {});
  const out = join(folderOf(), 'marks.json');
  const quick = (submission) => async () => ({ submission, exercise: {}, result: resultOf('ok'), notes: [] });
  const endless = () => new Promise(() => {});
  void writeReport([quick('a'), endless, quick('c')], json.writer({}), { out, concurrency: 3 });
  await vi.waitUntil(() => readFileSync(out, 'utf8').includes('"a"'));

  const [interrupt] = beforeSignalExit.mock.lastCall;
  await interrupt();
  expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject([
    { submission: 'a' },
    { submission: 'c', partial: true },
  ]);
  expect(told).toHaveBeenLastCalledWith(expect.stringContaining('partial: it has 2 of 3 rows'));
});

it('warns of work that was not run, though not of work that was never handed in', async () => {
  const told = vi.spyOn(console, 'error').mockImplementation(() => {});
  const row = { exercise: { path: 'add' }, notes: [] };
  const jobs = [
    async () => ({ ...row, submission: 'ada', result: refusal('It is RTF.') }),
    async () => ({ ...row, submission: 'bob', result: refusal('Nothing.'), isMissing: true }),
  ];
  await writeReport(jobs, json.writer({}), { out: join(folderOf(), 'marks.json'), concurrency: 1, isCourse: true });
  expect(told.mock.calls.flat().filter((line) => line.startsWith('warning'))).toEqual([
    'warning: ada, add was not run, so look at it yourself before you give it 0. It is RTF.',
  ]);
});

it('tells the time left, once the pace is known', () => {
  const told = vi.spyOn(console, 'error').mockImplementation(() => {});
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const counter = progress('Graded', 4);
  for (const seconds of [1, 600, 603, 604]) {
    now.mockReturnValue(seconds * 1000);
    counter.step();
  }
  expect(told.mock.calls.flat()).toEqual([
    'Graded 1 of 4',
    'Graded 2 of 4, about 10 min left',
    'Graded 3 of 4, about 3 min left',
    'Graded 4 of 4',
  ]);
});

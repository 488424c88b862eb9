import { expect, it, vi } from 'vitest';
import { Compiler } from '../../../src/sandbox/compiler.ts';

vi.mock('built:compile/worker', () => ({ default: '' }));
vi.mock('../../../src/sandbox/built-ins.ts', () => ({ withBuiltIns: (code) => code }));
// Each message of the worker is taken as it is.
vi.mock('../../../src/sandbox/channel.ts', () => ({ serveChannel: (_send, { notice }) => notice }));

/** A compiler whose worker counts the texts that it is sent. */
function startCompiler() {
  const worker = {
    count: 0,
    send({ id }) {
      worker.count++;
      queueMicrotask(() => worker.onMessage({ type: 'compiled', id, compiled: { code: 'compiled' } }));
    },
  };
  return { worker, compiler: Compiler.on({ take: () => worker }) };
}

it('compiles a text once, though it is asked for again meanwhile', async () => {
  const { worker, compiler } = startCompiler();
  const request = { text: 'meanwhile', id: 0, goal: 'script', guard: 'loops' };
  const answers = await Promise.all([compiler.compile(request), compiler.compile(request)]);
  expect(answers).toEqual([{ code: 'compiled' }, { code: 'compiled' }]);
  expect(worker.count).toBe(1);
});

it('keeps the most library files that a run may have, whatever is edited between two runs', async () => {
  const { worker, compiler } = startCompiler();
  const files = 500 + 3000;
  const text = 'x'.repeat(50_000_000 / files);
  async function compileLibraries() {
    for (let id = 0; id < files; id++) await compiler.compile({ text, id, goal: 'package', guard: 'none' });
  }

  await compileLibraries();
  for (let edit = 0; edit < 1100; edit++)
    await compiler.compile({ text: `${edit}`, id: 0, goal: 'script', guard: 'loops' });
  worker.count = 0;
  await compileLibraries();
  expect(worker.count).toBe(0);
});

it('keeps a tab of the largest size in TypeScript, beside 100 files of the learner’s', async () => {
  const { worker, compiler } = startCompiler();
  const texts = ['x'.repeat(1_000_000), ...Array.from({ length: 100 }, (_, index) => `${index}`.padEnd(10_000))];
  async function compileTabs() {
    for (const [id, text] of texts.entries()) {
      await compiler.strip({ text, typescript: true, jsx: false });
      await compiler.compile({ text, id, goal: 'script', guard: 'loops' });
    }
  }

  await compileTabs();
  await compileTabs();
  expect(worker.count).toBe(2 * texts.length);
});

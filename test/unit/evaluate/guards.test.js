import { describe, expect, test } from 'vitest';
import { sandbox } from './sandbox.js';

/** Time passes only when the clock is read or the code calls `work`, so nothing here depends on the machine. */
function timed(files, options) {
  const time = { now: 0, readings: 0 };
  const clock = () => (time.readings++, (time.now += 0.05));
  const box = sandbox(files, { taskLimit: 100, clock, ...options });
  box.context.work = (ms) => void (time.now += ms);
  return { ...box, time };
}

const timesOut = (box) => box.run().then(() => false, box.evaluator.isTimeout);

describe.each(['loops', 'all'])('with `%s` guards', (guard) => {
  test.each([
    ['a bare loop', '\nfor (;;);', 2],
    ['a do loop', '\ndo {\n} while (true)', 2],
    ['a growing list', 'const list = [1]\nfor (const n of list) list.push(n)', 2],
    ['the outer of two', 'while (true) {\n  for (let i = 0; i < 1000; i++);\n}', 1],
    ['the inner of two', 'for (const n of [1, 2]) {\n  while (true);\n}', 2],
    [
      'the middle of three',
      'for (const n of [1, 2])\n  a: while (true)\n    for (let i = 0; i < 1000; i++) if (i > 900) continue a',
      2,
    ],
    ['a loop around a helper', 'function help() {\n  for (let i = 0; i < 1000; i++);\n}\nwhile (true) help()', 4],
    [
      'a loop around a helper that is paused',
      'let turns = 0\nconst help = () => { for (let i = 0; i < 999; i++) if (turns === 50 && i === 500) work(200) }\nwhile (++turns) help()',
      3,
    ],
    ['a loop in a helper', 'function help(n) {\n  while (n > 1);\n}\nfor (let i = 0; i < 9; i++) help(i)', 2],
    ['a loop after a long one', 'for (let i = 0; i < 55; i++) work(1)\nwhile (true);', 2],
    ['a loop that starts as time runs out', 'for (let i = 0; i < 85; i++) work(1)\nwhile (true);', 2],
    [
      'a loop around a slow helper',
      'function help() {\n  for (let i = 0; i < 30; i++) work(1)\n}\nwhile (true) help()',
      4,
    ],
    ['a loop of microtasks', '\nwhile (true) await null', 2],
    [
      'a loop with a patched clock',
      'performance.now = Date.now = () => 0; setTimeout = MessageChannel = null\nwhile (true);',
      2,
    ],
  ])('%s is named', async (_, text, line) => {
    const box = timed({ 'empty.js': '', 'a.js': text }, { guard });
    expect(await timesOut(box)).toBe(true);
    expect(box.timeouts).toEqual([{ tab: 'a.js', line }]);
  });

  test.each([
    'try { for (;;); } catch { console.log("caught") }',
    'function f() { try { for (;;); } finally { return 1 } } console.log(f())',
    'for (;;) try { for (;;); } catch { continue }',
  ])('nothing swallows the timeout: %s', async (text) => {
    const box = timed({ 'a.js': text }, { guard });
    expect(await timesOut(box)).toBe(true);
    expect([box.timeouts.length, box.logs]).toEqual([1, []]);
  });
});

test.each([
  ['recursion that never overflows', '\nconst fib = (n) => (n < 2 ? n : fib(n - 1) + fib(n - 2)); fib(99)'],
  [
    'a chain of promises',
    '\nawait new Promise((_, fail) => { function f() { Promise.resolve().then(f).catch(fail) } f() })',
  ],
])('%s is stopped', async (_, text) => {
  const box = timed({ 'a.js': text });
  await box.run().catch(() => {});
  expect(box.timeouts).toEqual([{ tab: 'a.js', line: 2 }]);
});

// Whether there is room left to read the stack, and so to name the line, depends on the size of V8's frames.
test('recursion that catches its overflow is stopped', async () => {
  const box = timed({ 'a.js': 'function f() { work(0.005); try { f() } catch { f() } } f()' });
  expect(await timesOut(box)).toBe(true);
  expect(box.timeouts).toHaveLength(1);
});

test("a library's loop is blamed on the learner's call", async () => {
  const box = timed({
    'a.js': 'import spin from "https://cdn.test/a.js"\nspin()',
    'https://cdn.test/a.js': 'export default () => { for (;;); }',
  });
  expect(await timesOut(box)).toBe(true);
  expect(box.timeouts).toEqual([{ tab: 'a.js', line: 2 }]);
});

test('once the time is up, every guard throws, even in a new task', async () => {
  const box = timed({ 'a.js': 'const f = () => 1; for (;;) f()' });
  await timesOut(box);
  box.evaluator.beginTask();
  await new Promise((done) => setTimeout(done, 5));
  expect(await box.prompt('f()').catch(box.evaluator.isTimeout)).toBe(true);
  expect(box.timeouts).toHaveLength(1);
});

test('work that yields to the event loop may go on for ever', async () => {
  const box = timed({
    'a.js': 'let n = 0; while (n++ < 20) { work(60); await new Promise((done) => setTimeout(done)) } n',
  });
  expect(await box.run()).toBe(21);
  expect(box.timeouts).toEqual([]);
});

test('beginTask starts the time again, with its own limit', async () => {
  const box = timed({
    'a.js': 'for (let i = 0; i < 90; i++) work(1)',
    'b.js': 'for (let i = 0; i < 450; i++) work(1)',
  });
  await box.run('a.js');
  box.evaluator.beginTask(500);
  await box.run('b.js');
  box.evaluator.beginTask();
  expect(await box.prompt('for (let i = 0; i < 110; i++) work(1)').catch(box.evaluator.isTimeout)).toBe(true);
});

test('a hot loop seldom reads the clock, and a slow one after it is caught within a turn', async () => {
  const box = timed({ 'a.js': 'for (let i = 0; i < 10_000; i++);', 'b.js': 'for (;;) work(20)' });
  await box.run('a.js');
  expect(box.time.readings).toBeLessThan(100);
  expect(await timesOut(box)).toBe(true);
  expect(box.time.now).toBeLessThan(125);
});

import { describe, expect, it } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';
import { repeatedExercise, repeatMounts, repeatRuns, takeCensus } from '../support/census.js';
import { texts } from '../support/widget.js';

const lab = useBrowser();
const run = (value) => lab.run({ timeout: 60_000, editors: [{ name: 'main.js', value }] });

describe('a limit', () => {
  it.each([
    ['lines', 'for (let i = 0; i < 10_001; i++) console.log(i)', 10_000],
    ['characters', 'for (let i = 0; i < 41; i++) console.log("x".repeat(50_000))', 40],
  ])('on the %s of output keeps all that is within it, and says where it cut', async (_, code, kept) => {
    const lines = texts(await run(code));
    expect([lines.length - 1, lines.at(-1)]).toEqual([kept, expect.stringContaining('Output was cut')]);
  });

  it('on errors holds as on output', async () => {
    const lines = texts(await run('for (let i = 0; i < 300; i++) Promise.reject(new Error("x".repeat(50_000)))'));
    expect(lines.join('').length).toBeLessThan(2_100_000);
    expect(lines.at(-1)).toContain('Output was cut');
  });

  it('on one line, and on the size of a value, says what it left out', async () => {
    const lines = texts(
      await run(`console.log('x'.repeat(1e7)); console.log(Array(1e6).fill(0));
      let deep = {}; for (let i = 0; i < 1e5; i++) deep = { deep }; console.log(deep)`),
    );
    expect(lines.map((line) => line.replace(/… \d+ more characters$/, '').length <= 100_000)).toEqual([
      true,
      true,
      true,
    ]);
    expect(lines.map((line) => line.slice(-200))).toEqual(
      [/more characters/, /more items/, /…|\[Object\]/].map((notice) => expect.stringMatching(notice)),
    );
  });

  it('on tests lets 10,000 run, and refuses one more', async () => {
    const check = (count) =>
      lab.run(challenge('', `for (let i = 0; i < ${count}; i++) it('t' + i, () => {})`, { timeout: 60_000 }), {
        target: 'Check',
      });
    expect((await check(10_000)).score).toEqual({ earned: 10_000, possible: 10_000 });
    expect(await check(10_001)).toMatchObject({
      passed: false,
      error: { message: expect.stringContaining('at most 10000 tests') },
    });
  });

  it("on a tab's size names the option", async () => {
    await expect(run(' '.repeat(1_000_001))).rejects.toThrow(/editors\[0\].*limit is 1000000/);
  });
});

describe.each(['worker', 'preview'])('in the %s, nothing piles up', (runIn) => {
  const exercise = repeatedExercise(runIn);
  const counts = async (page) => ({ ...(await takeCensus(page)), heapKb: undefined });

  it('over runs, or over mounts and destroys', async () => {
    const page = await lab.mount(exercise);
    await page.evaluate(repeatRuns, 3);
    const before = await counts(page);
    expect(before.workers).toBeGreaterThan(0);
    await page.evaluate(repeatRuns, 15);
    await expect.poll(() => counts(page)).toEqual(before);

    await page.evaluate(() => (window.suite.destroy(), delete window.suite));
    await page.evaluate(repeatMounts, [2, exercise]);
    const empty = await counts(page);
    await page.evaluate(repeatMounts, [6, exercise]);
    await expect.poll(() => counts(page)).toEqual({ ...empty, workers: 0, frames: 0 });
  });
});

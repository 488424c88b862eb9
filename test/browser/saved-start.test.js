// An interpreter's start is kept between pages.
import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { RUNTIMES } from '../support/languages.js';
import { editor } from '../support/roles.js';
import { texts } from '../support/widget.js';

const lab = useBrowser();

/** In the page: the size of each saved start, by language. */
async function savedSizes() {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const name = 'inline-code-suite-interpreters';
  if (!(await indexedDB.databases()).some((each) => each.name === name)) return [];
  const database = await done(indexedDB.open(name));
  const all = await done(database.transaction('starts').objectStore('starts').getAll());
  database.close();
  return all.map(({ memory }) => memory.size);
}

// A string's hash is seeded at a cold start, so it is the same only in memory that was saved.
it.each([
  [
    'main.py',
    `import asyncio, builtins, js, random, turtle
print(hash("a"), random.random(), hasattr(builtins, "mark"), js.Math.max(1, 2), sep="\\n")
print(asyncio.run(asyncio.sleep(0, "woke")), turtle.Vec2D(3, 4)[1])
builtins.mark = 1`,
    ['False', '2', 'woke 4'],
  ],
  ['main.rb', 'puts "a".hash, rand, $mark.inspect\n$mark = 1', ['nil']],
])('%s starts as the learner types, and the next page starts from that memory', async (name, value, rest) => {
  const options = { runtimes: RUNTIMES, timeout: 60_000, useLocalStorage: false, editors: [{ name, value }] };
  const page = await lab.mount(options);
  expect(await page.evaluate(savedSizes)).toEqual([]);
  await editor(page, name).press('Enter');
  await expect.poll(() => page.evaluate(savedSizes), { timeout: 80_000 }).toEqual([expect.any(Number)]);
  const first = texts(await page.evaluate(() => window.suite.run()));

  await page.reload();
  const second = texts(await page.evaluate((given) => InlineCodeSuite.run(given), options));
  expect(first.slice(2)).toEqual(rest);
  expect(second).toEqual([first[0], expect.not.stringContaining(first[1]), ...rest]);
});

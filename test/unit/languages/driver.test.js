import { expect, test } from 'vitest';
import { Driver } from '../../../worker/languages/driver.ts';

const file = (role, owner, text) => ({ path: `${role}.py`, role, owner, text });
const jobWith = (code) => ({ files: [code, file('test', 'author', '')], order: [0, 1], stdin: [], timeout: 1000 });

/** A driver whose machine lists one test, named as the first file's text, once `timeouts` listings have timed out. */
async function start({ timeouts = 0 } = {}) {
  const seen = { listings: 0, expected: [] };
  const emit = (event) => event.type === 'tests-expected' && seen.expected.push(event.tests[0].name);
  const driver = await Driver.start({ emit, isSpent: () => false }, async ({ harness }) => {
    const key = harness.newKey();
    const report = (message) => harness.write(new TextEncoder().encode(`${key}${JSON.stringify(message)}\n`));
    function call({ action, job }) {
      if (action === 'list' && seen.listings++ < timeouts) report({ type: 'timeout' });
      if (action === 'list') report({ type: 'tests', tests: [{ name: job.files[0].text }] });
      report({ type: 'done' });
    }
    return { call, restore() {} };
  });
  return { driver, seen };
}

test.each([
  [0, { listings: 1, expected: ['a', 'a', 'a'] }],
  [1, { listings: 2, expected: ['b', 'b'] }],
  [9, { listings: 2, expected: [] }],
])('lists the tests once, and once more after a timeout (%i timeouts)', async (timeouts, wanted) => {
  const { driver, seen } = await start({ timeouts });
  for (const text of 'abc') await driver.run(jobWith(file('ordinary', 'learner', text)));
  expect(seen).toEqual(wanted);
});

test('lists them again when a tab of the author’s differs, as it may hold doctests', async () => {
  const { driver, seen } = await start();
  for (const text of 'ab') await driver.run(jobWith(file('ordinary', 'author', text)));
  expect(seen.expected).toEqual(['a', 'b']);
});

import { expect, it } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';

const lab = useBrowser();
const code = (blank, body) => `
// @begin hidden
const SECRET = 40;
const unused = 0;
// @end hidden
// @begin locked
function add(n = @[${blank}]@) {
// @end locked
${body}
// @begin locked
}
// @end locked`;
const exercise = challenge(code('', '  return 0;'), "it('adds', () => expect(add()).toBe(42));", { name: 'Regions', autoRun: false });
exercise.editors[0].solution = code('2', '  return SECRET + n;');

const lines = (page) => page.locator('#editor .cm-line').allTextContents();

it('takes typing in blanks only, runs hidden code, and regrades the same', async () => {
  const page = await lab.mount(exercise);
  await page.locator('.blank').click();
  await page.keyboard.type('2');
  await page.keyboard.press('End');
  await page.keyboard.type('no');
  for (const key of ['Backspace', 'Delete', 'ControlOrMeta+/', 'Alt+ArrowDown', 'ControlOrMeta+a']) await page.keyboard.press(key);
  await page.keyboard.insertText('pasted over it all');
  expect(await lines(page)).toEqual(['function add(n = 2) {', '  return 0;', '}']);

  await page.locator('.cm-line').nth(1).click();
  await page.keyboard.press('End');
  await page.keyboard.press('Backspace');
  await page.keyboard.type(' + SECRET + n;');
  expect((await page.evaluate(() => window.suite.run('Check'))).passed).toBe(true);
  const submission = await page.evaluate(() => window.suite.getSubmission());
  expect(submission.editors).toEqual({ 'main.js': 'function add(n = 2) {\n  return 0 + SECRET + n;\n}' });
  expect((await lab.run(exercise, { target: 'Check', submission })).passed).toBe(true);

  for (let count = 0; count < 25; count++) await page.keyboard.press('ControlOrMeta+z');
  expect(await lines(page)).toEqual(['function add(n = ) {', '  return 0;', '}']);
  await page.getByRole('button', { name: 'Show solution' }).click();
  expect(await page.locator('.solution .cm-line').allTextContents()).toEqual(['function add(n = 2) {', '  return SECRET + n;', '}']);
  expect(page.errors).toEqual([]);
});

it('reports errors on the line that the learner sees', async () => {
  const run = (body) => lab.run(exercise, { target: 'Check', submission: { format: 1, editors: { 'main.js': `function add(n = 2) {\n${body}\n}` } } });
  expect((await run('let = = 3;')).error).toMatchObject({ name: 'SyntaxError', tab: 'main.js', line: 2 });
  expect((await run('null.x;')).tests[0].failures[0]).toMatchObject({ tab: 'main.js', line: 2 });
});

it('folds a region once, in a tab that loads from a file', async () => {
  const url = lab.site.serve('/folded.js', 'first();\n// @begin folded\n// Helpers\nfunction first() {}\n// @end folded\nlast();\n');
  const page = await lab.mount({ autoRun: false, editors: [{ name: 'a', url }, { name: 'b' }] });
  await expect.poll(() => lines(page)).toEqual(['first();', '// Helpers…', 'last();']);
  await page.locator('.cm-foldPlaceholder').click();
  await page.getByRole('tab', { name: 'b', exact: true }).click();
  await page.getByRole('tab', { name: 'a', exact: true }).click();
  expect(await lines(page)).toEqual(['first();', '// Helpers', 'function first() {}', 'last();']);
});

it('lets a learner solve the example', async () => {
  const page = await lab.visit('/examples/regions.html');
  await page.locator('.blank').dblclick();
  await page.keyboard.type('0');
  await page.getByText('// Add the price').click();
  await page.keyboard.press('End');
  await page.keyboard.type('\nsum += price;');
  await page.getByText('Total: $17.49').waitFor();
  await page.getByRole('button', { name: 'Check' }).click();
  await page.getByText(/(2 of 2|All 2).* passed/).first().waitFor();
  expect(page.errors).toEqual([]);
});

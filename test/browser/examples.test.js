import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { previewOf, replaceCode } from '../support/widget.js';

const lab = useBrowser();
const pages = readdirSync('examples').filter((name) => name.endsWith('.html') && name !== 'index.html');
const axe = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const sees = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

describe('the gallery', () => {
  it('lists every example', async () => {
    const page = await lab.visit('/');
    const links = await page.locator('a').evaluateAll((all) => all.map((link) => link.getAttribute('href')));
    expect(links.filter((link) => /^[\w-]+\.html$/.test(link)).sort()).toEqual(pages);
  });

  it.each(pages)('shows %s without errors, accessibly in both themes, and within 320 px', async (name) => {
    const page = await lab.visit(`/examples/${name}`);
    await page.locator('.cm-content').first().waitFor();
    await page.evaluate(axe);
    for (const colorScheme of ['light', 'dark']) {
      await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
      // The preview holds the learner's page, not ours.
      const { violations } = await page.evaluate(() => window.axe.run({ iframes: false, resultTypes: ['violations'] }));
      expect(violations.map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes[0].html}`)).toEqual([]);
    }
    await page.setViewportSize({ width: 320, height: 640 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
    expect(page.errors).toEqual([]);
  });
});

describe('a learner', () => {
  it('greets someone', async () => {
    const page = await lab.visit('/examples/hello-world.html');
    await sees(page, 'Hello, world!');
    await page.getByText("'world'").dblclick();
    await page.keyboard.type('learner');
    await sees(page, 'Hello, learner!');
  });

  it('uses the prompt', async () => {
    const page = await lab.visit('/examples/repl.html');
    await press(page, 'Run');
    await page.getByRole('table').waitFor();
    await page.getByLabel('Console prompt').fill('heaviest(planets).name.toUpperCase()');
    await page.keyboard.press('Enter');
    await sees(page, /'EARTH'/);
  });

  it('edits Less over Markdown', async () => {
    const page = await lab.visit('/examples/modes.html');
    const colour = () => previewOf(page).locator('h1').evaluate((heading) => getComputedStyle(heading).color);
    await expect.poll(colour).toBe('rgb(0, 128, 128)');
    expect(await page.locator('.cm-content').evaluate((content) => getComputedStyle(content).letterSpacing)).toBe('1px');
    await replaceCode(page, '@c: red; h1 { color: @c }');
    await expect.poll(colour).toBe('rgb(255, 0, 0)');
    await replaceCode(page, '\nh1 { color: @missing }');
    await page.getByRole('tab', { name: 'Errors' }).click();
    await sees(page, '@missing is undefined');
  });

  it('drives the methods', async () => {
    const page = await lab.visit('/examples/methods.html');
    await previewOf(page).getByText('Driven from outside').waitFor();
    for (const button of await page.locator('.controls button').all()) await button.click();
    expect(await page.locator('#events').textContent()).not.toContain('threw');
    await press(page, 'run');
    await sees(page, 'log: log 42');
  });

  it.each([
    ['challenge', 'Submit', '1 of 2', '2 of 2', 'const isLeapYear = (y) => y % 400 === 0 || (y % 4 === 0 && y % 100 > 0)'],
    ['cases', 'Check', '1 of 3', '3 of 3', 'for (let n = +prompt(); n; n--) console.log(n); console.log("Go!")'],
    ['own-interpreter', 'Check', '1 of 2', '2 of 2', 'read dup * print'],
    ['python', 'Check', '1 of 2', '2 of 2', 'from collections import Counter\ndef count_words(text): return Counter(text.lower().split())'],
    ['ruby', 'Check', '1 of 2', '2 of 2', 'def initials(name) = name.split.map(&:chr).join.upcase'],
    ['css', 'Check', '0 of 2', '2 of 2', '.cards { display: flex; gap: 1em }'],
    ['dom-tests', 'Check', '0 of 2', '2 of 2', `const [form] = document.forms;
      form.onsubmit = () => { document.querySelector('ul').append(form[0].value); form.reset(); return false; }`],
    ['element', 'Check', '0 of 1', '1 of 1', 'const shout = (text) => `${text.toUpperCase()}!`'],
    ['exercise-file', 'Check', '1 of 2', '2 of 2', 'export const initials = (name) => name.match(/\\b\\w/g).join("")'],
    ['input', 'Check', '1 of 2', '2 of 2', 'function askForSum() { console.log(+prompt() + +prompt()) }'],
    ['project', 'Check', '2 of 3', '3 of 3', `export const formatCents = String;
      export const total = (items) => items.reduce((sum, item) => sum + item.cents * item.quantity, 0);`, 'money.js'],
    ['react', 'Check', '0 of 1', '1 of 1', `import { useState } from 'react';
      export function Counter({ step }: { step: number }) {
        const [count, setCount] = useState(0);
        return <button onClick={() => setCount(count + step)}>Count: {count}</button>;
      }`],
  ])('fails and then solves %s', async (name, button, before, after, answer, tab = undefined) => {
    const page = await lab.visit(`/examples/${name}.html`);
    await press(page, button);
    await sees(page, `${before} test`);
    if (tab) await page.getByRole('tab', { name: tab }).click();
    await replaceCode(page, answer);
    await press(page, button);
    await sees(page, `${after} test`);
  });
});

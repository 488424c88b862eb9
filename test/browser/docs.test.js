import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { EXERCISE } from '../../src/exercise/table.ts';
import { useBrowser } from '../support/browser.js';

const lab = useBrowser();
const pages = ['README.md', ...readdirSync('docs').filter((name) => name.endsWith('.md')).map((name) => `docs/${name}`)];
const read = (path) => readFileSync(path, 'utf8');
const samples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(\w+)\n([^]*?)^```$/gm)].map(([, language, code], index) => ({ title: `${page} #${index + 1}`, language, code })),
);
const samplesOf = (languages, pattern) => samples.filter(({ language, code }) => languages.includes(language) && pattern.test(code));

/** The learner's code that the sample tests are written for. */
const LEARNER = {
  'index.html': '<input id="new-item"><button id="add"></button><ul></ul>',
  'main.js': `
    const loadUser = async () => ({ name: 'Ada' });
    const save = (note, done) => setTimeout(done);
    const setAlarm = (ring) => setTimeout(ring, 60000);
    add.onclick = () => {
      const field = document.querySelector('input');
      document.querySelector('ul').appendChild(document.createElement('li')).append(field.value);
      field.value = '';
    };`,
  'cart.js': 'import { send } from "./mail.js"; export const checkOut = () => send();',
  'mail.js': 'export function send() {}',
};

describe('the manual', () => {
  it.each(pages)('has no dead link in %s', (page) => {
    const prose = read(page).replace(/^```[^]*?^```$|`[^`\n]*`/gm, '');
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
  });

  it('lists every page in the README, and every option', () => {
    expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
    expect(Object.keys(EXERCISE.fields).filter((option) => !read('docs/options.md').includes(`\`${option}\``))).toEqual([]);
  });

  it.each(samplesOf(['html'], /inline-code-suite\.js/))('has a working lesson at $title', async ({ code }) => {
    const page = await lab.visit(lab.site.serve('/sample.html', `<!doctype html>${code}`));
    await page.getByRole('button', { name: 'Check' }).click();
    await page.getByText(/^\d of \d tests? passed/).first().waitFor();
    expect(page.errors).toEqual([]);
  });

  it.each(samplesOf(['js'], /InlineCodeSuite[.(]/))('has working code at $title', async ({ code }) => {
    for (const [, name] of code.matchAll(/[uU]rl: '([\w.-]+)'/g)) lab.site.serve(`/${name}`, '');
    lab.site.serve('/vendor/sandbox.html', read('dist/sandbox.html'));
    const page = await lab.open({ body: '<div id="exercise"></div>' });
    const complaints = [];
    page.on('console', (message) => ['warning', 'assert'].includes(message.type()) && complaints.push(message.text()));
    await page.evaluate(`(async () => { ${code} })()`);
    if (code.includes('new InlineCodeSuite')) await page.locator('.cm-content').waitFor();
    expect([...complaints, ...page.errors]).toEqual([]);
  });

  it.each(samplesOf(['js'], /^(it|test)\(/m))('has passing tests at $title', async ({ code }) => {
    const editors = Object.entries(LEARNER).map(([name, value]) => ({ name, value }));
    const result = await lab.run({ editors, scripts: [{ runButton: 'Check', value: code }] }, { target: 'Check' });
    expect(result).toMatchObject({ passed: true });
  });

  it.each(samplesOf(['js', 'python'], /@begin/))('has regions that can be read at $title', async ({ code, language }) => {
    const page = await lab.mount({ autoRun: false, editors: [{ name: 'a', mode: language, value: code }] });
    expect(await page.evaluate(() => suite.getSubmission().editors.a)).not.toMatch(/@begin|@\[/);
  });

  it.each(samplesOf(['json', 'jsonc'], /"(editors|report|remote|runtimes)"/))('has valid settings at $title', async ({ code }) => {
    for (const [, name] of code.matchAll(/[uU]rl": "([\w.-]+)"/g)) lab.site.serve(`/course/one/${name}`, '');
    lab.site.serve('/course/shared.json', '{ "editors": [{ "name": "a.js" }] }');
    lab.site.serve('/course/one/exercise.json', code.includes('"extends"') ? code : code.replace('{', '{ "extends": "../shared.json",'));
    const page = await lab.open({ body: '<inline-code-suite src="course/one/exercise.json"></inline-code-suite>' });
    await expect(page.locator('inline-code-suite').evaluate((element) => element.ready)).resolves.toBeUndefined();
  });
});

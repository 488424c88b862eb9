import { describe, expect, it } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';
import { button, editor, isFocused, pane, press, selectedTab, tab } from '../support/roles.js';
import { stepsIn } from '../support/steps.js';
import { previewOf } from '../support/widget.js';
import { violations } from './axe.js';

const lab = useBrowser();

async function mount(exercise, pageOptions) {
  const given = typeof exercise === 'string' ? { editors: [{ name: 'main.js', value: exercise }] } : exercise;
  const page = await lab.mount({ enableStep: true, autoRun: false, timeout: 20_000, ...given }, pageOptions);
  return { page, steps: stepsIn(page) };
}

describe('stepping through JavaScript', () => {
  it('goes both ways by buttons, keys and the slider, is spoken, and ends at an edit', async () => {
    const code = 'const a = [1];\nconst b = a;\nb.push(2);\nconsole.log(a.length);';
    const { page, steps } = await mount(code, { viewport: { width: 360, height: 640 } });
    await steps.open(5);
    expect([await steps.status(), await steps.markedLine()]).toEqual(['Step 1 of 5 Line 1 is next.', 'const a = [1];']);

    await page.keyboard.press('Enter');
    await page.keyboard.press('ArrowRight');
    await steps.press('Next step');
    expect(await steps.stack()).toContain('a #1[1, 2] changed · same object as b');
    expect(await steps.element.locator('mark').allInnerTexts()).toEqual(['2', '2']);
    await expect
      .poll(() => page.getByRole('status').textContent())
      .toContain('Step 4 of 5. a is #1[1, 2]. b is #1[1, 2]. Line 4 is next. main.js, line 4: console.log(a.length);');
    expect(await steps.output()).toBe('');

    await page.keyboard.press('End');
    expect([await steps.status(), await steps.output()]).toEqual(['Step 5 of 5 End of main.js.', '2']);
    await steps.press('Previous step');
    expect(await violations(page, '#root')).toEqual([]);
    await steps.slider.fill('2');
    expect([await steps.markedLine(), await steps.output()]).toEqual(['const b = a;', '']);
    expect(await page.evaluate(() => window.events)).toEqual([]);

    await editor(page, 'main.js').press('x');
    expect([await tab(page, 'Steps').count(), await steps.markedLine()]).toEqual([0, '']);
    expect(page.errors).toEqual([]);
  });

  it('gives the steps up to the limit, up to a crash, and none for a syntax error', async () => {
    const { page, steps } = await mount('let i = 0;\nwhile (true) i++;');
    const setCode = (value) =>
      page.evaluate((text) => suite.update({ editors: [{ name: 'main.js', value: text }] }), value);
    await steps.open(1000);
    await steps.element.getByText('Only the first 1,000 steps were recorded').waitFor();

    await setCode('const f = () => 1;\nf().b.c;\nf();');
    await steps.open(5);
    await steps.press('Last step');
    expect(await steps.status()).toMatch(/^Step 5 of 5 Line 2 fails: TypeError/);
    await page.keyboard.press('Escape');
    expect(await isFocused(button(page, 'Step through'))).toBe(true);

    await setCode('let a = (;');
    await button(page, 'Step through').click();
    await steps.element.getByText('SyntaxError').waitFor();
  });

  it('asks for input in the pane, and records each step once', async () => {
    const { page, steps } = await mount('let n = 1;\nconst name = prompt("Who?");\nconsole.log(name);');
    await steps.open(2);
    await steps.press('Next step');
    await page.getByLabel('Program input').fill('Ada');
    await page.keyboard.press('Enter');
    await steps.untilCount(4);
    expect([await steps.status(), await steps.output()]).toEqual(['Step 3 of 4 Line 3 is next.', 'Who? Ada']);
    expect(await steps.stack()).toContain('name "Ada" new');
  });

  it('follows a page’s modules from tab to tab, and adds the steps of a click', async () => {
    const { page, steps } = await mount({
      editors: [
        { name: 'index.html', value: '<button id="go">Go</button>' },
        {
          name: 'main.ts',
          value:
            'import { next } from "./lib.js";\nconst go = document.querySelector("#go")!;\ngo.onclick = () => next();',
        },
        { name: 'lib.js', value: 'let n = 0;\nexport const next = () => console.log(++n);' },
      ],
    });
    await steps.open(6);
    expect(await selectedTab(page, 'Files')).toBe('lib.js');
    await tab(page, 'Preview').click();
    await previewOf(page).getByRole('button').click();
    await tab(page, 'Steps').click();
    await steps.untilCount(10);
    await steps.slider.fill('8');
    expect(await steps.stack()).toMatch(/^next lib.js, line 2 onclick main.ts, line 3 .*go <button id="go">/);
  });

  it('steps through a failed test, shows nothing hidden, and submits nothing', async () => {
    const code = `// @begin hidden\nconst secretBase = 777;\n// @end hidden\nconst seen = [];\nfunction add(a, b) {\n  seen.push(a);\n  return a - b;\n}`;
    const tests = `it('kept back', () => expect(add(777, 1)).toBe(778), { hidden: true });
      it('zero', () => expect(add(0, 0)).toBe(0));
      it('adds', () => { const secretSum = 777; expect(add(1, 2)).toBe(3); });
      it('looks', () => expect(seen).toEqual([]));`;
    const { page, steps } = await mount({
      editors: [{ name: 'main.js', value: code }],
      scripts: [{ value: 'var secretSetup = 777' }, { runButton: 'Submit', submit: true, value: tests }],
    });
    await press(page, 'Submit');
    const heard = await page.evaluate(() => window.events.length);
    expect(await button(page, 'Step through this test').count()).toBe(0);
    await pane(page, 'Tests').getByText('adds').click();
    await steps.open(4, 'Step through this test');
    const all = await steps.all();
    expect(all[0]).toBe('add is called. | add main.js, line 2 a 1 new b 2 new Top level main.js seen [0]');
    expect(all.join()).not.toMatch(/secret|777/);
    await steps.element.getByText(/The test then fails: .*-1/).waitFor();

    await steps.press('Close steps');
    expect(await selectedTab(page, 'Output')).toBe('Tests');
    // A row's button is made a moment after the row opens. Until then, the last such button is another row's.
    const row = pane(page, 'Tests').getByRole('listitem').filter({ hasText: 'looks' });
    await row.getByText('looks').click();
    await button(row, 'Step through this test').click();
    await steps.element.getByText('That test ran none of your functions').waitFor();
    expect(await page.evaluate(() => window.events.length)).toBe(heard);
  });

  it('steps through a failed case with its input', async () => {
    const cases = [
      { stdin: '2', stdout: '4' },
      { stdin: '3', stdout: '6' },
    ];
    const value = 'const n = prompt();\nconsole.log(n * n);';
    const { page, steps } = await mount({ editors: [{ name: 'main.js', value, runButton: 'Check', cases }] });
    await press(page, 'Check');
    await steps.open(3, 'Step through this test');
    expect((await steps.all())[1]).toContain('n "3" new');
  });

  it('leaves a lesson that lacks the parts working', async () => {
    const { page, steps } = await mount(challenge('const a = 1;', 'it("a", () => expect(a).toBe(1));'));
    await page.route('**/parts/**', (route) => route.abort());
    await button(page, 'Step through').click();
    await steps.element.getByText('Could not load').waitFor();
    await press(page, 'Check');
    await page.getByText('1 of 1 test').first().waitFor();
    await page.unroute('**/parts/**');
    await press(page, 'Check');
    await tab(page, 'Steps').waitFor({ state: 'detached' });
    await steps.open(2);
  });

  it.each([
    ['Ruby', { editors: [{ name: 'main.rb' }] }],
    [
      'Python on a server',
      { editors: [{ name: 'a.py' }], remote: { type: 'piston', url: '/run', languages: { python: {} } } },
    ],
  ])('has no button for %s, and validate says so', async (_, exercise) => {
    const { page } = await mount(exercise);
    await button(page, 'Run').waitFor();
    expect(await button(page, 'Step through').count()).toBe(0);
    const findings = await page.evaluate((given) => InlineCodeSuite.validate({ ...given, enableStep: true }), exercise);
    expect(findings).toMatchObject([{ path: 'enableStep', severity: 'warning' }]);
  });
});

import { describe, expect, it } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';
import { finishedRuns, previewOf, replaceCode, texts } from '../support/widget.js';

const lab = useBrowser();
const update = (page, options) => page.evaluate((changes) => suite.update(changes), options);
const code = (page) => page.locator('.cm-content').first();
const textOf = (page, name) => page.evaluate((tab) => suite.getEditorData()[tab].userValue, name);
const openTabs = (page) => page.getByRole('tab', { selected: true }).locator('bdi').allTextContents();
const runCount = (page) => page.evaluate(() => events.filter(({ type }) => type === 'compilerWillRun').length);
const oneTab = (value, options) => ({ editors: [{ name: 'a.js', value }], ...options });

const TESTS = "it('is 42', () => expect(answer).toBe(42));";
const LONG = Array.from({ length: 80 }, (_, index) => `// line ${index + 1}`).join('\n');
const locked = (comment) => `// @begin locked\n// ${comment}\n// @end locked\nlet mine;`;

/** Holds back the answer to requests for a file, until the function that it gives is called. */
async function holdFile(page, name, body) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(`**/${name}`, (route) => released.then(() => route.fulfill({ body })));
  return release;
}

describe('update', () => {
  it('changes only the hint, while the second tab, the Tests pane and that hint are open', async () => {
    const page = await lab.mount(challenge('const answer = 1;', TESTS, { hints: ['Thnk', 'Harder'], debounce: 0 }));
    await page.getByRole('tab', { name: 'tests.js' }).click();
    await page.getByRole('button', { name: 'Hint' }).click();
    await page.evaluate(() => suite.run('Check'));
    const editor = await code(page).elementHandle();
    const runs = await runCount(page);

    await update(page, { hints: ['Think', 'Harder'] });
    expect(await page.locator('[part=hint]').allTextContents()).toEqual([expect.stringMatching(/1 of 2Think$/)]);
    expect(await openTabs(page)).toEqual(['tests.js', 'Tests']);
    expect(await editor.evaluate((element) => element.isConnected)).toBe(true);
    expect(await page.locator('[part=summary]').textContent()).toBe('0 of 1 tests passed');
    expect(await runCount(page)).toBe(runs);
  });

  it('keeps the learner’s place through every kind of change, with an editor in each frame', async () => {
    const exercise = challenge(LONG, TESTS, { hints: ['One', 'Two'], name: 'Place', autoRun: false });
    const page = await lab.mount(exercise);
    await page.getByRole('button', { name: 'Hint' }).click();
    await code(page).click();
    await page.keyboard.press('ControlOrMeta+End');
    for (let line = 80; line > 60; line--) await page.keyboard.press('ArrowUp');
    await page.keyboard.insertText('!');
    await page.evaluate(() => suite.run('Check'));
    const topLine = () =>
      page.locator('.cm-scroller').evaluate((scroller) => {
        const isSeen = (line) => line.getBoundingClientRect().top > scroller.getBoundingClientRect().top - 10;
        return [...scroller.querySelectorAll('.cm-line')].find(isSeen).textContent;
      });
    await expect.poll(topLine).toBe('// line 60!');
    await page.evaluate(() => {
      const { shadowRoot } = document.querySelector('.inlineCodeSuite');
      window.emptyFrames = 0;
      (function watch() {
        if (!shadowRoot.querySelector('.cm-line')) window.emptyFrames++;
        requestAnimationFrame(watch);
      })();
    });

    await update(page, { strings: { reset: 'Neu' }, enableDownload: true, allowFiles: true, allowNetwork: true });
    expect(await page.getByRole('button', { name: 'Neu' }).count()).toBe(1);
    expect(await page.locator('[part=summary]').textContent()).toBe('0 of 1 tests passed');
    await update(page, { theme: 'dark', instructions: 'Find it.', timeout: 900, name: 'Place 2', stdin: '7' });
    await update(page, { editors: challenge(`// new\n${LONG}`, `${TESTS}\n`).editors });
    expect(await page.locator('.ics').getAttribute('data-theme')).toBe('dark');
    expect(await page.locator('[part=instructions]').textContent()).toBe('Find it.');
    expect(await page.locator('[part=notice]').allTextContents()).toEqual([expect.stringContaining('main.js')]);
    expect(await page.locator('[part=hint]').count()).toBe(1);
    expect(await openTabs(page)).toEqual(['main.js', 'Tests']);
    await expect.poll(topLine).toBe('// line 60!');

    await page.keyboard.insertText('?');
    expect(await textOf(page, 'main.js')).toBe(LONG.replace('line 60', 'line 60!?'));
    for (let step = 0; step < 2; step++) await page.keyboard.press('ControlOrMeta+z');
    expect(await textOf(page, 'main.js')).toBe(LONG);
    expect(await page.evaluate(() => window.emptyFrames)).toBe(0);
    expect(page.errors).toEqual([]);
  });

  it('mends locked text around the learner’s, which Ctrl+Z and a reload leave mended', async () => {
    const page = await lab.mount(oneTab(locked('Tpyo'), { name: 'Locked' }));
    await code(page).click();
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.insertText(' // one');
    await update(page, oneTab(locked('No typo')));
    expect(await code(page).innerText()).toBe('// No typo\nlet mine; // one');
    await page.keyboard.press('ControlOrMeta+z');
    expect(await textOf(page, 'a.js')).toBe('// No typo\nlet mine;');
    await page.keyboard.insertText(' // two');

    await page.reload();
    await page.evaluate((options) => (window.suite = new InlineCodeSuite(options)).ready, {
      ...oneTab(locked('No typo')),
      name: 'Locked',
      root: '#root',
    });
    expect(await textOf(page, 'a.js')).toBe('// No typo\nlet mine; // two');
  });

  it('takes the work along to a new name or store', async () => {
    const page = await lab.mount(oneTab('starter', { name: 'Old', autoRun: false }));
    await replaceCode(page, 'mine');
    await page.evaluate(async () => {
      window.saved = {};
      const drafts = { load() {}, save: (key, record) => (window.saved[key] = JSON.stringify(record)) };
      await suite.update({ name: 'New', drafts });
    });
    await page.keyboard.insertText(' and more');
    await expect
      .poll(() => page.evaluate(() => window.saved))
      .toEqual({ New: expect.stringContaining('mine and more') });
  });

  it('tells stores apart that are circular, or whose functions only read alike', async () => {
    const page = await lab.mount(oneTab('starter', { name: 'Stored', autoRun: false }));
    const opened = await page.evaluate(async () => {
      const loads = new Set();
      const storeAt = (url) => ({ load: () => void loads.add(url), save() {} });
      function circularStoreAt(url) {
        const app = {};
        app.drafts = { app, ...storeAt(url) };
        return app.drafts;
      }
      const stores = [storeAt('/a'), storeAt('/b'), circularStoreAt('/c'), circularStoreAt('/d')];
      for (const drafts of stores) await suite.update({ drafts });
      return [...loads];
    });
    expect(opened).toEqual(['/a', '/b', '/c', '/d']);
  });

  it('redraws the page for a new starter, and runs with new settings and tests', async () => {
    const html = (text) => [{ name: 'index.html', value: `<p>${text}</p>` }];
    const page = await lab.mount({ editors: html('One'), debounce: 0 });
    await previewOf(page).getByText('One').waitFor();
    await update(page, { editors: html('Two') });
    await previewOf(page).getByText('Two').waitFor();
    expect(await page.locator('[part=notice]').count()).toBe(0);

    const scripts = [{ runButton: 'Measure', value: "it('w', () => expect(innerWidth).toBe(321))" }];
    const result = await page.evaluate((options) => (suite.update(options), suite.run('Measure')), {
      scripts,
      viewport: { width: 321 },
    });
    expect(result.passed).toBe(true);
  });

  it('throws at once for bad options, and changes nothing', async () => {
    const page = await lab.mount(oneTab('good();', { autoRun: false }));
    const messages = await page.evaluate(
      (attempts) =>
        attempts.map((options) => {
          try {
            return void suite.update(options);
          } catch (error) {
            return error.message;
          }
        }),
      [oneTab('let a;\n// @begin lo', { instructions: 'Bad' }), { root: 'main' }, { learner: 'b' }, null],
    );
    expect(messages).toEqual([
      expect.stringContaining('editors[0].value (`a.js`), line 2: `lo` is not'),
      expect.stringMatching(/^root: cannot change/),
      expect.stringMatching(/^learner: cannot change/),
      'options: must be an object.',
    ]);
    await update(page, { root: '#root', theme: 'dark' });
    expect(await code(page).innerText()).toBe('good();');
    expect(await page.locator('[part=instructions]').count()).toBe(0);
  });

  it('works before `ready`, far from the viewport, and leaves the editors unmade', async () => {
    const page = await lab.open({ body: '<div style="height:5000px"></div><div id="root"></div>' });
    await page.evaluate(
      ([first, second]) => {
        window.suite = new InlineCodeSuite({ ...first, root: '#root' });
        return Promise.all([suite.update({ instructions: 'Early' }), suite.update(second)]);
      },
      [oneTab('first', { name: 'Early' }), oneTab('second')],
    );
    expect(await page.locator('[part=instructions]').textContent()).toBe('Early');
    expect(await page.locator('.cm-content').count()).toBe(0);
    await page.locator('#root').scrollIntoViewIfNeeded();
    expect(await code(page).innerText()).toBe('second');
  });

  it('lets a later update overtake a slow file, and fails only the one whose file is missing', async () => {
    const page = await lab.mount(oneTab('first', { autoRun: false }));
    const release = await holdFile(page, 'slow.js', 'slow');
    const requested = page.waitForRequest('**/slow.js');
    const slow = update(page, { editors: [{ name: 'a.js', url: 'slow.js' }], hints: ['Kept'] });
    await requested;
    expect(await code(page).innerText()).toBe('first');
    await update(page, oneTab('fast'));
    await slow;
    const answered = page.waitForResponse('**/slow.js');
    release();
    await answered;

    const outcomes = await page.evaluate(async () => {
      const updates = [{ editors: [{ name: 'a.js', url: 'gone.js' }] }, { instructions: 'Shown' }];
      const settled = await Promise.allSettled(updates.map((options) => suite.update(options)));
      return settled.map(({ status, reason }) => reason?.message ?? status);
    });
    expect(outcomes).toEqual([expect.stringMatching(/gone\.js: the server answered 404/), 'fulfilled']);
    expect(await code(page).innerText()).toBe('fast');
    expect(await page.locator('[part=instructions]').textContent()).toBe('Shown');
    expect(await page.getByRole('button', { name: 'Hint' }).count()).toBe(1);
  });

  it('mends a widget whose file was missing', async () => {
    const page = await lab.open();
    await page.evaluate(() => {
      window.suite = new InlineCodeSuite({ root: '#root', editors: [{ name: 'a.js', url: 'gone.js' }] });
    });
    await page.getByRole('alert').waitFor();
    await update(page, { editors: [{ name: 'a.js', url: lab.site.serve('/found.js', 'console.log(5)') }] });
    expect(await code(page).innerText()).toBe('console.log(5)');
    expect(texts(await page.evaluate(() => suite.run()))).toEqual(['5']);
  });

  it('lets a run finish, unless the runners must be made anew', async () => {
    const waiting = "console.log('old'); await new Promise((resolve) => setTimeout(resolve, 400));";
    const page = await lab.mount(oneTab(waiting, { debounce: 0 }));
    const runDuring = (options) =>
      page.evaluate(async (changes) => {
        const printed = new Promise((resolve) => suite.addEventListener('log', resolve));
        const running = suite.run();
        await printed;
        await suite.update(changes);
        return running;
      }, options);
    const endless = "console.log('new'); await new Promise(() => {});";
    expect(await runDuring(oneTab(endless))).toMatchObject({ status: 'ok', logs: [{ text: 'old' }] });
    await page.getByRole('tabpanel', { name: 'Console' }).getByText('new').waitFor();
    expect(await runDuring({ allowNetwork: true, autoRun: false })).toMatchObject({ status: 'stopped' });
    await finishedRuns(page, await runCount(page));
    expect(page.errors).toEqual([]);
  });

  it('keeps a review as it was handed in', async () => {
    const submission = { format: 1, name: '', editors: { 'a.js': 'theirs', 'own.js': 'more' } };
    const page = await lab.mount(oneTab('starter', { allowFiles: true, review: { submission } }));
    await update(page, { ...oneTab('starter'), hasConsole: false, autoRun: true });
    expect(await page.evaluate(() => suite.getSubmission().editors)).toEqual(submission.editors);
    expect(await runCount(page)).toBe(0);
    await expect(update(page, oneTab('other'))).rejects.toThrow('editors: cannot change');
  });
});

it('setEditorContent keeps the cursor with its text when the lines around it are reformatted', async () => {
  const page = await lab.mount(oneTab('let a=1\nlet b = 2;\nlet c=3', { autoRun: false }));
  for (const clearHistory of [true, false]) {
    await page.locator('.cm-line').nth(1).click();
    await page.keyboard.press('End');
    const around = clearHistory ? (line) => `let a = 1;\n${line}\nlet c = 3;` : (line) => `var a = 1\n${line}\nvar c`;
    const [, line] = (await textOf(page, 'a.js')).split('\n');
    const change = { name: 'a.js', content: around(line), clearHistory };
    await page.evaluate((given) => suite.setEditorContent(given), change);
    await page.keyboard.insertText('|');
    expect(await textOf(page, 'a.js')).toBe(around(`${line}|`));
  }
});

describe('the element', () => {
  it('updates its suite in place, and keeps the change when an attribute makes a new one', async () => {
    const page = await lab.open({ body: '<inline-code-suite theme="light"></inline-code-suite>' });
    const element = page.locator('inline-code-suite');
    const keepsSuite = (options) =>
      element.evaluate(async (host, given) => {
        const before = host.suite;
        await host.update(given);
        return host.suite === before;
      }, options);
    expect(await keepsSuite(oneTab('one'))).toBe(false);
    await replaceCode(page, 'mine');

    expect(await keepsSuite({ theme: 'dark', ...oneTab('two') })).toBe(true);
    await expect(keepsSuite({ theme: 'blue' })).rejects.toThrow('theme: "blue"');
    await page.keyboard.insertText('!');
    expect(await code(page).innerText()).toBe('mine!');

    await element.evaluate((host) => (host.setAttribute('height', '200'), host.ready));
    await expect.poll(() => code(page).innerText()).toBe('mine!');
    expect(await page.locator('.ics').getAttribute('data-theme')).toBe('dark');
  });
});

import { describe, expect, it } from 'vitest';
import { FONT, ICON } from '../support/assets.js';
import { challenge, useBrowser } from '../support/browser.js';
import { finishedRuns, loggedLines, previewOf, replaceCode, texts } from '../support/widget.js';

const lab = useBrowser();
const tabs = (files) => Object.entries(files).map(([name, value]) => ({ name, value }));
const logsOf = async (files, options) => texts(await lab.run({ editors: tabs(files), ...options }));

describe('the page', () => {
  it('runs scripts after the markup and before DOMContentLoaded, and tests after load', async () => {
    const code = `console.log(document.querySelector('p').id);
      document.addEventListener('DOMContentLoaded', () => console.log('parsed')); onload = () => console.log('loaded');`;
    const exercise = challenge(code, 'it("a", () => console.log("test"))', {
      editors: tabs({ 'a.html': '<p id="there">' }),
    });
    expect(texts(await lab.run(exercise, { target: 'Check' }))).toEqual(['there', 'parsed', 'loaded', 'test']);
  });

  it.each([
    '<div class="',
    '<div',
    '<textarea>',
    '<!-- ',
    '<script>1',
    '<style>',
    '<title>',
    '<template>',
    '<plaintext>',
    '<textarea rows="',
    '<frameset>',
  ])('keeps %s from spilling into the next tab', async (open) => {
    const files = {
      'a.html': `<p>${open}`,
      'b.html': '<b id="next"></b>',
      'a.css': '</style><i>',
      'a.js': 'console.log("</script>", next.tagName, post.tagName, document.querySelector("i"))',
    };
    expect(await logsOf(files, { preview: { html: { post: '<u id="post"></u>' } } })).toEqual(['</script> B U null']);
  });

  it('lets pre open what post closes, and puts hidden styles last', async () => {
    const preview = { html: { pre: '<table><tbody>', post: '</tbody></table>' }, styles: 'td { color: blue }' };
    const files = {
      'a.html': '<tr><td>x',
      'a.css': 'td { color: red }',
      'a.js': 'console.log(getComputedStyle(document.querySelector("table td")).color)',
    };
    expect(await logsOf(files, { preview })).toEqual(['rgb(0, 0, 255)']);
  });

  it('treats a whole document as a server would, using each tab once', async () => {
    const logs = await logsOf({
      'index.html': `<!DOCTYPE html><html lang="fr"><head id="top"><link rel="stylesheet" href="style.css"><script src="late.js" defer></script>
        <script src="./app.js"></script></head><body class="b"><pre>\n\nx</pre><script>console.log('inline', early)</script></body></html>`,
      'style.css': 'pre { color: lime }',
      'late.js': `const pre = document.querySelector('pre');
        console.log(getComputedStyle(pre).color, JSON.stringify(pre.textContent), document.styleSheets.length);
        console.log(document.documentElement.lang, document.head.id, document.body.className, document.compatMode, document.scripts[1].getAttribute('src'))`,
      'app.js': 'const early = 1; console.log("app", document.body)',
    });
    expect(logs).toEqual(['app null', 'inline 1', 'rgb(0, 255, 0) "\\nx" 1', 'fr top b CSS1Compat ./app.js']);
    expect(lab.site.requests.filter((url) => /style\.css|app\.js|late\.js/.test(url))).toEqual([]);
  });

  it('gives code in the markup the libraries, and loads the markup’s own scripts', async () => {
    const html = `<script src="${lab.cdn.serve('/outer.js', 'var outer = 2')}"></script><script>console.log(library, outer)</script>`;
    expect(
      await logsOf({ 'a.html': html }, { importScripts: [lab.cdn.serve('/library.js', 'var library = 1')] }),
    ).toEqual(['1 2']);
  });

  it.each([
    ['an inline script', '<p>\n<script>\nfor (;;);</script>', 3],
    ['an attribute', '<p>\n<b onclick="for (;;);"></b><script>document.querySelector("b").click()</script>', 2],
  ])('guards %s, and names its line', async (_, html, line) => {
    expect(await lab.run({ timeout: 300, editors: tabs({ 'a.html': html }) })).toMatchObject({
      status: 'timeout',
      error: { tab: 'a.html', line },
    });
  });

  it('knows tabs called HTML and CSS without a mode, and leaves the names of elements to the page', async () => {
    const files = {
      HTML: '<p id="test"></p><img name="body">',
      CSS: 'p { color: lime }',
      JS: 'console.log(getComputedStyle(test).color)',
    };
    expect(await logsOf(files)).toEqual(['rgb(0, 255, 0)']);
    const tests = { runButton: 'Check', value: 'test("a", () => {})' };
    expect(await lab.run({ editors: tabs(files), scripts: [tests] }, { target: 'Check' })).toMatchObject({
      passed: true,
    });
    expect(await lab.run({ editors: tabs({ ...files, JS: tests.value }) })).toMatchObject({ passed: true });
  });

  it.each([
    ['<!-- Note --><p>', '#comment HTML'],
    ['<!DOCTYPE htm><p>', 'htm HTML'],
    ['<p><!DOCTYPE html><form><input name="attributes"></form>', 'HTML'],
  ])('shows code the doctype and comments of %s, in standards mode', async (html, nodes) => {
    const code = 'console.log(document.compatMode, ...[...document.childNodes].map((node) => node.nodeName))';
    expect(await logsOf({ 'a.html': html, 'a.js': code })).toEqual([`CSS1Compat ${nodes}`]);
  });

  it('has storage and cookies of its own', async () => {
    const code = `console.log(localStorage.length); localStorage.setItem('a', 1); localStorage.b = 2; document.cookie = 'c=3; path=/';
      console.log(JSON.stringify(localStorage), localStorage.getItem('b'), sessionStorage.getItem('a'), document.cookie)`;
    expect(await logsOf({ 'a.html': '', 'a.js': code })).toEqual(['0', '{"a":"1","b":"2"} 2 null c=3']);
  });
});

describe('in the widget', () => {
  it('scrolls for a # link, stays for an outside one, and runs a submit handler', async () => {
    const html = `<a href="#about">In</a> <a href="${lab.cdn.origin}/away">Out</a> <form onsubmit="console.log('sent')"><button>Send</button></form>
      <h1 id="about" style="margin: 2000px 0">About</h1>`;
    const page = await lab.mount({ editors: tabs({ 'a.html': html }) });
    const preview = previewOf(page);
    await preview.getByText('Out', { exact: true }).click();
    await preview.getByText('Send').click();
    await preview.getByText('In', { exact: true }).click();
    await expect
      .poll(() => preview.locator('h1').evaluate((heading) => Math.abs(heading.getBoundingClientRect().top) < 2))
      .toBe(true);
    expect(await loggedLines(page)).toEqual([
      expect.stringContaining('/away'),
      'sent',
      expect.stringContaining('allowNetwork'),
    ]);
    expect(lab.cdn.requests).not.toContain('/away');
    expect(await page.evaluate(() => history.length)).toBe(2);
  });

  it("closes a dialog by a button's own formmethod", async () => {
    const html = `<dialog open onclose="console.log(this.returnValue)">
      <form><button formmethod="dialog" value="cancelled">Cancel</button></form></dialog>`;
    const page = await lab.mount({ editors: tabs({ 'a.html': html }) });
    await previewOf(page).getByText('Cancel').click();
    await expect.poll(() => loggedLines(page)).toEqual(['cancelled']);
  });

  it('uses a font, and then an import, that an edit of the CSS adds', async () => {
    lab.site.serve('/hand.ttf', FONT);
    const more = { name: 'more.css', value: 'b { color: navy }', hasPreview: false };
    const page = await lab.mount({ editors: [...tabs({ 'a.css': '', 'a.html': `<b>${ICON}</b>` }), more] });
    const font = (size) => `@font-face { font-family: Hand; src: url(hand.ttf?${size}) } b { font: ${size}px Hand }`;
    // The frame may be replaced as it is read.
    const look = () =>
      previewOf(page)
        .locator('b')
        .evaluate((b) => `${b.offsetWidth} ${getComputedStyle(b).color}`)
        .catch(() => {});
    await finishedRuns(page, 1);
    for (const [css, seen] of [
      [font(100), '100 rgb(0, 0, 0)'],
      [font(50), '50 rgb(0, 0, 0)'],
      [`@import "more.css"; ${font(50)}`, '50 rgb(0, 0, 128)'],
    ]) {
      await replaceCode(page, css);
      await expect.poll(look).toBe(seen);
    }
  });

  it('leaves the cursor in the editor and the lesson where it is', async () => {
    const html = '<input autofocus><dialog><input></dialog><p style="margin-top: 3000px"><input id="far">';
    const page = await lab.mount(
      { editors: tabs({ 'a.js': '', 'a.html': html }) },
      { body: '<div style="margin: 400px 0 3000px" id="root"></div>' },
    );
    await finishedRuns(page, 1);
    await replaceCode(
      page,
      'alert("hi"); far.focus(); far.select(); far.scrollIntoView(); focus(); console.log(document.activeElement.id); document.querySelector("dialog").showModal() //',
    );
    await finishedRuns(page, 2);
    await page.keyboard.type('typed');
    expect(await page.evaluate(() => [suite.getEditorData()['a.js'].userValue.slice(-7), scrollY])).toEqual([
      '//typed',
      0,
    ]);
    expect((await loggedLines(page)).slice(0, 2)).toEqual([expect.stringContaining('hi'), 'far']);
  });

  const measured = challenge(
    '',
    `it('is laid out', async () => {
    await new Promise(requestAnimationFrame);
    const p = document.querySelector('p');
    expect(p.innerText).toBe('SEEN');
    expect(p.offsetWidth).toBeGreaterThan(100);
    expect(getComputedStyle(p).color).toBe('rgb(255, 0, 0)');
  })`,
    {
      pane: 'console',
      editors: tabs({ 'a.html': '<p style="color: red; text-transform: uppercase">seen<span hidden>not</span></p>' }),
    },
  );

  it.each([
    ['behind another pane', '<div id="root"></div>'],
    ['off screen', '<div style="height: 9000px"></div><div id="root"></div>'],
    ['in a closed details', '<details><div id="root"></div></details>'],
    ['not displayed', '<div id="root" style="display: none"></div>'],
  ])('gives the same verdict %s', async (_, body) => {
    const page = await lab.mount(measured, { body });
    expect((await page.evaluate(() => suite.run('Check'))).tests).toMatchObject([{ status: 'passed', failures: [] }]);
  });

  it('draws again once it is shown, and after it is moved', async () => {
    const page = await lab.mount(
      { editors: tabs({ 'a.html': '<p>Here</p>' }) },
      { body: '<div id="root" hidden></div><div id="other"></div>' },
    );
    await page.evaluate(async () => (await suite.run(), (document.querySelector('#root').hidden = false)));
    await previewOf(page.locator('#root')).getByText('Here').waitFor();
    await page.evaluate(() => document.querySelector('#other').append(document.querySelector('#root')));
    await expect
      .poll(() =>
        previewOf(page.locator('#other'))
          .getByText('Here')
          .count()
          .catch(() => 0),
      )
      .toBe(1);
  });
});

it('takes no waiting, prompting or animating for an endless loop', async () => {
  const code = `const end = Date.now() + 2500; let frames = 0;
    (function draw() { frames++; if (Date.now() < end) requestAnimationFrame(draw) })();
    while (prompt() !== 'last');
    (async () => { while (Date.now() < end) await new Promise(setTimeout); console.log('finished', frames > 5) })()`;
  const page = await lab.mount({
    timeout: 500,
    stdin: 'first\nlast',
    editors: tabs({ 'a.html': '<p>', 'a.js': code }),
  });
  await expect.poll(async () => (await loggedLines(page)).at(-1)).toBe('finished true');
});

it.each(['worker', 'preview'])(
  'runs the next edit over a half-typed loop in the %s, without waiting for its timeout',
  async (runIn) => {
    const page = await lab.mount({ runIn, timeout: 600_000, editors: tabs({ 'main.js': '' }) });
    await replaceCode(page, 'console.log("in"); let i = 0; for (; i < 9; ) {}');
    await expect.poll(() => loggedLines(page)).toContain('in');
    for (let i = 0; i < 4; i++) await page.keyboard.press('ArrowLeft');
    await page.keyboard.type('i++');
    await expect.poll(async () => (await finishedRuns(page, 1)).at(-1).result.status).toBe('ok');
  },
);

it('draws the page again when the learner presses its reload button', async () => {
  const html =
    '<button onclick="this.textContent = \'Pressed\'; location.reload()">Again</button><script>console.log("drawn")</script>';
  const page = await lab.mount({ editors: tabs({ 'a.html': html }) });
  await previewOf(page).getByText('Again').click();
  await expect.poll(() => loggedLines(page)).toEqual(['drawn', 'drawn']);
  await previewOf(page).getByText('Again').waitFor();
});

it('gives the cursor back when the preview takes it by a way that is not patched', async () => {
  const page = await lab.mount({
    editors: tabs({
      'a.js': '',
      'a.html': '<input required><svg><a href="#" id="link"><text y="9">x</text></a></svg>',
    }),
  });
  await replaceCode(
    page,
    'setTimeout(() => { link.focus(); document.querySelector("input").reportValidity(); setTimeout(console.log, 300, "done") }, 100) //',
  );
  await expect.poll(() => loggedLines(page)).toContain('done');
  await expect.poll(() => page.locator('.cm-focused').count()).toBe(1);
  await page.keyboard.type('typed');
  expect(await page.evaluate(() => window.suite.getEditorData()['a.js'].userValue)).toMatch(/\/\/typed$/);
  await finishedRuns(page, 3);
  await page.evaluate(() => window.suite.setEditorContent({ name: 'a.js', content: 'console.log("calm")' }));
  await expect.poll(() => loggedLines(page)).toContain('calm');
  await previewOf(page).locator('input').click();
  await page.keyboard.type('inside', { delay: 30 });
  expect(await previewOf(page).locator('input').inputValue()).toBe('inside');
});

// These use only `evaluate`, so they run in every engine. What needs a real click or key is in page-controls.test.js.
import { describe, expect, it } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';
import { finishedRuns, loggedLines, texts } from '../support/widget.js';

const lab = useBrowser();
const tabs = (files) => Object.entries(files).map(([name, value]) => ({ name, value }));
const page = (body) => `<!doctype html><html lang="en"><head><title>Site</title></head><body>${body}</body></html>`;

/** Lets the lesson click in the preview. */
const CLICKER = {
  name: 'clicker',
  value: `addEventListener('message', ({ data }) => data.click && document.querySelector(data.click).click());`,
};

const SITE = {
  'about.html': page(`<h1>About</h1><link rel="stylesheet" href="about.css"><script src="about.js"></script>
    <a id="typo" href="indx.html">Home</a><button id="leave" onclick="location.href = 'blog/'">Blog</button>`),
  'index.html': page(`<h1>Home</h1><a id="about" href="about.html">About</a>
    <form action="about.html"><input name="q" value="a b"><button id="send">Send</button></form>`),
  'blog/index.html': page('<h1>Blog</h1><a id="up" href="../about.html#end">About</a>'),
  'about.css': '@import "red.css";',
  'red.css': 'h1 { color: rgb(255, 0, 0) }',
  'about.js': `console.log('about.js');`,
  'all.js': `const visits = localStorage.visits = Number(localStorage.visits ?? 0) + 1;
    const headings = [...document.querySelectorAll('h1')];
    const isRed = getComputedStyle(headings[0]).color === 'rgb(255, 0, 0)';
    onload = () => console.log(headings.map((h) => h.textContent).join(), location.href.slice(location.origin.length), visits, isRed);`,
};

/** Mounts an exercise, and gives the ways to use its preview. `sees` waits for the next lines of the console. */
async function visit(exercise) {
  const lesson = await lab.mount({ scripts: [CLICKER], ...exercise });
  let seen = 0;
  const find = (selector) =>
    lesson.evaluate((wanted) => {
      const found = document.querySelector('.inlineCodeSuite').shadowRoot.querySelector(wanted);
      return found && !found.closest('[hidden]') ? (found.value ?? found.textContent) : null;
    }, selector);
  return {
    lesson,
    address: () => find('.address-bar input'),
    async sees(...lines) {
      await expect.poll(async () => (await loggedLines(lesson)).slice(seen)).toEqual(lines);
      seen += lines.length;
    },
    click: (selector) =>
      lesson.evaluate((click) => {
        const { shadowRoot } = document.querySelector('.inlineCodeSuite');
        const view = shadowRoot.querySelector('iframe:not([inert])').contentWindow;
        // WebKit's preview is a frame within that one.
        (view.length ? view[0] : view).postMessage({ click }, '*');
      }, selector),
    async back() {
      await expect.poll(() => find('.address-bar button:not([aria-disabled])')).not.toBeNull();
      await lesson.evaluate(() =>
        document.querySelector('.inlineCodeSuite').shadowRoot.querySelector('.address-bar button').click(),
      );
    },
    edit: (name, content) => lesson.evaluate((edit) => window.suite.setEditorContent(edit), { name, content }),
    lessonHistory: () => lesson.evaluate(() => [location.href, history.length]),
  };
}

describe('a site of several pages', () => {
  it('shows one at a time, by links, forms, code and Back, and stays there over an edit', async () => {
    const site = await visit({ editors: tabs(SITE) });
    const before = await site.lessonHistory();
    await site.sees('Home / 1 false');
    await site.click('#about');
    await site.sees('about.js', 'About /about.html 2 true');
    await site.click('#typo');
    await site.sees('There is no tab called `indx.html`. Did you mean `index.html`?');
    await site.edit('about.js', `console.log('edited');`);
    await site.sees('edited', 'About /about.html 1 true');
    await site.back();
    await site.sees('Home / 2 false');
    await site.click('#send');
    await site.sees('edited', 'About /about.html?q=a+b 3 true');
    await site.click('#leave');
    await site.sees('Blog /blog/ 4 false');
    await site.click('#up');
    await site.sees('edited', 'About /about.html#end 5 true');
    await expect.poll(site.address).toBe('/about.html#end');
    expect(await site.lessonHistory()).toEqual(before);
  });

  it('hands on a stored item that has the name of a method', async () => {
    const site = await visit({
      editors: tabs({
        'index.html': page(`<a href="next.html">Next</a>
          <script>localStorage.setItem('key', 'value'); onload = () => console.log('stored');</script>`),
        'next.html': page(`<script>console.log(localStorage.getItem('key'));</script>`),
      }),
    });
    await site.sees('stored');
    await site.click('a');
    await site.sees('value');
  });

  it('is graded from the first page wherever the learner is, and then shows their page again', async () => {
    const tests = `it('starts afresh at home', async () => {
      document.querySelector('#about').click();
      await new Promise((resolve) => setTimeout(resolve, 20));
      expect([document.querySelector('h1').textContent, location.pathname, history.length]).toEqual(['Home', '/', 1]);
    })`;
    const site = await visit(challenge('', tests, { editors: tabs(SITE) }));
    await site.sees('Home / 1 false');
    await site.click('#about');
    await site.sees('about.js', 'About /about.html 2 true');
    const result = await site.lesson.evaluate(() => window.suite.run('Check'));
    expect(result.tests).toMatchObject([{ status: 'passed', failures: [] }]);
    const refusal = 'Tests stay on the page that they start on, so /about.html was not opened.';
    expect(texts(result)).toEqual(['Home / 1 false', refusal]);
    await site.sees(...texts(result), 'about.js', 'About /about.html 1 true');
    expect(await site.address()).toBe('/about.html');
  });
});

it('joins fragments, with no address bar', async () => {
  const site = await visit({
    editors: tabs({
      'a.html': page('<h1>A</h1><a href="b.html">B</a>'),
      'b.html': '<!-- no <html> here --><h1>B</h1>',
      'all.js': SITE['all.js'],
    }),
  });
  await site.sees('A,B / 1 false');
  await site.click('a');
  await site.sees(expect.stringContaining('`b.html` is joined to this page'));
  expect(await site.address()).toBeNull();
});

it('gives a router a history and an address of its own', async () => {
  const router = `const { location: { protocol } } = window;
    const draw = (how) => console.log(how, location.pathname + window.location.hash, history.state?.page, history.length);
    push.onclick = (event) => { event.preventDefault(); history.pushState({ page: 'about' }, '', push.href); draw('push'); };
    onpopstate = (event) => draw('pop ' + event.state?.page);
    onhashchange = () => draw('hash');
    draw(protocol);`;
  const html = `<a id="push" href="/about">About</a><a id="jump" href="#end">End</a><button onclick="history.back()">`;
  const site = await visit({ editors: tabs({ 'app.html': html, 'app.js': router }) });
  const before = await site.lessonHistory();
  await site.sees('http: / undefined 1');
  await finishedRuns(site.lesson, 1);
  expect(await site.address()).toBeNull();
  await site.click('#push');
  await site.sees('push /about about 2');
  await site.edit('app.js', `${router} `);
  await site.sees('http: /about about 2');
  await finishedRuns(site.lesson, 2);
  await site.click('#jump');
  await site.sees('pop undefined /about#end undefined 3', 'hash /about#end undefined 3');
  await site.click('button');
  await site.sees('pop about /about about 3', 'hash /about about 3');
  await site.back();
  await site.sees('pop undefined / undefined 3');
  await expect.poll(site.address).toBe('/');
  expect(await site.lessonHistory()).toEqual(before);
});

it('keeps the scroll position over edits, even one that leaves the page short', async () => {
  const html = (height) => `<body style="margin: 0"><button onclick="window.scrollTo(0, 1000)"></button>
    <div style="height: ${height}px"></div><a onclick="console.log(Math.round(scrollY))"></a>
    <script>onscroll = () => { onscroll = null; setTimeout(console.log, 0, 'scrolled') }</script>`;
  const site = await visit({ editors: tabs({ 'a.html': html(3000) }) });
  await finishedRuns(site.lesson, 1);
  await site.click('button');
  await site.sees('scrolled');
  await site.edit('a.html', html(10));
  await finishedRuns(site.lesson, 2);
  await site.edit('a.html', html(3001));
  await finishedRuns(site.lesson, 3);
  await site.sees('scrolled');
  await site.click('a');
  await site.sees('1000');
});

it('has an IndexedDB that lasts one run', async () => {
  const code = `const settled = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const opening = indexedDB.open('todos');
    opening.onupgradeneeded = () => opening.result.createObjectStore('items', { autoIncrement: true });
    const items = (await settled(opening)).transaction('items', 'readwrite').objectStore('items');
    items.add({ text: 'milk' });
    console.log(JSON.stringify(await settled(items.getAll(IDBKeyRange.lowerBound(0)))), opening instanceof IDBRequest);`;
  for (const runIn of ['preview', 'preview', 'worker']) {
    const result = await lab.run({ runIn, editors: tabs({ 'a.html': '', 'a.js': code }) });
    expect(texts(result)).toEqual(['[{"text":"milk"}] true']);
  }
});

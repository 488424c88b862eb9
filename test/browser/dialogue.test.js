import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { consoleOf } from '../support/dialogue.js';
import { finishedRuns, loggedLines, previewOf, texts } from '../support/widget.js';
import { violations } from './axe.js';

const lab = useBrowser();

async function start(code, { editors = [], ...options } = {}, pageOptions = {}) {
  const exercise = { autoRun: false, autoPreview: false, editors: [{ name: 'main.js', value: code }, ...editors] };
  const page = await lab.mount({ ...exercise, ...options }, pageOptions);
  const terminal = consoleOf(page);
  await terminal.run();
  return { page, terminal, result: async () => (await finishedRuns(page, 1))[0].result };
}

const PAGE = [{ name: 'index.html', value: '<h1>Hello</h1><button>Ask</button>' }];

describe('prompt()', () => {
  test('plays guess-the-number, with each line and event once', async () => {
    const { page, terminal, result } = await start(`
      const secret = 1 + Math.floor(Math.random() * 1e6);
      console.time('start'); console.timeEnd('start');
      console.log(secret, Date.now(), new Date(), performance.now(), crypto.getRandomValues(new Uint32Array(1))[0]);
      for (let guess; guess !== secret; console.log(guess < secret ? 'Higher' : guess > secret ? 'Lower' : 'Right')) {
        try { guess = Number(prompt('Guess?')); } catch { console.log('caught'); }
      }
      undefined;`);
    await terminal.asks('Guess? ');
    const opening = await terminal.lines();
    const secret = parseInt(opening[1]);
    // The box has the focus, and keeps what is typed between two questions.
    await page.keyboard.type(`0\n2000000\n${secret}\n`);

    const played = [...opening, 'Guess? 0', 'Higher', 'Guess? 2000000', 'Lower', `Guess? ${secret}`, 'Right'];
    expect(texts(await result())).toEqual(played);
    expect(await loggedLines(page)).toEqual(played);
    await expect.poll(terminal.lines).toEqual(played);
    const runEvents = await page.evaluate(() => events.map(({ type }) => type).filter((type) => type !== 'log'));
    expect(runEvents).toEqual(['compilerWillRun', 'compilerDidRun']);
    expect(await terminal.box.count()).toBe(0);
  });

  test('can be answered on a phone, is announced, and ends with the input', async () => {
    const { page, terminal, result } = await start(
      `console.log('Hello'); console.log(confirm('Sure?'), prompt('Name?'), prompt('Age?'), prompt('Town?'));`,
      {},
      { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true },
    );
    await terminal.asks('Sure? ');
    await expect.poll(() => page.getByRole('status').textContent()).toMatch(/^Hello\nSure\? \n.*waiting/);
    expect(await violations(page, '#root')).toEqual([]);
    await terminal.box.fill('n');
    await page.getByRole('button', { name: 'Send' }).tap();
    await terminal.asks('Name? ');
    await terminal.box.fill('Zoë');
    // Android's keyboards submit the form, and name no key.
    await terminal.box.evaluate((field) => field.form.requestSubmit());
    await terminal.asks('Age? ');
    await terminal.endInput();
    expect(texts(await result())).toEqual(['Hello', 'Sure? n', 'Name? Zoë', 'Age?', 'false Zoë null null']);
    expect(await page.getByRole('tab', { name: 'Input' }).count()).toBe(0);
  });

  test('leaves out of its recording what the code reads as it halts', async () => {
    const { terminal, result } = await start(`
      for (const round of [1, 2, 3]) {
        try { prompt(round); } finally { console.log(crypto.getRandomValues(new Uint32Array(1))[0]); }
      }`);
    for (const round of [1, 2, 3]) {
      await terminal.asks(`${round} `);
      await terminal.answer('');
    }
    expect((await result()).logs.map(({ level }) => level)).toEqual(['info', 'log', 'info', 'log', 'info', 'log']);
  });

  test('does not take a page that was left at a question for one that hung', async () => {
    const { page, terminal } = await start(`prompt(); while (true);`, { name: 'left', timeout: 60_000 });
    const isMarked = () => page.evaluate(() => Object.keys(localStorage).some((key) => key.includes(':running:')));
    await terminal.box.waitFor();
    expect(await isMarked()).toBe(false);
    await terminal.answer('');
    expect(await isMarked()).toBe(true);
  });

  test('stops at a question, which stays in the console', async () => {
    const { page, terminal, result } = await start(`prompt('Name?'); console.log('never');`);
    await terminal.asks('Name? ');
    await page.getByRole('button', { name: 'Stop' }).click();
    expect(await result()).toMatchObject({ status: 'stopped', logs: [{ text: 'Name? ' }] });
    await terminal.box.waitFor({ state: 'detached' });
  });

  test('does not count sleeps or repeat them, and still ends an endless loop', async () => {
    const { terminal, result } = await start(
      `const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
       const began = new Event('unrecorded').timeStamp;
       await sleep(1800);
       const slept = new Event('unrecorded').timeStamp - began;
       prompt('Ready?');
       console.log(slept < 1700 ? 'skipped' : 'slept again');
       while (true);`,
      { timeout: 400, editors: PAGE },
    );
    await terminal.answer('yes');
    expect(await result()).toMatchObject({ status: 'timeout', error: { line: 7 } });
    expect(texts(await result())).toEqual(['Ready? yes', 'skipped']);
  });

  test('waits in a timer after the result, and sends each request once', async () => {
    const requests = [];
    const url = lab.cdn.serve('/riddle', (request, response) => {
      requests.push(request.method);
      response.writeHead(200, { 'access-control-allow-origin': '*' }).end(`{"text":"Riddle ${requests.length}?"}`);
    });
    const { page, terminal } = await start(
      `setTimeout(async () => {
         const { text } = await (await fetch('${url}')).json();
         fetch('${url}', { method: 'POST' }).then((response) => console.log(response.status));
         console.log(prompt(text), prompt('Again?'));
       }, 50);`,
      { allowNetwork: [lab.cdn.origin] },
    );
    await terminal.answer('a');
    await terminal.asks('Again? ');
    await terminal.answer('b');
    await expect.poll(() => loggedLines(page)).toEqual(['Riddle 1? a', 'Again? b', 'a b', '200']);
    expect(requests).toEqual(['GET', 'POST']);
    expect(await finishedRuns(page, 1)).toHaveLength(1);
  });

  test('fills in a page, and says why a click handler cannot wait', async () => {
    const { page, terminal, result } = await start(
      `document.querySelector('h1').append(', ' + prompt('Name?'));
       document.querySelector('button').onclick = () => console.log(prompt('Age?'));`,
      { editors: PAGE },
    );
    await terminal.answer('Ada');
    await result();
    await previewOf(page).getByText('Hello, Ada').waitFor();
    await previewOf(page).getByRole('button').click();
    await expect
      .poll(() => loggedLines(page))
      .toEqual(['Name? Ada', expect.stringContaining('after a click'), 'Age?', 'null']);
  });

  test.each([
    ['output that differs', `console.log(URL.createObjectURL(new Blob())); prompt();`, 'did something else', 'x'],
    ['a request that would be repeated', `try { new XMLHttpRequest().send(); } catch {} prompt();`, 'twice'],
  ])('tells of %s', async (_, code, words, answer) => {
    const { terminal, result } = await start(code);
    if (answer) await terminal.answer(answer);
    const warnings = (await result()).logs.filter(({ level }) => level === 'warn');
    expect(warnings).toEqual([{ level: 'warn', text: expect.stringContaining(words) }]);
  });

  const ASK = `console.log(String(prompt()));`;
  test.each([
    ['the stdin option', { stdin: '' }],
    ['a test tab', { scripts: [{ runButton: 'Run', value: `it('passes', () => {});` }] }],
    ['tests in a hidden script', { scripts: [{ value: `it('passes', () => {});` }] }],
  ])('reaches the end of input beside %s', async (_, options) => {
    expect(texts(await (await start(ASK, options)).result())).toEqual(['null']);
  });

  test('reaches the end of input where the script has no parts beside it', async () => {
    const page = await lab.mount({ autoRun: false, editors: [{ name: 'main.js', value: ASK }] });
    await page.route('**/parts/**', (route) => route.abort());
    await consoleOf(page).run();
    expect(texts((await finishedRuns(page, 1))[0].result)).toEqual(['null']);
  });

  test('names the part that it could not load to ask a question', async () => {
    const page = await lab.mount({ autoRun: false, editors: [{ name: 'main.js', value: ASK }] });
    await page.route('**/parts/**', async (route) => {
      const code = readFileSync(`.${new URL(route.request().url()).pathname}`, 'utf8');
      await (code.includes('createTerminal') ? route.abort() : route.continue());
    });
    await consoleOf(page).run();
    await expect.poll(() => page.getByRole('log').textContent()).toMatch(/Could not load http.*\/parts\//);
  });

  test('reaches the end of input in a run that the learner did not start', async () => {
    const page = await lab.mount({ editors: [{ name: 'main.js', value: ASK }] });
    expect(texts((await finishedRuns(page, 1))[0].result)).toEqual(['null']);
    expect(texts(await page.evaluate(() => suite.run()))).toEqual(['null']);
    await page.getByRole('button', { name: 'Answer in the console' }).click();
    await consoleOf(page).answer('typed');
    expect(texts((await finishedRuns(page, 3))[2].result)).toEqual(['typed', 'typed']);
  });
});

test('shows colours that can be read in both themes, and no escapes', async () => {
  const { page, terminal, result } = await start(`
    for (const code of [30, 31, 32, 33, 34, 35, 36, 37, 90, 93, 97, '38;5;229', '38;2;9;9;9', 41, 47, '33;43', 7, 2])
      console.log('\\x1b[' + code + 'mword\\x1b[m');
    console.log('\\x1b[?25l\\x1b]0;title\\x07plain');`);
  expect(texts(await result())[1]).toBe('\x1b[31mword\x1b[m');
  await expect.poll(() => page.locator('.text > [style]').count()).toBe(18);
  expect((await terminal.lines()).at(-1)).toBe('plain');
  expect(await violations(page, '#root')).toEqual([]);
});

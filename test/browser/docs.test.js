import { transform } from 'sucrase';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { servePiston, stage } from '../support/code-servers.js';
import { startStore } from '../support/lms.js';
import { checking, onlySample, optionsIn, read, samplesOf } from '../support/manual.js';

const lab = useBrowser();

/** The learner's code that the sample tests are written for. */
const LEARNER = {
  'index.html': '<input id="new-item"><button id="add"></button><ul></ul>',
  'main.js': `
    const double = (n) => n * 2;
    const askAndGreet = () => console.log('Hello, ' + prompt('Name?') + '!');
    const loadUser = async () => ({ name: 'Ada' });
    const save = (note, done) => setTimeout(done);
    const setAlarm = (ring) => setTimeout(ring, 60000);
    add.onclick = () => {
      const field = document.querySelector('input');
      document.querySelector('ul').appendChild(document.createElement('li')).append(field.value);
      field.value = '';
    };`,
  'about.html': '<!doctype html><h1>About</h1>',
  'cart.js': 'import { send } from "./mail.js"; export const checkOut = () => send();',
  'mail.js': 'export function send() {}',
};

/** An answer to each whole lesson, by a word that only its sample has. */
const ANSWERS = {
  double: 'const double = (n) => n * 2;',
  largest: 'const largest = (numbers) => Math.max(...numbers);',
  square: 'const square = (n) => n * n;',
  sum: 'const sum = (a, b) => a + b;',
};
const answerTo = (code) => Object.entries(ANSWERS).find(([word]) => code.includes(word))[1];

/** What a widget prints first, by the name of its tab. The others print nothing. */
const PRINTED = { 'hello.shout': 'HELLO', 'main.c': 'From the server' };
const printedBy = (code) => Object.entries(PRINTED).find(([tab]) => code.includes(`'${tab}'`))?.[1];

const tabsOf = (texts) => Object.entries(texts).map(([name, value]) => ({ name, value }));
const checkedBy = (value) => [{ runButton: 'Check', value }];

/** All the samples share one browser tab, since opening another takes longer than most of them do. */
let page;
const complaints = [];
const run = (options, settings) =>
  page.evaluate(([given, rest]) => InlineCodeSuite.run(given, rest), [options, settings]);

beforeAll(async () => {
  const files = {
    '/shared.json': '{ "height": 200 }',
    '/sum/exercise.json': onlySample('exercise file'),
    '/sum/sum.js': 'const sum = () => 0;',
    '/sum/sum.solution.js': ANSWERS.sum,
    '/sum/tests.js': "it('adds', () => expect(sum(1, 2)).toBe(3));",
    '/shout-interpreter.js': onlySample('interpreter'),
    '/vendor/sandbox.html': read('dist/sandbox.html'),
    '/vendor/react/index.js': read('node_modules/react/cjs/react.production.js'),
    '/vendor/react/jsx-runtime.js': read('node_modules/react/cjs/react-jsx-runtime.production.js'),
    '/favicon.ico': '',
  };
  for (const [path, text] of Object.entries(files)) lab.site.serve(path, text);
  servePiston(lab.site, '/piston').execute = () => ({ run: stage({ stdout: PRINTED['main.c'] }) });
  page = await lab.browser.newPage();
  page.on('pageerror', (error) => complaints.push(error.message));
  // An unknown option only warns.
  page.on('console', (message) => ['warning', 'assert'].includes(message.type()) && complaints.push(message.text()));
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => page?.close());

describe('a whole lesson', () => {
  it.each(samplesOf('lesson'))('at $title fails its starter and passes an answer', async ({ code }) => {
    await page.goto(lab.site.serve('/lesson.html', code));
    await page.evaluate('window.logged = []; console.log = (...values) => logged.push(values); undefined');
    const check = page.getByRole('button', { name: 'Check' });
    await check.click();
    await page
      .getByText(/^(\d) of (?!\1)\d tests? passed/)
      .first()
      .waitFor();
    await page.locator('.cm-content').fill(answerTo(code));
    await check.click();
    await page
      .getByText(/^(\d) of \1 tests? passed/)
      .first()
      .waitFor();
    const lastLogged = code.includes('console.log')
      ? [{ earned: 1, possible: 1 }, expect.objectContaining({ format: 1 })]
      : undefined;
    await expect.poll(() => page.evaluate('logged.at(-1)')).toEqual(lastLogged);
  });
});

describe('on a page that has the script', () => {
  const PLAIN = {
    editors: [{ name: 'main.js', value: 'console.log(1)' }],
    scripts: [{ runButton: 'Check', submit: true, value: "it('passes', () => {})" }],
  };
  const lesson = '<!doctype html><script src="/dist/loader.js"></script><div id="exercise"></div>';

  beforeAll(async () => {
    await page.goto(lab.site.serve('/samples.html', lesson));
    // The sandbox lasts as long as any widget does.
    await page.evaluate((options) => new InlineCodeSuite({ root: document.body, ...options }).run(), PLAIN);
  });

  /** Runs a sample that makes a widget. Gives what `body` returns, which sees the sample's names, and its widget as `made`. */
  const afterSample = (code, body) =>
    page.evaluate(`(async (Suite) => {
      let made;
      class InlineCodeSuite extends Suite { constructor(options) { made = super(options); } }
      try { ${code}; ${body} } finally { made.destroy(); }
    })(InlineCodeSuite)`);

  it.each(samplesOf('widget'))('the widget at $title runs', async ({ code }) => {
    const result = await afterSample(code, 'return await made.run();');
    expect([result.status, result.logs[0]?.text]).toEqual(['ok', printedBy(code)]);
  });

  it('an exercise editor shows a sound change, and reports a faulty one', async () => {
    const body = `
      const faulty = await onEdit({ editors: [{ name: 'b.js', mode: 'javscript' }] });
      const sound = await onEdit({ editors: [{ name: 'c.js' }] });
      return [faulty.map(({ path }) => path), sound, Object.keys(made.getEditorData())];`;
    expect(await afterSample(onlySample('exercise editor'), body)).toEqual([['editors[0].mode'], [], ['c.js']]);
  });

  it('strings reword a button', async () => {
    await page.evaluate(`window.reworded = ${onlySample('strings')} undefined`);
    await page.locator('#exercise').scrollIntoViewIfNeeded();
    await page.getByRole('button', { name: 'Reiniciar' }).waitFor();
    await page.evaluate('reworded.destroy()');
  });

  it('an extension changes the indentation', async () => {
    const code = onlySample('extension').replace('new InlineCodeSuite', 'window.extended = $&');
    await page.evaluate(`(async () => { ${code} })()`);
    await page.locator('#exercise').scrollIntoViewIfNeeded();
    await page.locator('#exercise .cm-content').press('Tab');
    await expect.poll(() => page.evaluate("extended.getEditorData()['notes.js'].userValue")).toMatch(/^ {4}\/\//);
    await page.evaluate('extended.destroy()');
  });

  it('a stored submission is graded', async () => {
    expect(await page.evaluate(`(async () => { ${onlySample('headless run')}; return result.score; })()`)).toEqual({
      earned: 1,
      possible: 1,
    });
  });

  it('a mode transforms its tabs', async () => {
    await page.evaluate(onlySample('mode'));
    const scripts = checkedBy("it('shouts', () => expect(document.querySelector('h1')).toHaveTextContent('HELLO'));");
    expect(await run({ editors: tabsOf({ 'a.shout': 'hello' }), scripts }, { target: 'Check' })).toMatchObject({
      passed: true,
    });
  });

  it.each(samplesOf('tests'))('the tests at $title pass', async ({ code }) => {
    expect(await run({ editors: tabsOf(LEARNER), scripts: checkedBy(code) }, { target: 'Check' })).toMatchObject({
      passed: true,
    });
  });

  it('each form of import finds its tab', async () => {
    const editors = tabsOf({
      'main.js': `${onlySample('imports')}console.log(format(total(prices)));`,
      'cart.js': 'export const total = ([a, b]) => a + b;',
      'prices.json': '[1, 2]',
      'lib/money.js': 'exports.format = (amount) => `£${amount}`;',
    });
    expect((await run({ editors })).logs).toEqual([{ level: 'log', text: '£3' }]);
  });

  it('the import map gives JSX its React', async () => {
    const editors = tabsOf({
      'app.jsx': "import { isValidElement } from 'react'; console.log(isValidElement(<p />));",
    });
    expect((await run({ ...optionsIn(onlySample('import map')), editors })).logs).toEqual([
      { level: 'log', text: 'true' },
    ]);
  });

  it('regions run their hidden text, and take an answer in their open parts', async () => {
    const exercise = {
      editors: tabsOf({ 'a.js': onlySample('regions') }),
      scripts: checkedBy("it('sums', () => expect(total()).toBe(28));"),
    };
    const answer = 'function total(start = 1) {\n  return prices.reduce((a, b) => a + b, start);\n}';
    expect(await run(exercise, checking({ 'a.js': answer }))).toMatchObject({ passed: true });
    await expect(run(exercise, checking({ 'a.js': answer.replace('total', 'sum') }))).rejects.toThrow('locked text');
  });

  it.each(samplesOf('styles'))('each declaration at $title restyles the widget', async ({ code }) => {
    const idle = await page.evaluate((css) => {
      const elements = [
        ...document.querySelector('.inlineCodeSuite').shadowRoot.querySelectorAll('[part], .cm-content'),
      ];
      const [given, applied] = [new CSSStyleSheet(), new CSSStyleSheet()];
      given.replaceSync(css);
      document.adoptedStyleSheets = [applied];
      function lookWith(rule) {
        applied.replaceSync(rule);
        return String(
          elements.map((element) => {
            element.getAnimations().forEach((transition) => transition.finish());
            const style = getComputedStyle(element);
            return [...style].filter((name) => !name.startsWith('--')).map((name) => style.getPropertyValue(name));
          }),
        );
      }
      const plain = lookWith('');
      const rules = [...given.cssRules].flatMap(({ selectorText, style }) =>
        [...style].map((name) => `${selectorText} { ${name}: ${style.getPropertyValue(name)} }`),
      );
      const unchanged = rules.filter((rule) => lookWith(rule) === plain);
      document.adoptedStyleSheets = [];
      return rules.length ? unchanged : ['No declaration could be read.'];
    }, code);
    expect(idle).toEqual([]);
  });

  it('React hands the element its options, and hears its submit', async () => {
    const files = {
      scheduler: 'scheduler/cjs/scheduler',
      react: 'react/cjs/react',
      'react-dom': 'react-dom/cjs/react-dom',
      client: 'react-dom/cjs/react-dom-client',
    };
    const libraries = Object.entries(files).map(([name, file]) => [name, read(`node_modules/${file}.production.js`)]);
    const { code } = transform(onlySample('react'), { transforms: ['jsx'], production: true });
    const saved = page.evaluate(
      ([sources, jsx, exercise]) =>
        new Promise((save) => {
          const modules = {};
          for (const [name, text] of sources)
            new Function('exports', 'require', text)((modules[name] = {}), (other) => modules[other]);
          const element = new Function('React', 'exercise', 'save', `return ${jsx}`)(modules.react, exercise, save);
          modules.client.createRoot(document.querySelector('#exercise')).render(element);
        }),
      [libraries, code, PLAIN],
    );
    await page.locator('inline-code-suite').getByRole('button', { name: 'Check' }).click();
    expect((await saved).result.passed).toBe(true);
  });

  /** The address of a page, on the second origin, whose exercise file has the settings in `json`. */
  function serveReporting(name, json) {
    const file = lab.cdn.serve(`/${name}.json`, JSON.stringify({ name, ...PLAIN, ...JSON.parse(json) }));
    return lab.cdn.serve(`/${name}.html`, `${lesson}<inline-code-suite src="${file}"></inline-code-suite>`);
  }

  it('a learning record store gets a statement', async () => {
    const { endpoint, statements } = startStore(lab.site);
    const json = onlySample('report to a store').replace('https://lrs.example.com/xapi/', endpoint);
    // Anything else would be sent to a real host.
    expect(JSON.parse(json).report.xapi.endpoint).toBe(endpoint);
    await page.goto(serveReporting('Recorded', json));
    await page.getByRole('button', { name: 'Check' }).click();
    await expect
      .poll(() => statements)
      .toMatchObject([{ object: { id: 'https://example.com/course/greet' }, result: { score: { scaled: 1 } } }]);
  });

  it('a parent page fits its frame, and saves a result', async () => {
    const json = onlySample('report to a parent').replace('https://lms.example.com', lab.site.origin);
    const url = serveReporting('Framed', json);
    const script = `const saved = []; const save = (...values) => saved.push(values); ${onlySample('parent page')}`;
    await page.goto(
      lab.site.serve(
        '/parent.html',
        `<!doctype html><iframe width="900" src="${url}"></iframe><script>${script}</script>`,
      ),
    );
    await page.frameLocator('iframe').getByRole('button', { name: 'Check' }).click();
    await expect
      .poll(() => page.evaluate('saved'))
      .toEqual([
        ['Framed', { earned: 1, possible: 1 }, { format: 1, name: 'Framed', editors: { 'main.js': 'console.log(1)' } }],
      ]);
    expect((await page.locator('iframe').boundingBox()).height).toBeGreaterThan(300);
  });
});

import { readdirSync, readFileSync, statSync } from 'node:fs';
import { afterAll, beforeAll } from 'vitest';
import { contentType } from '../../examples/static-server.mjs';
import { onlySample, optionsIn } from './manual.js';

export const RUNTIMES = {
  python: '/node_modules/pyodide/',
  ruby: '/node_modules/@ruby/4.0-wasm-wasi/dist/ruby+stdlib.wasm',
};

/**
 * Gives the `runtimes` of the manual's sample, and serves the installed interpreter of `language` at its address there,
 * as a plain file server would: with no CORS headers.
 */
export function useManualRuntimes(lab, language) {
  const { runtimes } = optionsIn(onlySample('runtimes'));
  const installed = `.${{ ...RUNTIMES, sql: '/node_modules/@sqlite.org/sqlite-wasm/' }[language]}`;
  const files = statSync(installed).isFile() ? [''] : readdirSync(installed, { recursive: true });
  beforeAll(() => {
    for (const file of files) {
      const address = runtimes[language] + file;
      lab.site.serve(address, (_, response) =>
        response.writeHead(200, { 'content-type': contentType(address) }).end(readFileSync(installed + file)),
      );
    }
  });
  return runtimes;
}

/** By test name, its status. */
export const verdicts = (result) =>
  Object.fromEntries(result.tests.map(({ path, name, status }) => [[...path, name].join('.'), status]));

/**
 * One page for a whole test file, so that an interpreter starts once. Tabs are named with `extension`.
 * `settings` gives the options that every exercise has.
 */
export function useLanguage(lab, extension, settings = () => ({})) {
  const options = (more) => ({ runtimes: RUNTIMES, timeout: 20_000, useLocalStorage: false, ...settings(), ...more });
  const tab = (name, value, more) => ({ name: `${name}.${extension}`, value, ...more });
  let widgets = 0;

  const language = {
    tab,
    runExercise: (exercise, how) =>
      language.page.evaluate(([given, rest]) => InlineCodeSuite.run(given, rest), [options(exercise), how]),
    run: (code, { editors = [], ...more } = {}) =>
      language.runExercise({ ...more, editors: [tab('main', code), ...editors] }),
    check(code, tests, { editors = [], ...more } = {}) {
      const tabs = [
        tab('main', code),
        tab('tests', tests, { hasPreview: false, readOnly: true, runButton: 'Check' }),
        ...editors,
      ];
      return language.runExercise({ ...more, editors: tabs }, { target: 'Check' });
    },
    /** As `check`, but the learner has typed `code` over an empty starter. `main` has more options of that tab. */
    submit(code, tests, { main, editors = [], typed, ...more } = {}) {
      const tabs = [
        tab('main', '', main),
        tab('tests', tests, { hasPreview: false, readOnly: true, runButton: 'Check' }),
        ...editors,
      ];
      const submission = { format: 1, name: '', editors: { [tabs[0].name]: code, ...typed } };
      return language.runExercise({ ...more, editors: tabs }, { target: 'Check', submission });
    },

    /** A widget on the page. `enter` types a line at its prompt, and gives the result. */
    async mount(code, more) {
      const id = `widget-${++widgets}`;
      const suite = await language.page.evaluateHandle(
        async ([name, given]) => {
          const made = new InlineCodeSuite({
            root: Object.assign(document.body.appendChild(document.createElement('div')), { id: name }),
            ...given,
          });
          made.heard = [];
          for (const type of ['compilerDidRun', 'log', 'submit'])
            made.addEventListener(type, (event) => made.heard.push({ type, ...event }));
          await made.ready;
          return made;
        },
        [id, options({ editors: [tab('main', code)], ...more })],
      );
      const root = language.page.locator(`#${id}`);
      await root.scrollIntoViewIfNeeded();
      const heard = (wanted) =>
        suite.evaluate((made, type) => made.heard.filter((event) => event.type === type), wanted);
      return {
        root,
        heard,
        call: (method, ...values) => suite.evaluate((made, [name, rest]) => made[name](...rest), [method, values]),
        async enter(line) {
          const { length } = await heard('compilerDidRun');
          await root.getByRole('tab', { name: 'Console' }).click();
          await root.getByLabel('Console prompt').fill(line);
          await root.getByLabel('Console prompt').press('Enter');
          await language.page.waitForFunction(
            ([made, count]) => made.heard.filter((event) => event.type === 'compilerDidRun')[count],
            [suite, length],
            { timeout: 0 },
          );
          const { outputData, result } = (await heard('compilerDidRun'))[length];
          return { ...result, value: outputData.result };
        },
      };
    },
  };

  beforeAll(async () => {
    language.page = await lab.browser.newPage();
    await language.page.goto(
      lab.site.serve(
        '/languages.html',
        `<!doctype html><meta charset="utf-8"><script src="${lab.cdn.origin}/dist/inline-code-suite.js"></script><body>`,
      ),
    );
    // The sandbox, and the interpreters in it, last as long as any widget does.
    await language.mount('', { editors: [{ name: 'keep.js' }] });
  });
  afterAll(() => language.page?.close());
  return language;
}

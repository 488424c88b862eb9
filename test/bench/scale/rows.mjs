// The kinds of work whose growth is measured. A row has:
// - `label` and `usual`: what is counted, and how many of it a large exercise has.
// - `exercise(size, libraries)`: the widget's options, given the address of `serveLibrary`. Each `SALT` in them is new
//   for each sample, so that no cache has seen the text.
// - `action`: what the learner does, from in-page.mjs. By default, a run.
// - `count(outcome)`: how much was done, which must equal the size. So a run that stops early gives no figure.
import { PYTEST_ZIP } from '../../support/python-packages.js';

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const lines = (count, line) => times(count, line).join('\n');

const script = (value, name = 'main.js') => ({ name, value: `${value}\n// SALT` });
const python = (value) => ({ name: 'main.py', value: `${value}\n# SALT` });
const alone = (tab, options) => ({ editors: [tab], ...options });
const checkedBy = (check, tab, options) => alone(tab, { scripts: [{ runButton: 'Check', ...check }], ...options });

/** A program that prints how many of its lines have run. */
const counting = (size, line) => `let count = 0;\n${lines(size, line)}\nconsole.log(count);`;
const functions = (size) =>
  counting(size, (i) => `function f${i}(n) { for (let k = 0; k < 1; k++) n++; return n } count += f${i}(0);`);
const importing = (size) => counting(size, (i) => `import m${i} from './m${i}.js'; count += m${i};`);
const MODULE = 'export default 1;';

const printed = ({ logs }) => Number(logs.at(-1).text);
const logged = ({ logs }) => logs.length;
const earned = ({ score }) => score.earned;

const PYTHON = { runtimes: { python: '/node_modules/pyodide/', pythonPackages: [`/${PYTEST_ZIP}`] } };
const SQL = { runtimes: { sql: '/node_modules/@sqlite.org/sqlite-wasm' } };

/** A package whose `all9.js` imports nine more files, and prints that there were ten. */
export function serveLibrary({ url }, response) {
  const others = Number(/all(\d+)\.js$/.exec(url)?.[1]);
  // The address holds a salt.
  const code = `${others ? importing(others).replace('count = 0', 'count = 1') : MODULE}\n// ${url}`;
  response.writeHead(200, { 'access-control-allow-origin': '*' });
  response.end(url.endsWith('package.json') ? '{ "name": "shapes", "version": "1.0.0" }' : code);
}

export const ROWS = {
  code: {
    label: 'Lines of code, a function and a loop on each',
    usual: 1000,
    exercise: (size) => alone(script(functions(size))),
    count: printed,
  },
  tests: {
    label: 'Tests',
    usual: 1000,
    exercise: (size) => alone(script(lines(size, (i) => `it('test ${i}', () => expect([${i}]).toEqual([${i}]));`))),
    count: earned,
  },
  failures: {
    label: 'Tests that fail',
    usual: 100,
    exercise: (size) => alone(script(lines(size, (i) => `it('test ${i}', () => expect([${i}]).toEqual([]));`))),
    count: ({ score }) => score.possible - score.earned,
  },
  mocha: {
    label: 'Mocha tests',
    usual: 200,
    exercise: (size) =>
      alone(script(lines(size, (i) => `it('test ${i}', () => expect([${i}]).to.eql([${i}]));`)), {
        testDialect: 'mocha',
      }),
    count: earned,
  },
  'node-test': {
    label: '`node:test` tests',
    usual: 200,
    exercise(size) {
      const imports = "import test from 'node:test'; import assert from 'node:assert';";
      return alone(script(imports + lines(size, (i) => `test('test ${i}', () => assert.deepEqual([${i}], [${i}]));`)));
    },
    count: earned,
  },
  cases: {
    label: 'Input/output cases',
    usual: 5,
    exercise: (size) =>
      checkedBy(
        { cases: times(size, (i) => ({ stdin: `${i}`, stdout: `${2 * i}` })) },
        script('console.log(2 * prompt())'),
      ),
    count: earned,
  },
  logs: {
    label: 'Log lines',
    usual: 1000,
    exercise: (size) => alone(script(`for (let i = 0; i < ${size}; i++) console.log('line', i);`)),
    count: logged,
  },
  inspector: {
    label: 'Logged objects that can be opened',
    usual: 20,
    exercise: (size) => alone(script(`for (let i = 0; i < ${size}; i++) console.log({ i, list: Array(40).fill(i) });`)),
    count: logged,
  },
  input: {
    label: 'Lines typed in the console, JavaScript',
    usual: 5,
    exercise: (size) => alone(script(counting(size, () => "count += Number(prompt('Next?'));"))),
    action: 'answer',
    count: printed,
  },
  steps: {
    label: 'Steps recorded',
    usual: 100,
    // The last step is the program's end.
    exercise: (size) =>
      alone(script(`const all = [];\n${lines(size - 2, (i) => `all.push(${i});`)}`), { enableStep: true }),
    action: 'step',
    count: (steps) => steps,
  },
  help: {
    label: 'Lines before an error that gets help',
    usual: 80,
    exercise: (size) =>
      alone(script(`const total = 0;\n${lines(size - 1, (i) => `const value${i} = total + ${i};`)}\ntotl;`)),
    count: ({ error }) => error.help && error.line - 1,
  },
  types: {
    label: 'Lines that are type-checked',
    usual: 200,
    exercise: (size) =>
      checkedBy(
        { value: "it('runs', () => expect(1).toBe(1));" },
        script(
          `${lines(size, (i) => `function f${i}(list: number[]): number { return list.length + ${i} }`)}\nconsole.log(f${size - 1}([1]));`,
          'main.ts',
        ),
        { typeCheck: true },
      ),
    count: (result) => result.passed && printed(result),
  },
  regions: {
    label: 'Pairs of a hidden and a locked region',
    usual: 100,
    exercise(size) {
      const region = (kind, code) => `// @begin ${kind}\n${code}\n// @end ${kind}\n`;
      return alone(script(counting(size, () => region('hidden', 'count += 2;') + region('locked', 'count--;'))));
    },
    count: printed,
  },
  tabs: {
    label: 'Tabs that are imported',
    usual: 20,
    exercise: (size) => ({
      editors: [script(importing(size)), ...times(size, (i) => script(MODULE, `m${i}.js`))],
    }),
    count: printed,
  },
  'own-files': {
    label: 'Files of the learner’s own',
    usual: 10,
    exercise: (size) => alone(script(importing(size)), { allowFiles: true }),
    files: (size) => times(size, (i) => script(MODULE, `m${i}.js`)),
    count: printed,
  },
  'import-map': {
    label: 'Files through `importMap`',
    usual: 50,
    exercise: (size, libraries) =>
      alone(script(`import 'shapes/all${size - 1}.js';`), {
        importMap: { imports: { 'shapes/': `${libraries}/SALT/` } },
      }),
    count: printed,
  },
  packages: {
    label: 'Files through `packages`',
    usual: 30,
    exercise: (size, libraries) =>
      alone(script(`import 'shapes/all${size - 1}.js';`), {
        packages: { shapes: '1.0.0' },
        cdnBaseUrl: `${libraries}/SALT/`,
      }),
    count: printed,
  },
  fs: {
    label: 'Files written and read with `node:fs`',
    usual: 500,
    exercise: (size) =>
      alone(
        script(`import fs from 'node:fs';
          fs.mkdirSync('notes');
          for (let i = 0; i < ${size}; i++) fs.writeFileSync('notes/' + i, 'text');
          console.log(fs.readdirSync('notes').filter((name) => fs.readFileSync('notes/' + name, 'utf8') === 'text').length);`),
      ),
    count: printed,
  },
  append: {
    label: 'Lines appended to a file with `node:fs`',
    usual: 2000,
    exercise: (size) =>
      alone(
        script(`import fs from 'node:fs';
          for (let i = 0; i < ${size}; i++) fs.appendFileSync('log.txt', 'x'.repeat(99) + '\\n');
          console.log(fs.readFileSync('log.txt').length / 100);`),
      ),
    count: printed,
  },
  site: {
    label: 'Pages of a site',
    usual: 10,
    exercise(size) {
      const links = lines(size, (i) => `<a href="page${i}.html">Page</a>`);
      const page = (name, body) => ({ name, value: `<!doctype html><title>SALT</title>${body}` });
      const index = page('index.html', `${links}<script>console.log(document.links.length)</script>`);
      return { editors: [index, ...times(size, (i) => page(`page${i}.html`, '<a href="index.html">Home</a>'))] };
    },
    count: printed,
  },
  html: {
    label: 'Lines of HTML that are checked for mistakes',
    usual: 200,
    exercise: (size) => alone({ name: 'index.html', value: lines(size, (i) => `<p id="p${i}">Some <b>text</b></p>`) }),
    action: 'underline',
    mistake: '<dvi></dvi>',
    count: (lineCount) => lineCount,
  },
  css: {
    label: 'Lines of CSS that are checked for mistakes',
    usual: 200,
    exercise: (size) => alone({ name: 'style.css', value: lines(size, (i) => `.c${i} { color: red; top: ${i}px }`) }),
    action: 'underline',
    mistake: 'a { colr: red }',
    count: (lineCount) => lineCount,
  },
  sql: {
    label: 'SQL rows',
    usual: 1000,
    exercise: (size) =>
      checkedBy(
        { cases: [{ rows: times(size, (i) => [size - i]) }] },
        {
          name: 'query.sql',
          value: `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n LIMIT ${size}) SELECT i FROM n; -- SALT`,
        },
        SQL,
      ),
    count: ({ passed }, size) => passed && size,
  },
  'python-input': {
    label: 'Lines typed in the console, Python',
    usual: 20,
    exercise: (size) => alone(python(`print(sum(int(input('Next?')) for _ in range(${size})))`), PYTHON),
    action: 'answer',
    count: printed,
  },
  turtle: {
    label: 'Turtle strokes',
    usual: 1000,
    exercise: (size) =>
      alone(
        python(`from turtle import *\ntracer(0)\nfor i in range(${size}): forward(90); left(91)\nprint(i + 1)`),
        PYTHON,
      ),
    count: printed,
  },
  pytest: {
    label: 'pytest tests',
    usual: 20,
    exercise: (size) =>
      checkedBy(
        { type: 'python', value: lines(size, (i) => `def test_${i}(): assert add(${i}, 0) == ${i}`) },
        python('def add(a, b): return a + b'),
        PYTHON,
      ),
    count: earned,
  },
};

import { beforeAll, expect, it } from 'vitest';
import { adding, RIGHT, run, useFolders } from './support.js';

const folderOf = useFolders();
const SUMS = "it('sums', () => expect(add(2, 3)).toBe(5));";

/** The adding exercise, with changes to its tab of tests. */
function withTests(tests, options) {
  const exercise = adding(options);
  Object.assign(exercise.editors[1], tests);
  return exercise;
}

const withSecondLine = (line) => withTests({ value: `${SUMS}\n${line}` });

/** By name: an exercise, and each warning that it should get. */
const CASES = {
  sound: [adding()],
  only: [withSecondLine("it.only('zero', () => expect(add(0, 0)).toBe(0));"), /^"zero" is focused.* \(tests\.js:2\)$/],
  fdescribe: [withSecondLine(`fdescribe('group', () => { ${SUMS} });`), /^"group" is focused.* \(tests\.js:2\)$/],
  skip: [withSecondLine("xit('later', () => expect(1).toBe(2));"), /^"later" is skipped.* \(tests\.js:2\)$/],
  empty: [withSecondLine("it('calls', () => { add(1, 1); });"), /^"calls" asserts nothing.* \(tests\.js:2\)$/],
  'no-matcher': [
    withSecondLine("it('half', () => { expect(add(1, 1)).toBe(2); expect(add(2, 2)); });"),
    /^"half" has an `expect\(…\)` with no matcher.* \(tests\.js:2\)$/,
  ],
  'other-button': [
    adding({
      scripts: [{ runButton: 'Submit', submit: true, value: SUMS }],
      editors: [
        {
          name: 'more.js',
          readOnly: true,
          hasPreview: false,
          runButton: 'More',
          value: `${SUMS}\nxit('later', () => {});`,
        },
      ],
    }),
    /^"later" is skipped.* \(more\.js:2\)$/,
  ],
  unparsed: [
    adding({}, { value: 'function add(a, b) {\n  return a +;\n}' }),
    /^The starter does not parse.*\(add\.js:2\)$/,
  ],
  'throws-syntax-error': [adding({}, { value: "JSON.parse('{');" })],
  editable: [withTests({ readOnly: false }), /^The learner can edit the graded tests in tests\.js\. Make/],
  'beside-work': [
    { editors: [{ name: 'add.js', value: `function add() {}\n${SUMS}`, solution: `${RIGHT}\n${SUMS}` }] },
    /^The learner can edit the graded tests in add\.js\. Move/,
  ],
  'in-hidden-region': [
    {
      editors: [
        {
          name: 'add.js',
          value: `function add() {}\n// @begin hidden\n${SUMS}\n// @end hidden`,
          solution: `${RIGHT}\n// @begin hidden\n${SUMS}\n// @end hidden`,
          runButton: 'Check',
        },
      ],
    },
  ],
  'editable-but-not-graded': [
    withTests({ readOnly: false }, { scripts: [{ runButton: 'Submit', submit: true, value: SUMS }] }),
  ],
  'speaks-of-tests': [adding({}, { value: '// Test it (any way you like).\nfunction add() {}' })],
  misspelt: [
    adding({ strings: { rest: 'Again' }, scripts: [{ type: 'javscript', value: '1;' }] }),
    /^scripts\[0\]\.type: `javscript` is not a mode/,
    /^strings\.rest: is not a key/,
  ],
  labels: [
    adding({ scripts: [{ runButton: 'Check', submit: true, value: SUMS }] }),
    /^2 buttons have the label "Check": tests\.js, hidden script 1\./,
  ],
};

let outcome;

beforeAll(async () => {
  const files = Object.entries(CASES).map(([name, [exercise]]) => [`${name}/exercise.json`, exercise]);
  outcome = await run(folderOf(Object.fromEntries(files)), ['check', '.', '--jobs=1']);
});

it('check’s warnings leave the exit code alone', () => {
  expect(outcome).toMatchObject({ code: 0, stdout: expect.stringContaining('none with faults') });
});

it.each(Object.keys(CASES))('check warns rightly of %s', (name) => {
  const prefix = `warning: ${name}/exercise.json: `;
  const lines = outcome.stderr.split('\n').filter((line) => line.startsWith(prefix));
  const expected = CASES[name].slice(1).map((pattern) => expect.stringMatching(pattern));
  expect(lines.map((line) => line.slice(prefix.length))).toEqual(expected);
});

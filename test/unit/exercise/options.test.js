import { runInNewContext } from 'node:vm';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { claimContainerId } from '../../../src/suite/container-id.ts';
import { createExercise } from '../../../src/exercise/create.ts';
import { dedent } from '../../../src/exercise/dedent.ts';
import { readPreview } from '../../../src/exercise/preview.ts';
import { LIMITS } from '../../../worker/protocol.ts';

const BASE = 'https://school.example/unit/lesson.html';
const create = (options) => createExercise({ editors: [{ name: 'main.js' }], ...options }, BASE);
const tab = (editor) => create({ editors: [{ name: 'Code', ...editor }] }).tabs[0];

afterEach(() => vi.restoreAllMocks());

describe('good options', () => {
  it('get their defaults', () => {
    expect(create({})).toMatchObject({
      height: '300px',
      autoRun: true,
      autoPreview: true,
      useLocalStorage: true,
      hasConsole: true,
      enableFullscreen: false,
      timeout: 3000,
      debounce: 250,
      allowNetwork: false,
      importScripts: [],
      scripts: [],
      stdin: undefined,
      preview: { pre: '', post: '', styles: '', hasHtml: false },
      tabs: [
        { name: 'main.js', file: 'main.js', starter: '', hasPreview: true, readOnly: false, hidden: false, own: false },
      ],
    });
  });

  it('keep 0, false and empty text', () => {
    expect(create({ debounce: 0, autoRun: false, stdin: '' })).toMatchObject({
      debounce: 0,
      autoRun: false,
      stdin: '',
    });
  });

  it('are copied, and share nothing between exercises', () => {
    const options = {
      editors: [{ name: 'a', value: ' x' }],
      hints: ['h'],
      strings: { run: 'Go' },
      importScripts: ['lib.js'],
    };
    const before = structuredClone(options);
    const exercise = createExercise(options, BASE);
    expect(options).toEqual(before);
    options.editors[0].value = options.hints[0] = options.strings.run = 'changed';
    expect([exercise.tabs[0].options.value, exercise.hints, exercise.strings]).toEqual([' x', ['h'], { run: 'Go' }]);
    expect(create({}).hints).not.toBe(create({}).hints);
  });

  it('have absolute URLs and plain origins', () => {
    const exercise = create({
      importScripts: ['../lib.js'],
      importMap: { imports: { react: './react.js' } },
      allowNetwork: ['HTTPS://API.example.com:443/v1?x=1', 'ws://127.0.0.1:8000'],
    });
    expect(exercise.importScripts).toEqual(['https://school.example/lib.js']);
    expect(exercise.importMap).toEqual({ react: 'https://school.example/unit/react.js' });
    expect(exercise.allowNetwork).toEqual(['https://api.example.com', 'ws://127.0.0.1:8000']);
  });

  it('may be written as for 0.10', () => {
    const exercise = create({
      name: null,
      height: '450',
      preview: null,
      importScripts: undefined,
      editors: [null, { name: 'a', mode: 'htmlmixed', value: null, runButton: false }],
      scripts: [{ type: 'text/javascript', value: 'x', src: '' }],
    });
    expect(exercise).toMatchObject({
      height: '450px',
      tabs: [{ mode: { name: 'html' } }],
      scripts: [{ mode: { name: 'javascript' }, text: 'x' }],
    });
    expect([exercise.name, exercise.tabs[0].runButton, exercise.scripts[0].src]).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  it.each([
    [200, '200px'],
    ['20em', '20em'],
    ['auto', 'auto'],
    ['calc(100vh - 2em)', 'calc(100vh - 2em)'],
  ])('take height %s', (height, css) => {
    expect(create({ height }).height).toBe(css);
  });

  it.each([
    [{}, 'javascript'],
    [{ name: 'STYLE.CSS' }, 'css'],
    [{ file: 'a.py' }, 'python'],
    [{ url: 'a.rb?v=2' }, 'ruby'],
    [{ name: 'a.css', mode: 'ts' }, 'typescript'],
    [{ name: 'Step 1.2' }, 'javascript'],
    [{ name: 'a.constructor' }, 'javascript'],
  ])('infer the mode of %j', (editor, mode) => expect(tab(editor).mode.name).toBe(mode));

  it('never give a hidden script the name of a tab', () => {
    expect(create({ editors: [{ name: 'hidden script 1' }], scripts: [{ value: '1' }] }).scripts[0].name).not.toBe(
      'hidden script 1',
    );
  });

  it('tell an empty preview.html from none', () => {
    expect([
      readPreview({ html: {} }).hasHtml,
      readPreview({ styles: 'p {}' }).hasHtml,
      readPreview(null).hasHtml,
    ]).toEqual([true, false, false]);
  });
});

describe('a function as a script', () => {
  it.each([
    'value: function () { seen.push(1) }',
    'value: () => seen.push(1)',
    'value: _ => seen.push(1)',
    'value() { seen.push(1) }',
    'async value() { await 0; seen.push(1) }',
    'value: async () => { await 0; await 0; seen.push(1) }',
    'value: async function named() { await 0; seen.push(1) }',
    '"value"() { seen.push(1) }',
    'value: ({ functional() { seen.push(1) } }).functional',
    'value: ({ asyncish() { seen.push(1) } }).asyncish',
  ])('is called to its end: %s', async (source) => {
    const { text } = create({ scripts: [runInNewContext(`({ ${source} })`)] }).scripts[0];
    const seen = [];
    await runInNewContext(`(async () => { ${text}\nseen.push(2) })()`, { seen });
    expect(seen).toEqual([1, 2]);
  });
});

describe('bad options', () => {
  it.each([
    [{ editors: undefined }, 'editors: is missing. Give an array.'],
    [{ editors: [] }, 'editors: is empty. Give at least one tab'],
    [{ editors: { name: 'a' } }, 'editors: must be an array, not an object.'],
    [{ editors: [{ value: '1' }] }, 'editors[0].name: is missing. Give a string.'],
    [{ editors: [{ name: ' ' }] }, 'editors[0].name: is blank.'],
    [{ editors: [{ name: 'a' }, { name: 'a' }] }, 'editors[1].name: `a` is also the name of editors[0].'],
    [
      { editors: [{ name: 'a.js' }, { name: 'b', file: './a.js' }] },
      'editors[1].file: `a.js` is also the file of editors[0].',
    ],
    [
      { editors: [{ name: 'a' }, { name: 'b', mode: 'javscript' }] },
      'editors[1].mode: `javscript` is not a mode. Did you mean `javascript`?',
    ],
    [{ editors: [{ name: 'a', mode: '__proto__' }] }, 'is not a mode. Use one of: javascript,'],
    [{ editors: [{ name: 'a', value: 'x', url: 'a.js' }] }, 'editors[0]: has both `value` and `url`.'],
    [
      { editors: [{ name: 'a', value: 'x'.repeat(LIMITS.tabCharacters + 1) }] },
      'editors[0].value: has 1000001 characters, and the limit is 1000000.',
    ],
    [{ autoRun: 'false' }, 'autoRun: must be true or false, not "false".'],
    [{ timeout: 0 }, 'timeout: must be a number from 1 to'],
    [{ timeout: Infinity }, 'not Infinity.'],
    [{ debounce: NaN }, 'not NaN.'],
    [{ height: 'tall' }, 'height: must be a CSS length such as "20em", not "tall".'],
    [{ theme: 'drak' }, 'theme: "drak" is not a choice. Did you mean `dark`?'],
    [{ importScripts: ['http://'] }, 'importScripts[0]: must be a URL'],
    [{ preview: { html: '<p>' } }, 'preview.html: must be an object'],
    [{ scripts: [{ value: Math.random }] }, 'scripts[0].value: is a bound or built-in function'],
    ...['api.example.com', '*', 'https://a.example;script-src', "https://a.example'", 'data:,', 'localhost:80'].map(
      (origin) => [{ allowNetwork: [origin] }, 'allowNetwork[0]: must be an origin such as'],
    ),
  ])('throw %#: %2$s', (options, message) => expect(() => create(options)).toThrow(message));

  it('throw when there are none', () =>
    expect(() => createExercise(undefined, BASE)).toThrow('options: must be an object, not undefined.'));

  it('only warn when unknown', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const exercise = create({ root: '#x', autorun: false, editors: [{ name: 'a', constructor: 1 }] });
    expect(warn.mock.calls.flat()).toEqual([
      'InlineCodeSuite: autorun is not an option, and is ignored. Did you mean `autoRun`?',
      'InlineCodeSuite: editors[0].constructor is not an option, and is ignored.',
    ]);
    expect(exercise.autoRun).toBe(true);
    expect(exercise).not.toHaveProperty('root');
  });
});

describe('dedent', () => {
  it.each([
    ['\n    a\n      b\n\n    c\n  ', 'a\n  b\n\nc'],
    ['\r\n\ta\r\n\t\tb\r\n', 'a\n\tb'],
    ['a\n  b', 'a\n  b'],
    ['\ta\n  b', '\ta\n  b'],
    [' \n ', ''],
    ['', ''],
  ])('%j', (text, clean) => expect(dedent(text)).toBe(clean));

  it('can be switched off', () =>
    expect(tab({ value: '\r\n  a', preserveBaseIndentation: true }).starter).toBe('\n  a'));
});

it('gives an ASCII name the container id that it had in 0.10', () => {
  expect(claimContainerId('Lesson 1.2: if_else & <b> 5%').id).toBe('inlineCodeSuite-lesson-12-if-else-b-5');
});

it('gives containers unique ids in any script, and takes them back', () => {
  const claims = ['Hello World!!', 'hello world', '你好', undefined].map(claimContainerId);
  expect(claims.map(({ id }) => id.replace('inlineCodeSuite-', ''))).toEqual([
    'hello-world',
    'hello-world-2',
    'exercise',
    'exercise-2',
  ]);
  claims[0].release();
  expect(claimContainerId('Hello World').id).toBe('inlineCodeSuite-hello-world');
});

import Ajv from 'ajv';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { createSchema } from '../../../src/build/exercise-schema.mjs';
import { createExercise } from '../../../src/exercise/create.ts';
import { decodeText } from '../../../src/exercise/decode.ts';
import { fetchText } from '../../../src/exercise/fetch-text.ts';
import * as table from '../../../src/exercise/file-table.ts';
import { readExerciseFile } from '../../../src/exercise/file.ts';
import { loadExercise } from '../../../src/exercise/load.ts';
import { read } from '../../../src/exercise/rules.ts';

const ROOT = 'file:///course/';
const reader = (files) => async (url) => {
  const file = files[url.slice(ROOT.length)];
  if (file === undefined) throw new Error(`Could not load ${url}.`);
  return typeof file === 'string' ? file : JSON.stringify(file, null, 2);
};
const open = (files) => readExerciseFile(ROOT + Object.keys(files)[0], reader(files));

afterEach(() => vi.restoreAllMocks());

describe('decodeText', () => {
  const text = 'say("café “€5”");\n\tdone();\n';
  const utf16 = (source) => Buffer.from(source, 'utf16le');
  it.each([
    ['UTF-8', Buffer.from(text)],
    ['a BOM', Buffer.from(`\uFEFF${text}`)],
    ['CRLF', Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(text.replaceAll('\n', '\r'))],
    ['UTF-16LE', utf16(`\uFEFF${text}`)],
    ['UTF-16BE', utf16(`\uFEFF${text}`).swap16()],
    ['UTF-16LE with no BOM', utf16(text)],
    ['UTF-16BE with no BOM', utf16(text).swap16()],
    ['Windows-1252', Buffer.from('say("caf\xe9 \x93\x805\x94");\n\tdone();\n', 'latin1')],
  ])('reads %s', (_, bytes) => expect(decodeText(bytes)).toBe(text));

  it('keeps to UTF-8 around a stray byte or a replacement character', () => {
    expect(decodeText(Buffer.concat([Buffer.from('Zoë '), Buffer.of(0xe9)]))).toBe('Zoë \uFFFD');
    expect(decodeText(Buffer.from('\uFFFD'))).toBe('\uFFFD');
  });

  it('reads an empty file', () => expect(decodeText(new Uint8Array())).toBe(''));

  it.each([
    ['a.png', '89504e470d0a1a0a0000000d49484452'],
    ['a.docx', '504b0304140006000800000021006d'],
  ])('refuses %s by name', (name, hex) => {
    expect(() => decodeText(Buffer.from(hex, 'hex'), name)).toThrow(`${name} is not a text file.`);
  });
});

describe('loading', () => {
  const options = { editors: [{ name: 'A', url: 'a.py', solutionUrl: 'answer.py' }], scripts: [{ url: 'setup.js' }] };

  it('fetches starters, solutions and scripts', async () => {
    const loaded = await loadExercise(
      createExercise(options, ROOT),
      reader({ 'a.py': 'pass\n', 'answer.py': 'x = 1\n', 'setup.js': 'go()' }),
    );
    expect(loaded).toMatchObject({ tabs: [{ starter: 'pass', solution: 'x = 1' }], scripts: [{ text: 'go()' }] });
  });

  it('names the tab of a malformed file by its place in the options as they were given', async () => {
    const exercise = createExercise({ editors: [null, { name: 'A', url: 'a.py' }] }, ROOT);
    await expect(loadExercise(exercise, reader({ 'a.py': '# @end hidden' }))).rejects.toThrow('editors[1].value');
  });

  it('names a missing file and the cause', async () => {
    vi.spyOn(globalThis, 'fetch').mockImplementation(
      async (url) => new Response('', { status: url.endsWith('answer.py') ? 404 : 200 }),
    );
    await expect(loadExercise(createExercise(options, ROOT))).rejects.toThrow(
      `Could not load ${ROOT}answer.py: the server answered 404.`,
    );
  });

  it('gives up on a silent server', async () => {
    const deadline = new AbortController();
    vi.spyOn(AbortSignal, 'timeout').mockReturnValue(deadline.signal);
    vi.spyOn(globalThis, 'fetch').mockImplementation(
      (_, { signal }) => new Promise((_resolve, reject) => (signal.onabort = reject)),
    );
    const loading = fetchText('http://127.0.0.1/a.js');
    deadline.abort();
    await expect(loading).rejects.toThrow('a.js: it did not arrive within 30 s.');
  });
});

describe('an exercise file', () => {
  it('may have a BOM, comments, trailing commas and a schema', async () => {
    const text = '\uFEFF{ // note\r\n "$schema": "s.json", /* more */ "editors": [{ "name": "A", "url": "A.JS", },], }';
    expect(await open({ 'one/exercise.json': text })).toEqual({ editors: [{ name: 'A', url: `${ROOT}one/A.JS` }] });
  });

  it('extends a chain, with the URLs of each file relative to itself', async () => {
    const options = await open({
      'unit/one/exercise.json': {
        extends: ['../unit.json', '../../slow.json'],
        editors: [{ name: 'a' }],
        hints: ['mine'],
        preview: { html: { pre: '<b>' } },
      },
      'unit/unit.json': {
        extends: '../base.json',
        name: 'Unit',
        timeout: 200,
        hints: ['shared'],
        preview: { styles: 'p {}' },
      },
      'base.json': { timeout: 100, debounce: 5, importScripts: ['lib.js'] },
      'slow.json': { timeout: 9000 },
    });
    expect(options).toEqual({
      editors: [{ name: 'a' }],
      hints: ['mine'],
      timeout: 9000,
      debounce: 5,
      importScripts: [`${ROOT}lib.js`],
      preview: { styles: 'p {}', html: { pre: '<b>' } },
    });
  });

  it.each([
    ['{\n  "name": "a"\n  "editors": []\n}', 'e.json:3:3: a comma is missing before this.'],
    ['{ “name”: 1 }', 'e.json:1:3: JSON needs straight double quotes ("), not “.'],
    ['{ name: 1 }', 'e.json:1:3: `name` is not JSON.'],
    ['{ "name": "a\nb" }', 'e.json:1:11: this string does not end on its line.'],
    ['<!doctype html>', 'e.json:1:1: this is HTML, not JSON. Is the address right?'],
    ['', 'e.json:1:1: the file is empty.'],
    ['[]', 'e.json:1:1: options: must be an object, not an array.'],
    ['{}', 'e.json:1:1: editors: is missing.'],
    ['{ "name": "a",\n  "name": "b" }', 'e.json:2:3: "name" is given twice.'],
    [
      '{ "editors": [\n  { "name": "a", "hidden": 1 }] }',
      'e.json:2:28: editors[0].hidden: must be true or false, not 1.',
    ],
    [
      '{ "editors": [\n  { "name": "a", "mode": "pyton" }] }',
      'e.json:2:26: editors[0].mode: `pyton` is not a mode. Did you mean `python`?',
    ],
    ['{ "extends": "gone.json" }', `e.json:1:14: extends: Could not load ${ROOT}gone.json.`],
    ['{ "extends": "e.json" }', `extends: these files extend each other: ${ROOT}e.json → ${ROOT}e.json.`],
    ['['.repeat(100_000), 'e.json is nested too deeply.'],
  ])('says what is wrong, and where (%#)', (text, message) =>
    expect(open({ 'e.json': text })).rejects.toThrow(message),
  );

  it('blames the shared file for its own mistake', () =>
    expect(open({ 'e.json': { extends: 'base.json' }, 'base.json': { editors: [] } })).rejects.toThrow(
      'base.json:2:14: editors: is empty.',
    ));
});

describe('the JSON Schema', () => {
  const schema = JSON.parse(JSON.stringify(createSchema(table)));

  it('describes every option', () => {
    const { properties } = schema;
    const all = [
      properties,
      properties.editors.items.properties,
      properties.scripts.items.properties,
      properties.preview.properties,
    ];
    expect(all.flatMap(Object.entries).filter(([, option]) => !option.description)).toEqual([]);
    expect(properties.timeout).toMatchObject({ type: 'number', default: 3000 });
  });

  it('accepts just what the validator accepts without a warning', () => {
    const validate = new Ajv().compile(schema);
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    const names = Object.keys({
      ...schema.properties.editors.items.properties,
      ...schema.properties.scripts.items.properties,
    });
    const simple = fc.constantFrom(true, -1, 0, 2.5, 3e9, 'word', 'dark', 'jest', '20em', 'https://a.example');
    const nested = fc.dictionary(fc.constantFrom('name', 'name', 'html', 'styles', 'imports', ...names), simple, {
      maxKeys: 2,
    });
    const value = fc.oneof(simple, nested, fc.array(fc.oneof(simple, nested), { maxLength: 2 }));
    const verdicts = new Set();
    fc.assert(
      fc.property(fc.constantFrom('root', 'unknown', ...Object.keys(schema.properties)), value, (key, given) => {
        warn.mockClear();
        let accepted;
        try {
          read(table.EXERCISE_FILE, { [key]: given }, '', ROOT);
          accepted = !warn.mock.calls.length;
        } catch {
          accepted = false;
        }
        verdicts.add(accepted);
        return validate({ [key]: given }) === accepted;
      }),
      { seed: 1, numRuns: 5000 },
    );
    expect(verdicts.size).toBe(2);
  });
});

import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { promiseMatchers } from '../../matchers/errors.ts';
import { createExercise } from '../../src/exercise/create.ts';
import { fetchText } from '../../src/exercise/fetch-text.ts';
import { readExerciseFile } from '../../src/exercise/file.ts';
import { EDITOR, EXERCISE, SCRIPT } from '../../src/exercise/table.ts';
import { INTERPRETERS } from '../../src/languages/interpreters/all.ts';
import { BUILT_IN_MODES } from '../../src/languages/list.ts';
import { validate } from '../../src/suite/validate.ts';
import { domMatchers } from '../../worker/frame/dom-testing/matchers.ts';
import { DIALECTS } from '../../worker/harness/dialects/index.ts';
import { onlySample, optionsIn, pages, read, samples, samplesOf } from '../support/manual.js';

const DEFAULT_RUNTIMES = Object.fromEntries(INTERPRETERS.map(({ language, defaultUrl }) => [language, defaultUrl]));

const SITE = 'https://lesson.test/';
const editors = [{ name: 'main.js' }];

const withoutFences = (page) => read(page).replace(/^```[^]*?^```$/gm, '');
const codeSpans = (text) => [...text.matchAll(/`([^`\n]+)`/g)].map(([, code]) => code);
const readFileOf = (text) => readExerciseFile(`${SITE}exercise.json`, async () => text);

/** As GitHub makes them. */
const anchorsOf = (page) =>
  [...withoutFences(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

/** The rows of the page's tables whose first heading is `heading`, as lists of cells. */
function rowsUnder(page, heading) {
  const tables = withoutFences(page)
    .match(/^(\|.*\n)+/gm)
    .filter((table) => table.startsWith(`| ${heading} |`));
  return tables
    .flatMap((table) => table.trim().split('\n').slice(2))
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}

afterEach(() => vi.restoreAllMocks());

describe('the pages', () => {
  it.each(pages)('%s has no link to a missing file or heading', (page) => {
    const links = [
      ...withoutFences(page)
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!https?:)([^)]+)/g),
    ].map(([, link]) => link);
    const dead = links.filter((link) => {
      const [path, anchor] = link.split('#');
      const file = path ? join(dirname(page), path) : page;
      return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
    });
    expect(dead).toEqual([]);
  });

  it('are all listed in the README', () => {
    expect(pages.slice(1).filter((page) => !read('README.md').includes(`(${page})`))).toEqual([]);
  });

  it('come to fewer than 29,000 words, counted as by `wc -w`', () => {
    const words = pages.flatMap((page) => read(page).match(/\S+/g));
    expect(words.length).toBeLessThan(29_000);
  });

  it('have no sample of a kind that no test tries', () => {
    expect(samples.filter(({ kind }) => !kind).map(({ title }) => title)).toEqual([]);
  });
});

describe('the reference', () => {
  it.each([
    ['options.md', 'Option', EXERCISE],
    ['options.md', '`editors[].`', EDITOR],
    ['options.md', '`scripts[].`', SCRIPT],
    ['cases.md', 'Field', EDITOR.fields.cases[0].list],
    ['remote-runners.md', '`remote.`', EXERCISE.fields.remote[0]],
    ['remote-runners.md', '`remote.languages.<language>.`', EXERCISE.fields.remote[0].fields.languages[0].map],
    ['gradebook.md', 'Key', EXERCISE.fields.report[0].fields.xapi[0]],
  ])('lists in %s, under %s, just the options that exist', (page, heading, { fields }) => {
    expect(
      rowsUnder(`docs/${page}`, heading)
        .flatMap(([names]) => codeSpans(names))
        .sort(),
    ).toEqual(Object.keys(fields).sort());
  });

  it.each([
    ['Option', EXERCISE],
    ['`editors[].`', EDITOR],
  ])('gives the real defaults under %s', (heading, { fields }) => {
    const written = rowsUnder('docs/options.md', heading).flatMap(([names, fallback]) =>
      codeSpans(fallback).flatMap((value) =>
        codeSpans(names).map((name) => [name, JSON.parse(value.replaceAll("'", '"'))]),
      ),
    );
    const real = Object.entries(fields)
      .map(([name, [, fallback]]) => [name, fallback])
      .filter(([, value]) => value !== undefined && typeof value !== 'object');
    expect(Object.fromEntries(written)).toEqual(Object.fromEntries(real));
  });

  it('lists every mode and extension', () => {
    const rows = rowsUnder('docs/options.md', 'Mode');
    expect(rows.flatMap(([names]) => codeSpans(names))).toEqual(
      expect.arrayContaining(BUILT_IN_MODES.map(({ name }) => name)),
    );
    expect(rows.flatMap(([, extensions]) => codeSpans(extensions)).sort()).toEqual(
      BUILT_IN_MODES.flatMap(({ extensions }) => extensions).sort(),
    );
  });

  it('names only matchers that exist, and every DOM matcher', () => {
    const named = (page) => new Set(read(page).match(/\bto(Be|Have|Contain|Throw|Match|Equal|Strict|Return)\w*/g));
    const real = { ...DIALECTS.jest.matchers, ...promiseMatchers, ...domMatchers };
    expect(pages.flatMap((page) => [...named(page)]).filter((name) => !(name in real))).toEqual([]);
    expect([...named('docs/dom-tests.md')].sort()).toEqual(Object.keys(domMatchers).sort());
  });

  it('gives the default address of each interpreter', () => {
    const written = rowsUnder('docs/languages.md', 'Key').map(([key, , address]) => [
      ...codeSpans(key),
      ...codeSpans(address),
    ]);
    expect(Object.fromEntries(written)).toEqual(DEFAULT_RUNTIMES);
  });
});

describe('the samples', () => {
  it('set runtimes for just the languages that have one, each as a file or folder as its default is', () => {
    const { runtimes } = createExercise({ ...optionsIn(onlySample('runtimes')), editors }, SITE);
    const endings = (urls) => Object.entries(urls).map(([language, url]) => [language, url.split('/').at(-1)]);
    expect(endings(runtimes)).toEqual(endings(DEFAULT_RUNTIMES));
  });

  const reports = ['report to a store', 'report to a parent'].flatMap((kind) => samplesOf(kind));
  it.each(reports)('have settings at $title that an exercise file keeps whole', async ({ code }) => {
    const options = { ...JSON.parse(code), editors };
    expect(await readFileOf(JSON.stringify(options))).toEqual(options);
    expect(validate(options)).toEqual([]);
  });

  it('quote the message for a bad option', () => {
    const [, quoted] = /``(editors\[1\].*?)``(?!`)/.exec(read('docs/options.md'));
    expect(() => createExercise({ editors: [...editors, { name: 'b', mode: 'javscript' }] }, SITE)).toThrow(
      new TypeError(quoted),
    );
  });

  it('quote the messages for bad files', async () => {
    vi.spyOn(globalThis, 'fetch').mockResolvedValue(new Response('', { status: 404 }));
    const outcomes = await Promise.allSettled([
      readFileOf('{\n  "name": "Sum"\n  "editors": []\n}'),
      readFileOf(
        '{\n  "name": "Sum",\n  "height": 200,\n  "editors": [\n    { "name": "a.py", "mode": "pyton" }\n  ]\n}',
      ),
      fetchText(`${SITE}sum.js`),
    ]);
    expect(outcomes.map(({ reason }) => `${reason.message.replace(SITE, '…/')}\n`).join('')).toBe(
      onlySample('file errors'),
    );
  });
});

// Messages are recognised by their wording, so the templates in src/strings/messages/ must follow the source.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { defaultStrings } from '../../../src/strings/defaults.ts';
import { messages } from '../../../src/strings/messages/index.ts';
import { EXEMPT_FILES, EXEMPT_TEXTS } from './not-for-learners.js';
import { readSources, wordRuns } from './source-texts.js';

const sources = readSources(['src', 'worker', 'matchers']).filter(({ path }) => !/^src\/(strings|cli)\//.test(path));

/** The runs of words in some texts, between bars, so that a search can ask for the start or the end of a run. */
function indexOf(texts) {
  const runs = texts.flatMap(wordRuns).map((words) => words.join(' '));
  return `| ${runs.join(' | ')} |`;
}

/** Whether the words are within one literal, or are several literals in a row. */
function isWritten(words, index, opening = '') {
  if (index.includes(`${opening} ${words.join(' ')} `)) return true;
  return words.some((_, count) => {
    const endsLiteral = count > 0 && index.includes(`${opening} ${words.slice(0, count).join(' ')} |`);
    return endsLiteral && isWritten(words.slice(count), index, '|');
  });
}

/** Lists of names, selectors and code have none of these words between spaces, or too few words. */
const isProse = (words, text) =>
  words.length >= 3 &&
  /(^| )(a|an|the|is|are|was|be|to|of|in|it|not|no|has|have|can|cannot|could|must|needs|this|that|too|only) /i.test(
    text,
  );

describe('the catalogue of messages', () => {
  it('has only templates whose words are in the source', () => {
    const index = indexOf(sources.flatMap(({ texts, names }) => [...texts, ...names]));
    const stale = Object.entries(messages).flatMap(([key, template]) =>
      wordRuns(template)
        .filter((words) => !isWritten(words, index))
        .map((words) => `${key}: "${words.join(' ')}"`),
    );
    expect(stale, 'Give these templates in src/strings/messages/ the wording of the source. Keep their keys.').toEqual(
      [],
    );
  });

  it('has every sentence in the source that is for learners', () => {
    const index = indexOf(Object.values(messages));
    const isKnown = (words) => index.includes(` ${words.join(' ').replace(/^to /, '')} `);
    const missing = sources
      .filter(({ path }) => !EXEMPT_FILES.some((start) => path.startsWith(start)))
      .flatMap(({ path, texts }) =>
        texts
          .filter((text) => !EXEMPT_TEXTS.some((part) => text.includes(part)))
          .filter((text) => wordRuns(text).some((words) => isProse(words, text) && !isKnown(words)))
          .map((text) => `${path}: ${text}`),
      );
    const advice =
      'Add a template for each to src/strings/messages/, with a name in each {}. ' +
      'If no learner meets it, add a few of its words to test/unit/strings/not-for-learners.js.';
    expect(missing, advice).toEqual([]);
  });

  it('exempts nothing that has gone from the source', () => {
    const texts = sources.flatMap((source) => source.texts).join('\n');
    expect(EXEMPT_TEXTS.filter((part) => !texts.includes(part))).toEqual([]);
    expect(EXEMPT_FILES.filter((start) => !sources.some(({ path }) => path.startsWith(start)))).toEqual([]);
  });

  it('has a dot in each of its keys, which no other key has', () => {
    expect(Object.keys(defaultStrings).filter((key) => key.includes('.'))).toEqual(Object.keys(messages));
  });
});

it('declares each table `as const`, without which the type `Strings` refuses its placeholders', () => {
  const files = readdirSync('src/strings', { recursive: true }).filter((path) => path.endsWith('.ts'));
  const code = files.map((path) => readFileSync(`src/strings/${path}`, 'utf8')).join('\n');
  const tables = [...code.matchAll(/^export const (\w+) = \{\n {2}[\w'][^]*?^\}(.*);$/gm)];
  expect(tables.length).toBeGreaterThan(20);
  expect(tables.filter(([, , suffix]) => suffix !== ' as const').map(([, name]) => name)).toEqual([]);
});

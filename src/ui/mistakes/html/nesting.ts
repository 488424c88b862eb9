// Start tags and end tags that do not pair up. Only the first is told, as the rest mostly follow from it.
import { at, type Mistake, type Rule, type Setting } from '../rule';
import { VOID_ELEMENTS, type Page, type Tag } from './page';

const OPTIONAL_START = new Set(['html', 'head', 'body', 'tbody', 'colgroup']);
const OPTIONAL_END = new Set([
  ...OPTIONAL_START,
  ...'p li dt dd option optgroup rb rt rtc rp caption thead tfoot tr td th'.split(' '),
]);

const isEmpty = ({ name, isForeign, isSelfClosed }: Tag): boolean =>
  isForeign ? isSelfClosed || (VOID_ELEMENTS.has(name) && name !== 'image') : VOID_ELEMENTS.has(name);

const needsEnd = ({ name }: Tag): boolean => !OPTIONAL_END.has(name);

/** The tags that have to pair up, and what is needed to tell how they fail to. */
interface Pairing extends Setting {
  text: string;
  tags: Tag[];
}

/** How many more start tags than end tags there are of this tag's name. */
const surplusOf = ({ name }: Tag, { tags }: Pairing): number =>
  tags.filter((tag) => tag.name === name).reduce((sum, { isEnd }) => sum + (isEnd ? -1 : 1), 0);

function neverClosed(tag: Tag, pairing: Pairing): Mistake {
  const { say, tags, text } = pairing;
  const { name } = tag;
  if (tag.isSelfClosed) return at(tag, say('htmlSelfClosed', { name }));
  const before = tags[tags.indexOf(tag) - 1];
  const followsTwin = before?.name === name && !before.isEnd && /^[^\n]+$/.test(text.slice(before.to, tag.from));
  const lacksSlash = followsTwin && !tag.attributes.length && surplusOf(tag, pairing) > 1;
  return lacksSlash ? at(tag, say('htmlNoSlash', { name })) : at(tag.nameSpan, say('htmlUnclosed', { name }));
}

/** `end` closes an element while `inner`, which is inside that, is open. */
function closedEarly(end: Tag, inner: Tag, pairing: Pairing): Mistake | undefined {
  if (surplusOf(inner, pairing) > 0) return neverClosed(inner, pairing);
  const line = pairing.lineOf(inner.from);
  return line ? at(end, pairing.say('htmlCrossedTags', { name: end.name, open: inner.name, line })) : undefined;
}

/** `end` has no start tag. `inner` is the element that it stands in. */
function neverOpened(end: Tag, inner: Tag | undefined, pairing: Pairing): Mistake | undefined {
  const { say, lineOf, isFragment } = pairing;
  const { name } = end;
  if (isFragment && !(inner && needsEnd(inner))) return undefined;
  const line = inner && lineOf(inner.from);
  if (inner && line && !OPTIONAL_START.has(inner.name) && surplusOf(inner, pairing) > 0)
    return at(end, say('htmlWrongEndTag', { name, open: inner.name, line }));
  return at(end, say('htmlStrayEndTag', { name }));
}

function firstUnpaired(pairing: Pairing, isReadToEnd: boolean): Mistake | undefined {
  const open: Tag[] = [];
  /** By name, how many of `open` have it. So an end tag with no start needs no search of them all. */
  const counts = new Map<string, number>();
  const count = ({ name }: Tag, change: number) => counts.set(name, (counts.get(name) ?? 0) + change);
  for (const tag of pairing.tags) {
    if (!tag.isEnd) {
      open.push(tag);
      count(tag, 1);
      continue;
    }
    const start = counts.get(tag.name) ? open.findLastIndex(({ name }) => name === tag.name) : -1;
    if (start < 0 && OPTIONAL_START.has(tag.name)) continue;
    if (start < 0) {
      const mistake = neverOpened(tag, open.at(-1), pairing);
      if (mistake) return mistake;
      continue;
    }
    const closed = open.splice(start);
    for (const each of closed) count(each, -1);
    const inner = closed.slice(1).findLast(needsEnd);
    if (inner) return closedEarly(tag, inner, pairing);
  }
  const left = open.findLast(needsEnd);
  return left && isReadToEnd && !pairing.isFragment ? neverClosed(left, pairing) : undefined;
}

export const unpairedTag: Rule<Page> = {
  *find({ text, tags, unended }, setting) {
    const mistake = firstUnpaired({ ...setting, text, tags: tags.filter((tag) => !isEmpty(tag)) }, !unended);
    if (mistake) yield mistake;
  },
};

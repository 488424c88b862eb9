// Marks that are missing, or out of place.
import { at, spanOf, type Rule } from '../rule';
import { declarationOf, declarationsIn, inStyleRules } from './declarations';
import type { Sheet } from './sheet';

const CLOSERS: Partial<Record<string, string>> = { '{': '}', '(': ')', '[': ']' };

const unmatchedMark: Rule<Sheet> = {
  *find({ flaws }, { say }) {
    for (const flaw of flaws) {
      const { mark } = flaw;
      const close = CLOSERS[mark];
      if (close) yield at(flaw, say('cssUnclosed', { open: mark, close }));
      if (mark === '}') yield at(flaw, say('cssStrayBrace'));
      if (mark === '/*') yield at(flaw, say('unclosedComment', { end: '*/' }));
      if (mark === '"' || mark === "'") yield at(flaw, say('unclosedQuote', { quote: mark }));
    }
  },
};

const foreignComment: Rule<Sheet> = {
  find: ({ flaws }, { say }) =>
    flaws
      .filter(({ mark }) => mark === '//' || mark === '<!--')
      .map((flaw) => at(flaw, say('cssComment', { start: flaw.mark }))),
};

const noSemicolon: Rule<Sheet> = {
  *find(sheet, { browser, say }) {
    for (const { property, value } of declarationsIn(sheet)) {
      const found = /(?<!\S)(?<last>\S+)\s+(?<next>[\w-]+)\s*:/.exec(value.code);
      if (!found) continue;
      const { last = '', next = '' } = found.groups ?? {};
      // A colon in brackets belongs to the value, as in `if(media(print): red; else: blue)`.
      const before = value.code.slice(0, found.index + last.length);
      const isInBrackets = before.split(/[({[]/).length > before.split(/[)}\]]/).length;
      if (isInBrackets || !(next.startsWith('--') || browser.supports(next, 'initial'))) continue;
      yield at(spanOf(value.from + found.index, last), say('cssNoSemicolon', { property, next }));
    }
  },
};

/** `color red` and `color = red`. */
const noColon: Rule<Sheet> = {
  *find(sheet, { browser, say }) {
    for (const statement of inStyleRules(sheet)) {
      const [head, property] = /^([a-z-]+)(?:\s*=\s*|\s+(?=[^\s:]))/i.exec(statement.code) ?? [];
      if (!head || !property || statement.end === '{' || !browser.supports(property, 'initial')) continue;
      const [value] = sheet.text.slice(statement.from + head.length, statement.to).split('\n');
      yield at(spanOf(statement.from, property), say('cssNoColon', { meant: `${property}: ${value}` }));
    }
  },
};

const outsideRule: Rule<Sheet> = {
  *find(sheet, { browser, say }) {
    const outside = sheet.statements.filter(({ parent, end }) => !parent && end === ';');
    for (const statement of outside) {
      const declaration = declarationOf(statement, sheet);
      if (!declaration || !browser.supports(declaration.property, 'initial')) continue;
      yield at(declaration.propertySpan, say('cssOutsideRule', { property: declaration.property }));
    }
  },
};

const straySemicolon: Rule<Sheet> = {
  *find({ statements }, { say }) {
    for (const [index, { parent, code, end, endAt }] of statements.entries()) {
      const isStray = !parent && !code && end === ';';
      if (isStray && statements[index + 1]?.end === '{') yield at(spanOf(endAt, end), say('cssStraySemicolon'));
    }
  },
};

export const punctuationRules = [unmatchedMark, foreignComment, noSemicolon, noColon, outsideRule, straySemicolon];

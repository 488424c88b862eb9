import { spanOf, type Span } from '../rule';
import type { Sheet, Statement } from './sheet';

export interface Declaration {
  statement: Statement;
  /** In lower case, unless it is a custom property. */
  property: string;
  propertySpan: Span;
  /** Without `!important`. `code` is blanked as a statement's is. */
  value: Span & { text: string; code: string };
}

/** Other at-rules hold descriptors, which are no properties, or as `@supports` does, CSS for other browsers. */
const HOLDS_PROPERTIES = /^(?!@)|^@(media|container|layer|scope|starting-style|(-\w+-)?keyframes)\b/i;

/** The statements that have blocks around them, all of which hold properties. */
export function inStyleRules({ statements }: Sheet): Statement[] {
  // A block comes before what is in it, so only the nearest needs a look, however deep they nest.
  const found = new Set<Statement>();
  for (const statement of statements) {
    const { parent } = statement;
    if (parent && HOLDS_PROPERTIES.test(parent.code) && (!parent.parent || found.has(parent))) found.add(statement);
  }
  return [...found];
}

export function declarationOf(statement: Statement, { text }: Sheet): Declaration | undefined {
  const [head, name] = /^([\w-]+)\s*:\s*/.exec(statement.code) ?? [];
  if (!head || !name || statement.end === '{') return undefined;
  const [beforeFlag = ''] = statement.code.slice(head.length).split(/!\s*important$/i);
  const code = beforeFlag.trimEnd();
  const span = spanOf(statement.from + head.length, code);
  return {
    statement,
    property: name.startsWith('--') ? name : name.toLowerCase(),
    propertySpan: spanOf(statement.from, name),
    value: { ...span, code, text: text.slice(span.from, span.to) },
  };
}

export const declarationsIn = (sheet: Sheet): Declaration[] =>
  inStyleRules(sheet).flatMap((statement) => declarationOf(statement, sheet) ?? []);

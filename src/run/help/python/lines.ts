// Reads Python by its lines and their indents, which works for code with a syntax error too.
import { indexBy, type Source } from '../sources';

const NAME = '[\\p{ID_Start}_]\\p{ID_Continue}*';

/** A pattern in which `NAME` stands for any name. */
export const pattern = (text: string, flags = ''): RegExp => new RegExp(text.replaceAll('NAME', NAME), `u${flags}`);

const COMMENT_OR_STRING = /#.*|("""|''')(?:\\[^]|[^\\])*?(?:\1|$)|(["'])(?:\\[^]|[^\\\n])*?(?:\2|(?=\n)|$)/g;
const PLAIN_NAME = pattern('(?<![.\\p{ID_Continue}])NAME(?![.[\\p{ID_Continue}])', 'g');
const ASSIGNMENT = pattern('^NAME\\s*=\\s*(.*)');
const HEADER = pattern('^(?:async\\s+)?(def|class)\\s+(NAME)');

/** One line, or several that brackets hold together. */
export interface Statement {
  line: number;
  lastLine: number;
  /** Without its indent or comments, and with nothing between the quotes of its strings. */
  code: string;
  /** As it is written. */
  text: string;
  indent: number;
  /** The names that it gives a value, in the function or module that it is in. */
  sets: string[];
  /** What it defines, if it starts with `def` or `class`. */
  defines?: { kind: string; name: string };
  /** The innermost `def` or `class` that it is in. */
  owner?: Statement;
}

export interface Module extends Source {
  statements: Statement[];
  /** By name, the statements that give it a value. */
  setters: Map<string, Statement[]>;
}

function withoutWords(text: string): string {
  return text.replace(COMMENT_OR_STRING, (token) => (token.startsWith('#') ? '' : `"${token.replace(/[^\n]/g, '')}"`));
}

const count = (text: string, signs: RegExp): number => text.match(signs)?.length ?? 0;

/** Joins the lines that belong together. */
function statementsIn(source: string): Pick<Statement, 'line' | 'lastLine' | 'code' | 'text'>[] {
  const written = source.split('\n');
  const statements = [];
  let parts: string[] = [];
  let depth = 0;
  let quotes = 0;
  for (const [index, code] of withoutWords(source).split('\n').entries()) {
    if (!code.trim() && !parts.length) continue;
    parts.push(code.trim());
    depth += count(code, /[([{]/g) - count(code, /[)\]}]/g);
    quotes += count(code, /"/g);
    const goesOn = depth > 0 || quotes % 2 === 1 || code.endsWith('\\');
    if (goesOn && index < written.length - 1) continue;
    const first = index + 1 - parts.length;
    const text = written.slice(first, index + 1).join('\n');
    statements.push({ line: first + 1, lastLine: index + 1, code: parts.join(' ').trim(), text });
    [parts, depth] = [[], 0];
  }
  return statements;
}

export function readModule(source: Source): Module {
  const statements: Statement[] = [];
  for (const statement of statementsIn(source.text)) {
    const indent = statement.text.search(/\S/);
    const previous = statements.at(-1);
    let owner = previous?.defines ? previous : previous?.owner;
    while (owner && owner.indent >= indent) owner = owner.owner;
    const [, kind, name] = HEADER.exec(statement.code) ?? [];
    const defines = kind && name ? { kind, name } : undefined;
    statements.push({ ...statement, indent, owner, defines, sets: name ? [name] : namesSetBy(statement.code) });
  }
  return { ...source, statements, setters: indexBy(statements, ({ sets }) => sets) };
}

/** The code with what is inside its brackets taken out. */
export function outsideBrackets(code: string): string {
  let depth = 0;
  const outside = [...code].filter((sign) => {
    if (')]}'.includes(sign)) depth--;
    const isOutside = depth === 0;
    if ('([{'.includes(sign)) depth++;
    return isOutside;
  });
  return outside.join('');
}

/** Leaves out `a` and `b` in `a.b` and `a[0]`, as those give no name a value. */
const namesIn = (code: string): string[] => code.match(PLAIN_NAME) ?? [];

export function parametersOf({ code, defines }: Statement): string[] {
  const list = defines?.kind === 'def' ? outsideBrackets(code.slice(code.indexOf('(') + 1)) : '';
  return list.split(',').flatMap((each) => namesIn(each)[0] ?? []);
}

function namesSetBy(code: string): string[] {
  const imported = /^(?:from\s+\S+\s+)?import\s(.*)/.exec(code)?.[1];
  if (imported) return imported.split(',').flatMap((each) => namesIn(each).at(-1) ?? []);
  const target =
    /^for\s(.*?)\sin\b|^(?:with|except)\s.*\sas\s(.*?):|^([^=:(]*?)(?::[^=]*)?[-+*/%]{0,2}(?<![<>!])=(?!=)/.exec(code);
  const isBlock = /^(if|elif|else|while|return|assert)\b/.test(code);
  return target && !isBlock ? namesIn(target.slice(1).join('')) : [];
}

/** The statements directly in a function or class, or else at the top level. */
export const bodyOf = ({ statements }: Module, owner: Statement | undefined): Statement[] =>
  statements.filter((statement) => statement.owner === owner);

export const previousOf = ({ statements }: Module, statement: Statement): Statement | undefined =>
  statements[statements.indexOf(statement) - 1];

/** A decorator may change what a function takes and gives. */
export const isDecorated = (module: Module, header: Statement): boolean =>
  previousOf(module, header)?.code.startsWith('@') === true;

export const namesOf = (module: Module, owner?: Statement): string[] => [
  ...(owner ? parametersOf(owner) : []),
  ...bodyOf(module, owner).flatMap(({ sets }) => sets),
];

/** The names that a statement can use. Those of a class are not in reach of its methods. */
export function namesAt(module: Module, { owner }: Statement): string[] {
  if (!owner) return namesOf(module);
  return [...(owner.defines?.kind === 'def' ? namesOf(module, owner) : []), ...namesAt(module, owner)];
}

/** The statement that last gave a name its value, above `at` in its function or else at the top level. */
export function lastSetting(module: Module, at: Statement, name: string): Statement | undefined {
  const setters = module.setters.get(name) ?? [];
  const isLocal =
    at.owner && (parametersOf(at.owner).includes(name) || setters.some(({ owner }) => owner === at.owner));
  if (at.owner && !isLocal) return setters.findLast(({ owner }) => !owner);
  return setters.findLast(({ owner, line }) => owner === at.owner && line < at.line);
}

/** The code that a name was last given, or else the expression itself. */
export function valueOf(module: Module, at: Statement, expression: string): string {
  const setting = lastSetting(module, at, expression);
  return (setting && ASSIGNMENT.exec(setting.code)?.[1]) ?? expression;
}

import { transform, type Options } from 'sucrase';
import { JSX } from '../evaluate/hooks';
import { notCompiled, type Compiled, type StripRequest } from '../protocol';
import { locator } from './lines';
import { isMistake, reword, TOO_DEEP, type Mistake } from './mistake';

const IMPORTS_REACT = /^[^\S\n]*import\s+(\*\s*as\s+)?React\b/m;
/** A namespace that exports more than types, up to the `}` that lines up with it. */
const VALUE_NAMESPACE =
  /^([ \t]*)(?:export +)?namespace +[\w$.]+\s*\{(?:.*?|(?!.*\})(?:(?!^\1\})[^])*?)\bexport +(?:const|let|var|async|function|class|enum)\b/m;

function jsxOptions(text: string): Partial<Options> {
  // The comment's start is looked for behind the name, as a search from each blank line would be quadratic.
  const pragma = (name: string): string | undefined =>
    new RegExp(String.raw`@${name}(?<=(?://|/\*|^\s*\*)[\s*]*@${name})\s+([^\s*]+)`, 'm').exec(text)?.[1];
  const jsxImportSource = pragma('jsxImportSource');
  if (jsxImportSource) return { jsxRuntime: 'automatic', jsxImportSource };
  // Whether there is a global `React` is only known when the code runs, so the evaluator chooses.
  const library = IMPORTS_REACT.test(text) ? 'React' : JSX;
  return {
    jsxPragma: pragma('jsx') ?? `${library}.createElement`,
    jsxFragmentPragma: pragma('jsxFrag') ?? `${library}.Fragment`,
  };
}

/** Sucrase leaves namespaces out without a word. */
function refuseDroppedNamespace(text: string, code: string): void {
  const found = VALUE_NAMESPACE.exec(text);
  if (!found || code.includes(found[0])) return;
  throw {
    message: 'A `namespace` that holds values is not supported. Use an object, or another tab.',
    pos: found.index,
  } satisfies Mistake;
}

/** Sucrase reads a curly quote as a letter, and stumbles only at the next word. */
function openCurlyQuote(text: string, position: number): number | undefined {
  const lineStart = text.lastIndexOf('\n', position) + 1;
  const before = /^[^"'`“‘]*(?=[“‘])/.exec(text.slice(lineStart, position));
  return before ? lineStart + before[0].length : undefined;
}

/** Turns TypeScript and JSX into JavaScript with the same lines. Never throws. */
export function strip({ text, typescript, jsx }: StripRequest): Compiled {
  const transforms: Options['transforms'] = [];
  if (typescript) transforms.push('typescript');
  if (jsx) transforms.push('jsx');
  try {
    const { code } = transform(text, { transforms, disableESTransforms: true, production: true, ...jsxOptions(text) });
    refuseDroppedNamespace(text, code);
    return { code, format: 'script', imports: [], shifts: [] };
  } catch (error) {
    if (isMistake(error)) {
      const pos = openCurlyQuote(text, error.pos) ?? error.pos;
      return notCompiled({ message: reword(error.message, text.slice(pos)), ...locator(text)(pos) });
    }
    const isOverflow = error instanceof RangeError || /recursion/.test(String(error));
    return notCompiled({ message: isOverflow ? TOO_DEEP : String((error as Error).message), line: 1, column: 1 });
  }
}

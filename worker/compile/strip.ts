import { transform, type Options } from 'sucrase';
import { JSX } from '../evaluate/hooks';
import type { Compiled, StripRequest } from '../protocol';
import { locator } from './lines';
import { failed, isMistake, reword, TOO_DEEP } from './mistake';

const IMPORTS_REACT = /^\s*import\s+(\*\s*as\s+)?React\b/m;

function jsxOptions(text: string): Partial<Options> {
  const pragma = (name: string): string | undefined => new RegExp(String.raw`(?://|/\*|^\s*\*)[\s*]*@${name}\s+([^\s*]+)`, 'm').exec(text)?.[1];
  const jsxImportSource = pragma('jsxImportSource');
  if (jsxImportSource) return { jsxRuntime: 'automatic', jsxImportSource };
  // Whether there is a global `React` is only known when the code runs, so the evaluator chooses.
  const library = IMPORTS_REACT.test(text) ? 'React' : JSX;
  return { jsxPragma: pragma('jsx') ?? `${library}.createElement`, jsxFragmentPragma: pragma('jsxFrag') ?? `${library}.Fragment` };
}

/** Turns TypeScript and JSX into JavaScript with the same lines. Never throws. */
export function strip({ text, typescript, jsx }: StripRequest): Compiled {
  const transforms: Options['transforms'] = [];
  if (typescript) transforms.push('typescript');
  if (jsx) transforms.push('jsx');
  try {
    const { code } = transform(text, { transforms, disableESTransforms: true, production: true, ...jsxOptions(text) });
    return { code, format: 'script', imports: [], shifts: [] };
  } catch (error) {
    if (isMistake(error)) return failed({ message: reword(error.message, text.slice(error.pos)), ...locator(text)(error.pos) });
    const isOverflow = error instanceof RangeError || /recursion/.test(String(error));
    return failed({ message: isOverflow ? TOO_DEEP : String((error as Error).message), line: 1, column: 1 });
  }
}

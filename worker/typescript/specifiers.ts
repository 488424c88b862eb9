import type TS from 'typescript';
import { ts } from './compiler';

/** `@scope/name` for `@scope/name/part`. */
export const packageOf = (specifier: string): string =>
  specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');

export type Read = (path: string) => string | undefined;

/** The compiler's own search for a module, among the files that `read` gives. */
export function resolveIn(
  read: Read,
  specifier: string,
  importer: string,
  options: TS.CompilerOptions,
): TS.ResolvedModuleFull | undefined {
  const host = { fileExists: (path: string) => read(path) !== undefined, readFile: read };
  return ts.resolveModuleName(specifier, importer, options, host).resolvedModule;
}

import type { CompiledFile, Job, SourceFile } from '../../../worker/protocol';

export const baseName = (url: string): string => url.replace(/[?#].*/, '').replace(/^.*\//, '');
const stem = (path: string): string => baseName(path.replace(/\/index(\.\w+)?$/, '')).replace(/\.[cm]?[jt]sx?$/i, '');

/** The indexes of the files that `importer` may import, going by their names. The sandbox does the exact resolving. */
export function importedBy(importer: CompiledFile, files: readonly SourceFile[]): number[] {
  const stems = importer.compiled?.imports.map(stem) ?? [];
  return files.flatMap((file, index) => (stems.includes(stem(file.path)) ? [index] : []));
}

export const anyImports = (files: CompiledFile[], pattern: RegExp): boolean =>
  files.some((file) => file.compiled?.imports.some((specifier) => pattern.test(specifier)));

/** Whether the lesson has its own module of this name, in `importMap` or as one of the author's tabs. */
export function hasOwnModule({ files, importMap }: Pick<Job, 'files' | 'importMap'>, name: string): boolean {
  const isTab = files.some(({ owner, path }) => owner === 'author' && path.replace(/\.\w+$/, '') === name);
  return isTab || Object.hasOwn(importMap, name);
}

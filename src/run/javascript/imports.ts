import type { CompiledFile, SourceFile } from '../../../worker/protocol';

export const baseName = (url: string): string => url.replace(/[?#].*/, '').replace(/^.*\//, '');
const stem = (path: string): string => baseName(path.replace(/\/index(\.\w+)?$/, '')).replace(/\.[cm]?[jt]sx?$/i, '');

/** The indexes of the files that `importer` may import, going by their names. The sandbox does the exact resolving. */
export function importedBy(importer: CompiledFile, files: readonly SourceFile[]): number[] {
  const stems = importer.compiled?.imports.map(stem) ?? [];
  return files.flatMap((file, index) => (stems.includes(stem(file.path)) ? [index] : []));
}

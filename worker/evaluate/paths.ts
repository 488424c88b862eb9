// Paths of tabs and specifiers of imports, which the evaluator, the interpreters and the type checker read alike.

export const isRelative = (specifier: string): boolean => /^(\.\.?(\/|$)|\/)/.test(specifier);

/** The path of a tab, without dots or a leading slash. Not a URL, as a tab's name may hold `#`, `?` or `%`. */
export function joinPath(importerPath: string, specifier: string): string {
  const segments: string[] = [];
  (specifier.startsWith('/') ? specifier : `${importerPath}/../${specifier}`).split('/').forEach((segment) => {
    if (segment === '..') segments.pop();
    else if (segment && segment !== '.') segments.push(segment);
  });
  return segments.join('/');
}

import type { CompiledFile } from '../../../worker/protocol';
import { fetchText } from '../../exercise/fetch-text';

const MOST_LIBRARY_FILES = 500;

/** The texts of the author's scripts and modules, fetched once for a suite. */
export class Libraries {
  readonly #texts = new Map<string, Promise<string>>();
  readonly #unreadable = new Set<string>();

  has(url: string): boolean {
    return this.#texts.has(url) || this.#unreadable.has(url);
  }

  read(url: string): Promise<string> {
    const known = this.#texts.get(url);
    if (known) return known;
    const text = fetchText(url);
    this.#texts.set(url, text);
    text.catch(() => this.#texts.delete(url));
    return text;
  }

  /** Undefined for a script of another origin that sends no CORS headers, which the sandbox must load itself. */
  async readClassic(url: string): Promise<string | undefined> {
    if (this.#unreadable.has(url)) return undefined;
    try {
      return await this.read(url);
    } catch (error) {
      if (url.startsWith(`${location.origin}/`)) throw error;
      this.#unreadable.add(url);
      return undefined;
    }
  }
}

const COMMENT_LINE = /^[ \t]*(\*|\/\/).*/gm;
const SIGNS_OF_TESTS = [
  // A minifier names functions `it` too, but leaves no space after a comma.
  /(?<![.\w$])(describe|it|test)(\.\w+)*\(\s*(['"`]|[\w.]+(, | \+))/,
  /(?<![.\w$])(before|after)(Each|All)\(/,
  /= (describe|it);/,
  /\b(window|self|global|globalThis)\.(describe|it|test)\b/,
];

/** A quick look at a library's text, which spares most of them the parser. */
export function mayDeclareTests(text: string): boolean {
  const code = text.replace(COMMENT_LINE, '');
  return SIGNS_OF_TESTS.some((sign) => sign.test(code));
}

export function mapped(specifier: string, importMap: Readonly<Record<string, string>>): string | undefined {
  if (Object.hasOwn(importMap, specifier)) return importMap[specifier];
  const [longest] = Object.entries(importMap)
    .filter(([key]) => key.endsWith('/') && specifier.startsWith(key))
    .sort(([a], [b]) => b.length - a.length);
  if (!longest) return undefined;
  const [prefix, folder] = longest;
  // As in a browser's import map, `..` cannot climb out of the folder.
  const { href } = new URL(folder + specifier.slice(prefix.length));
  return href.startsWith(folder) ? href : undefined;
}

/**
 * Appends to `files` the modules that they reach through the import map, and what those import.
 * The page fetches them, so a URL that the learner wrote is never followed. `linkPackages` is shown each file once,
 * and may append more.
 */
export async function addImportedLibraries(
  files: CompiledFile[],
  importMap: Readonly<Record<string, string>>,
  load: (url: string, index: number) => Promise<CompiledFile>,
  linkPackages?: (importers: CompiledFile[]) => Promise<void>,
): Promise<void> {
  const seen = new Set<string>();
  for (let next = 0; next < files.length;) {
    const importers = files.slice(next);
    const seenBefore = seen.size;
    for (const { compiled, owner, path, links } of importers) {
      for (const specifier of compiled?.imports ?? []) {
        const isLibraryUrl = owner === 'library' && !links && /^(\.{0,2}\/|https?:)/.test(specifier);
        const url = mapped(specifier, importMap) ?? (isLibraryUrl && new URL(specifier, path).href);
        if (url) seen.add(url);
      }
    }
    const urls = [...seen].slice(seenBefore);
    if (seen.size > MOST_LIBRARY_FILES)
      throw new Error(`importMap: these libraries have more than ${MOST_LIBRARY_FILES} files. Use a bundled build.`);
    next = files.length;
    files.push(...(await Promise.all(urls.map((url, offset) => load(url, next + offset)))));
    await linkPackages?.(importers);
  }
}

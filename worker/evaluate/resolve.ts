import type { CompiledFile } from '../protocol';
import { nodeName } from './node-names';
import { isRelative, joinPath } from './paths';
import type { Source } from './sources';

export interface OutsideModule {
  url: string;
  /** What the markup names loads as on any page, whatever `allowNetwork` says. */
  isInMarkup: boolean;
}

type ImportMap = Record<string, string>;

export interface Resolver {
  load(sources: Source[], importMap: ImportMap, pageImports?: ImportMap): void;
  find(specifier: string, importer: CompiledFile): Source | undefined;
  /** Where the browser can load what `find` did not find. */
  findOutside(specifier: string, importer: CompiledFile): OutsideModule | undefined;
  /** Why `find` found nothing. */
  explainMissing(specifier: string, importer: CompiledFile): string;
}

const EXTENSIONS = ['.js', '.mjs', '.cjs', '.ts', '.tsx', '.jsx', '.mts', '.cts', '.json'];

const HOW_TO_LIST =
  'A package has to be listed by the author: in `packages`, in a `package.json` tab, or in `importMap`.';

// Taken now, as learner code could patch it.
const { get: getHref } = Object.getOwnPropertyDescriptor(URL.prototype, 'href') as { get(): string };

function joinUrl(specifier: string, base?: string): string | undefined {
  try {
    return Reflect.apply(getHref, new URL(specifier, base), []);
  } catch {
    return undefined;
  }
}

/** Returns a function that applies an import map to a specifier. */
function mapper(importMap: ImportMap): (specifier: string) => string | undefined {
  const longestFirst = Object.entries(importMap).sort(([a], [b]) => b.length - a.length);
  return (specifier) => {
    const entry = longestFirst.find(([key]) => key === specifier || (key.endsWith('/') && specifier.startsWith(key)));
    return entry && entry[1] + specifier.slice(entry[0].length);
  };
}

/** The learner writes the page's import map, so it must not decide what the tests, hidden scripts or libraries import. */
const followsPage = ({ role }: CompiledFile): boolean => role === 'ordinary' || role === 'helper';

export function createResolver(): Resolver {
  const libraries = new Map<string, Source>();
  const tabs = new Map<string, Source>();
  let allSources: Source[];
  let tabSources: Source[];
  let mapped = mapper({});
  let mappedByPage = mapped;

  function lookUp(files: Map<string, Source>, path: string | undefined): Source | undefined {
    if (path === undefined) return undefined;
    const withExtension = (stem: string): Source | undefined =>
      files.get(stem) ?? EXTENSIONS.map((extension) => files.get(stem + extension)).find(Boolean);
    // TypeScript has `./x.js` stand for `x.ts`.
    return (
      withExtension(path) ??
      withExtension(path.replace(/\.[cm]?jsx?$/, '')) ??
      withExtension(path ? `${path}/index` : 'index')
    );
  }

  function findByName(specifier: string, importer: CompiledFile): Source | undefined {
    const { owner, path } = importer;
    if (isRelative(specifier)) {
      return owner === 'library'
        ? lookUp(libraries, joinUrl(specifier, path))
        : (lookUp(tabs, joinPath(path, specifier)) ?? lookUp(tabs, joinPath(path, specifier.replace(/[?#].*/, ''))));
    }
    const library = lookUp(libraries, mapped(specifier) ?? joinUrl(specifier));
    if (library || owner === 'library') return library;
    const inPage = followsPage(importer) && mappedByPage(specifier);
    if (inPage) return inPage.startsWith('/') ? lookUp(tabs, joinPath('', inPage)) : undefined;
    return lookUp(tabs, specifier) ?? lookUp(tabs, joinPath(path, specifier));
  }

  return {
    load(sources, importMap, pageImports = {}) {
      allSources = sources;
      tabSources = sources.filter(({ file }) => file.owner !== 'library' && file.path);
      sources.forEach((source) => source.file.owner === 'library' && libraries.set(source.file.path, source));
      tabSources.forEach((source) => tabs.set(source.file.name, source));
      tabSources.forEach((source) => tabs.set(joinPath('', source.file.path), source));
      mapped = mapper(importMap);
      mappedByPage = mapper(pageImports);
    },
    find(specifier, importer) {
      const { links, role, owner } = importer;
      const linked = links && Object.hasOwn(links, specifier) ? links[specifier] : undefined;
      if (linked !== undefined) return allSources[linked];
      const found = findByName(specifier, importer);
      // A learner must not be able to replace the tests' `assert` by adding a file of that name.
      if (found?.file.isOwn && (owner !== 'learner' || role === 'test') && nodeName(specifier)) return undefined;
      const isForTests = role === 'test' || (role === 'setup' && owner === 'author');
      return found?.file.isPrivate && !isForTests ? undefined : found;
    },
    findOutside(specifier, importer) {
      if (!followsPage(importer)) return undefined;
      const isInMarkup = tabs.get(importer.name)?.file.language !== 'javascript';
      // The page fetches only those entries of the author's map that tabs import.
      const named = (isInMarkup ? mapped(specifier) : undefined) ?? mappedByPage(specifier);
      const url = joinUrl(named ?? specifier);
      if (!url || (!named && !/^(https?|data|blob):/.test(url))) return undefined;
      return { url, isInMarkup: isInMarkup || named !== undefined };
    },
    explainMissing(specifier, importer) {
      const missing = `Cannot find \`${specifier}\``;
      if (findByName(specifier, importer)) return `\`${specifier}\` is part of the tests, so only they can import it.`;
      if (importer.owner === 'library') return `${missing}, which ${importer.path} imports. ${HOW_TO_LIST}`;
      const paths = tabSources.filter(({ file }) => file.name !== importer.name).map(({ file }) => `\`${file.path}\``);
      const existing =
        paths.length > 0 ? `The tabs that can be imported are ${paths.join(', ')}.` : 'There are no other tabs.';
      if (isRelative(specifier)) return `${missing}. ${existing}`;
      const orFile = /^(@[^/]*\/)?[^@/]+\//.test(specifier) ? ' If it is listed, it has no such file.' : '';
      return `${missing}. ${existing} ${HOW_TO_LIST}${orFile}`;
    },
  };
}

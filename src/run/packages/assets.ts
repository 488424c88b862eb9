// Imports of images and CSS modules, which mean what they mean to a bundler.
import { ASSET_NAME, NO_HARNESS_USE, type CompiledFile } from '../../../worker/protocol';
import { folderOf, isRelative, joinInside } from './paths';

/** Each class keeps its name, as under Jest's usual `identity-obj-proxy`. */
const CLASS_NAMES = `require('sheet');
module.exports = new Proxy({}, {
  has: () => true,
  get: (_, name) => (typeof name === 'string' && name !== '__esModule' && name !== 'then' ? name : undefined),
});`;

export interface AssetSettings {
  baseUrl: string;
  /** A lesson with no packages imports an SVG tab for its text. */
  isSvgUrl: boolean;
}

/** A CommonJS module of our own. */
function moduleOf(path: string, code: string, links: Record<string, number> = {}): CompiledFile {
  const traits = { ownScope: false, harness: NO_HARNESS_USE, awaits: false, optionalModule: false, globals: [] };
  const compiled = { code, format: 'commonjs' as const, imports: Object.keys(links), shifts: [], traits };
  return { name: path, path, language: 'javascript', owner: 'library', role: 'setup', text: '', compiled, links };
}

const exporting = (path: string, value: string): CompiledFile =>
  moduleOf(path, `module.exports = ${JSON.stringify(value)};`);

/** `query` is Vite's `raw` or `url`, if it is there. */
function assetModule(
  files: readonly CompiledFile[],
  path: string,
  query: string | undefined,
  { baseUrl, isSvgUrl }: AssetSettings,
): CompiledFile | undefined {
  const index = files.findIndex((file) => file.owner !== 'library' && file.path === path);
  const tab = files[index];
  const key = `${path}?${query ?? ''}`;
  if (query === 'raw') return tab && tab.language !== 'javascript' ? exporting(key, tab.text) : undefined;
  if (tab && /\.module\.\w+$/.test(path) && tab.language === 'css') return moduleOf(key, CLASS_NAMES, { sheet: index });
  if (!ASSET_NAME.test(path)) return undefined;
  if (!tab) return exporting(key, new URL(path.split('/').map(encodeURIComponent).join('/'), baseUrl).href);
  const isUrl = /\.svg$/i.test(path) && (isSvgUrl || query === 'url');
  return isUrl ? exporting(key, `data:image/svg+xml,${encodeURIComponent(tab.text)}`) : undefined;
}

/** Adds a module to `files` for each asset that a tab imports. */
export function linkAssets(files: CompiledFile[], settings: AssetSettings): void {
  const indexes = new Map<string, number>();
  for (const importer of files.filter(({ owner }) => owner !== 'library')) {
    for (const specifier of importer.compiled?.imports.filter(isRelative) ?? []) {
      const [, target = '', query] = /^(.*?)(?:\?(raw|url))?$/s.exec(specifier) ?? [];
      const path = joinInside(target.startsWith('/') ? '' : folderOf(importer.path), target);
      const asset = path && assetModule(files, path, query, settings);
      if (!asset) continue;
      const index = indexes.get(asset.path) ?? files.push(asset) - 1;
      indexes.set(asset.path, index);
      importer.links = { ...importer.links, [specifier]: index };
    }
  }
}

import { download, type Download } from './download';
import { isExact, parseManifest, readRequest, type Package } from './manifest';
import { joinInside } from './paths';
import { MOST_STORED_CHARACTERS, readStored, writeStored } from './store';

const DEFAULT_CDN = 'https://cdn.jsdelivr.net/npm/';
/** How long a range stands for the version that it last gave. The files of an exact version never change. */
const RANGE_MS = 24 * 60 * 60 * 1000;

export interface PackageFile {
  path: string;
  text: string;
}

/** By URL, for all the widgets of the page. */
const known = new Map<string, Promise<Download>>();
let knownCharacters = 0;
const kept = new WeakSet<Download>();

function keep(url: string, found: Download): void {
  if (kept.has(found)) return;
  kept.add(found);
  const { text, mayBeStored } = found;
  knownCharacters += url.length + (text?.length ?? 0);
  if (knownCharacters > MOST_STORED_CHARACTERS) {
    known.clear();
    knownCharacters = 0;
  }
  known.set(url, Promise.resolve(found));
  if (mayBeStored) void writeStored(url, text);
}

/** Reads the files of npm packages from a CDN, or from what this browser has kept of them. */
export class PackageFiles {
  readonly #base: string;
  #asked = 0;
  #received = 0;

  constructor(
    cdnBaseUrl = DEFAULT_CDN,
    private readonly onProgress: (received: number, asked: number) => void = () => {},
  ) {
    this.#base = cdnBaseUrl.replace(/\/?([?#].*)?$/, '/');
  }

  urlOf({ name, version }: Pick<Package, 'name' | 'version'>, path: string): string {
    return `${this.#base}${name}@${encodeURIComponent(version)}/${path.split('/').map(encodeURIComponent).join('/')}`;
  }

  /** As `find`, for an entry in a list of packages. Rejects if there is no such package. */
  async open(listedName: string, listedRange: string): Promise<Package> {
    const { name, range } = readRequest(listedName, listedRange);
    const found = await this.find(name, range);
    if (found) return found;
    const url = this.#manifestUrl(name, range);
    throw new Error(`Could not load ${url}: the server has no package \`${name}\` at \`${range}\`.`);
  }

  /** The version that the CDN gives for a range, if it has any. Rejects if the download fails. */
  async find(name: string, range: string): Promise<Package | undefined> {
    const url = this.#manifestUrl(name, range);
    const found = await this.#read(url, isExact(range) ? Infinity : RANGE_MS);
    const manifest = parseManifest(found.text ?? '');
    if (!manifest) {
      known.delete(url);
      return undefined;
    }
    keep(url, found);
    return { name, version: manifest.version, manifest };
  }

  /** The first of `paths` that the package has. Rejects if a download fails. */
  async readFirst(from: Pick<Package, 'name' | 'version'>, paths: readonly string[]): Promise<PackageFile | undefined> {
    const tried = new Map<string, Download>();
    for (const given of paths) {
      const path = joinInside('', given);
      if (!path) continue;
      const url = this.urlOf(from, path);
      const found = await this.#read(url, Infinity);
      tried.set(url, found);
      if (found.text === null) continue;
      // That a file is missing is kept only now, when the server has shown that it works.
      tried.forEach((each, itsUrl) => keep(itsUrl, each));
      return { path, text: found.text };
    }
    return undefined;
  }

  #manifestUrl(name: string, range: string): string {
    return this.urlOf({ name, version: range }, 'package.json');
  }

  #read(url: string, mostAge: number): Promise<Download> {
    const earlier = known.get(url);
    if (earlier) return earlier;
    const reading = this.#load(url, mostAge);
    const forget = (): boolean => known.delete(url);
    known.set(url, reading);
    reading.then(({ text }) => text === null && forget(), forget);
    return reading;
  }

  async #load(url: string, mostAge: number): Promise<Download> {
    this.onProgress(this.#received, ++this.#asked);
    const stored = await readStored(url);
    const fromStore = stored && { text: stored.text, mayBeStored: false };
    const isFresh = stored && Date.now() - stored.savedAt < mostAge;
    try {
      return fromStore && isFresh ? fromStore : await download(url);
    } catch (error) {
      if (fromStore) return fromStore;
      throw error;
    } finally {
      this.onProgress(++this.#received, this.#asked);
    }
  }
}

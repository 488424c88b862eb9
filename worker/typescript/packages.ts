// Fetches the declarations of npm packages. The compiler reads files synchronously, so all are fetched before it starts.
import type TS from 'typescript';
import type { Ask } from '../channel';
import { isRelative } from '../evaluate/paths';
import type { PackageId, TypedPackage } from '../protocol';
import { ts } from './compiler';
import { isNodeModule, TEST_MODULES } from './globals';
import { packageOf, resolveIn } from './specifiers';

const MOST_FILES = 5000;
const WORTH_ASKING = /\.d\.[cm]?ts$|\/package\.json$/;

/** A package, in a `node_modules` of its own, so that two versions of it can stand side by side. */
interface Mount extends TypedPackage {
  /** A file from which the compiler finds this package, and no other. */
  importer: string;
  folder: string;
}

/** A file of a package that the compiler will read. */
interface Found {
  path: string;
  mount: Mount;
}

const keyOf = (specifier: string, importer = ''): string => `${importer} ${specifier}`;

/** `@types/scope__name` for `@scope/name`. */
const typesPackageOf = (name: string): string => `@types/${name.replace(/^@(.*)\//, '$1__')}`;

/** The declarations of one list of packages, as far as they have been imported. */
export class PackageTypes {
  /** By path. Undefined for a file that a package is known not to have. */
  readonly texts = new Map<string, string | undefined>();
  readonly #resolved = new Map<string, TS.ResolvedModuleFull | undefined>();
  readonly #visited = new Set<string>();

  constructor(private readonly ask: Ask) {}

  /** `importer` is a file of a package, or absent for a tab. */
  resolved(specifier: string, importer?: string): TS.ResolvedModuleFull | undefined {
    return this.#resolved.get(keyOf(specifier, importer));
  }

  /** Fetches what tabs import, then what that imports, and so on. Each round is in parallel. */
  async load(specifiers: string[]): Promise<void> {
    let round = await Promise.all(specifiers.map((specifier) => this.#resolve(specifier)));
    while (round.length) {
      if (this.#visited.size > MOST_FILES) throw new Error(`The packages have over ${MOST_FILES} files of types.`);
      round = (await Promise.all(round.map((found) => (found ? this.#visit(found) : [])))).flat();
    }
  }

  async #visit(file: Found): Promise<(Found | undefined)[]> {
    if (this.#visited.has(file.path)) return [];
    this.#visited.add(file.path);
    await this.#fetch(file);
    const { importedFiles, referencedFiles } = ts.preProcessFile(this.texts.get(file.path) ?? '');
    const referenced = referencedFiles.map(({ fileName }) => ({
      ...file,
      path: ts.resolveTripleslashReference(fileName, file.path),
    }));
    const imported = await Promise.all(importedFiles.map(({ fileName }) => this.#resolve(fileName, file)));
    return [...referenced, ...imported];
  }

  async #resolve(specifier: string, from?: Found): Promise<Found | undefined> {
    const key = keyOf(specifier, from?.path);
    if (this.#resolved.has(key)) return undefined;
    const isInside = from && (isRelative(specifier) || specifier.startsWith('#'));
    for await (const mount of isInside ? [from.mount] : this.#candidates(specifier, from?.mount)) {
      const module = await this.#resolveIn(mount, specifier, isInside ? from.path : mount.importer);
      if (!module) continue;
      this.#resolved.set(key, module);
      return { path: module.resolvedFileName, mount };
    }
    this.#resolved.set(key, undefined);
    return undefined;
  }

  /** The packages that may declare a module: its own, and its `@types`. */
  async *#candidates(specifier: string, from: Mount | undefined): AsyncGenerator<Mount> {
    const name = packageOf(specifier);
    if (TEST_MODULES.includes(name) || isNodeModule(specifier)) return;
    const own = await this.#mount(name, from?.id);
    // One that does not mention types is tried last, so that the usual case asks for no file that is not there.
    const claimsTypes = own && /"(types|typings|typesVersions)":|\.d\.[cm]?ts"/.test(own.manifest);
    if (claimsTypes) yield own;
    const separate = await this.#mount(typesPackageOf(name), from?.id, own?.id);
    if (separate) yield separate;
    if (own && !claimsTypes) yield own;
  }

  async #mount(name: string, from: PackageId | undefined, describes?: PackageId): Promise<Mount | undefined> {
    const found = await this.ask('typed-package', { name, from, describes });
    if (!found) return undefined;
    const top = `/packages/${found.id.name}@${found.id.version}`;
    const folder = `${top}/node_modules/${name}/`;
    this.texts.set(`${folder}package.json`, found.manifest);
    return { ...found, folder, importer: `${top}/index.ts` };
  }

  /** Lets the compiler look for a module. Each time that it wants a file that is not here yet, it starts again. */
  async #resolveIn(mount: Mount, specifier: string, importer: string): Promise<TS.ResolvedModuleFull | undefined> {
    const options = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };
    for (;;) {
      const wanted: string[] = [];
      const read = (path: string): string | undefined => {
        if (!this.texts.has(path) && path.startsWith(mount.folder) && WORTH_ASKING.test(path)) wanted.push(path);
        return this.texts.get(path);
      };
      const module = resolveIn(read, specifier, importer, options);
      const [path] = wanted;
      if (path === undefined) return module && WORTH_ASKING.test(module.resolvedFileName) ? module : undefined;
      await this.#fetch({ path, mount });
    }
  }

  async #fetch({ path, mount }: Found): Promise<void> {
    if (this.texts.has(path) || !path.startsWith(mount.folder)) return;
    this.texts.set(path, await this.ask('declaration', { id: mount.id, path: path.slice(mount.folder.length) }));
  }
}

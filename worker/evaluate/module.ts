import { isObjectOrFunction } from '../../matchers/print/reflect';
import type { Source } from './sources';

/** One instance of a file, or of a mock or built-in module. */
export interface Module {
  source: Source | undefined;
  /** What CommonJS code knows as `module`. An ES module's `exports` is its namespace. */
  cell: { exports: unknown };
  /** Whether its default export is `exports.default`. Otherwise it is `exports` itself, as in CommonJS. */
  isEs: boolean;
  /** Whether it runs because the job's `order` names it, and not because it was imported. */
  isEntry: boolean;
  state: 'new' | 'linked' | 'starting' | 'started';
  /** Finds what it imports, and gets it ready to run. */
  link(): Module[];
  /** Runs its own code. Returns a promise only if that has to wait. */
  body(): Promise<unknown> | undefined;
  dependencies: Module[];
  importers: Set<Module>;
  pending: Promise<unknown> | undefined;
  failure: { error: unknown } | undefined;
  last: unknown;
}

/** A module that was made from a file. */
export interface FileModule extends Module {
  source: Source;
}

export function createModule<From extends Source | undefined>(
  source: From,
  exports: unknown = {},
): Module & { source: From } {
  return {
    source,
    cell: { exports },
    isEs: false,
    isEntry: false,
    state: 'new',
    link: () => [],
    body: () => undefined,
    dependencies: [],
    importers: new Set(),
    pending: undefined,
    failure: undefined,
    last: undefined,
  };
}

function fail(module: Module, error: unknown): never {
  module.failure = { error };
  throw error;
}

/**
 * Links a module and all that it imports, so that a missing file is reported before any code runs.
 * Returns one of them that has a top-level `await`, if any has.
 */
export function link(module: Module): Module | undefined {
  if (module.failure) throw module.failure.error;
  if (module.state !== 'new') return undefined;
  module.state = 'linked';
  try {
    module.dependencies = module.link();
    const awaiting = module.dependencies.map(link).find(Boolean);
    return module.isEs && module.source?.file.compiled?.traits?.awaits ? module : awaiting;
  } catch (error) {
    return fail(module, error);
  }
}

/** Runs a linked module once, after those that it imports. Returns a promise only if something has to wait. */
export function start(module: Module): Promise<unknown> | undefined {
  if (module.failure) throw module.failure.error;
  // A module that is still starting has been reached through a cycle, and has nothing pending.
  if (module.state !== 'linked') return module.pending;
  module.state = 'starting';
  try {
    const waits = module.dependencies.map(start).filter(Boolean);
    const work = waits.length > 0 ? runAfter(waits, module) : module.body();
    return (module.pending = work && settle(module, work));
  } catch (error) {
    return fail(module, error);
  } finally {
    module.state = 'started';
  }
}

async function runAfter(waits: unknown[], module: Module): Promise<void> {
  await Promise.all(waits);
  await module.body();
}

async function settle(module: Module, work: Promise<unknown>): Promise<void> {
  try {
    await work;
  } catch (error) {
    fail(module, error);
  } finally {
    module.pending = undefined;
  }
}

/** Links and starts a module. */
export async function load(module: Module): Promise<void> {
  // A module with a top-level `await` is an async generator, which needs a microtask to pause after linking.
  if (link(module)) await undefined;
  await start(module);
}

export function createNamespace(): object {
  return Object.create(null, { [Symbol.toStringTag]: { value: 'Module' }, __esModule: { value: true } });
}

/** Unlike a real namespace's, these exports can be replaced, which is how a test spies on one. */
export function defineExport(
  namespace: object,
  name: string,
  get: () => unknown,
  set?: (value: unknown) => void,
): void {
  let read = get;
  Reflect.defineProperty(namespace, name, {
    get: () => read(),
    set: set ?? ((value: unknown) => (read = () => value)),
    enumerable: true,
    configurable: true,
  });
}

export const exportNames = ({ cell: { exports } }: Module): string[] =>
  isObjectOrFunction(exports) ? Object.keys(exports) : [];

/** As under Babel and Jest, the default export of CommonJS is `module.exports`, unless that is marked `__esModule`. */
const isOwnDefault = ({ isEs, cell: { exports } }: Module): boolean =>
  !isEs && !(isObjectOrFunction(exports) && Object.hasOwn(exports, '__esModule') && exports.__esModule);

export function hasExport(module: Module, name: string): boolean {
  return (name === 'default' && isOwnDefault(module)) || name in Object(module.cell.exports);
}

const commonJsNamespaces = new WeakMap<Module, object>();

/** One export, or for a null name the whole namespace. */
export function readExport(module: Module, name: string | null): unknown {
  const exports = module.cell.exports as Record<string, unknown> | undefined;
  if (name !== null) return name === 'default' && isOwnDefault(module) ? exports : exports?.[name];
  if (!isOwnDefault(module)) return exports;
  let namespace = commonJsNamespaces.get(module);
  if (!namespace) {
    const created = (namespace = createNamespace());
    exportNames(module)
      .concat('default')
      .sort()
      .forEach((key) =>
        defineExport(
          created,
          key,
          () => readExport(module, key),
          (value) => Reflect.set(Object(exports), key, value),
        ),
      );
    if (module.state === 'started') commonJsNamespaces.set(module, created);
  }
  return namespace;
}

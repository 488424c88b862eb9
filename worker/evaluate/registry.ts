import { isObjectOrFunction } from '../../matchers/print/reflect';
import type { CompiledFile, Place } from '../protocol';
import type { Activity } from './activity';
import { learnerView, needsLearnerView } from './learner-view';
import { createModule, link, load, readExport, start, type Module } from './module';
import { explainMissingNodeModule, nodeName } from './node-names';
import type { Problems } from './problems';
import type { Resolver } from './resolve';
import type { Source } from './sources';
import type { EvaluatorOptions, ModuleMocks } from './types';

/** The file that asks for an import. Code in a plain script or an event attribute has no module. */
export interface Importer {
  file: CompiledFile;
  module: Module | undefined;
}

/** Why a file is about to run: the job's `order` names it, it is imported, or it is imported again after a reset. */
export type Cause = 'order' | 'import' | 'reset';

export interface Registry {
  /** The module of a file that the run's order names. */
  entry(source: Source): Module;
  find(specifier: string, importer: Importer, place?: Place): Module;
  require(specifier: string, importer: Importer): unknown;
  import(specifier: unknown, importer: Importer): Promise<unknown>;
  mocks: ModuleMocks;
}

interface RegistryOptions extends Pick<EvaluatorOptions, 'builtinModule' | 'importOutside' | 'isTrusted'> {
  resolver: Resolver;
  problems: Problems;
  activity: Activity;
  instantiate(source: Source, cause: Cause): Module;
  /** The test file against which the specifier of a mock is resolved. */
  currentTest(): CompiledFile;
}

/** A test file that ran again would add its tests twice. */
const canRunAgain = ({ source, isEntry }: Module): boolean => !(isEntry && source?.file.role === 'test');

function requireModule(module: Module, specifier: string): unknown {
  if (link(module) || start(module)) {
    throw new Error(`\`${specifier}\` uses \`await\` at its top level, so \`require\` cannot load it. Use \`import\`.`);
  }
  return module.cell.exports;
}

function mockModule(make: () => unknown): Module {
  const module = createModule(undefined);
  const use = (exports: unknown): void => {
    module.cell.exports = exports;
    module.isEs = isObjectOrFunction(exports) && 'default' in exports;
  };
  module.body = () => {
    const made = make();
    return made instanceof Promise ? (async () => use(await made))() : void use(made);
  };
  return module;
}

export function createRegistry({
  resolver,
  problems,
  builtinModule,
  importOutside,
  isTrusted,
  activity,
  instantiate,
  currentTest,
}: RegistryOptions): Registry {
  const modules = new Map<Source, Module>();
  const umdScripts = new Map<Source, Module>();
  const forgotten = new Set<Source>();
  /** By file, or by specifier where the mock stands for a package that is not there. */
  const mocked = new Map<Source | string, { make(): unknown; module: Module | undefined }>();
  /** Stand-ins for the modules that are no file, such as `fs`. They only keep track of what imports each. */
  const builtins = new Map<string, Module>();
  const outsideModules = new Map<string, Module>();
  const keyOf = (specifier: string, file = currentTest()): Source | string =>
    resolver.find(specifier, file) ?? nodeName(specifier) ?? specifier;

  function moduleOf(source: Source, isEntry: boolean): Module {
    // A UMD script gives globals or exports, never both, so it has an instance for each.
    const traits = source.file.compiled?.traits;
    const instances =
      isEntry && traits?.optionalModule && !traits.awaits && traits.globals.length === 0 ? umdScripts : modules;
    let module = instances.get(source);
    if (!module) {
      module = instantiate(source, isEntry ? 'order' : forgotten.has(source) ? 'reset' : 'import');
      instances.set(source, module);
    }
    return module;
  }

  /** Makes the next import of a file run it again. */
  function forget(source: Source): void {
    modules.delete(source);
    forgotten.add(source);
  }

  function findOutside(specifier: string, file: CompiledFile, place?: Place): Module | undefined {
    const outside = resolver.findOutside(specifier, file);
    if (!outside) return undefined;
    const module = outsideModules.get(outside.url) ?? createModule(undefined);
    outsideModules.set(outside.url, module);
    module.isEs = true;
    module.body = async () => {
      try {
        module.cell.exports = (
          await importOutside(outside, file.compiled?.imports.includes(specifier) ?? false)
        ).exports;
      } catch (error) {
        throw problems.blame(error, place);
      }
    };
    return module;
  }

  function findActual(specifier: string, file: CompiledFile, place?: Place): Module {
    const builtin = builtinModule(specifier, file);
    if (builtin) return createModule(undefined, builtin);
    const source = resolver.find(specifier, file);
    if (source) return moduleOf(source, false);
    const inNode = nodeName(specifier);
    const given = inNode && builtinModule(inNode, file);
    if (given) return createModule(undefined, given);
    const outside = findOutside(specifier, file, place);
    if (outside) return outside;
    const message = inNode ? explainMissingNodeModule(specifier) : resolver.explainMissing(specifier, file);
    throw problems.pin(new Error(message), place);
  }

  function builtinOf(key: string): Module {
    const module = builtins.get(key) ?? createModule(undefined);
    builtins.set(key, module);
    return module;
  }

  function find(specifier: string, importer: Importer, place?: Place): Module {
    const key = keyOf(specifier, importer.file);
    const mock = mocked.get(key);
    if (mock) return (mock.module ??= mockModule(mock.make));
    const module = findActual(specifier, importer.file, place);
    if (importer.module) (typeof key === 'string' ? builtinOf(key) : module).importers.add(importer.module);
    const isProtected = module.source && isTrusted(module.source.file) && needsLearnerView(module);
    return isProtected && !isTrusted(importer.file) ? learnerView(module, activity) : module;
  }

  /** The learner's tabs ran before the test could mock anything. Those that import the mocked file have to run again. */
  function forgetImporters(module: Module | undefined): void {
    module?.importers.forEach((importer) => {
      const { source } = importer;
      if (!source || importer.state !== 'started' || !canRunAgain(importer) || modules.get(source) !== importer) return;
      forget(source);
      forgetImporters(importer);
    });
  }

  const requireFor = (specifier: string, importer: Importer): unknown =>
    requireModule(find(specifier, importer), specifier);

  return {
    entry: (source) => moduleOf(source, true),
    find,
    require: requireFor,
    async import(specifier, importer) {
      const name = String(specifier);
      // The stack shows the caller only until the first `await`.
      const module = find(name, importer);
      await undefined;
      await load(module);
      return readExport(module, null);
    },
    mocks: {
      mock(specifier, factory, automock, virtual) {
        const file = currentTest();
        const key = keyOf(specifier);
        if (typeof key === 'string' && key.startsWith('.') && !virtual)
          throw new Error(resolver.explainMissing(specifier, file));
        const make = factory ?? (() => automock(requireModule(findActual(specifier, file), specifier)));
        mocked.set(key, { make, module: undefined });
        forgetImporters(typeof key === 'string' ? builtins.get(key) : modules.get(key));
      },
      unmock: (specifier) => void mocked.delete(keyOf(specifier)),
      requireActual: (specifier) => requireModule(findActual(specifier, currentTest()), specifier),
      requireAsLearner(specifier) {
        const file: CompiledFile = { ...currentTest(), owner: 'learner', role: 'ordinary', links: undefined };
        return requireModule(findActual(specifier, file), specifier);
      },
      requireMock: (specifier) => requireFor(specifier, { file: currentTest(), module: undefined }),
      resetModules() {
        const earlier = new Map(modules);
        const earlierMocks = Array.from(mocked.values(), (mock) => ({ mock, module: mock.module }));
        modules.forEach((module, source) => canRunAgain(module) && forget(source));
        mocked.forEach((mock) => (mock.module = undefined));
        return () => {
          earlier.forEach((module, source) => modules.set(source, module));
          earlierMocks.forEach(({ mock, module }) => (mock.module = module));
        };
      },
    },
  };
}

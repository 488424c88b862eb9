import type { Compiled, CompiledFile, Place } from '../protocol';
import { createActivity } from './activity';
import { importHooks, PROMPT, type Context } from './context';
import { createGuard } from './guard';
import { fromSite, HOOK, LOOP_SLOTS, toSite } from './hooks';
import { instantiate, syntaxErrorOf } from './instantiate';
import { defineExport, exportNames, load, readExport, type Module } from './module';
import { createProblems } from './problems';
import { createRegistry } from './registry';
import { createResolver } from './resolve';
import { runScoped } from './scoped-script';
import { createScripts, placeIn, type Source } from './sources';
import { createTestGlobals } from './test-globals';
import type { Evaluator, EvaluatorOptions } from './types';

/** A field that a file lacks must read as undefined, whatever the learner puts on `Object.prototype`. */
function withoutPrototype(file: CompiledFile): CompiledFile {
  Object.setPrototypeOf(file, null);
  if (file.compiled) Object.setPrototypeOf(file.compiled, null);
  return file;
}

/** Stands for code that is in no tab of its own, such as a console line. It is never trusted. */
const learnerFile = (name: string, path: string, compiled?: Compiled): CompiledFile =>
  withoutPrototype({ name, path, language: 'javascript', text: '', owner: 'learner', role: 'ordinary', compiled });

/** Runs compiled files in this global scope, once it is installed. */
export function createEvaluator(options: EvaluatorOptions): Evaluator {
  const sources: Source[] = [];
  const scripts = createScripts(options.realm);
  const problems = createProblems(scripts);
  const resolver = createResolver();
  const guard = createGuard(
    options.taskLimit,
    (ms, sites) => {
      const place = sites.map(placeOfSite).find(Boolean) ?? problems.locate(new Error());
      options.onTimeout(ms, place && { tab: place.tab, line: place.line });
    },
    options.realm.onWork,
  );
  const plainHooks = new Map<number, object>();
  const activity = createActivity();
  /** By site, how many times the tests there have been put off and not yet reached. */
  const lateTests = new Map<number, number>();
  const isScriptGlobal = (wanted: string): boolean =>
    sources.some(({ file }) => file.compiled?.traits?.globals.some(({ name }) => name === wanted));
  let currentTest: CompiledFile | undefined;
  let defined: unknown;
  let last: unknown;

  const context: Context = {
    options,
    sources,
    scripts,
    problems,
    resolver,
    registry: createRegistry({
      ...options,
      resolver,
      problems,
      activity,
      instantiate: (source, cause) => instantiate(context, source, cause),
      currentTest: () => currentTest ?? learnerFile('', ''),
    }),
    promptScope: Object.create(null),
    testGlobals: createTestGlobals(isScriptGlobal),
    activity,
    sharedVariables: new Map(),
    countLateTests({ index }, line, change) {
      const site = toSite(index, line);
      lateTests.set(site, (lateTests.get(site) ?? 0) + change);
    },
    receive(run) {
      // The script calls `define` first of all, so whatever learner code passes it before or after is dropped.
      defined = undefined;
      run();
      return defined;
    },
    lastValueOf(run) {
      const outer = last;
      last = undefined;
      run();
      const value = last;
      last = outer;
      return value;
    },
    within({ source: { file }, isEntry }, run) {
      if (file.role !== 'test') return activity.runFile(file, run);
      const outer = currentTest;
      currentTest = file;
      try {
        return activity.runFile(file, run);
      } finally {
        // A test file stays current, because its tests run later and may call `jest.mock` then.
        if (!isEntry) currentTest = outer;
      }
    },
  };

  function sourceAt(index: number): Source {
    const source = sources.at(index);
    if (!source) throw new RangeError(`The run has no file ${index}.`);
    return source;
  }

  function placeOfSite(site: number): Place | undefined {
    const { id, line } = fromSite(site);
    const source = sources[id];
    return source && source.file.owner !== 'library' ? placeIn(source, line) : undefined;
  }

  /** Any code can ask for these hooks by any id, so they import as the learner does. */
  function hooksOfPlainScript(id: number): object {
    const source = sourceAt(id);
    const hooks = plainHooks.get(id) ?? {
      ...importHooks(context, { file: learnerFile(source.file.name, source.file.path), module: undefined }),
      blame: (error: unknown) => problems.blame(error, source.origin),
      syntaxError: () => syntaxErrorOf(context, source),
    };
    plainHooks.set(id, Object.freeze(hooks));
    return hooks;
  }

  async function finish(module: Module): Promise<{ value: unknown }> {
    await load(module);
    const file = module.source?.file;
    if (file && file.owner !== 'library' && file.role !== 'test') {
      exportNames(module).forEach((name) => defineExport(context.promptScope, name, () => readExport(module, name)));
    }
    // The result has no prototype, so that a promise cannot find a learner's `then` on it.
    const result = { __proto__: null, value: module.last };
    return result;
  }

  const hook = {
    enter: guard.enter,
    tick: guard.tick,
    second: (_first: unknown, second: unknown) => second,
    thrown: (site: number, value: unknown) => problems.blame(value, placeOfSite(site)),
    file: hooksOfPlainScript,
    guardText: options.realm.guardText ?? ((text: unknown) => text),
    view: (value: unknown) => (Object.hasOwn(options.realm, 'view') ? options.realm.view?.(value) : value),
    define: (outer: unknown) => void (defined ??= outer),
    set last(value: unknown) {
      last = value;
    },
  };

  return {
    install(files, importMap, scope, pageImports) {
      files.forEach((file, index) =>
        sources.push({ file: withoutPrototype(file), index, origin: { tab: file.name, line: 1 } }),
      );
      resolver.load(sources, importMap, pageImports);
      // Learner code can call the hook, but cannot replace, shadow or change it.
      Object.defineProperty(scope, HOOK, { value: Object.freeze(hook) });
      guard.watchCallbacks(scope);
    },
    run: (index) => finish(context.registry.entry(sourceAt(index))),
    evaluate: (compiled) =>
      finish(
        instantiate(context, { file: learnerFile('console', '', compiled), index: PROMPT, origin: undefined }, 'order'),
      ),
    add(origin, owner, compile) {
      const index = sources.length;
      const path = sources.find(({ file }) => file.name === origin?.tab)?.file.path ?? '';
      const compiled = compile(index);
      const file = Object.assign(learnerFile(origin?.tab ?? 'script', path, compiled), { owner });
      sources.push({ file, index, origin });
      return { index, compiled };
    },
    runScoped: (index, scope) => runScoped(context, sourceAt(index), scope),
    handlerCode(index) {
      const { compiled } = sourceAt(index).file;
      const hooks = `${HOOK}.file(${index})`;
      // Engines number the lines of an attribute in different ways, so its errors are placed at its start.
      if (!compiled || compiled.error) return `throw ${hooks}.syntaxError()`;
      return `try{${HOOK}.tick(${LOOP_SLOTS});${compiled.code}\n}catch(error){throw ${hooks}.blame(error)}`;
    },
    locate: problems.locate,
    pin: problems.pin,
    callers: () => problems.framesOf(new Error()),
    activity,
    lateTest() {
      const [site] = Array.from(lateTests).find(([, waiting]) => waiting > 0) ?? [];
      return site === undefined ? undefined : placeOfSite(site);
    },
    resume: guard.resume,
    halt: guard.halt,
    describe: problems.describe,
    isTimeout: guard.isTimeout,
    beginTask: guard.beginTask,
    mocks: context.registry.mocks,
  };
}

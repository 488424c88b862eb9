import type { Compiled } from '../protocol';
import { createLinker } from './es-module';
import { shareGlobally, withGlobals } from './globals';
import { FILE, HOOK, type Accessor } from './hooks';
import { jsxHook } from './jsx';
import { createModule, defineExport, type Module } from './module';
import { textOf, type Problems } from './problems';
import type { Importer, Registry } from './registry';
import { joinPath, type Resolver } from './resolve';
import { placeIn, type Scripts, type Source } from './sources';
import type { EvaluatorOptions } from './types';

export interface Context {
  options: EvaluatorOptions;
  sources: Source[];
  scripts: Scripts;
  problems: Problems;
  resolver: Resolver;
  registry: Registry;
  /** What console lines see before the globals. */
  promptScope: object;
  /** Runs a script that calls `define`, and returns what it passed. */
  receive(run: () => void): unknown;
  /** Runs a plain script, and returns its last value. */
  lastValueOf(run: () => void): unknown;
  /** Runs some of a file's own code. */
  within<Result>(source: Source, run: () => Result): Result;
}

type Body = (this: unknown) => unknown;

// Taken now, as learner code could otherwise step in between a test file's linking and its running.
const resume = Object.getPrototypeOf(function* () {}).prototype.next;
const resumeAsync = Object.getPrototypeOf(async function* () {}).prototype.next;

/** The index that a console line has in place of a file's. */
export const PROMPT = -1;

/** What any file's compiled code may call, plain scripts included. */
export function importHooks({ registry, resolver }: Context, importer: Importer): object {
  const { path, role } = importer.file;
  const url = role === 'library' ? path : `file:///${joinPath('', path)}`;
  const meta = { __proto__: null, url, resolve: (specifier: string) => new URL(specifier, url).href };
  return {
    import: Object.assign((specifier: unknown) => registry.import(specifier, importer), { meta }),
    jsx: jsxHook(
      (specifier) => resolver.find(specifier, importer.file) !== undefined,
      (specifier) => registry.require(specifier, importer),
    ),
  };
}

export function syntaxErrorOf({ problems }: Context, source: Source): Error | undefined {
  const error = source.file.compiled?.error;
  return error && problems.pin(new SyntaxError(error.message), placeIn(source, error.line, error.column));
}

function commonJsNames({ registry }: Context, module: Module): Record<string, unknown> {
  const { file } = module.source!;
  const require = (specifier: unknown): unknown => registry.require(String(specifier), { file, module });
  const __filename = `/${joinPath('', file.path)}`;
  return {
    require: Object.assign(require, { main: module.isEntry ? module.cell : undefined }),
    module: module.cell,
    exports: module.cell.exports,
    __filename,
    __dirname: `/${joinPath(__filename, '.')}`,
  };
}

/** Engines refuse a script that declares a taken name before running any of it, and do not say where. */
function explainClash({ sources, problems }: Context, source: Source, error: unknown): unknown {
  if (textOf(error, 'name') !== 'SyntaxError') return error;
  const words = /^(?:Identifier|redeclaration of|Can't create duplicate variable|cannot declare).*/.exec(textOf(error, 'message') ?? '');
  const globalsOf = ({ file }: Source) => file.compiled?.traits?.globals ?? [];
  const lastWord = words?.[0].replace(/' has already.*|'$/, '').split(/[ ']/).pop();
  const clash = globalsOf(source).find(({ name }) => name === lastWord);
  if (!clash) return error;
  const earlier = sources.find((other) => other !== source && globalsOf(other).some(({ name }) => name === clash.name));
  const by = earlier ? `in \`${earlier.file.name}\`, and plain scripts share their variables` : 'by the browser or a library';
  const message = `\`${clash.name}\` has already been declared ${by}. Choose another name.`;
  return problems.pin(new SyntaxError(message), placeIn(source, clash.line, clash.column));
}

function runPlain(context: Context, module: Module, { traits }: Compiled): undefined {
  const source = module.source!;
  // A script with no declarations, such as a UMD library, makes its globals only if it finds no `module`.
  const isAlsoModule = traits?.optionalModule && traits.globals.length > 0;
  try {
    withGlobals(isAlsoModule ? commonJsNames(context, module) : {}, () => {
      module.last = context.lastValueOf(() => context.scripts.run(source));
    });
  } catch (error) {
    throw explainClash(context, source, error);
  }
}

/** Evaluates a file's code as a function that sees `names`, without calling it. */
function wrap(context: Context, module: Module, { format, traits }: Compiled, names: Record<string, unknown>): Body {
  const source = module.source!;
  const { role } = source.file;
  const visible = {
    ...(role === 'test' && context.options.testScope()),
    ...(role === 'library' && { process: { env: { NODE_ENV: 'development' } }, global: globalThis }),
    ...names,
  };
  const keyword = `${traits?.awaits ? 'async ' : ''}function${format === 'module' ? `*(){'use strict';` : '(){'}`;
  const prompt = source.index === PROMPT ? `with(${HOOK}Prompt)` : '';
  // The outer function has returned before any code runs, so `caller.arguments` cannot show its names to the learner.
  const before = `${HOOK}.define(function({${Object.keys(visible).join()}},${HOOK}Prompt){${prompt}return ${keyword}`;
  const outer = context.receive(() => context.scripts.run(source, before, '}})')) as (names: object, prompt: object) => Body;
  return outer(visible, context.promptScope);
}

function prepareWrapped(context: Context, module: Module, compiled: Compiled): void {
  const source = module.source!;
  const importer = { file: source.file, module };
  const awaits = compiled.traits?.awaits;
  const isPrompt = source.index === PROMPT;
  const linker =
    compiled.format === 'module'
      ? createLinker(module, (specifier, place) => context.registry.find(specifier, importer, place), context.options.warn)
      : undefined;
  let afterwards = (): void => undefined;
  const hooks = {
    ...importHooks(context, importer),
    set last(value: unknown) {
      module.last = value;
    },
    link(...declared: Parameters<NonNullable<typeof linker>['declare']>) {
      const imports = linker!.declare(declared[0], declared[1]);
      if (isPrompt) Object.defineProperties(context.promptScope, Object.getOwnPropertyDescriptors(imports));
      return imports;
    },
    nameDefault: (declared: object) => Object.defineProperty(declared, 'name', { value: 'default' }),
    share(accessors: Accessor[]) {
      afterwards = shareGlobally(accessors);
      if (!isPrompt) return;
      // A tab's `const` hides a global of the same name, but not one in the prompt's own scope.
      accessors.forEach(({ 0: name, 1: lexical, 2: get, 3: set }) =>
        lexical ? defineExport(context.promptScope, name, get, set) : Reflect.deleteProperty(context.promptScope, name),
      );
    },
  };
  const finish = (result: unknown): Promise<void> | undefined => (awaits ? (async () => (await result, afterwards()))() : void afterwards());
  const isScript = compiled.format.endsWith('script') && !isUmd(module, compiled);

  if (!linker) {
    module.body = () => {
      const names = isScript && !compiled.traits?.optionalModule ? {} : commonJsNames(context, module);
      const body = wrap(context, module, compiled, { ...names, [FILE]: hooks });
      const self = isScript || compiled.traits?.ownScope ? globalThis : module.cell.exports;
      return finish(context.within(source, () => Reflect.apply(body, self, [])));
    };
    return;
  }
  let generator: unknown;
  const step = (): unknown => context.within(source, () => Reflect.apply(awaits ? resumeAsync : resume, generator, []));
  let linked: unknown;
  module.link = () => {
    // Under Jest a test file may use `require` beside `import`.
    const names = source.file.role === 'test' && { require: commonJsNames(context, module).require };
    const body = wrap(context, module, compiled, { ...names, [FILE]: hooks });
    generator = Reflect.apply(body, compiled.traits?.ownScope ? globalThis : undefined, []);
    linked = step();
    return linker.dependencies();
  };
  module.body = () => {
    linker.finish();
    return finish(awaits ? Promise.all([linked, step()]) : step());
  };
}

/** Whether a script that can go either way is to run as CommonJS. */
function isUmd({ source, isEntry }: Module, { traits }: Compiled): boolean {
  return !isEntry && traits?.optionalModule === true && !traits.awaits && (source?.file.role === 'library' || traits.globals.length === 0);
}

/** Finds the first stray character or comma, where the engine's message has no position. */
const JSON_TOKENS = /^(?:[\s\d.eE+\-{}[\]:]+|"(?:[^"\\\n]|\\.)*"|true|false|null|,(?!\s*[\]}]))*/;

function parseJson({ problems }: Context, source: Source): unknown {
  const { text, name } = source.file;
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ' '));
  } catch (error) {
    const reason = textOf(error, 'message') ?? '';
    const position = /at position (\d+)/.exec(reason)?.[1] ?? JSON_TOKENS.exec(text)![0].length;
    const line = /at line (\d+)/.exec(reason)?.[1] ?? text.slice(0, Number(position)).split('\n').length;
    throw problems.pin(new SyntaxError(`\`${name}\` is not valid JSON: ${reason}`), placeIn(source, Number(line)));
  }
}

/** Makes a file into a module that has not run yet. */
export function instantiate(context: Context, source: Source, isEntry: boolean): Module {
  const { compiled, language, text } = source.file;
  const module = createModule(source);
  const error = syntaxErrorOf(context, source);
  module.isEntry = isEntry;
  if (error) {
    module.failure = { error };
  } else if (!compiled) {
    module.body = () => {
      module.cell.exports = language === 'json' ? parseJson(context, source) : text;
      if (language === 'css') context.options.realm.addStyle?.(source.index);
      return undefined;
    };
  } else if (compiled.format === 'script' && !compiled.traits?.ownScope && !isUmd(module, compiled)) {
    module.body = () => runPlain(context, module, compiled);
  } else {
    prepareWrapped(context, module, compiled);
  }
  return module;
}

import type { Activity } from './activity';
import type { Accessor } from './hooks';
import { jsxHook } from './jsx';
import type { FileModule } from './module';
import { joinPath } from './paths';
import type { Problems } from './problems';
import type { Importer, Registry } from './registry';
import type { Resolver } from './resolve';
import type { Scripts, Source } from './sources';
import type { TestGlobals } from './test-globals';
import type { EvaluatorOptions } from './types';

/** The parts of an evaluator, for the code that runs a file. */
export interface Context {
  options: EvaluatorOptions;
  sources: Source[];
  scripts: Scripts;
  problems: Problems;
  resolver: Resolver;
  registry: Registry;
  /** What console lines see before the globals. */
  promptScope: object;
  testGlobals: TestGlobals;
  activity: Activity;
  /** Variables of the author's wrapped scripts, by name. A learner's script may declare the same name again. */
  sharedVariables: Map<string, Accessor>;
  /** Notes that the tests on a line have been put off (`1`), or have been reached (`-1`). */
  countLateTests(source: Source, line: number, change: 1 | -1): void;
  /** Runs a script that calls `define`, and returns what it passed. */
  receive(run: () => void): unknown;
  /** Runs a plain script, and returns its last value. */
  lastValueOf(run: () => void): unknown;
  /** Runs some of a file's own code. */
  within<Result>(module: FileModule, run: () => Result): Result;
}

/** The index that a console line has in place of a file's. */
export const PROMPT = -1;

/** What any file's compiled code may call, plain scripts included. */
export function importHooks({ registry, resolver }: Context, importer: Importer): object {
  const { path, owner } = importer.file;
  const url = owner === 'library' ? path : `file:///${joinPath('', path)}`;
  const meta = {
    __proto__: null,
    url,
    filename: `/${joinPath('', path)}`,
    dirname: `/${joinPath(path, '.')}`,
    resolve: (specifier: string) => new URL(specifier, url).href,
  };
  return {
    import: Object.assign((specifier: unknown) => registry.import(specifier, importer), { meta }),
    jsx: jsxHook(
      (specifier) => resolver.find(specifier, importer.file) !== undefined,
      (specifier) => registry.require(specifier, importer),
    ),
  };
}

/** Whether test code imports a file. Such tests know it for a module, and may check that it keeps a name private. */
export function isImportedByTests({ sources, resolver }: Context, { source }: FileModule): boolean {
  return sources.some(
    ({ file }) => file.role === 'test' && file.compiled?.imports.some((name) => resolver.find(name, file) === source),
  );
}

export function commonJsNames(context: Context, module: FileModule): Record<string, unknown> {
  const { registry } = context;
  const { file } = module.source;
  const require = (specifier: unknown): unknown => registry.require(String(specifier), { file, module });
  const __filename = `/${joinPath('', file.path)}`;
  const isMain = module.isEntry && !isImportedByTests(context, module);
  return {
    require: Object.assign(require, { main: isMain ? module.cell : undefined }),
    module: module.cell,
    exports: module.cell.exports,
    __filename,
    __dirname: `/${joinPath(__filename, '.')}`,
  };
}

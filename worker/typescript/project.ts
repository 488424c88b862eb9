// Lays an exercise out as the files and options that the compiler sees.
import type TS from 'typescript';
import { isRelative, joinPath } from '../evaluate/paths';
import type { TypedFile, TypedProject } from '../protocol';
import { ts } from './compiler';
import {
  declareTestGlobals,
  DOM_TYPES_PATH,
  domTypesWithout,
  isNodeModule,
  NODE_GLOBALS,
  NODE_TYPES_PATH,
  optionsNeedNode,
  TEST_GLOBALS,
  TEST_GLOBALS_PATH,
  TEST_MODULE,
  TEST_MODULE_PATH,
} from './globals';
import { compilerOptions } from './options';
import { freeNames, importsOf, parse, topLevelNames } from './syntax';

export const TABS = '/tabs';

const EXTENSIONS = { ts: /\.[cm]?ts$/, tsx: /\.tsx$/, js: /\.[cm]?js$/, jsx: /\.jsx$/ };

/** A tab or hidden script that holds code. */
export interface Script {
  file: TypedFile;
  path: string;
  /** Of the text as it was written. */
  tree: TS.SourceFile;
}

export interface Project {
  given: TypedProject;
  options: TS.CompilerOptions;
  /** By path. */
  tabs: Map<string, TypedFile>;
  scripts: Script[];
  /** By path: the tabs, and the declarations that are written for this exercise. */
  texts: Map<string, string>;
  roots: string[];
  /** The modules of npm packages that the scripts import. */
  packageImports: string[];
}

/** The compiler goes by the extension, which a tab need not have. */
function pathOf({ path, syntax }: TypedFile): string {
  const extension = syntax && !EXTENSIONS[syntax].test(path) ? `.${syntax}` : '';
  return `${TABS}/${joinPath('', path)}${extension}`;
}

function globalsOf(scripts: Script[]): Set<string> {
  const plain = scripts.filter(({ file, tree }) => !file.isTest && !ts.isExternalModule(tree));
  return new Set(plain.flatMap(({ tree }) => topLevelNames(tree)));
}

/** Test code has a scope of its own, in which the test functions are the real ones whatever the learner declares. */
function withOwnScope({ file, tree }: Script, globals: ReadonlySet<string>): string {
  const used = freeNames(tree);
  const isTypeScript = file.syntax === 'ts' || file.syntax === 'tsx';
  const shadowed = isTypeScript ? TEST_GLOBALS.filter((name) => globals.has(name) && used.has(name)) : [];
  // Added at the end, so that every place in the text stays where it is.
  return `${file.text}\n;export {};\n${declareTestGlobals(shadowed)}`;
}

/** Node's declarations are slow to read and change what `setTimeout` returns, so they are left out unless needed. */
function usesNode({ file, tree }: Script, globals: ReadonlySet<string>): boolean {
  const used = freeNames(tree);
  return NODE_GLOBALS.some((name) => used.has(name) && !globals.has(name)) || importsOf(file.text).some(isNodeModule);
}

/** Whether the import map has a module. It then has no types, even if its package is listed too. */
export const isMapped = (specifier: string, { libraries }: TypedProject): boolean =>
  libraries.some((key) => key === specifier || (key.endsWith('/') && specifier.startsWith(key)));

function packageImports(
  given: TypedProject,
  scripts: Script[],
  { jsxImportSource = 'react' }: TS.CompilerOptions,
): string[] {
  if (!Object.keys(given.packages).length) return [];
  const specifiers = scripts.flatMap(({ file }) => {
    const jsxSource = /@jsxImportSource\s+([^\s*]+)/.exec(file.text)?.[1] ?? jsxImportSource;
    return [...importsOf(file.text), ...(file.syntax === 'tsx' ? [`${jsxSource}/jsx-runtime`] : [])];
  });
  return [...new Set(specifiers)].filter((specifier) => !isRelative(specifier) && !isMapped(specifier, given));
}

export function createProject(given: TypedProject): Project {
  const tabs = new Map<string, TypedFile>();
  for (const file of given.files) {
    let path = pathOf(file);
    // Tabs `a` and `a.ts` would have one path, and the later would hide the other's errors.
    while (tabs.has(path)) path = path.replace(/[^/]*$/, '_$&');
    tabs.set(path, file);
  }
  const options = compilerOptions(new Map(given.starters.map((file) => [pathOf(file), file.text])));
  const scripts = [...tabs].flatMap(([path, file]) =>
    file.syntax ? [{ file, path, tree: parse(path, file.text) }] : [],
  );
  const globals = globalsOf(scripts);

  const texts = new Map([...tabs].map(([path, { text }]) => [path, text]));
  for (const script of scripts) if (script.file.isTest) texts.set(script.path, withOwnScope(script, globals));
  texts.set(TEST_GLOBALS_PATH, declareTestGlobals(TEST_GLOBALS.filter((name) => !globals.has(name))));
  texts.set(TEST_MODULE_PATH, TEST_MODULE);
  // A learner's own file may not take a name from the DOM, as `type Element = any` would change what tests claim.
  texts.set(DOM_TYPES_PATH, domTypesWithout(globalsOf(scripts.filter(({ file }) => file.owner !== 'own'))));

  const needsNode =
    optionsNeedNode(options) || scripts.some((script) => isChecked(script, options) && usesNode(script, globals));
  const roots = [...scripts.map(({ path }) => path), TEST_GLOBALS_PATH, ...(needsNode ? [NODE_TYPES_PATH] : [])];
  return { given, options, tabs, scripts, texts, roots, packageImports: packageImports(given, scripts, options) };
}

/** Whether errors in it are reported. The compiler reads the other scripts only for what they declare. */
export function isChecked({ file, tree }: Script, { checkJs, skipLibCheck }: TS.CompilerOptions): boolean {
  if (tree.isDeclarationFile) return !skipLibCheck || file.owner !== 'author';
  return file.syntax === 'ts' || file.syntax === 'tsx' || checkJs === true;
}

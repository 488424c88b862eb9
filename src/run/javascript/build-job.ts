import {
  notCompiled,
  type CompiledFile,
  type CompileRequest,
  type Job,
  type SourceFile,
} from '../../../worker/protocol';
import type { Exercise } from '../../exercise/exercise';
import type { Compiler } from '../../sandbox/compiler';
import type { Program } from '../program';
import { syntaxError, transformFile } from '../transform';
import { chooseDialect } from './dialect';
import { expectsTests } from './expects-tests';
import { loadExtensions } from './extensions';
import { baseName, importedBy } from './imports';
import { addImportedLibraries, mayDeclareTests, type Libraries } from './libraries';
import { isProject, mayHaveJsx } from './project';

export interface BuildTools {
  exercise: Exercise;
  compiler: Compiler;
  libraries: Libraries;
  onLoading(what: string, fraction?: number): void;
  /** Default: what the program's place of running needs. */
  guard?: CompileRequest['guard'];
  /** Known only once the imports have been read, so the author's files are then compiled again. */
  isMocha?: boolean;
}

export const guardFor = (program: Program): CompileRequest['guard'] => (program.page ? 'all' : 'loops');

function goalOf({ owner, role }: SourceFile): CompileRequest['goal'] {
  if (role === 'test') return 'test';
  return owner === 'learner' ? 'script' : 'trusted';
}

const mayUseHarness = (file: CompiledFile): boolean => goalOf(file) !== 'script' && Boolean(file.compiled?.traits);

async function compileFile(
  program: Program,
  file: CompiledFile,
  id: number,
  tools: BuildTools,
  testHelpers?: string[],
): Promise<CompiledFile> {
  const guard = file.owner === 'library' ? 'none' : (tools.guard ?? guardFor(program));
  const { isMocha } = tools;
  const compiled = await tools.compiler.compile({
    text: file.text,
    id,
    goal: goalOf(file),
    guard,
    testHelpers,
    isMocha,
    tracedLines: file.role === 'test' ? undefined : program.tracing?.lines[id],
  });
  return { ...file, compiled };
}

/** A classic library runs as it is, unless it has functions that declare tests. Those need the harness handed to them. */
async function buildClassicLibrary(
  program: Program,
  file: CompiledFile,
  id: number,
  tools: BuildTools,
): Promise<CompiledFile> {
  if (!mayDeclareTests(file.text)) return file;
  const built = await compileFile(program, file, id, tools);
  const use = built.compiled?.format === 'script' ? built.compiled.traits?.harness : undefined;
  return use?.actsOnCall || use?.hasOwnTests ? built : file;
}

export async function buildFile(
  program: Program,
  index: number,
  tools: BuildTools,
  newRole?: SourceFile['role'],
): Promise<CompiledFile> {
  const source = program.files[index]!;
  const role = newRole ?? source.role;
  const { name, path, language, owner, src } = source;
  const file: CompiledFile = { name, path, language, owner, role, text: source.text, isOwn: program.tabs[index]?.own };

  if (src) {
    if (!tools.libraries.has(src)) tools.onLoading(baseName(src));
    const text = await tools.libraries.readClassic(src);
    if (text === undefined) return { ...file, url: src };
    file.text = text;
    if (owner === 'library') return buildClassicLibrary(program, file, index, tools);
  } else if (language === 'javascript' || program.page) {
    const output = await transformFile(source, tools.compiler);
    if (typeof output === 'string') file.text = output;
    else if (language === 'javascript') return { ...file, compiled: notCompiled(output) };
    else if (program.page?.html.includes(index) || program.page?.css.includes(index)) throw syntaxError(name, output);
  }
  if (language !== 'javascript') return file;
  const built = await compileFile(program, file, index, tools);
  if (!built.compiled?.error || !mayHaveJsx(source, program, tools.exercise)) return built;
  const { code, error } = await tools.compiler.strip({ text: file.text, typescript: false, jsx: true });
  return error
    ? { ...file, compiled: notCompiled(error) }
    : compileFile(program, { ...file, text: code }, index, tools);
}

/** The author's tabs that test code imports are test code too. One that only the learner imports is not. */
async function promoteHelpers(program: Program, files: CompiledFile[], tools: BuildTools): Promise<void> {
  const testCode = new Set(files.filter((file) => file.role === 'test'));
  for (const importer of testCode) {
    for (const index of importedBy(importer, files)) {
      const file = files[index];
      if (file?.role !== 'helper' || file.language !== 'javascript') continue;
      const promoted = await buildFile(program, index, tools, 'test');
      files[index] = promoted;
      testCode.add(promoted);
    }
  }
}

/**
 * A global of the author's that declares tests, such as `checkShape`, is part of the harness for the files that use it.
 * They are compiled again with that knowledge, which may show that some of their own globals declare tests too.
 */
async function shareTestHelpers(program: Program, files: CompiledFile[], tools: BuildTools): Promise<void> {
  const globalHelpers = ({ role, compiled }: CompiledFile): string[] =>
    role !== 'test' && compiled?.format.endsWith('script') ? (compiled.traits?.harness.testHelpers ?? []) : [];
  let known = 0;
  for (let names = files.flatMap(globalHelpers); names.length > known; names = files.flatMap(globalHelpers)) {
    known = names.length;
    for (const [index, file] of files.entries()) {
      const used = names.filter((name) => file.text.includes(name));
      if (mayUseHarness(file) && used.length > 0) files[index] = await compileFile(program, file, index, tools, used);
    }
  }
}

/** A module that is reached through the import map. */
async function buildLibrary(
  url: string,
  id: number,
  { compiler, libraries, onLoading }: BuildTools,
): Promise<CompiledFile> {
  if (!libraries.has(url)) onLoading(baseName(url));
  const file = {
    name: baseName(url),
    path: url,
    owner: 'library',
    role: 'setup',
    language: /\.(json|css)$/i.exec(baseName(url))?.[1]?.toLowerCase() ?? 'javascript',
  } as const;
  let text: string;
  try {
    text = await libraries.read(url);
  } catch (error) {
    // An error only if it is really imported: libraries name files that they never use.
    return {
      ...file,
      language: 'javascript',
      text: '',
      compiled: notCompiled({ message: (error as Error).message, line: 1, column: 1 }),
    };
  }
  if (file.language !== 'javascript') return { ...file, text };
  return { ...file, text: '', compiled: await compiler.compile({ text, id, goal: 'trusted', guard: 'none' }) };
}

/** Fetches, transforms and compiles all that a program needs. */
export async function buildJob(planned: Program, given: BuildTools): Promise<Job<CompiledFile>> {
  const { exercise } = given;
  const projects = isProject(planned) ? await import('../packages') : undefined;
  const program = projects?.withSetUp(planned) ?? planned;
  const files = await Promise.all(program.files.map((_, index) => buildFile(program, index, given)));
  await promoteHelpers(program, files, given);

  const ordered = files.filter((_, index) => program.order.includes(index));
  const dialect = chooseDialect(files, ordered, exercise);
  const tools = { ...given, isMocha: dialect === 'mocha' };
  for (const [index, file] of files.entries()) {
    if (tools.isMocha && mayUseHarness(file)) files[index] = await compileFile(program, file, index, tools);
  }
  await shareTestHelpers(program, files, tools);

  const packages = projects?.openPackages(program, files, tools);
  await addImportedLibraries(files, exercise.importMap, (url, id) => buildLibrary(url, id, tools), packages?.link);

  const job = {
    files,
    order: [...program.order],
    dialect,
    timeout: exercise.timeout,
    taskLimit: program.page ? program.taskLimit : exercise.timeout,
    stdin: program.stdin,
    dialogue: program.dialogue,
    tracing: program.tracing,
    editorData: program.editorData,
    importMap: { ...packages?.entries, ...exercise.importMap },
    baseUrl: exercise.baseUrl.replace(/[?#].*/, ''),
    pagePath: '',
    pageImports: {},
    allowNetwork: exercise.allowNetwork,
  };
  return { ...job, extensions: await loadExtensions(job, program.page, expectsTests(program)) };
}

// The `exercise.json` of a gathered exercise.
import { isBuiltin } from 'node:module';
import type { ExerciseOptions } from '../../../exercise/options';
import { isBuiltInPackage } from '../../../exercise/packages';
import { modeOfFile } from '../../../languages/registry';
import { TYPE_ASSERTION } from '../../../suite/proof/unchecked-types';
import { typesPackageOf } from '../../exercise/packages';
import { encodePath } from '../../published';
import { entryText } from './entry';
import type { Gathered } from './gather';
import { isJavaScript, isPage, isProblem, isStyleSheet, isTypeScript } from './names';
import { pathFrom, type Repository } from './repository';

type Editor = ExerciseOptions['editors'][number];

/** Where an exercise's tabs are kept, so that none can clash with `exercise.json` or `solution`. */
export const FILES_FOLDER = 'files/';
const GRADED = { runButton: 'Check', submit: true };
const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;
/** Packages that others need without a file naming them. */
const PEERS: Record<string, string[]> = {
  '@testing-library/react': ['react', 'react-dom', '@testing-library/dom'],
  '@testing-library/user-event': ['@testing-library/dom'],
  'react-dom': ['react'],
};

function packagesOf({ specifiers, project, starters }: Gathered, typeCheck: boolean): Record<string, string> {
  const imported = [...specifiers].flatMap((name) => (isBuiltin(name) ? [] : (PACKAGE_NAME.exec(name)?.[0] ?? [])));
  const forJsx = starters.some((path) => /\.[jt]sx$/i.test(path)) ? ['react'] : [];
  const peers = imported.flatMap((name) => (Object.hasOwn(PEERS, name) ? (PEERS[name] ?? []) : []));
  const names = [...imported, ...forJsx, ...peers].filter((name) => !isBuiltInPackage(name));
  const types = typeCheck ? names.map(typesPackageOf) : [];
  // Where there is a list, a name that it lacks is more likely an alias than a package. `check` reports it.
  const ranges = project.ranges.size ? [...project.ranges] : imported.map((name) => [name, '*'] as const);
  const listed = ranges.filter(([name]) => names.includes(name) || types.includes(name));
  return Object.fromEntries(listed);
}

function dialectOf({ project, specifiers }: Gathered, testText: string): ExerciseOptions['testDialect'] {
  if (project.runner) return project.runner === 'vitest' ? 'jest' : project.runner;
  if (specifiers.has('chai')) return 'mocha';
  return /\bjest\.|^\s*test[.(]/m.test(testText) ? 'jest' : undefined;
}

function needsTypeCheck({ starters, project }: Gathered, testText: string): boolean {
  if (!starters.some(isTypeScript)) return false;
  return project.checksTypes || starters.some(isProblem) || TYPE_ASSERTION.test(testText);
}

function hiddenConfig(repository: Repository, { project, folder }: Gathered, typeCheck: boolean): Editor[] {
  const [tsconfig] = typeCheck ? repository.findUp(folder, /^tsconfig\.json$/) : [];
  const environment = JSON.stringify({ jest: { testEnvironment: 'jsdom' } });
  return [
    ...(tsconfig ? [{ name: 'tsconfig.json', value: repository.text(tsconfig), hidden: true }] : []),
    ...(project.wantsDom ? [{ name: 'package.json', value: environment, hidden: true }] : []),
  ];
}

export function optionsOf(repository: Repository, exercise: Gathered, name: string): ExerciseOptions {
  const { base, starters, tests, support, loaded, project } = exercise;
  const testText = tests.map((path) => repository.text(path)).join('\n');
  const typeCheck = needsTypeCheck(exercise, testText);
  if (!tests.length && !typeCheck) throw new Error('It has no tests.');
  const packages = packagesOf(exercise, typeCheck);
  const testDialect = [...starters, ...tests].some(isJavaScript) ? dialectOf(exercise, testText) : undefined;
  const entry = entryText(exercise, testText, testDialect);

  const tab = (path: string): Editor => {
    const file = pathFrom(base, path);
    const isData = !modeOfFile(file) || /\.(md|markdown)$/i.test(file);
    return {
      name: file,
      url: FILES_FOLDER + encodePath(file),
      preserveBaseIndentation: true,
      ...(isData && { mode: 'text' }),
      ...(entry === undefined && tests.includes(path) && GRADED),
    };
  };
  // In Node a module runs when the tests load it, after their mocks are set. A page needs its scripts to be seen.
  const waitsForTests = (path: string): boolean =>
    isJavaScript(path) && loaded.has(path) && !tests.includes(path) && !starters.some(isPage);
  const editors: Editor[] = [
    ...starters.map((path) => ({ ...tab(path), ...(waitsForTests(path) && { hasPreview: false }) })),
    ...[...tests.filter((path) => !starters.includes(path)), ...support].map((path) => ({
      ...tab(path),
      readOnly: true,
      ...(!isStyleSheet(path) && { hasPreview: false }),
    })),
    ...hiddenConfig(repository, exercise, typeCheck),
    ...(entry ? [{ name: 'run-all-tests.cjs', value: entry, hidden: true, hasPreview: false, ...GRADED }] : []),
  ];
  return {
    name,
    baseUrl: FILES_FOLDER,
    testDialect,
    timeout: project.timeout,
    typeCheck: typeCheck || undefined,
    packages: Object.keys(packages).length ? packages : undefined,
    editors,
  };
}

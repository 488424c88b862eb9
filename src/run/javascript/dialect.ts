import type { CompiledFile, Job } from '../../../worker/protocol';
import type { Exercise } from '../../exercise/exercise';
import { anyImports, hasOwnModule } from './imports';

/** Tests that import one of these get its rules, whatever `testDialect` says. */
const DIALECT_MODULES = [
  { specifier: 'vitest', dialect: 'vitest' },
  { specifier: '@jest/globals', dialect: 'jest' },
  { specifier: 'node:test', dialect: 'node' },
] as const;
const TESTING_LIBRARY = /^@testing-library\//;

/** `ordered` are the files that run without being imported. */
export function chooseDialect(files: CompiledFile[], ordered: CompiledFile[], exercise: Exercise): Job['dialect'] {
  const testCode = files.filter((file) => file.role === 'test');
  const authors = ordered.filter((file) => file.owner === 'author');
  // The learner's imports choose the dialect only where the tests are the learner's too.
  const ordinary = authors.some((file) => file.compiled?.traits?.harness.hasOwnTests) ? authors : ordered;
  const counted = testCode.length ? testCode : ordinary;
  const imported = DIALECT_MODULES.find(({ specifier }) =>
    counted.some((file) => file.compiled?.imports.includes(specifier)),
  );
  if (imported) return imported.dialect;

  const usesBuiltIn = (name: string): boolean =>
    anyImports([...counted, ...authors], new RegExp(`^${name}($|/register)`)) &&
    !hasOwnModule({ files, importMap: exercise.importMap }, name);
  if (usesBuiltIn('mocha')) return 'mocha';
  if (exercise.testDialect) return exercise.testDialect;
  if (usesBuiltIn('chai')) return 'mocha';
  // Its `waitFor` needs an `expect` that throws. Lessons that load it through `importMap` keep the usual default.
  const isMapped = Object.keys(exercise.importMap).some((specifier) => TESTING_LIBRARY.test(specifier));
  return anyImports(counted, TESTING_LIBRARY) && !isMapped ? 'jest' : 'jasmine';
}

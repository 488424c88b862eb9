// The ways in which courses lay out their exercises.
import { posix } from 'node:path';
import { isRecord } from '../../../exercise/rules';
import { groupBy } from '../../group-by';
import { messageOf } from '../../terminal';
import { isCode, isInTestFolder, isNamedAsTest, isProblem, isSolution, isSupport, stemOf, TEST_FOLDER } from './names';
import { folderOf, foldersUpFrom, type Repository } from './repository';

/** What a layout knows of an exercise. The rest is found by following its tests. */
export interface Outline {
  /** Names it: its folder, or a file's stem where a folder has several. */
  place: string;
  folder: string;
  /** May be empty for an exercise about types. */
  tests: string[];
  /** The learner's files, where the layout lists them. */
  starters?: string[];
  /** By starter, where their names do not pair them. */
  solutions?: ReadonlyMap<string, string>;
  /** Other files that it needs. */
  support?: string[];
  instructions: string[];
  /** Its test files may turn out to be unrelated exercises. */
  maySplit?: boolean;
}

/** Is given the paths that no earlier layout has taken. */
type Layout = (repository: Repository, paths: readonly string[]) => Outline[];

const DECLARES_TESTS = /^[ \t]*[xf]?(it|test|describe)(\.\w+)*[ (]+['"`[]|^[ \t]*def test_/m;
/** A script that only starts the runner may be called `test.js` too. */
const CHECKS_SOMETHING = new RegExp(`${DECLARES_TESTS.source}|assert|expect|should`, 'm');
const EXERCISM_CONFIG = '.meta/config.json';
const INSTRUCTIONS = /^(readme|instructions?|exercise|task|problem)\.(md|markdown)$/i;

function hasText(repository: Repository, path: string, pattern: RegExp): boolean {
  try {
    return pattern.test(repository.text(path));
  } catch (error) {
    repository.unplaced.push({ path, reason: messageOf(error) });
    return false;
  }
}

export const readmeIn = (repository: Repository, folder: string): string[] =>
  repository
    .filesIn(folder)
    .filter((path) => INSTRUCTIONS.test(posix.basename(path)))
    .slice(0, 1);

/** `sum.md` for `sum.js`, or else the folder's own. */
export function instructionsFor(repository: Repository, stem: string, folder: string): string[] {
  const own = [`${stem}.md`, posix.join(folder, `${posix.basename(stem)}.md`)].find((path) => repository.has(path));
  return own ? [own] : readmeIn(repository, folder);
}

function readExercism(repository: Repository, config: string): Outline[] {
  const folder = folderOf(folderOf(config));
  const { files } = repository.json(config);
  // The pages about concepts have such a file too.
  if (!isRecord(files)) return [];
  const listed = (key: string): string[] => {
    const names: unknown[] = Array.isArray(files[key]) ? files[key] : [];
    return names.map((name) => posix.join(folder, String(name)));
  };
  const starters = listed('solution');
  const tests = listed('test').filter(isNamedAsTest);
  if (!starters.length || !tests.length) throw new Error('It lists no `files.solution`, or no tests that can be run.');
  const answers = [...listed('exemplar'), ...listed('example')];
  const solutions = new Map<string, string>();
  for (const [index, starter] of starters.entries()) {
    const answer = answers[index];
    if (answer) solutions.set(starter, answer);
  }
  const documents = ['introduction', 'instructions', 'instructions.append'];
  const instructions = documents
    .map((name) => posix.join(folder, `.docs/${name}.md`))
    .filter((path) => repository.has(path));
  return [{ place: folder, folder, tests, starters, solutions, support: listed('editor'), instructions }];
}

/** `.meta/config.json` lists each exercise's files. */
const exercism: Layout = (repository, paths) =>
  paths
    .filter((path) => `/${path}`.endsWith(`/${EXERCISM_CONFIG}`))
    .flatMap((path) => {
      try {
        return readExercism(repository, path);
      } catch (error) {
        repository.unplaced.push({ path, reason: messageOf(error) });
        return [];
      }
    });

/** `sum.problem.ts` beside `sum.solution.ts`, with the tests in the same file or in `sum.test.ts`. */
const problemFiles: Layout = (repository, paths) =>
  paths
    .filter((path) => isCode(path) && isProblem(path) && !isNamedAsTest(path))
    .map((starter) => {
      const folder = folderOf(starter);
      const place = stemOf(starter);
      const beside = repository.filesIn(folder).filter((path) => isNamedAsTest(path) && stemOf(path) === place);
      const tests = hasText(repository, starter, DECLARES_TESTS) ? [starter] : beside;
      return { place, folder, tests, starters: [starter], instructions: instructionsFor(repository, place, folder) };
    });

/** The folder above `test/` or `spec/`. Tests in a project's `src/` belong to the project. */
function exerciseFolderOf(repository: Repository, test: string): string {
  const above = foldersUpFrom(folderOf(test));
  const testFolder = above.find((folder) => TEST_FOLDER.test(posix.basename(folder)));
  const folder = testFolder === undefined ? folderOf(test) : folderOf(testFolder);
  if (readmeIn(repository, folder).length) return folder;
  const source = foldersUpFrom(folder).find((each) => posix.basename(each) === 'src');
  return source === undefined ? folder : folderOf(source);
}

/** A folder with tests in it, or in its `test/`, `spec/` or `src/`. It may be the whole repository. */
const testedFolders: Layout = (repository, paths) => {
  const isTest = (path: string): boolean => {
    if (!isCode(path) || isSolution(path)) return false;
    const isListedElsewhere = foldersUpFrom(folderOf(path)).some((each) =>
      repository.has(posix.join(each, EXERCISM_CONFIG)),
    );
    if (isListedElsewhere) return false;
    if (isNamedAsTest(path)) return hasText(repository, path, CHECKS_SOMETHING);
    return isInTestFolder(path) && !isSupport(posix.basename(path)) && hasText(repository, path, DECLARES_TESTS);
  };
  const byFolder = groupBy(paths.filter(isTest), (test) => exerciseFolderOf(repository, test));
  return Array.from(byFolder, ([folder, tests]) => ({
    place: folder,
    folder,
    tests,
    instructions: readmeIn(repository, folder),
    maySplit: true,
  }));
};

/** The most particular comes first. */
const LAYOUTS: readonly Layout[] = [exercism, problemFiles, testedFolders];

export function findOutlines(repository: Repository): Outline[] {
  const outlines: Outline[] = [];
  let paths = repository.paths;
  for (const layout of LAYOUTS) {
    const found = layout(repository, paths);
    const taken = new Set(found.flatMap(({ tests, starters = [] }) => [...tests, ...starters]));
    paths = paths.filter((path) => !taken.has(path));
    outlines.push(...found);
  }
  return outlines;
}

// Lays out the course in memory, so that nothing is written until all of it is known.
import { basename, posix } from 'node:path';
import { isMedia } from '../../exercise/assets';
import { EXERCISE_NAME } from '../../exercise/local';
import { compareNames } from '../../files';
import { COURSE_NAME } from '../../site/course';
import { messageOf } from '../../terminal';
import { Gatherer, type Gathered } from './gather';
import { findOutlines, readmeIn } from './layouts';
import { isCode, isNamedAsTest, isPage, isSolution } from './names';
import { FILES_FOLDER, optionsOf } from './options';
import { referencesIn } from './references';
import { commonFolder, folderOf, foldersUpFrom, pathFrom, type Repository, type Unplaced } from './repository';
import { countSkips, withoutSkips } from './skips';

const LESSON_NAME = 'lesson.md';
/** The course's folder has other uses for these, or Windows refuses them. */
const RESERVED = /^(site|vendor|solution|node_modules|inline-code-suite|con|prn|aux|nul|com\d|lpt\d)$/;
const TYPE_TESTS = /\.(tst|test-d)\.tsx?$/;

type Files = Map<string, string | Uint8Array>;

export interface Placed {
  /** Its folder in the course. */
  id: string;
  /** The folder above it in the repository. */
  chapter: string;
  packages: Record<string, string>;
  /** How many of its tests and groups are marked as skipped in the repository. */
  skips: number;
  files: Files;
}

export interface ImportedCourse {
  files: Files;
  placed: Placed[];
  unplaced: Unplaced[];
}

const jsonText = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

function freeId(title: string, taken: ReadonlySet<string>): string {
  const slug = (title.toLowerCase().match(/[\p{L}\p{M}\p{N}]{1,20}/gu) ?? ['exercise']).slice(0, 8).join('-');
  let id = slug;
  for (let count = 2; taken.has(id) || RESERVED.test(id); count++) id = `${slug}-${count}`;
  return id;
}

/** The instructions with the exercise below them, and the images that they show. */
function lessonFiles(repository: Repository, { instructions }: Gathered, title: string): Files {
  const files: Files = new Map();
  const texts = instructions.map((path) => {
    const text = repository.text(path);
    for (const name of referencesIn('lesson.html', text).files.filter(isMedia)) {
      const image = posix.join(folderOf(path), name);
      const copy = posix.normalize(name);
      if (repository.has(image) && !/^[./]/.test(copy)) files.set(copy, repository.bytes(image));
    }
    return text.trim();
  });
  const heading = instructions.length && !instructions.some((path) => path.includes('.docs/')) ? [] : [`# ${title}`];
  return files.set(LESSON_NAME, [...heading, ...texts, `![](${EXERCISE_NAME})\n`].join('\n\n'));
}

function place(repository: Repository, exercise: Gathered, taken: ReadonlySet<string>, unskip: boolean): Placed {
  const { base, starters, tests, support, media, solutions } = exercise;
  const title = posix.basename(exercise.place) || basename(repository.top);
  const id = freeId(title, taken);
  const options = optionsOf(repository, exercise, id);
  const files = lessonFiles(repository, exercise, title);
  files.set(EXERCISE_NAME, jsonText(options));

  const contentOf = (source: string, isTest: boolean): string | Uint8Array =>
    isTest && unskip ? withoutSkips(source, repository.text(source)) : repository.bytes(source);
  for (const path of [...starters, ...tests, ...support, ...media]) {
    const isToBeWritten = solutions.has(path) && !repository.has(path);
    files.set(FILES_FOLDER + pathFrom(base, path), isToBeWritten ? '' : contentOf(path, tests.includes(path)));
  }
  for (const [starter, solution] of solutions)
    files.set(`solution/${pathFrom(base, starter)}`, contentOf(solution, tests.includes(starter)));

  const skips = tests.reduce((sum, path) => sum + countSkips(path, repository.text(path)), 0);
  return { id, chapter: folderOf(exercise.place), packages: { ...options.packages }, skips, files };
}

/** Folders with instructions and code that belong to no exercise. */
function untestedFolders(repository: Repository, accounted: ReadonlySet<string>): Unplaced[] {
  const aboveAccounted = new Set([...accounted].flatMap(foldersUpFrom));
  const isAccounted = (folder: string): boolean =>
    aboveAccounted.has(folder) || foldersUpFrom(folder).some((each) => each !== '' && accounted.has(each));
  const code = repository.paths.filter((path) => (isCode(path) || isPage(path)) && !isSolution(path));
  return [...new Set(code.map(folderOf))]
    .filter((folder) => !isAccounted(folder) && readmeIn(repository, folder).length)
    .map((path) => ({ path, reason: 'It has instructions and code, but no tests.' }));
}

/** Files of tests that no exercise runs, such as those for a tool that tests types. */
function unusedTests(repository: Repository, used: ReadonlySet<string>): Unplaced[] {
  return repository.paths
    .filter((path) => (isNamedAsTest(path) || TYPE_TESTS.test(path)) && !isSolution(path) && !used.has(path))
    .map((path) => ({ path, reason: 'It is named as a file of tests, but no exercise runs it.' }));
}

function contentsOf(placed: readonly Placed[]): unknown[] {
  const lessonsIn = (chapter: string): string[] =>
    placed.filter((each) => each.chapter === chapter).map(({ id }) => `${id}/${LESSON_NAME}`);
  const chapters = [...new Set(placed.map(({ chapter }) => chapter))];
  const top = commonFolder(chapters.map((chapter) => posix.join(chapter, 'any')));
  return chapters.flatMap((chapter): unknown[] =>
    chapter === top ? lessonsIn(chapter) : [{ title: pathFrom(top, chapter), contents: lessonsIn(chapter) }],
  );
}

export function importCourse(repository: Repository, { unskip }: { unskip: boolean }): ImportedCourse {
  const outlines = findOutlines(repository).sort((a, b) => compareNames(a.place, b.place));
  const gatherer = new Gatherer(repository);
  const placed: Placed[] = [];
  const ids = new Set<string>();
  const unplaced = [...repository.unplaced];
  const used = new Set([...outlines.flatMap(({ tests }) => tests), ...unplaced.map(({ path }) => path)]);
  for (const outline of outlines.flatMap((each) => gatherer.split(each))) {
    try {
      const gathered = gatherer.gather(outline);
      for (const path of gathered.support) used.add(path);
      const exercise = place(repository, gathered, ids, unskip);
      ids.add(exercise.id);
      placed.push(exercise);
    } catch (error) {
      unplaced.push({ path: outline.place, reason: messageOf(error) });
    }
  }
  unplaced.push(
    ...unusedTests(repository, used),
    ...untestedFolders(repository, new Set(outlines.map(({ folder }) => folder))),
  );

  const files: Files = new Map();
  for (const exercise of placed) {
    for (const [path, content] of exercise.files) files.set(`${exercise.id}/${path}`, content);
  }
  files.set(COURSE_NAME, jsonText({ title: basename(repository.top) || 'Course', contents: contentsOf(placed) }));
  const devDependencies = Object.fromEntries(placed.flatMap(({ packages }) => Object.entries(packages)));
  if (Object.keys(devDependencies).length) files.set('package.json', jsonText({ private: true, devDependencies }));
  return { files, placed, unplaced };
}

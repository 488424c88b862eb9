import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { listSubmissions } from '../../../src/cli/commands/grade/class-list.ts';
import { readSyllabus } from '../../../src/cli/commands/grade/exercises.ts';
import { fileFinder } from '../../../src/cli/commands/grade/grader.ts';
import { filesAt, readFiles } from '../../../src/cli/submission/read.ts';
import { sortFiles } from '../../../src/cli/submission/sort.ts';
import { createExercise } from '../../../src/exercise/create.ts';
import { adding, RIGHT, useFolders, WRONG, zipOf } from '../../cli/support.js';

const folderOf = useFolders();
const placed = (options) => ({
  exercise: createExercise(options, 'file:///add/'),
  folder: '/add',
  file: '/add/a.json',
});
const ADDING = placed(adding());
const PAGE = placed({ editors: [{ name: 'index.html' }, { name: 'lib/main.js' }] });
const fixture = (name) => readFileSync(`test/fixtures/hand-in/${name}.json`, 'utf8');
const fenced = (code, tag = 'js') => `\`\`\`${tag}\n${code}\n\`\`\`\n`;

function read(files, exercise = ADDING) {
  const { submission, notes } = readFiles(filesAt(folderOf(files)), exercise);
  return { editors: submission.editors, notes: notes.join(' ') };
}

describe('one learner’s files', () => {
  const project = { 'README.md': fenced(WRONG), 'package.json': {}, 'eslint.config.js': '', 'test/a.test.js': '' };

  it.each([
    ['a repository', { ...project, 'src/add.js': RIGHT }, 'Ignored, as no tab matches: README.md, eslint.config.js'],
    ['a repository with a build', { 'dist/add.js': WRONG, 'src/add.js': RIGHT }, 'dist/add.js'],
    ['a repository, by another name', { ...project, 'src/mine.js': RIGHT }, 'src/mine.js was graded as add.js.'],
    ['any name beside a README', { 'README.md': '', 'hw.js': RIGHT }, 'hw.js was graded as add.js.'],
    ['any name beside notes', { 'notes.txt': '', 'shot.png': '\0', 'hw.js': RIGHT }, 'notes.txt, shot.png'],
    ['a name that ends as the tab’s', { 'one_add.js': RIGHT, 'scratch.js': WRONG }, 'scratch.js'],
    ['the top, before an old copy', { 'add.js': RIGHT, 'old/add.js': WRONG }, 'old/add.js'],
    ['a later download', { 'add.js': WRONG, 'add (1).js': RIGHT }, 'add (1).js was used, as it is a later copy'],
    ['the tenth download', { 'hw (9).js': WRONG, 'hw(10).js.txt': RIGHT }, 'later copy than hw (9).js'],
    ['a zip beside a README', { 'README.md': '', 'hw.zip': zipOf({ 'a/add.js': RIGHT }) }, 'README.md'],
    ['a hand-in beside a PDF', { 'a.pdf': '\0', 'x.json': fixture('exercise-1') }, 'a.pdf'],
    ['one of two hand-ins', { 'a.json': { name: 'B', editors: {} }, 'b.json': fixture('exercise-1') }, 'a.json'],
  ])('has the work found in %s', (_, files, note) => {
    expect(read(files)).toEqual({ editors: { 'add.js': RIGHT }, notes: expect.stringContaining(note) });
  });

  it.each([
    [{ 'index.html': 'page', 'js/main.js': 'code' }],
    [{ 'index-1.html': 'page', 'main-2.js': 'code' }],
    [{ 'home.html': 'page', 'script.js': 'code' }],
  ])('has each tab found in %j', (files) => {
    expect(read(files, PAGE).editors).toEqual({ 'index.html': 'page', 'lib/main.js': 'code' });
  });

  it('does not take a copy of a read-only tab for the work', () => {
    const exercise = placed(adding({ editors: [{ name: 'lib/add.js', readOnly: true }] }));
    expect(read({ 'lib/add.js': WRONG, 'mine.js': RIGHT }, exercise).editors).toEqual({ 'add.js': RIGHT });
  });

  it('keeps apart two tabs whose names differ by a number', () => {
    const files = { 'a.js': '1', 'a (2).js': '2', 'a-3.js': '3' };
    const exercise = placed({ editors: Object.keys(files).map((name) => ({ name })) });
    expect(read(files, exercise)).toEqual({ editors: files, notes: '' });
  });

  it.each([
    ['answer.md', `# Mine\n\nRun it:\n${fenced('node add.js', 'sh')}\n${fenced(RIGHT, 'javascript')}Thanks!`],
    ['add.js', fenced(RIGHT)],
    ['add.js', `Here is my answer:\n\n${fenced(RIGHT, '')}`],
    ['answer.txt', `~~~\r\n${RIGHT}\r\n~~~`],
  ])('has the fenced code of %s read', (name, text) => {
    const notes = `The fenced code in ${name} was graded as add.js.`;
    expect(read({ [name]: text })).toEqual({ editors: { 'add.js': `${RIGHT}\n` }, notes });
  });

  it('leaves a fence in a comment alone', () => {
    const code = `/*\n${fenced('add(1, 2)')}*/\n${RIGHT}`;
    expect(read({ 'add.js': code }).editors).toEqual({ 'add.js': code });
  });

  it.each([
    [{ 'add.js': `{\\rtf1\\ansi ${RIGHT}}` }, 'add.js is rich text (RTF)'],
    [{ 'mine.rtf': `{\\rtf1\\ansi ${RIGHT}}`, 'README.md': '' }, 'mine.rtf is rich text (RTF)'],
    [{ 'answer.md': fenced(RIGHT) + fenced(WRONG) }, 'Markdown with several fenced blocks'],
    [{ 'answer.md': 'I could not do it.' }, 'Markdown with no fenced block'],
    [{ 'one/add.js': RIGHT, 'two/add.js': WRONG }, 'give it with --class'],
    [{ 'x.hand-in.json': fixture('course-1').replace('"format": 1', '"format": 2') }, 'in format 1'],
    [{ 'x.hand-in.json': fixture('course-1') }, 'Nothing was handed in'],
  ])('has %j refused with the cause', (files, cause) => expect(() => read(files)).toThrow(cause));

  it('may be a zip with a 21 MB video', () => {
    const zip = zipOf({ 'add.js': RIGHT, 'demo.mp4': new Uint8Array(21_000_000) }, { level: 0 });
    expect(read({ 'work.zip': zip }).editors).toEqual({ 'add.js': RIGHT });
  });

  it('may be 2,000, and no more', () => {
    const others = Array.from({ length: 1999 }, (_, index) => [`data/${index}.png`, '']);
    const folder = folderOf({ 'add.js': RIGHT, ...Object.fromEntries(others) });
    expect(readFiles(filesAt(folder), ADDING).submission.editors).toEqual({ 'add.js': RIGHT });
    writeFileSync(join(folder, 'more.png'), '');
    expect(() => filesAt(folder)).toThrow('more than 2000 files');
  });

  it('has a note that names the limit for a 101st own file', () => {
    const own = Array.from({ length: 101 }, (_, index) => [`own${100 + index}.js`, '']);
    const { editors, notes } = read(
      { 'add.js': RIGHT, ...Object.fromEntries(own) },
      placed(adding({ allowFiles: true })),
    );
    expect([Object.keys(editors).length, notes]).toEqual([
      101,
      'Left out: own200.js. You can have up to 100 files of your own.',
    ]);
  });
});

/** By submission, its code or why it has none. */
function readAll(folder, ...patterns) {
  const works = listSubmissions(patterns.map((pattern) => join(folder, pattern)));
  const codeOf = (work) => {
    try {
      return readFiles(work.files(), ADDING).submission.editors['add.js'];
    } catch (error) {
      return error.message;
    }
  };
  return Object.fromEntries(works.map((work) => [work.submission.slice(folder.length + 1), codeOf(work)]));
}

describe('a class given by its paths', () => {
  it('has a row for an empty folder, and for a file that Notepad named', () => {
    const folder = folderOf({ 'one/add.js': WRONG, 'two/.keep': '', 'three/add.js.txt': RIGHT });
    expect(readAll(folder, '*/*.js')).toEqual({
      'one/add.js': WRONG,
      two: expect.stringContaining('none of the student’s code'),
      three: RIGHT,
    });
  });

  it.each([[['*/hw1']], [['*/hw1/*.js']], [['**/hw1']], [['one/hw1', 'two/hw1']]])(
    'has no link followed in %j',
    (given) => {
      const folder = folderOf({ 'one/hw1/add.js': RIGHT, 'two/.keep': '' });
      symlinkSync(join(folder, 'one/hw1'), join(folder, 'two/hw1'));
      expect(Object.values(readAll(folder, ...given))).toEqual([RIGHT, expect.stringContaining('two/hw1 is a link')]);
    },
  );

  // Other systems refuse such names.
  it.runIf(process.platform === 'linux')('may have names in an old Windows code page', () => {
    const folder = folderOf({ 'beside/add.js': RIGHT, 'inside/.keep': '' });
    const at = (path) => Buffer.concat([Buffer.from(`${folder}/`), Buffer.from(path, 'latin1')]);
    for (const path of ['beside/Übung', 'tête']) mkdirSync(at(path));
    for (const path of ['beside/Übung/a.txt', 'inside/lösung.js', 'tête/add.js', 'é.js'])
      writeFileSync(at(path), RIGHT);
    writeFileSync(at('è.js'), WRONG);
    const files = { 'è.js': WRONG, 'é.js': RIGHT };
    expect(readAll(folder, '*')).toEqual({ beside: RIGHT, inside: RIGHT, tête: RIGHT, ...files });
    // This is how a shell's own expansion reaches the command.
    expect(readAll(folder, '\ufffd.js', '\ufffd.js', 't\ufffdte')).toEqual({ tête: RIGHT, ...files });
  });
});

describe('work on a course', async () => {
  const course = folderOf({
    'course.json': { title: 'Sums', id: 'sums', contents: ['week-1/add', 'lesson.md', 'greet'] },
    'lesson.md': '![Again](week-2/add)',
    'week-1/add/exercise.json': adding(),
    'week-2/add/exercise.json': adding({ name: 'Again' }),
    'greet/exercise.json': { allowFiles: true, editors: [{ name: 'hello.js' }] },
    'unused/exercise.json': adding(),
  });
  const syllabus = await readSyllabus(course);

  function sorted(files) {
    const work = { files: () => filesAt(folderOf(files)) };
    const filesFor = fileFinder(syllabus);
    return syllabus.exercises.map((exercise) => {
      try {
        return Object.values(readFiles(filesFor(work, exercise), exercise).submission.editors).join();
      } catch (error) {
        return error.message;
      }
    });
  }
  const NOTHING = 'Nothing was handed in for this exercise.';
  const saved = (name, code) => ({ format: 1, name, editors: { 'add.js': code } });

  it('is for the exercises that the course lists or embeds', () => {
    expect(syllabus.exercises.map(({ label }) => label)).toEqual([
      { path: 'week-1/add', title: 'Adding' },
      { path: 'week-2/add', title: 'Again' },
      { path: 'greet', title: 'greet' },
    ]);
  });

  it.each([
    ['a hand-in of the course, in format 1', { 'sums.hand-in.json': fixture('course-1') }],
    ['a hand-in for each exercise', { 'a.json': fixture('exercise-1'), 'b.json': saved('sums/week-2/add (7)', WRONG) }],
    ['folders', { 'week-1/add/add.js': RIGHT, 'week-2/add/mine.js': WRONG }],
    ['a zip of folders', { 'all.zip': zipOf({ 'me/week-1/add/add.js': RIGHT, 'me/Week-2/Add/src/add.js': WRONG }) }],
    ['two copies of a hand-in', { 's.json': fixture('course-1').replace('+', '-'), 's (1).json': fixture('course-1') }],
  ])('is sorted from %s', (_, files) => expect(sorted(files)).toEqual([RIGHT, WRONG, NOTHING]));

  it('is sorted by the name of a tab or of the exercise, with own files beside it', () => {
    expect(sorted({ 'hello.js': 'a', 'mine.js': 'b' })).toEqual([NOTHING, NOTHING, 'a,b']);
    expect(sorted({ 'greet.js': 'a' })).toEqual([NOTHING, NOTHING, 'a']);
  });

  it('is not guessed at, and what is left over is listed', () => {
    const files = { 'add.js': RIGHT, 'essay.pdf': '', 'other.json': saved('Another', RIGHT) };
    const doubt = expect.stringContaining('add.js could be for any of week-1/add, week-2/add');
    expect(sorted(files)).toEqual([doubt, doubt, expect.stringContaining(NOTHING)]);
    expect(sortFiles(filesAt(folderOf(files)), syllabus.exercises).unplaced.sort()).toEqual(Object.keys(files));
  });

  it('has a file that fits no exercise named in each row that has no work', () => {
    const missing = `${NOTHING} Not placed in any exercise: homework.js.`;
    expect(sorted({ 'week-1/add/add.js': RIGHT, 'homework.js': 'a' })).toEqual([RIGHT, missing, missing]);
  });

  it('has a damaged hand-in named in each row', () => {
    const rows = sorted({ 'sums.hand-in.json': fixture('course-1').slice(0, 40) });
    expect(rows).toEqual(Array(3).fill(expect.stringContaining('sums.hand-in.json:')));
  });

  it('gives one exercise its part of a hand-in', async () => {
    const [exercise] = (await readSyllabus(join(course, 'week-2/add'))).exercises;
    expect(read({ 'a.json': fixture('course-1') }, exercise)).toEqual({ editors: { 'add.js': WRONG }, notes: '' });
  });
});

import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { blackboard } from '../../../src/cli/commands/grade/download/layouts/blackboard.ts';
import { canvas } from '../../../src/cli/commands/grade/download/layouts/canvas.ts';
import { github } from '../../../src/cli/commands/grade/download/layouts/github.ts';
import { moodle } from '../../../src/cli/commands/grade/download/layouts/moodle.ts';
import { FORMATS } from '../../../src/cli/commands/grade/formats/index.ts';
import { refuseFolder } from '../../../src/cli/commands/grade/output.ts';
import { resultOf } from '../../../src/run/result.ts';
import { useFolders } from '../../cli/support.js';

const folderOf = useFolders();
const ADDING = { path: 'add', title: 'Adding' };
const GREETING = { path: 'greet', title: 'Greeting' };

let warnings;
beforeEach(() => {
  warnings = '';
  const spy = vi.spyOn(console, 'error').mockImplementation((line) => (warnings += `${line}\n`));
  return () => spy.mockRestore();
});

const test = (name, points, message, more) => ({
  name,
  path: [],
  points,
  status: message ? 'failed' : 'passed',
  failures: message ? [{ message }] : [],
  ...more,
});
const RIGHT = resultOf('ok', { tests: [test('doubles', 1), test('sums', 2)] });
const failing = (message) => resultOf('ok', { tests: [test('doubles', 1), test('sums', 2, message)] });
const WRONG = failing('Expected 6 to be 5.');
const FAULT = resultOf('error', { error: { name: 'SetupError', message: 'The server is down.' } });
const refused = (message) =>
  resultOf('error', { tests: [test('all', 3, 'Not run')], error: { name: 'SubmissionError', message } });

function rowOf(id, result, more) {
  const learner = { name: `Learner ${id}`, id: String(id) };
  return { submission: `work/${id}`, learner, exercise: ADDING, result, notes: [], ...more };
}

function writerFor(name, rows, { layout, roster, exercises = [ADDING], title = 'Adding', unplaced = [], ...plan }) {
  const works = [...new Map(rows.map((row) => [row.submission, row])).values()];
  const writer = FORMATS.find((format) => format.name === name).writer({
    title,
    isCourse: exercises.length > 1,
    exercises,
    sources: works,
    download: { layout, works, unplaced },
    roster: roster && join(folderOf({ 'roster.csv': roster }), 'roster.csv'),
    ...plan,
  });
  rows.forEach((row) => writer.row(row));
  return writer;
}

describe('Canvas’s gradebook', () => {
  const HEAD =
    'Student,ID,SIS Login ID,Section,Adding up (8),Adding (9),Greeting (10),Sums (11),Current Score\n' +
    ',,,,,Manual Posting,,,\n' +
    '    Points Possible,,,,5.00,10.00,"1,000.00",50.00,(read only)\n';
  const line = (id, adding = '', greeting = '', sums = '') =>
    `"${id}, Learner",${id},user${id},"A",4.00,${adding},${greeting},${sums},80\n`;
  const fill = (roster, rows, plan) => writerFor('canvas', rows, { layout: canvas, roster, ...plan }).end();

  it('has only its marks changed, scaled to the points possible', () => {
    const roster = `\ufeff${HEAD}${line(1, '2.00')}${line(2)}${line(3, '7.00')}${line(4, 'EX')}`;
    const filled = fill(roster, [rowOf(1, RIGHT), rowOf(2, WRONG), rowOf(4, RIGHT), rowOf(5, RIGHT)]);
    expect(filled).toBe(`\ufeff${HEAD}${line(1, 10)}${line(2, 3.33)}${line(3, '7.00')}${line(4, 'EX')}`);
    expect(warnings).toMatch(
      /3, Learner \(3\) is in the roster, but.*\n.*Learner 5 \(5\) has work.*\n.*\(4\) is excused/,
    );
  });

  it('gets no mark for a fault of ours, for changed tests or for work that was not run', () => {
    const rows = [rowOf(1, FAULT), rowOf(2, RIGHT, { hasChangedTests: true }), rowOf(3, refused('It is RTF.'))];
    const roster = HEAD + line(1, 6) + line(2) + line(3, 8);
    expect(fill(roster, rows)).toBe(roster);
    expect(warnings).toMatch(/could not be graded[^]*changed the tests[^]*could not be run as it was handed in/);
  });

  it('ends by naming each learner who lacks a mark, and the work that has no row', () => {
    const rows = [rowOf(1, RIGHT), rowOf(2, FAULT), rowOf(4, RIGHT), rowOf(5, WRONG), rowOf(6, FAULT)];
    fill(HEAD + line(1) + line(2) + line(3) + line(4, 'EX'), rows, { unplaced: ['stray.js'] });
    expect(warnings.split('\n').slice(-3, -1)).toEqual([
      'warning: Marks are left for you to enter for 2 learners: 3, Learner (3); 2, Learner (2).',
      'warning: This work was not matched to a learner in the roster: Learner 5 (5) scored 1/3; ' +
        'Learner 6 (6) has no mark, as it could not be graded; stray.js was not graded.',
    ]);
  });

  it('names the learners whom an interrupted run did not reach, but not those of another shard', () => {
    const works = [1, 2, 3].map((id) => rowOf(id, RIGHT));
    const plan = { sources: works.slice(0, 2), download: { layout: canvas, works, unplaced: [] } };
    fill(HEAD + line(1) + line(2) + line(3), works.slice(0, 1), plan);
    expect(warnings).toBe('warning: Marks are left for you to enter for 1 learner: 2, Learner (2).\n');
  });

  it('gets a zero for code that throws a SubmissionError of its own', () => {
    const error = { name: 'SubmissionError', message: 'Mine.', tab: 'add.js' };
    expect(fill(HEAD + line(1), [rowOf(1, { ...refused(''), error })])).toBe(HEAD + line(1, 0));
  });

  it('has a column filled for each exercise that was handed in, and one for the course', () => {
    const greeting = (id, result, more) => rowOf(id, result, { exercise: GREETING, ...more });
    const rows = [1, 2, 3, 4].map((id) => rowOf(id, RIGHT));
    rows.push(greeting(1, WRONG), greeting(2, refused('Nothing.'), { isMissing: true }), greeting(3, FAULT));
    const roster = HEAD + line(1) + line(2, '', 900) + line(3) + line(4);
    expect(fill(roster, rows, { exercises: [ADDING, GREETING], title: 'sums' })).toBe(
      HEAD + line(1, 10, 333.33, 33.33) + line(2, 10, 900, 25) + line(3, 10) + line(4, 10),
    );
  });

  it('keeps semicolons, decimal commas and Windows line ends, and is made UTF-8 without its title', () => {
    const sheet = (mark) =>
      `LastName;FirstName;ID;Section;ADDING (9)\r\nPoints Possible;;;;7,50\r\nUn;Élève;1;A;${mark}\r\n`;
    expect(fill(Buffer.from(`Term 1\r\n\r\n${sheet('')}`, 'latin1'), [rowOf(1, WRONG)])).toBe(`\ufeff${sheet('2,5')}`);
  });

  it('may have its maximum as a spreadsheet’s exponent', () => {
    const head = HEAD.replace('10.00', '1.00E+01');
    expect(fill(head + line(1), [rowOf(1, RIGHT)])).toBe(head + line(1, 10));
  });

  it('knows a repository by its login', () => {
    expect(fill(HEAD + line(1), [rowOf('User1', RIGHT)], { layout: github })).toBe(HEAD + line(1, 10));
  });

  it.each([
    ['another file', 'name,mark\na,1\n', {}, 'is not a gradebook that Canvas exported'],
    ['a workbook', 'PK\x03\x04\0', {}, 'is a workbook'],
    [
      'no column',
      HEAD.replace('Adding (9)', 'HW (9)'),
      {},
      'no column for "Adding". Its assignments are: Adding up (8)',
    ],
    ['two columns', HEAD.replace('Adding up', 'Adding'), {}, 'has 2 columns for "Adding"'],
    ['no points', HEAD.replace('10.00', ''), {}, 'gives no `Points Possible`'],
    ['another LMS’s ids', HEAD, { layout: blackboard }, 'its ids are not Canvas’s'],
  ])('is refused for %s', (_, roster, plan, cause) => expect(() => fill(roster, [], plan)).toThrow(cause));
});

describe('Moodle’s worksheet', () => {
  const ENGLISH =
    'Identifier,"Full name","ID number",Status,Grade,"Maximum Grade","Grade can be changed",' +
    '"Last modified (submission)","Online text","Last modified (grade)","Feedback comments"\n';
  const OTHER = 'Kennung,Name,Nummer,Stand,Note,Bestwert,Änderbar,Abgabe,Text,Bewertet,Kommentar\n';
  const line = (id, grade = '', feedback = '') =>
    `"Participant ${id}","Learner ${id}",55,Submitted,${grade},20.00,Yes,"Monday, 9 March 2026, 9:01 PM","a\r\nb",-,${feedback}\n`;
  const fill = (roster, rows, plan) => writerFor('moodle', rows, { layout: moodle, roster, ...plan }).end();
  const feedbackFor = (result, before) => parse(fill(ENGLISH + line(1, '', before), [rowOf(1, result)]))[1].at(-1);

  it.each([ENGLISH, OTHER])('has only grades and feedback changed, under %s', (head) => {
    const filled = fill(head + line(1) + line(2) + line(3, 5) + line(4), [
      rowOf(1, RIGHT),
      rowOf(2, WRONG),
      rowOf(3, FAULT),
    ]);
    const wrong = line(2, 6.67, 'Automatic marking: 1/3.<br>sums: Expected 6 to be 5.');
    expect(filled).toBe(head + line(1, 20, 'Automatic marking: 3/3.') + wrong + line(3, 5) + line(4));
    expect(warnings).toContain('Learner 4 (Participant 4) is in the roster');
  });

  it('gets no feedback where the assignment takes none', () => {
    const cut = (text) => text.replace(/,[^,]*\n$/, '\n');
    expect(fill(cut(OTHER) + cut(line(1)), [rowOf(1, RIGHT)])).toBe(cut(OTHER) + cut(line(1, 20)));
  });

  it('keeps a learner’s text as text, in a page and in a spreadsheet', () => {
    expect(feedbackFor(failing('<img src=x>;=1+1,@a\n"'))).toBe(
      'Automatic marking: 1/3.<br>sums: &lt;img src=x&gt;;&#61;1+1,&#64;a &quot;',
    );
  });

  it('keeps the teacher’s comment, and replaces its own', () => {
    expect(feedbackFor(RIGHT, 'Good. Automatic marking: 1/3. sums')).toBe('Good.<br>Automatic marking: 3/3.');
  });

  it.each(['Group', 'Gruppe'])('gives a team’s mark to its members by %s, and not to whoever has its id', (heading) => {
    const sheet = (a, b) =>
      `Id,Name,Status,${heading},Note,Max,Open,Time\nParticipant 1,A,-,Red_1,${a},10,Yes,-\n` +
      `Participant 2,B,-,Blue,${b},10,Yes,-\nParticipant 3,C,-,Red_1,${a},10,Yes,-\n`;
    expect(fill(sheet('', ''), [rowOf(2, RIGHT, { learner: { name: 'Red 1', id: '2' } })])).toBe(sheet(10, ''));
  });

  it('gives nobody the mark of a repository whose login two people have', () => {
    const sheet = (mark) =>
      'Identifier,Full name,Email address,Grade,Maximum Grade\nParticipant 1,A,sam@one.example,,10\n' +
      `Participant 2,B,sam@two.example,,10\nParticipant 3,C,kim@one.example,${mark},10\n`;
    expect(fill(sheet(''), [rowOf('sam', RIGHT), rowOf('kim', RIGHT)], { layout: github })).toBe(sheet(10));
    expect(warnings).toContain('(sam) could be A (Participant 1) or B (Participant 2). No mark');
  });

  it('adds up a course', () => {
    const rows = [rowOf(1, RIGHT), rowOf(1, WRONG, { exercise: GREETING })];
    expect(fill(ENGLISH + line(1), rows, { exercises: [ADDING, GREETING] })).toBe(
      ENGLISH + line(1, 13.33, 'Automatic marking: 4/6.<br>Adding: 3/3<br>Greeting: 1/3<br>sums: Expected 6 to be 5.'),
    );
  });

  it.each([
    ['a scale', ENGLISH.replace('Maximum Grade', 'Scale') + line(1).replace('20.00', 'Pass'), 'marked in points'],
    [
      'the gradebook’s export',
      'First name,Last name,Assignment (Real)\nLearner,One,-\n',
      'is not the grading worksheet',
    ],
  ])('is refused for %s', (_, roster, cause) => expect(() => fill(roster, [])).toThrow(cause));
});

describe('the HTML report', () => {
  const secret = test('SECRET name', 1, 'SECRET value', { hidden: true });
  const error = { name: 'Error', message: 'SECRET input' };
  const logs = [{ level: 'log', text: 'SECRET log' }];
  const rows = [
    rowOf(1, RIGHT, { code: { 'add.js': 'first()' } }),
    rowOf(2, resultOf('error', { tests: [test('sums', 2, '<b>No</b>'), secret], error, logs }), {
      code: { 'add.js': '</pre><script>second()</script>' },
      notes: ['It lacks "SECRET name".'],
    }),
    rowOf(3, WRONG, { learner: { name: '../<i>', id: '3' } }),
    rowOf(4, FAULT),
  ];
  const pagesOf = (partial) => Object.fromEntries(writerFor('html', rows, { unplaced: ['stray.js'] }).files(partial));
  const textOf = (html) => html.slice(html.indexOf('<main>')).replace(/(<[^>]*>|\n)+/g, ' ');

  it('gives the teacher the spread, the tests that most failed, and no zero for a fault of ours', () => {
    const text = textOf(pagesOf()['index.html']);
    expect(text).toContain('Learners 4 Mean 44% Median 33% Full marks 1 No mark 1');
    expect(text).toMatch(/100% 1 90–99% 0 .* 30–39% 1 .* 0–9% 1 /);
    expect(text).toContain('Failed by sums 2 SECRET name 1');
    expect(text).toMatch(/Learner 4 None 4 No mark, as it could not be graded.*stray\.js/);
  });

  it('gives no mark to work that was not run, and tells teacher and learner why', () => {
    const pages = Object.fromEntries(writerFor('html', [rowOf(1, RIGHT), rowOf(2, refused('It is RTF.'))], {}).files());
    expect(textOf(pages['index.html'])).toMatch(/Mean 100% .*No mark 1 .*Learner 2 None 2 No mark, as .*It is RTF/);
    expect(textOf(pages['learners/learner-2-2.html'])).toContain('no mark yet It is RTF.');
  });

  it('names a file that fits no exercise beside the total that lacks it', () => {
    const missing = rowOf(1, refused('Nothing.'), { exercise: GREETING, isMissing: true, unplaced: ['<hw>.js'] });
    const pages = writerFor('html', [rowOf(1, RIGHT), missing], { exercises: [ADDING, GREETING] }).files();
    expect(textOf(pages.get('index.html'))).toContain(
      'Learner 1 50% 3/6 1 Not handed in: Greeting. Not placed in any exercise: &lt;hw&gt;.js.',
    );
  });

  it('gives a learner their own code and failures as text, and nothing of hidden tests or of others', () => {
    const pages = pagesOf();
    expect(Object.keys(pages).join()).toBe(
      'index.html,learners/learner-1-1.html,learners/learner-2-2.html,learners/i-3.html,learners/learner-4-4.html',
    );
    const page = pages['learners/learner-2-2.html'];
    expect(textOf(page)).toMatch(/sums &lt;b&gt;No.*Hidden tests: 0 of 1 passed.*&lt;script&gt;second\(\)/);
    expect(page).not.toMatch(/SECRET|first\(\)|Learner 1|<a |<script|<b>/);
    expect(pages['index.html']).not.toContain('<i>');
    expect(textOf(pages['learners/learner-4-4.html'])).toContain('no mark yet');
  });

  it('says when it is partial', () => expect(pagesOf('It is partial.')['index.html']).toContain('It is partial.'));

  it('goes only into a folder where it replaces nothing but itself', () => {
    const folder = folderOf({ 'old/index.html': pagesOf()['index.html'], 'site/index.html': '', 'one/add.js': '' });
    const check = (out) => () => refuseFolder(join(folder, out), [join(folder, 'one')]);
    for (const out of ['old', 'new', '.']) expect(check(out)).not.toThrow();
    expect(check('site')).toThrow('holds index.html');
    expect(check('one/report')).toThrow('among the inputs');
    expect(check('site/index.html')).toThrow('is a file');
  });
});

import { execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { describe, expect, it, onTestFinished } from 'vitest';
import { onlySample, read, samplesOf } from '../support/manual.js';
import { COMMAND as BUILT_COMMAND, run, useFolders, zipOf } from './support.js';

const manifest = JSON.parse(read('package.json'));
const COMMAND = /^(npx inline-code-suite|node_modules\/\.bin\/inline-code-suite|node dist\/cli\/main\.js) /;
const GREET = 'examples/course/javascript/greet';

const lines = samplesOf('commands')
  .flatMap(({ code }) => code.split(/\n| && /))
  .map((line) => line.replace(/(^|\s+)#.*/, ''))
  .filter(Boolean);
const calls = lines
  .filter((line) => COMMAND.test(line))
  .map((line) => line.replace(COMMAND, '').replaceAll("'", '').split(' '));
const callsOf = (command) => calls.filter(([name]) => name === command);
const callWith = (command, word) => callsOf(command).find((call) => call.includes(word));

const folderOf = useFolders();
const quiet = { code: 0, stderr: '' };

/** A folder with the sample course in `course`, as `init` would leave it. */
function project(files) {
  const folder = folderOf(files);
  cpSync('dist/cli/course', join(folder, 'course'), { recursive: true, force: false });
  return folder;
}

/** Starts a command that goes on serving, on a free port. Gives what it prints first. */
async function start(cwd, call) {
  const server = spawn(process.execPath, [BUILT_COMMAND, ...call, '--port=0'], { cwd });
  const closed = once(server, 'close');
  onTestFinished(() => {
    server.kill();
    return closed;
  });
  return String(await Promise.race([once(server.stdout, 'data'), closed]));
}

describe('the commands in the manual', () => {
  it('name only scripts and files that the project has', () => {
    const isSound = (line) => {
      const [program, first, second] = line.split(' ');
      if (program === 'node') return existsSync(first);
      if (program !== 'npm') return ['cd', 'mkdir'].includes(program);
      return (
        ['ci', 'pack', 'init', 'install'].includes(first) || (first === 'run' ? second : first) in manifest.scripts
      );
    };
    expect(lines.filter((line) => !COMMAND.test(line) && !isSound(line))).toEqual([]);
  });

  it('serve the examples from a clone', async ({ skip }) => {
    const isBuilt = spawnSync(process.execPath, ['src/build/is-current.mjs']).status === 0;
    skip(!isBuilt, '`npm start` would replace the build that other tests are using. Run `npm run build` first.');
    const line = lines.find((each) => each.startsWith('npm start'));
    const env = { ...process.env, PORT: '0', npm_config_update_notifier: 'false' };
    // The server is a grandchild of npm's, so it is ended with the whole process group.
    const npm = spawn(line, { shell: true, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
    onTestFinished(() => npm.exitCode === null && process.kill(-npm.pid));
    let url;
    for await (const printed of createInterface(npm.stdout)) {
      url = /http:\S+/.exec(printed)?.[0];
      if (url) break;
    }
    expect(await (await fetch(url)).text()).toContain('gradebook.html');
  });

  it('pack a clone, and install it in a new project', () => {
    // An empty package of the same name keeps this quick and offline. test/browser/package.test.js packs the real one.
    const { name, version } = manifest;
    const folder = folderOf({
      'clone/package.json': { name, version },
      'clone/package-lock.json': { name, version, lockfileVersion: 3, packages: { '': { name, version } } },
    });
    const { code } = samplesOf('commands').find((sample) => sample.code.includes('npm pack'));
    // Under `npm test`, npm's own variables would point these commands at this project.
    const env = {
      PATH: process.env.PATH,
      HOME: folder,
      npm_config_offline: 'true',
      npm_config_audit: 'false',
      npm_config_update_notifier: 'false',
    };
    execSync(code.trim().replaceAll('\n', ' && '), { cwd: join(folder, 'clone'), env, stdio: 'pipe' });
    expect(existsSync(join(folder, 'my-project/node_modules', name))).toBe(true);
  });

  it('use only commands and flags that the help lists, and the manual has them all', async () => {
    const { stdout } = await run('.', ['--help']);
    const helps = new Map(stdout.split('\n\n').map((block) => [block.split(' ')[1], block]));
    const unknown = calls.filter(
      ([name, ...rest]) =>
        !helps.has(name) || rest.some((word) => word.startsWith('--') && !helps.get(name).includes(`${word} `)),
    );
    expect(unknown).toEqual([]);
    const flagsIn = (text) => [...new Set(text.match(/(?<=^[|-] `|^ +|\. `)--\w+/gm))].sort();
    const pages = ['command-line', 'courses', 'existing-courses', 'grading-a-class', 'lti'].map((name) =>
      read(`docs/${name}.md`),
    );
    expect(flagsIn(pages.join(''))).toEqual(flagsIn(stdout));
  });

  it('make a course, and build it as a site and for SCORM', async () => {
    const folder = folderOf();
    for (const call of [callWith('init', 'course'), ...callsOf('build')])
      expect(await run(folder, call)).toMatchObject(quiet);
    expect(['course/site/index.html', 'greet.zip'].filter((path) => !existsSync(join(folder, path)))).toEqual([]);
  });

  it('serve a course', async () => {
    const [origin] = /http:\S+\//.exec(await start(project(), callWith('serve', 'course')));
    expect(await (await fetch(origin)).text()).toContain('Functions');
  });

  it('start an LTI tool', async () => {
    expect(await start(project(), callWith('lti', 'course'))).toContain(
      'https://code.example.edu/lti/register?secret=',
    );
  });

  it('import a repository', async () => {
    const folder = folderOf({
      'my-repository/sum/sum.js': 'module.exports = () => {};',
      'my-repository/sum/sum.solution.js': 'module.exports = (a, b) => a + b;',
      'my-repository/sum/sum.spec.js': "test('adds', () => expect(require('./sum')(1, 2)).toBe(3));",
    });
    expect(await run(folder, callWith('import', 'my-repository'))).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('solution 1/1, starter 0/1'),
    });
    expect(existsSync(join(folder, 'my-course/sum/exercise.json'))).toBe(true);
  });

  it('build the sample course.json, with the sample lesson in it', async () => {
    const folder = project({
      'course/course.json': onlySample('course file'),
      'course/javascript/functions.md': onlySample('markdown'),
    });
    expect(await run(folder, ['build', 'course'])).toMatchObject(quiet);
    expect(readFileSync(join(folder, 'course/site/javascript/functions.html'), 'utf8')).toContain(
      'first-steps/javascript/greet',
    );
  });

  it('report a wrong solution as shown', async () => {
    const folder = folderOf({ 'course/shared.json': {} });
    for (const name of ['greet', 'total'])
      cpSync(`examples/course/javascript/${name}`, join(folder, 'course/javascript', name), { recursive: true });
    writeFileSync(
      join(folder, 'course/javascript/total/solution.js'),
      'const total = (list) => list.reduce((sum, n) => sum + Math.abs(n), 0);',
    );
    expect(await run(folder, [...callWith('check', 'course'), '--jobs', '1'])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining(onlySample('check output')),
    });
  });

  it('grade a class into the CSV that is shown', async () => {
    const folder = project({
      'class/ada.js': read(`${GREET}/solution.js`),
      'class/grace.js': read(`${GREET}/starter.js`),
    });
    expect(await run(folder, [...callWith('grade', 'csv'), '--jobs', '1'])).toMatchObject({ code: 0 });
    expect(readFileSync(join(folder, 'marks.csv'), 'utf8')).toBe(
      `\ufeff${onlySample('marks').replaceAll('\n', '\r\n')}`,
    );
  });

  it('fill in Moodle’s worksheet from its download', async () => {
    const folder = folderOf({
      'course/shared.json': {},
      'download.zip': zipOf({ 'Learner One_12_assignsubmission_file/greet.js': read(`${GREET}/solution.js`) }),
      'worksheet.csv': 'Identifier,Full name,Status,Grade,Maximum Grade\nParticipant 12,Learner One,Submitted,,50\n',
    });
    cpSync(GREET, join(folder, 'course/javascript/greet'), { recursive: true });
    expect(await run(folder, [...callWith('grade', 'moodle'), '--jobs', '1'])).toMatchObject({ code: 0 });
    expect(readFileSync(join(folder, 'filled.csv'), 'utf8')).toContain('Submitted,50,50');
  });

  it('write the results that Gradescope reads', async () => {
    const folder = folderOf({ 'shared.json': {}, 'submission/greet.js': read(`${GREET}/solution.js`) });
    cpSync(GREET, join(folder, 'source/exercise'), { recursive: true });
    const moved = (path) => path.replace('/autograder', folder);
    const workingFolder = moved(lines.find((line) => line.startsWith('cd /autograder')).slice('cd '.length));
    expect(await run(workingFolder, callWith('grade', 'gradescope').map(moved))).toMatchObject({ code: 0 });
    expect(JSON.parse(readFileSync(join(folder, 'results/results.json'), 'utf8')).score).toBe(2);
  });
});

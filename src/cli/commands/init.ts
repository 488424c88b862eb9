import { randomBytes } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { Command } from '../command';
import { isInside, listFiles, stat } from '../files';
import { DIST } from '../published';
import { COURSE_NAME } from '../site/course';
import { printable, shownPath } from '../terminal';

const TEMPLATE = join(DIST, 'cli/course');

const asTyped = (path: string): string => printable(/^[\w./:\\-]+$/.test(path) ? path : `"${path}"`);

/** How to call this copy of the command. Where it is not installed, `npx` would fetch another package of its name. */
function ownCall(): string {
  const [, script = ''] = process.argv;
  const project = /^(.*[\\/])node_modules[\\/]\.bin[\\/]/.exec(script)?.[1];
  if (project && isInside(project, resolve())) return 'npx inline-code-suite';
  const isGlobal = !project && basename(script) === 'inline-code-suite';
  return isGlobal ? 'inline-code-suite' : `node ${asTyped(shownPath(script))}`;
}

export const init: Command = {
  name: 'init',
  usage: '[dir]',
  summary: 'Start a small working course. Default: in this folder.',
  arguments: [0, 1],
  flags: {},
  async run([folder = '.']) {
    if (stat(folder)?.isDirectory() === false) throw new Error(`${folder} is a file. A course needs a folder.`);
    const paths = listFiles(TEMPLATE).map((file) => relative(TEMPLATE, file));
    const clash = paths.find((path) => existsSync(join(folder, path)));
    if (clash) throw new Error(`${join(folder, clash)} exists already. Nothing was written.`);
    for (const path of paths) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      copyFileSync(join(TEMPLATE, path), join(folder, path));
    }
    // Two courses on one origin must not share drafts, even if their folders have the same name.
    const id = `${basename(resolve(folder)) || 'course'}-${randomBytes(4).toString('hex')}`;
    const courseFile = join(folder, COURSE_NAME);
    const template = readFileSync(courseFile, 'utf8');
    writeFileSync(
      courseFile,
      template.replace(/(?<="id": )".*"/, () => JSON.stringify(id)),
    );

    const typed = asTyped(folder);
    const steps = Object.entries({ serve: 'look at it', check: 'prove its exercises', build: 'make the site' });
    const calls = steps.map(([name, purpose]) => `  ${ownCall()} ${name} ${typed}   # ${purpose}`);
    console.log(`Made a course in ${typed}. Next:\n\n${calls.join('\n')}`);
    return 0;
  },
};

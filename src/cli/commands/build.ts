import { join, resolve } from 'node:path';
import { choice, UsageError, type Command } from '../command';
import { EXERCISE_NAME, findExercises } from '../exercise/local';
import { findNamed, isFolder, isInside, namesIn } from '../files';
import { filesOf, readCourse, type Course } from '../site/course';
import { SCORM, writeScormPackage, type ScormVersion } from '../site/scorm-package';
import { buildSite, type Site } from '../site/site';
import { writeFolder, writtenFiles } from '../write-folder';
import { plural, printable, shownPath } from '../terminal';

/** Every command passes over a built site's folder, so the author's own work must not be inside one. */
function refuseToHideWork(out: string, course: Course, site: Site): void {
  const written = new Set(writtenFiles(out));
  // The search starts one level down, as it would itself pass over a folder that has been built into.
  const folders = namesIn(out)
    .map((name) => join(out, name))
    .filter(isFolder);
  const exercises = [findNamed(out, EXERCISE_NAME), ...folders.flatMap(findExercises)];
  const sources = [...filesOf(course.contents), ...course.assets, ...site.exercises.map(({ local }) => local.file)];
  const hidden = [...exercises, ...sources].find((file) => file && isInside(out, file) && !written.has(file));
  if (hidden)
    throw new UsageError(
      `${shownPath(out)} holds ${shownPath(hidden)}, which \`check\` and \`build\` would pass over in a built site. Choose another folder with --out.`,
    );
}

export const build: Command = {
  name: 'build',
  usage: '<course>',
  summary: 'Make a static site, or a SCORM package, from a course.json.',
  arguments: [1, 1],
  flags: {
    out: ['<path>', 'Where to write. Default: site, or scorm-<version>.zip, in the course’s folder.'],
    scorm: ['<version>', 'Make a zip for an LMS: 1.2 or 2004.'],
    runtimes: ['', 'Copy the Python and Ruby that the exercises need from node_modules into the site.'],
  },
  async run([path = ''], flags) {
    const version = choice(flags, 'scorm', Object.keys(SCORM) as ScormVersion[]);
    const course = readCourse(path);
    let out = resolve(flags.out ?? join(course.root, version ? '' : 'site'));
    if (version && !/\.zip$/i.test(out)) out = join(out, `scorm-${version}.zip`);
    if (isInside(out, course.root))
      throw new UsageError(
        '--out holds the course itself, so publishing it would publish the solutions. Choose another folder.',
      );

    const site = await buildSite(course, flags.runtimes ? 'required' : 'none', version);
    if (version) {
      await writeScormPackage(out, course, version, site);
    } else {
      refuseToHideWork(out, course, site);
      await writeFolder(out, site.files);
    }
    console.log(
      `Built ${plural(site.pages.length, 'page')} and ${plural(site.exercises.length, 'exercise')} into ${printable(shownPath(out))}`,
    );
    return 0;
  },
};

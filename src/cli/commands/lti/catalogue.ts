import { realpathSync } from 'node:fs';
import { posix } from 'node:path';
import { offerChoices } from '../../../exercise/nearest';
import type { ExerciseOptions } from '../../../exercise/options';
import { UsageError } from '../../command';
import { filesWithSolution } from '../../exercise/assets';
import type { LocalExercise } from '../../exercise/local';
import { mapUrls } from '../../exercise/urls';
import { isInside } from '../../files';
import { widgetFiles, type Published } from '../../published';
import type { Course } from '../../site/course';
import { exerciseFilesOf } from '../../site/course-exercises';
import { prepareExercise, type SiteExercise } from '../../site/exercises';
import { shownPath, warn } from '../../terminal';
import { Refusal } from './refusal';

export interface Offer {
  /** Its folder within the course, by which a launch names it. It is `.` for the course's own folder. */
  path: string;
  title: string;
  isGraded: boolean;
  /** What the learner's widget is given. */
  options: ExerciseOptions;
  local: LocalExercise;
}

/** One spelling for a path, as a teacher may type it by hand. */
function normalPath(path: string): string {
  const slashed = path.trim().normalize().replaceAll('\\', '/');
  return posix.join('.', slashed.replace(/(^|\/)exercise\.json$/i, '')).replace(/\/$/, '');
}

function offerOf({ data, title, options, local }: SiteExercise, filesUrl: string): Offer {
  const served = mapUrls(options, (url) => (url.startsWith('./') ? filesUrl + url.slice(2) : url));
  return {
    path: normalPath(decodeURIComponent(data.path)),
    title,
    // Assertions outside any test earn no points.
    isGraded: data.task.isGraded && !data.hasOnlyAssertions,
    options: {
      ...served,
      editors: served.editors.map(({ solution, ...editor }) => editor),
      // The server reports the marks. The page only tells its frame's parent how tall it is.
      report: { parent: {} },
      // A link to the page would open nothing without a launch.
      enableShare: false,
    },
    local,
  };
}

/** The exercises of a course, and the files that their pages load. */
export class Catalogue {
  private constructor(
    readonly course: Course,
    readonly offers: readonly Offer[],
    readonly files: Published,
  ) {}

  /** `filesUrl` is where `files` will be served. */
  static async read(course: Course, filesUrl: string, dataFolder: string): Promise<Catalogue> {
    const exercises: SiteExercise[] = [];
    for (const file of await exerciseFilesOf(course))
      exercises.push(await prepareExercise(course, file, { runtimes: 'if-installed', scorm: false }));
    if (!exercises.length) throw new UsageError(`There is no exercise in ${shownPath(course.root)}.`);

    // An exercise keeps its own answer private, but it may mention another's, or a file of the server's.
    const answerFiles = exercises.flatMap(({ local }) => [local.file, ...filesWithSolution(local)]);
    const answers = new Set(answerFiles.map((file) => realpathSync(file)));
    const realDataFolder = realpathSync(dataFolder);
    const isPrivate = (file: string): boolean => answers.has(file) || isInside(realDataFolder, file);
    const wanted = exercises.flatMap(({ files }) => [...files]);
    const served = wanted.filter(
      ([, content]) => typeof content === 'string' || !isPrivate(realpathSync(content.file)),
    );

    const offers = exercises.map((exercise) => offerOf(exercise, filesUrl));
    for (const { local, isGraded, options } of offers) {
      const name = shownPath(local.file);
      if (!isGraded) warn(`${name} has no button with tests, so it gives no mark.`);
      else if (options.allowNetwork === true)
        warn(`${name} has allowNetwork: true, so a learner’s code can reach all that this machine can.`);
    }
    return new Catalogue(course, offers, new Map([...served, ...widgetFiles()]));
  }

  /** A course of one exercise needs no `path`. */
  find(path: string | undefined): Offer {
    const { offers } = this;
    if (path === undefined) {
      if (offers[0] && offers.length === 1) return offers[0];
      throw new Refusal(
        400,
        'This link names no exercise. A teacher must select one, or set its `exercise` parameter.',
      );
    }
    const offer = offers.find((each) => each.path === normalPath(path));
    if (offer) return offer;
    const paths = offers.map((each) => each.path);
    throw new Refusal(404, `The course has no exercise \`${path}\`.${offerChoices(path, paths)}`);
  }
}

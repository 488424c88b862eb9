import { fileURLToPath } from 'node:url';
import type { ExerciseOptions } from '../../exercise/options';
import { isInside } from '../files';
import { encodePath, publicPath, type Published } from '../published';
import { findAssets } from './assets';
import type { LocalExercise } from './local';
import { installedRuntime, unplacedRuntimes, type Interpreted } from './runtimes';
import { mapUrls } from './urls';

export interface PublishSettings {
  /** The folder that stands at the root of the site. */
  root: string;
  /** Leads from the exercise's folder to the root of the site. */
  toRoot: string;
  withRuntimes: boolean;
  excluded?: ReadonlySet<string>;
}

export interface PublishedExercise {
  options: ExerciseOptions;
  files: Published;
  /** The languages whose interpreter is left to load from its default address. */
  outsideRuntimes: Interpreted[];
}

/** The files that an exercise needs on a server, and its options with URLs that lead to them. */
export function publishExercise(local: LocalExercise, { root, toRoot, withRuntimes, excluded }: PublishSettings): PublishedExercise {
  const files: Published = new Map(findAssets(local, root, excluded).map((file) => [publicPath(root, file), { file }]));
  let options = mapUrls(local.options, (url, isService) => {
    if (!url.startsWith('file:')) return url;
    const path = fileURLToPath(url);
    // Such as `/api/run`, on the server that will hold the site.
    if (isService && !isInside(root, path)) return url.replace(/^file:\/\/(\/[A-Z]:)?/i, '');
    return toRoot + encodePath(publicPath(root, path)) + (url.endsWith('/') ? '/' : '');
  });
  const outsideRuntimes = unplacedRuntimes(local.exercise).filter((language) => {
    const runtime = withRuntimes && installedRuntime(language, local);
    if (!runtime) return true;
    runtime.files.forEach((content, path) => files.set(path, content));
    options = { ...options, runtimes: { ...(options as { runtimes?: object }).runtimes, [language]: toRoot + runtime.path } } as ExerciseOptions;
    return false;
  });
  return { options, files, outsideRuntimes };
}

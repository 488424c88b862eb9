import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ExerciseOptions } from '../../exercise/options';
import { isInside, stat } from '../files';
import { encodePath, publicPath, type Published } from '../published';
import { findAssets } from './assets';
import { downloadPath, placesFor, SITE_FOLDER } from './installed';
import type { LocalExercise } from './local';
import { gatherPackages, PACKAGES_PATH } from './packages';
import { installedRuntime, unplacedRuntimes, type RuntimePackage } from './runtimes';
import { mapUrls } from './urls';

export interface PublishSettings {
  /** The folder that stands at the root of the site. */
  root: string;
  /** Whether to take interpreters from `node_modules`. Those that are vendored are always taken. */
  withRuntimes: boolean;
  excluded?: ReadonlySet<string>;
}

export interface PublishedExercise {
  options: ExerciseOptions;
  files: Published;
  /** The languages whose interpreter is left to load from its default address. */
  outsideRuntimes: RuntimePackage[];
  /** As `name@range`, the packages that are not on disk. If there are any, all load from the default CDN. */
  missingPackages: string[];
}

/** The files that an exercise needs on a server, and its options with URLs that lead to them from its root, beginning `./`. */
export function publishExercise(
  local: LocalExercise,
  { root, withRuntimes, excluded }: PublishSettings,
): PublishedExercise {
  const files: Published = new Map(findAssets(local, root, excluded).map((file) => [publicPath(root, file), { file }]));
  const urlOf = (path: string, isFolder: boolean): string =>
    `.${posix.join('/', encodePath(publicPath(root, path)), isFolder ? '/' : '')}`;
  const places = placesFor(local);
  const onlyVendored = { ...places, installed: [] };

  function vendoredUrl(url: string): string {
    const file = places.vendored && join(places.vendored, downloadPath(url));
    if (!file || !stat(file)) return url;
    const path = SITE_FOLDER + downloadPath(url);
    files.set(path, { file });
    return `./${path}`;
  }

  let options = mapUrls(local.options, (url, isFile) => {
    if (!url.startsWith('file:')) return vendoredUrl(url);
    const path = fileURLToPath(url);
    // An address such as `/api/run` is on the server that will hold the site.
    if (!isFile && !isInside(root, path)) return url.replace(/^file:\/\/(\/[A-Z]:)?/i, '');
    return urlOf(path, url.endsWith('/'));
  });
  options.baseUrl ??= urlOf(local.folder, true);
  const outsideRuntimes: RuntimePackage[] = [];
  for (const unplaced of unplacedRuntimes(local.exercise)) {
    const runtime = installedRuntime(unplaced, withRuntimes ? places : onlyVendored);
    if (!runtime) {
      outsideRuntimes.push(unplaced);
      continue;
    }
    runtime.files.forEach((content, path) => files.set(path, content));
    options = { ...options, runtimes: { ...options.runtimes, [unplaced.language]: `./${runtime.path}` } };
  }

  // A CDN that the author names wins over `node_modules`, but not over what they have vendored.
  const { cdnBaseUrl } = local.exercise;
  const packages = gatherPackages(local, cdnBaseUrl ? onlyVendored : places);
  if (packages.files.size && !packages.missing.length) {
    packages.files.forEach((content, path) => files.set(path, content));
    options = { ...options, packages: packages.versions, cdnBaseUrl: `./${PACKAGES_PATH}` };
  }
  return { options, files, outsideRuntimes, missingPackages: cdnBaseUrl ? [] : packages.missing };
}

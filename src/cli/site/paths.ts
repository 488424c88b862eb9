import { posix } from 'node:path';
import { encodePath, publicPath } from '../published';
import { isLesson } from './course';

export const HOME = 'index.html';

/** Pages mirror the course's folder: `a/b.md` becomes `a/b.html`, and `a/exercise.json` becomes `a/index.html`. */
export function pagePath(root: string, file: string): string {
  const path = publicPath(root, file);
  return (isLesson(file) ? path : path.replace(/(^|\/)exercise\.json$/i, '$1index.json')).replace(/\.\w+$/, '.html');
}

export const embedPath = (root: string, file: string): string =>
  publicPath(root, file)
    .replace(/(^|\/)exercise\.json$/i, '$1embed.html')
    .replace(/\.json$/i, '.embed.html');

/** A relative URL, so that the site works under any prefix. */
export const linkFrom = (page: string, to: string): string =>
  encodePath(posix.relative(posix.dirname(`/${page}`), `/${to}`)) || '.';

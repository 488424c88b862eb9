import type { Entry } from '../entry';
import { sharedPrefix, type Layout } from './layout';

/** The assignment's name and a dash: from the folder around the clones, or else from what their names share. */
function prefixOf(repositories: readonly Entry[], folder: Entry): string {
  const named = /^(.+-)submissions\b/.exec(folder.name)?.[1];
  if (named && repositories.some(({ name }) => name.startsWith(named))) return named;
  const clones = repositories.filter(({ isClone }) => isClone).map(({ name }) => name);
  return clones.length > 1 ? sharedPrefix(clones, '-') : '';
}

/** `<assignment>-submissions/<assignment>-<username>/` */
export const github: Layout = {
  name: 'GitHub Classroom',
  hasLogins: true,
  place(entries, folder) {
    const repositories = entries.filter(({ kind }) => kind !== 'file');
    const prefix = prefixOf(repositories, folder);
    if (!prefix) return [];
    return repositories
      .filter(({ name }) => name.startsWith(prefix))
      .map((entry) => {
        const id = entry.name.slice(prefix.length);
        return { entry, learner: { name: id, id }, files: entry.files };
      });
  },
};

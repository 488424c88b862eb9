import { modeOfFile } from '../../../../../languages/registry';
import { asFirstNamed } from '../../../../submission/copies';
import type { Entry } from '../entry';
import type { Layout } from './layout';

/** A teacher's notes and class lists may lie beside the work. */
function mayBeWork({ name, kind }: Entry): boolean {
  if (kind !== 'file' || /\.zip$/i.test(name)) return true;
  const mode = modeOfFile(asFirstNamed(name));
  return mode !== undefined && mode.name !== 'text' && mode.name !== 'markdown';
}

/** A folder, zip or source file for each learner, under their name. It is what is left when no LMS is recognised. */
export const byLearner: Layout = {
  name: 'a folder or file for each learner',
  hasLogins: true,
  place(entries) {
    const hasClones = entries.some(({ isClone }) => isClone);
    return entries
      .filter((entry) => (hasClones ? entry.kind !== 'file' : mayBeWork(entry)))
      .map((entry) => {
        const isFile = entry.kind === 'file';
        const id = isFile ? asFirstNamed(entry.name).replace(/\.\w+$/, '') : entry.name;
        return { entry, learner: { name: id, id }, isNamedForLearner: isFile, files: entry.files };
      });
  },
};

import { groupBy } from '../group-by';
import type { HandedIn } from './handed-in';

const COPY_NUMBER = / ?\((\d+)\)(?=\.\w+$)/;

export const folded = (name: string): string => name.normalize('NFC').toLowerCase();

const withoutTxt = (path: string): string => path.replace(/(\.\w+)\.txt$/i, '$1');

/** Without what downloads and Notepad add: `main (1).js`, `main.js.txt`. */
export const asFirstNamed = (path: string): string => withoutTxt(path).replace(COPY_NUMBER, '');

/** Also without the number that Canvas adds to a file that is sent again: `main-1.js`. */
export const asFirstSent = (path: string): string => asFirstNamed(path).replace(/-\d+(?=\.\w+$)/, '');

const copyNumber = ({ path }: HandedIn): number => Number(COPY_NUMBER.exec(withoutTxt(path))?.[1] ?? 0);

const laterFirst = (a: HandedIn, b: HandedIn): number =>
  copyNumber(b) - copyNumber(a) || (b.uploadNumber ?? 0) - (a.uploadNumber ?? 0);

/**
 * Of `main.js` and `main (1).js`, keeps the later under the first name. It goes by their numbers, as an LMS or a clone
 * resets file times. A number that is part of a tab's own name does not mark a copy.
 */
export function withLatestCopies(
  files: readonly HandedIn[],
  isTabName: (path: string) => boolean,
): { files: HandedIn[]; notes: string[] } {
  function firstName({ path, uploadNumber }: HandedIn): string {
    if (isTabName(path)) return path;
    const isSentAgain = uploadNumber !== undefined && isTabName(asFirstSent(path));
    return isSentAgain ? asFirstSent(path) : asFirstNamed(path);
  }

  const groups = groupBy(files, (file) => folded(firstName(file)));
  const notes: string[] = [];
  const kept = [...groups.values()].flatMap((group) => {
    const [latest, ...earlier] = group.toSorted(laterFirst);
    if (!latest || !earlier[0] || laterFirst(latest, earlier[0]) === 0) return group;
    notes.push(`${latest.path} was used, as it is a later copy than ${earlier.map(({ path }) => path).join(', ')}.`);
    return [{ ...latest, path: firstName(latest) }];
  });
  return { files: kept, notes };
}

import type { HandedIn } from '../../../../submission/handed-in';
import type { Learner } from '../../work';
import type { Entry } from '../entry';

/** Whose an entry of the download is. */
export interface Placement {
  entry: Entry;
  learner: Learner;
  /** Where a download can hold several attempts. `time` sorts them, and is absent if it cannot be read. */
  attempt?: { label: string; time?: number };
  /** For the learner's rows. */
  note?: string;
  isNamedForLearner?: boolean;
  /** Under the names that the learner gave them. */
  files(): HandedIn[];
}

/** How one kind of download names its files. */
export interface Layout {
  name: string;
  /** Its ids are usernames or the like, and not an LMS's own, so any roster may have them. */
  hasLogins?: boolean;
  /** Matches the entries that every such download has, and that are nobody's work. */
  furniture?: RegExp;
  /** Places those of a folder's entries that are named as this layout names them. */
  place(entries: readonly Entry[], folder: Entry): Placement[];
}

/** A folder's files, or else the file under the name that it had before the LMS added to it. */
export function filesAs(entry: Entry, name: string | undefined): HandedIn[] {
  const files = entry.files();
  return entry.kind === 'folder' || !name ? files : files.map((file) => ({ ...file, path: name }));
}

/** The longest start that all the names share and that ends with `separator`. It leaves something of each name. */
export function sharedPrefix(names: readonly string[], separator: string): string {
  const steps = (names[0] ?? '').split(separator);
  for (let count = steps.length - 1; count > 0; count--) {
    const prefix = steps.slice(0, count).join(separator) + separator;
    if (names.every((name) => name.startsWith(prefix) && name !== prefix)) return prefix;
  }
  return '';
}

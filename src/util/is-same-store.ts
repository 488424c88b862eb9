import { isSame } from './is-same';

/**
 * Compares two stores of drafts by what `read` gives for each. A store is a platform's own object, which may be
 * circular, or throw when it is read. One that cannot be compared is the same only as itself.
 */
export function isSameStore(a: unknown, b: unknown, read = (store: unknown) => store): boolean {
  try {
    return a === b || isSame(read(a), read(b));
  } catch {
    return false;
  }
}

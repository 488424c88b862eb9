import { isRecord } from '../../../exercise/rules';
import type { SlotState } from './ledger';
import { localKeys, readLocal, writeLocal } from '../../../util/local-storage';
import { isEntry } from '../record';

type Item = Pick<SlotState, 'entry' | 'seen'>;

function isItem(item: unknown): item is Item {
  return isRecord(item) && item.format === 1 && isEntry(item.entry) && Array.isArray(item.seen);
}

/**
 * The edits that a platform does not have yet, in localStorage, so that they outlast the page. Each widget writes
 * under keys of its own, as two browser tabs may each have a version of one slot.
 */
export class UnsentJournal {
  readonly #prefix: string;
  readonly #ownPrefix: string;
  #inherited: string[] = [];

  constructor(key: string) {
    this.#prefix = `inlineCodeSuite:unsent:${JSON.stringify(key)}`;
    this.#ownPrefix = `${this.#prefix}${Math.random().toString(36).slice(2)}:`;
  }

  /** What other widgets left. It stays under their keys until `keepOnly` has written it under this one's. */
  inherit(): Item[] {
    const found = localKeys(this.#prefix).flatMap((key) => {
      const item = readLocal(key);
      return isItem(item) ? [{ key, item }] : [];
    });
    this.#inherited = found.map(({ key }) => key);
    return found.map(({ item }) => item);
  }

  /** Returns whether it worked. */
  write({ entry, seen }: Item): boolean {
    return writeLocal(this.#ownPrefix + entry.slot, { format: 1, entry, seen });
  }

  /** Returns whether it worked. */
  keepOnly(items: readonly Item[]): boolean {
    const failed = items.filter((item) => !this.write(item));
    if (failed.length) return false;
    const kept = items.map(({ entry }) => this.#ownPrefix + entry.slot);
    for (const key of [...localKeys(this.#ownPrefix), ...this.#inherited.splice(0)]) {
      if (!kept.includes(key)) writeLocal(key);
    }
    return true;
  }
}

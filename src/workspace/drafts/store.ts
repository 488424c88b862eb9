import { createStore, get, set, update, type UseStore } from 'idb-keyval';
import { localKeys, readLocal, writeLocal } from './local';
import { isEntry, latest, readRecord, type DraftRecord, type Entry } from './record';

/** How long an entry with no value is kept to outweigh older copies of its slot. */
const FORGET_AFTER_MS = 30 * 24 * 60 * 60 * 1000;

let database: UseStore | undefined;
const openDatabase = (): UseStore => (database ??= createStore('inline-code-suite', 'drafts'));

/**
 * The entries saved under one name. IndexedDB is their home, but a write to it needs the page to live on for a few more tasks.
 * So each goes first to a journal in localStorage, which is synchronous, and leaves it when IndexedDB has it.
 */
export class DraftStore {
  readonly journalPrefix: string;

  constructor(private readonly name: string) {
    this.journalPrefix = `inlineCodeSuite:journal:${JSON.stringify(name)}`;
  }

  readJournal(): Entry[] {
    return localKeys(this.journalPrefix).map(readLocal).filter(isEntry);
  }

  journal(entry: Entry): boolean {
    return writeLocal(this.journalPrefix + entry.slot, entry);
  }

  async read(): Promise<ReturnType<typeof readRecord>> {
    return readRecord(await get(this.name, openDatabase()));
  }

  /** Merges entries into the record, and resolves with those it held before. Rejects if they are not saved. */
  async commit(entries: readonly Entry[]): Promise<Entry[]> {
    let before: Entry[] = [];
    let corrupt: unknown;
    const merge = (stored: unknown): DraftRecord => {
      const record = readRecord(stored);
      if (record.state === 'later') throw new Error('The draft was saved by a later version.');
      if (record.state === 'corrupt') corrupt = stored;
      before = record.entries;
      const isWanted = (entry: Entry): boolean => entry.value !== undefined || entry.at > Date.now() - FORGET_AFTER_MS;
      return { format: 1, entries: latest([...before, ...entries]).filter(isWanted) };
    };
    await update(this.name, merge, openDatabase());
    if (corrupt !== undefined) await set([this.name, 'corrupt'], corrupt, openDatabase());
    for (const { slot, at } of entries) {
      const journalled = readLocal(this.journalPrefix + slot);
      if (!isEntry(journalled) || journalled.at <= at) writeLocal(this.journalPrefix + slot);
    }
    return before;
  }
}

import { createStore, get, set, update, type UseStore } from 'idb-keyval';
import { localKeys, readLocal, writeLocal } from '../../util/local-storage';
import { isEntry, merge, readRecord, type DraftRecord, type Entry, type FoundRecord } from './record';

/** How long an entry with no value is kept, so that an older copy of its slot cannot come back. */
const FORGET_AFTER_MS = 30 * 24 * 60 * 60 * 1000;

export interface JournalEntry extends Entry {
  /** IndexedDB could not be read when it was written, so it may replace work that the learner was never shown. */
  isBlind?: boolean;
}

let database: UseStore | undefined;
const openDatabase = (): UseStore => (database ??= createStore('inline-code-suite', 'drafts'));

/**
 * The entries that this browser keeps under one key. They live in IndexedDB, where a write is lost if the page closes
 * or freezes straight after it. So each goes first to a journal in localStorage, which is synchronous.
 */
export class DraftStore {
  readonly journalPrefix: string;

  constructor(private readonly key: string) {
    this.journalPrefix = `inlineCodeSuite:journal:${JSON.stringify(key)}`;
  }

  readJournal(): JournalEntry[] {
    return localKeys(this.journalPrefix).map(readLocal).filter(isEntry);
  }

  /** Returns whether it worked. */
  writeJournal(entry: JournalEntry): boolean {
    return writeLocal(this.journalPrefix + entry.slot, entry);
  }

  async read(): Promise<FoundRecord> {
    return readRecord(await get(this.key, openDatabase()));
  }

  /** Merges entries into the record, and resolves with those it held before. Rejects if they are not saved. */
  async commit(entries: readonly Entry[]): Promise<Entry[]> {
    let before: Entry[] = [];
    let corrupt: unknown;
    const addEntries = (stored: unknown): DraftRecord => {
      const record = readRecord(stored);
      if (record.state === 'later-format') throw new Error('The draft was saved by a later version.');
      if (record.state === 'corrupt') corrupt = stored;
      before = record.entries;
      const isWanted = (entry: Entry): boolean => entry.value !== undefined || entry.at > Date.now() - FORGET_AFTER_MS;
      return { format: 1, entries: merge(before, entries).filter(isWanted) };
    };
    await update(this.key, addEntries, openDatabase());
    if (corrupt !== undefined) await set([this.key, 'corrupt'], corrupt, openDatabase());
    for (const { slot, at } of entries) {
      const journalled = readLocal(this.journalPrefix + slot);
      if (!isEntry(journalled) || journalled.at <= at) writeLocal(this.journalPrefix + slot);
    }
    return before;
  }
}

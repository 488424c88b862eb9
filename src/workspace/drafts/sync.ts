import type { Exercise } from '../../exercise/exercise';
import type { OwnedWorkspace } from '../types';
import { Binding } from './binding';
import { readLegacyDraft } from './legacy';
import { merge, type Entry, type FoundRecord } from './record';
import { DraftStore } from './store';

/** How long the widget waits for a store before it starts without it. */
export const OPEN_MS = 3000;
/** How long an entry waits in the journal, so that typing does not cost a transaction for each key. */
const COMMIT_MS = 300;

/**
 * When a widget on this page last wrote each slot, by the slot's journal key. It lets a widget follow other browser
 * tabs without following the typing in a widget of the same name beside it.
 */
const writtenHere = new Map<string, number>();

export interface Restored {
  /** Anything had been saved. */
  found: boolean;
  /** Some of the learner's code was put back. */
  hasCode: boolean;
}

const isHealthy = (record: FoundRecord | undefined): boolean => record?.state === 'none' || record?.state === 'valid';

/** Loads a workspace's entries from storage, saves new ones, and follows what other browser tabs save. */
export class DraftSync {
  readonly #binding: Binding;
  readonly #store: DraftStore;
  readonly #unsaved = new Map<string, Entry>();
  /** By slot, the time of the last stored entry that this widget has read or written. */
  readonly #seen = new Map<string, number>();
  readonly #listening = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #warned = false;
  /** The widget opened without the record, and has not saved to it since. */
  #isBlind = false;

  constructor(
    private readonly key: string,
    private readonly workspace: OwnedWorkspace,
    private readonly exercise: Exercise,
  ) {
    this.#store = new DraftStore(key);
    this.#binding = new Binding(workspace, (entry) => this.#save(entry));
  }

  async open(): Promise<Restored> {
    // The journal is read before and after the wait, as another page may add to it or empty it in the meantime.
    const journal = this.#store.readJournal();
    const reading = this.#store.read().catch(() => undefined);
    let timer;
    const timeout = new Promise<undefined>((resolve) => (timer = setTimeout(resolve, OPEN_MS)));
    const record = await Promise.race([reading, timeout]);
    clearTimeout(timer);
    journal.push(...this.#store.readJournal());

    const isFirstVisit = !journal.length && (record?.state ?? 'none') === 'none';
    // A draft from version 0.10 has no learner, so a named learner is only offered it.
    if (isFirstVisit && this.exercise.learner === undefined) journal.push(...readLegacyDraft(this.key, this.workspace));

    const stored = record?.entries ?? [];
    const entries = merge(stored, journal);
    this.#markSeen(stored);
    for (const { slot, at, value } of entries) {
      if (journal.some((entry) => entry.slot === slot)) this.#unsaved.set(slot, { slot, at, value });
    }
    this.#isBlind = !record;
    this.#binding.open(entries);
    this.#binding.rescue(stored.filter((old) => journal.some(({ slot, isBlind }) => isBlind && slot === old.slot)));
    this.#showCanSave(isHealthy(record));
    if (record) void this.#commit();
    else void reading.then((late) => late && this.#refresh());
    this.#listen();
    return { found: entries.length > 0, hasCode: this.#binding.hasRestoredCode };
  }

  close(): void {
    this.#listening.abort();
    this.#binding.close();
    void this.#commit();
  }

  #listen(): void {
    const options = { signal: this.#listening.signal };
    const follow = (): unknown => (document.hidden ? this.#commit() : this.#refresh());
    globalThis.document?.addEventListener('visibilitychange', follow, options);
    // Another page empties its journal just after IndexedDB has taken it.
    globalThis.addEventListener?.(
      'storage',
      ({ key, newValue }) => key?.startsWith(this.#store.journalPrefix) && !newValue && follow(),
      options,
    );
  }

  /** Catches up with the same lesson in another browser tab. */
  async #refresh(): Promise<void> {
    const journal = this.#store.readJournal();
    const record = await this.#store.read().catch(() => undefined);
    if (!record || this.#listening.signal.aborted) return;
    const entries = merge(record.entries, journal).filter((entry) => {
      const unsaved = this.#unsaved.get(entry.slot);
      const isBeingEdited = unsaved !== undefined && this.#wasWrittenHere(unsaved);
      return !this.#wasWrittenHere(entry) && !isBeingEdited;
    });
    this.#markSeen(entries);
    this.#binding.adopt(entries);
    if (!isHealthy(record)) return;
    if (this.#unsaved.size) await this.#commit();
    else this.#showCanSave(true);
  }

  #wasWrittenHere({ slot, at }: Entry): boolean {
    return writtenHere.get(this.#store.journalPrefix + slot) === at;
  }

  #markSeen(entries: readonly Entry[]): void {
    for (const { slot, at } of entries) this.#seen.set(slot, Math.max(at, this.#seen.get(slot) ?? 0));
  }

  #save(entry: Entry): void {
    this.#unsaved.set(entry.slot, entry);
    writtenHere.set(this.#store.journalPrefix + entry.slot, entry.at);
    const isJournalled = this.#store.writeJournal({ ...entry, isBlind: this.#isBlind });
    if (isJournalled) this.#timer ??= setTimeout(() => this.#commit(), COMMIT_MS);
    else void this.#commit();
  }

  async #commit(): Promise<void> {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const entries = [...this.#unsaved.values()];
    if (!entries.length) return;
    try {
      const before = await this.#store.commit(entries);
      const isOverwritten = (old: Entry): boolean => entries.some(({ slot, at }) => slot === old.slot && at >= old.at);
      const unseen = before.filter((old) => old.at > (this.#seen.get(old.slot) ?? 0) && isOverwritten(old));
      this.#isBlind = false;
      this.#markSeen(entries);
      for (const entry of entries) if (this.#unsaved.get(entry.slot) === entry) this.#unsaved.delete(entry.slot);
      this.#binding.rescue(unseen);
      this.#showCanSave(true);
    } catch {
      this.#showCanSave(false);
    }
  }

  #showCanSave(canSave: boolean): void {
    if (canSave) this.workspace.dismiss({ kind: 'cannot-save' });
    // Once dismissed, it does not come back at every keystroke.
    if (!canSave && !this.#warned) this.workspace.notify({ kind: 'cannot-save' });
    this.#warned = !canSave;
  }
}

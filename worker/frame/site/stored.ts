// Each page has a frame of its own, so what one has stored is copied to the next.
import { storedItems } from '../preview/storage';

export interface Stored {
  storages: [string, string][][];
  cookies: string;
}

/** Fills this page's stores. Returns a function that reads them for the next page. */
export function shareStores(stored: Stored | undefined): () => Stored {
  const storages = [globalThis.localStorage, globalThis.sessionStorage];
  storages.forEach((storage, index) => stored?.storages[index]?.forEach(([key, value]) => storage.setItem(key, value)));
  for (const cookie of stored?.cookies ? stored.cookies.split('; ') : []) document.cookie = cookie;
  return () => ({ storages: storages.map(storedItems), cookies: String(document.cookie) });
}

/** For code that the lesson page could not read, and so did not send an IndexedDB for. Only the browser's own is changed. */
export function explainIndexedDb(warn: (text: string) => void): void {
  const { prototype } = IDBFactory;
  prototype.open = () => {
    const message = 'The preview has no IndexedDB for this script. Import it as a module, or use localStorage.';
    warn(message);
    throw new DOMException(message, 'SecurityError');
  };
}

const contents = new WeakMap<Storage, Map<string, string>>();

function itemsOf(storage: Storage): Map<string, string> {
  const items = contents.get(storage);
  if (!items) throw new TypeError('Illegal invocation');
  return items;
}

/** A storage in memory. Its items can be read as properties too, as those of a real one can. */
function memoryStorage(): Storage {
  const items = new Map<string, string>();
  const storage = new Proxy(Object.create(globalThis.Storage.prototype) as Storage, {
    get(target, key: string) {
      if (key === 'length') return items.size;
      return key in target ? target[key] : items.get(key);
    },
    set: (target, key: string, value) =>
      key in target ? Reflect.set(target, key, value) : !!items.set(key, String(value)),
    has: (target, key: string) => key in target || items.has(key),
    deleteProperty(target, key: string) {
      items.delete(key);
      return Reflect.deleteProperty(target, key);
    },
    ownKeys: () => [...items.keys()],
    getOwnPropertyDescriptor: (target, key: string) =>
      items.has(key)
        ? { value: items.get(key), writable: true, enumerable: true, configurable: true }
        : Reflect.getOwnPropertyDescriptor(target, key),
  });
  contents.set(storage, items);
  return storage;
}

/** Not `Object.entries`, which gives the method in place of an item that is called `key`. Nor `getItem`, which a test may mock. */
export const storedItems = (storage: Storage): [key: string, value: string][] =>
  Object.entries(Object.getOwnPropertyDescriptors(storage)).map(([key, { value }]) => [key, value]);

/** A sandboxed frame has no storage or cookies, so the preview gets its own, which last for one run. */
export function provideStorage(): void {
  const methods: Partial<Storage> & ThisType<Storage> = {
    getItem(key) {
      return itemsOf(this).get(String(key)) ?? null;
    },
    setItem(key, value) {
      itemsOf(this).set(String(key), String(value));
    },
    removeItem(key) {
      itemsOf(this).delete(String(key));
    },
    clear() {
      itemsOf(this).clear();
    },
    key(index) {
      return [...itemsOf(this).keys()][index] ?? null;
    },
  };
  // The methods go on the prototype, where tests expect to spy on them.
  Object.assign(globalThis.Storage.prototype, methods);
  for (const name of ['localStorage', 'sessionStorage']) {
    Object.defineProperty(globalThis, name, { value: memoryStorage(), configurable: true });
  }

  const cookies = new Map<string, string>();
  Object.defineProperty(document, 'cookie', {
    configurable: true,
    get: () => [...cookies.values()].join('; '),
    set(text: string) {
      const pair = String(text).replace(/;.*/s, '').trim();
      const name = pair.replace(/=.*/s, '');
      const expired = /max-age=(0|-)/i.test(text) || Date.parse(/expires=([^;]*)/i.exec(text)?.[1] ?? '') <= Date.now();
      if (expired) cookies.delete(name);
      else cookies.set(name, pair);
    },
  });
}

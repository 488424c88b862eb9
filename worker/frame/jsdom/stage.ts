// A frame with an opaque origin cannot reach into a frame of its own, so there is one real window for every `JSDOM`.
// The page that was used last is in it. The others are parked, each with its nodes, globals, listeners and storage.
import { storedItems } from '../preview/storage';

type Listening = [target: EventTarget, values: Parameters<EventTarget['addEventListener']>];

export interface Page {
  readyState: DocumentReadyState;
  /** Puts this page in the real window. */
  show(): void;
  /** Call on the page that is shown, before changing a global. The change then lasts only while it is shown. */
  claim(name: PropertyKey): void;
  /** Runs a timer's callback now, or else when the page is next shown. */
  whenShown(task: () => void): void;
  close(): void;
}

const handlerNames = (target: object): string[] => {
  const names: string[] = [];
  for (const name in target) if (name.startsWith('on')) names.push(name);
  return names;
};

function moveNodes(from: Document, to: Document): void {
  to.replaceChildren();
  for (const node of Array.from(from.childNodes)) to.append(node);
}

/** Gives a function that trades the present content of a store for what it has kept, which at first is nothing. */
function storageSwapper(storage: Storage): () => void {
  let kept: [string, string][] = [];
  return () => {
    const present = storedItems(storage);
    storage.clear();
    for (const [key, value] of kept) storage.setItem(key, value);
    kept = present;
  };
}

/** The same for `onload` and the other handlers of the window or the document. */
function handlerSwapper(target: object, names: string[]): () => void {
  const kept = new Map<string, unknown>();
  return () => {
    for (const name of names) {
      const present: unknown = Reflect.get(target, name);
      if (present || kept.get(name)) Reflect.set(target, name, kept.get(name) ?? null);
      kept.set(name, present);
    }
  };
}

/** Returns a function that makes a page of a parsed document. */
export function createStage(): (parked: Document) => Page {
  const handlers = { window: handlerNames(window), document: handlerNames(document) };
  let current: (Page & { park(): void; listeners: Set<Listening> }) | undefined;
  let isWatching = false;

  /** The sandbox's own code has copies of these two methods, so its listeners are never taken for a page's. */
  function watchListeners(): void {
    const { prototype } = globalThis.EventTarget;
    const watched = (name: 'addEventListener' | 'removeEventListener', note: (listening: Listening) => void): void => {
      prototype[name] = new Proxy(prototype[name], {
        apply(method, self, values: Listening[1]) {
          const target: EventTarget = self ?? window;
          if (target === window || target === document) note([target, values]);
          return Reflect.apply(method, target, values);
        },
      });
    };
    watched('addEventListener', (listening) => current?.listeners.add(listening));
    watched('removeEventListener', ([target, [type, listener]]) =>
      current?.listeners.forEach((each) => {
        if (each[0] === target && each[1][0] === type && each[1][1] === listener) current?.listeners.delete(each);
      }),
    );
    Object.defineProperty(document, 'readyState', { get: () => current?.readyState, configurable: true });
    isWatching = true;
  }

  function add(parked: Document): Page {
    /** For each global that the page has changed, the descriptor that is not in use now. */
    const globals = new Map<PropertyKey, PropertyDescriptor | undefined>();
    const swappers = [
      storageSwapper(localStorage),
      storageSwapper(sessionStorage),
      handlerSwapper(window, handlers.window),
      handlerSwapper(document, handlers.document),
    ];
    const dueTasks: (() => void)[] = [];
    let isClosed = false;

    function swap(): void {
      for (const [name, descriptor] of globals) {
        globals.set(name, Object.getOwnPropertyDescriptor(window, name));
        if (descriptor) Reflect.defineProperty(window, name, descriptor);
        else Reflect.deleteProperty(window, name);
      }
      swappers.forEach((swapOne) => swapOne());
    }

    const page: NonNullable<typeof current> = {
      readyState: 'loading',
      listeners: new Set(),
      show() {
        if (current === page) return;
        current?.park();
        current = page;
        moveNodes(parked, document);
        swap();
        for (const [target, values] of page.listeners) target.addEventListener(...values);
        dueTasks.splice(0).forEach(page.whenShown);
      },
      park() {
        for (const [target, values] of page.listeners) target.removeEventListener(...values);
        swap();
        moveNodes(document, parked);
      },
      claim(name) {
        if (!globals.has(name)) globals.set(name, Object.getOwnPropertyDescriptor(window, name));
      },
      whenShown(task) {
        if (isClosed) return;
        if (current === page) task();
        else if (!dueTasks.includes(task)) dueTasks.push(task);
      },
      close: () => void (isClosed = true),
    };
    // A test may hold an element of a parked page and click it. Its handlers must then find their own document.
    const showForEvent = (event: Event): void => void (event.isTrusted || page.show());
    for (const name of handlers.document) parked.addEventListener(name.slice(2), showForEvent, true);
    if (!isWatching) watchListeners();
    return page;
  }

  return add;
}

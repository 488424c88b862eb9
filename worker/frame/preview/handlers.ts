import { listen, listenAgain } from './listeners';

// Listed while the frame is still a spare, so that no run waits for it.
const EVENT_TYPES: string[] = [];
for (const key in document) if (key.startsWith('on')) EVENT_TYPES.push(key.slice(2));

/**
 * Gives every `on…` attribute of the page a guarded handler, and leaves its text as it was written.
 * The function returned catches up with changes that the observer has not been told of yet.
 */
export function guardHandlers(handlerCode: (text: string) => string): () => void {
  const guarded = new WeakSet<object>();

  function guardAttribute(element: Element, name: string): void {
    const value = element.getAttribute(name) ?? '';
    if (!(name in element) || !value.trim()) return;
    const code = handlerCode(value);
    // Reading a handler that does not parse would report its error now, and with no place.
    if (!code.startsWith('throw')) {
      const current: object | null = Reflect.get(element, name);
      // Code may have put another function in its place.
      if (!current || guarded.has(current) || !String(current).includes(value)) return;
    }
    // The browser compiles it, with the element, its form and the document in scope.
    element.setAttribute(name, code);
    const handler: object | null = Reflect.get(element, name);
    element.setAttribute(name, value);
    if (!handler) return;
    guarded.add(handler);
    Reflect.set(element, name, handler);
  }

  function guardChanges(changes: MutationRecord[]): void {
    const elements = new Set<Element>();
    for (const { type, target, addedNodes, attributeName } of changes) {
      if (target === document) listenAgain();
      if (type === 'attributes' && attributeName?.startsWith('on')) elements.add(target as Element);
      for (const node of addedNodes) {
        if (!(node instanceof Element) || elements.has(node)) continue;
        for (const element of [node, ...node.querySelectorAll('*')]) elements.add(element);
      }
    }
    for (const element of elements) {
      // A form's `attributes` property may be a field of that name, so it is not used.
      for (const name of element.getAttributeNames()) if (name.startsWith('on')) guardAttribute(element, name);
    }
    // Drops the records of the changes that this function has just made.
    observer.takeRecords();
  }

  const observer = new MutationObserver(guardChanges);
  const catchUp = (): void => guardChanges(observer.takeRecords());
  observer.observe(document, { subtree: true, childList: true, attributes: true });
  // Code may add a handler and fire its event in one go.
  for (const type of EVENT_TYPES) listen(type, catchUp, document, true);
  return catchUp;
}

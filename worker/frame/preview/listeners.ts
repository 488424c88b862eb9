const registrations: (() => void)[] = [];

/** A capturing listener of the sandbox's own. */
export function listen(type: string, listener: (event: Event) => void, target: EventTarget = window, passive = false): void {
  const register = (): void => target.addEventListener(type, listener, { capture: true, passive });
  registrations.push(register);
  register();
}

/** `document.open()` removes every listener, and so does a `document.write()` once the page has loaded. */
export function listenAgain(): void {
  for (const register of registrations) register();
}

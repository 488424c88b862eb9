const registrations: (() => void)[] = [];

/** A capturing listener of the sandbox's own. */
export function listen(
  type: string,
  listener: (event: Event) => void,
  target: EventTarget = window,
  passive = false,
): void {
  // The browser also reads `signal` and `once`, which must not come from `Object.prototype`.
  const options = { __proto__: null, capture: true, passive };
  const register = (): void => target.addEventListener(type, listener, options);
  registrations.push(register);
  register();
}

// Adding them all again takes a while, so an event of our own first tells whether they have gone.
const probe = new Event('inline-code-suite-probe');
const sendProbe = dispatchEvent.bind(window, probe);
let isHeard = false;
listen(probe.type, () => (isHeard = true));

/** `document.open()` removes every listener, and so does a `document.write()` once the page has loaded. */
export function listenAgain(): void {
  isHeard = false;
  sendProbe();
  if (!isHeard) for (const register of registrations) register();
}

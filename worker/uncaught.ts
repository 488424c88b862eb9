/** Hands on what nothing caught. Added first and as capturing listeners, so that learner code cannot get ahead of them. */
export function onUncaught(handle: (error: unknown) => void): void {
  const listen = (type: string, read: (event: Event) => unknown): void =>
    addEventListener(
      type,
      (event) => {
        // An image that fails to load raises `error` too.
        if (event.target !== globalThis) return;
        handle(read(event));
        event.preventDefault();
      },
      true,
    );
  listen('error', (event) => (event as ErrorEvent).error ?? new Error((event as ErrorEvent).message));
  listen('unhandledrejection', (event) => (event as PromiseRejectionEvent).reason);
}

// The sessions and kernels that pages have open on code servers. A signal ends the pages before they can remove them.
import { setTimeout as sleep } from 'node:timers/promises';
import type { RemoteOptions } from '../../exercise/options';

/** How long a signal waits for sessions that are still opening, as only the reply says how to remove one. */
const OPENING_MS = 5000;
const CLOSING_MS = 15_000;

type RemoteHeaders = RemoteOptions['headers'];

/** By address, without its query. */
const sessions = new Map<string, { url: URL; headers: RemoteHeaders }>();
const openings = new Set<Promise<void>>();
let isExiting = false;

const keyOf = ({ origin, pathname }: URL): string => origin + pathname;

/** No more may be opened once a signal has come. */
export const mayOpenSession = (): boolean => !isExiting;

/** `removalUrl` gives undefined, or rejects, if no session was opened. */
export function trackSession(removalUrl: Promise<string | undefined>, headers: RemoteHeaders): void {
  const opening = removalUrl
    .then((href) => {
      if (!href) return;
      const url = new URL(href);
      sessions.set(keyOf(url), { url, headers });
    })
    .catch(() => {})
    .finally(() => openings.delete(opening));
  openings.add(opening);
}

export function forgetSession(url: URL): void {
  sessions.delete(keyOf(url));
}

/** Never rejects, as nothing more can be done about a session that will not close. */
export async function removeSession(url: URL, headers: RemoteHeaders): Promise<void> {
  await fetch(url, { method: 'DELETE', headers, signal: AbortSignal.timeout(CLOSING_MS) }).catch(() => {});
  forgetSession(url);
}

export async function removeOpenSessions(): Promise<void> {
  isExiting = true;
  await Promise.race([Promise.all(openings), sleep(OPENING_MS)]);
  await Promise.all(Array.from(sessions.values(), ({ url, headers }) => removeSession(url, headers)));
}

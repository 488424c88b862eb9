import { decodeText } from './decode';

const DEADLINE_SECONDS = 30;

export const whyUnreachable = (url: string): string =>
  url.startsWith('file:')
    ? 'a page opened from disk cannot read files. Serve the folder over HTTP'
    : 'the network is down, or its server does not allow requests from this page (CORS)';

async function fetchBytes(url: string): Promise<ArrayBuffer> {
  const signal = AbortSignal.timeout(DEADLINE_SECONDS * 1000);
  let reason: string;
  try {
    const response = await fetch(url, { signal });
    if (response.ok) return await response.arrayBuffer();
    reason = `the server answered ${response.status}`;
  } catch {
    reason = signal.aborted ? `it did not arrive within ${DEADLINE_SECONDS} s` : whyUnreachable(url);
  }
  throw new Error(`Could not load ${url}: ${reason}.`);
}

/** Rejects with an error that names the file and the cause. */
export async function fetchText(url: string): Promise<string> {
  return decodeText(await fetchBytes(url), url);
}

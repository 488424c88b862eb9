import { decodeText } from './decode';

const DEADLINE_SECONDS = 30;

async function fetchBytes(url: string): Promise<ArrayBuffer> {
  const signal = AbortSignal.timeout(DEADLINE_SECONDS * 1000);
  let reason: string;
  try {
    const response = await fetch(url, { signal });
    if (response.ok) return await response.arrayBuffer();
    reason = `the server answered ${response.status}`;
  } catch {
    if (signal.aborted) reason = `it did not arrive within ${DEADLINE_SECONDS} s`;
    else if (url.startsWith('file:')) reason = 'a page opened from disk cannot read files. Serve the folder over HTTP';
    else reason = 'the network is down, or its server does not allow requests from this page (CORS)';
  }
  throw new Error(`Could not load ${url}: ${reason}.`);
}

/** Rejects with an error that names the file and the cause. */
export async function fetchText(url: string): Promise<string> {
  return decodeText(await fetchBytes(url), url);
}

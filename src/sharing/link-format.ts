import type { Submission } from '../exercise/submission';

/** Format 1: `#inlineCodeSuite=1.` and then JSON, raw-deflated, in base64url. */
const PREFIX = '#inlineCodeSuite=1.';
const MOST_LINK_CHARACTERS = 64_000;
const MOST_BYTES = 4_000_000;

export interface LinkedWork {
  /** The exercise's name or, without one, its container's id. */
  exercise: string;
  submission: Submission;
  stdin?: string;
}

/** Stops at `MOST_BYTES`, since a short link can inflate to a thousand times its size. */
async function pipe(bytes: BlobPart, through: GenericTransformStream): Promise<Uint8Array<ArrayBuffer>> {
  let size = 0;
  const limit = new TransformStream<Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MOST_BYTES) throw new RangeError('Too much code.');
      output.enqueue(chunk);
    },
  });
  return new Uint8Array(
    await new Response(new Blob([bytes]).stream().pipeThrough(through).pipeThrough(limit)).arrayBuffer(),
  );
}

/** Undefined if there is more code than a link can hold. */
export async function writeFragment(work: LinkedWork): Promise<string | undefined> {
  const json = new TextEncoder().encode(JSON.stringify(work));
  if (json.length > MOST_BYTES) return undefined;
  const bytes = await pipe(json, new CompressionStream('deflate-raw'));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  const fragment = PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return fragment.length <= MOST_LINK_CHARACTERS ? fragment : undefined;
}

/** Rejects if the link is damaged or of a later format. */
export async function readFragment(fragment: string): Promise<LinkedWork> {
  if (!fragment.startsWith(PREFIX)) throw new TypeError('Unknown link format.');
  // Chat and mail programs take the punctuation after a link to be part of it.
  const [base64url = ''] = fragment.slice(PREFIX.length).split(/[^\w-]/, 1);
  const base64 = base64url.replaceAll('-', '+').replaceAll('_', '/');
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  return JSON.parse(new TextDecoder().decode(await pipe(bytes, new DecompressionStream('deflate-raw')))) as LinkedWork;
}

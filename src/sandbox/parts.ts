import type { PartName } from '../../worker/protocol';
import { Deadline } from '../util/deadline';

const LOAD_SECONDS = 90;

/** The code that the sandbox may ask for. Each is built text, and loads as the page's own parts do. */
const PARTS: Record<PartName, () => Promise<{ default: string }>> = {
  // Not built text, but the packed compiler: see src/build/typescript-compiler.mjs.
  typescript: () => import('built:typescript-compiler'),
  dialogue: () => import('built:parts/dialogue'),
  strip: () => import('built:compile/strip'),
  instrument: () => import('built:compile/trace/index'),
  trace: () => import('built:parts/trace'),
  mocha: () => import('built:parts/mocha'),
  'node-test': () => import('built:parts/node-test'),
  chai: () => import('built:parts/chai'),
  sinon: () => import('built:parts/sinon'),
  polling: () => import('built:parts/polling'),
  'node-assert': () => import('built:parts/node-assert'),
  'node-core': () => import('built:parts/node-core'),
  'node-util': () => import('built:parts/node-util'),
  'page-files': () => import('built:parts/page-files'),
  'web-workers': () => import('built:parts/web-workers'),
  'tab-worker': () => import('built:web-workers/inside'),
  'indexed-db': () => import('built:parts/indexed-db'),
  jsdom: () => import('built:parts/jsdom'),
};

export const isPartName = (name: unknown): name is PartName => typeof name === 'string' && Object.hasOwn(PARTS, name);

/** Rejects with an error that names the file, or the part if the server never answers. */
export function loadPart(name: PartName): Promise<string> {
  const deadline = new Deadline();
  return new Promise<string>((resolve, reject) => {
    deadline.set(LOAD_SECONDS * 1000, () => reject(new Error(`Could not load \`${name}\` within ${LOAD_SECONDS} s.`)));
    PARTS[name]().then((part) => resolve(part.default), reject);
  }).finally(() => deadline.clear());
}

/**
 * Handles the failure of a part that only adds to what a page can do. A run with tests must not go on, as they might
 * fail for want of it. The exception is an error with `isAlone`: the page has `inline-code-suite.js` and has loaded no
 * part, so the site may have copied that file alone, and its lessons must work without the parts.
 */
export function doWithout(error: unknown, isTested: boolean): undefined {
  if (isTested && !(error as { isAlone?: boolean }).isAlone) throw error;
}

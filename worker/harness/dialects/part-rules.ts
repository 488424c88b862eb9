// What the parts that load on demand ask of a dialect. It is apart from `Dialect`, so that a plain lesson does not carry it.
import type { Job } from '../../protocol';

interface PartRules {
  /** chai and sinon are globals, as on a page that loads them with script tags. */
  hasLibraryGlobals: boolean;
  /** The framework is built on chai: `expect` takes its chains, and `vitest` exports it. */
  includesChai: boolean;
  /** `process.env.NODE_ENV` is `test` in a run of tests. */
  setsNodeEnv: boolean;
}

const PLAIN: PartRules = { hasLibraryGlobals: false, includesChai: false, setsNodeEnv: false };

export const PART_RULES: Record<Job['dialect'], PartRules> = {
  jasmine: PLAIN,
  legacy: PLAIN,
  node: PLAIN,
  jest: { ...PLAIN, setsNodeEnv: true },
  mocha: { ...PLAIN, hasLibraryGlobals: true },
  vitest: { ...PLAIN, includesChai: true, setsNodeEnv: true },
};

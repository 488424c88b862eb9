import { vitestErrors } from '../../../matchers/errors';
import { vitestPlain } from '../../../matchers/plain';
import { jest } from './jest';
import type { Dialect } from './types';

/** For test code that imports `vitest`. It is Jest's dialect, with stricter comparisons, and its own mocks and order of hooks. */
export const vitest: Dialect = {
  ...jest,
  hooks: { ...jest.hooks, afterOrder: 'reversed', aroundConcurrentTests: true },
  matchers: { ...jest.matchers, ...vitestPlain, ...vitestErrors },
  overrides: { objectsOnly: false, iterables: true, lengths: true, errorDetails: true },
  conventions: { ...jest.conventions, ignoresSpareArgument: true },
  mocks: { keepsOriginal: true, clearsInPlace: true },
};

import { callMatchers } from './calls';
import { jasmineErrors, jestErrors } from './errors';
import type { Matchers } from './matcher';
import { jasminePlain, jestPlain, legacyPlain, sharedPlain } from './plain';

const jasmine: Matchers = { ...sharedPlain, ...callMatchers, ...jasminePlain, ...jasmineErrors };

/** Every dialect has every matcher. The dialect settles what a name means where the tools disagree. */
export const dialects = {
  jasmine,
  jest: { ...jasmine, ...jestPlain, ...jestErrors },
  legacy: { ...jasmine, ...legacyPlain },
};

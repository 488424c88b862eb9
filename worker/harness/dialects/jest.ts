import { callMatchers } from '../../../matchers/calls';
import { jasmineErrors, jestErrors } from '../../../matchers/errors';
import { jasminePlain, jestPlain, sharedPlain } from '../../../matchers/plain';
import { JEST } from '../../../matchers/rules';
import { runInOrder } from '../run-in-order';
import { lineage } from '../tree';
import type { Dialect } from './types';

export const jest: Dialect = {
  globals: (common) => common,

  // The nearest marked suite decides, and a focused test takes the focus only from its siblings.
  modeOf({ suite, mode }) {
    const inherited = lineage(suite).find((outer) => outer.mode)?.mode;
    if (inherited === 'skip') return 'skip';
    return mode ?? (suite.hasFocusedTest ? undefined : inherited);
  },

  run: runInOrder,
  hooks: { afterOrder: 'declared', aroundConcurrentTests: false, runInFailedSuite: true, cleanUpUnreachedSuites: true },
  failures: { throws: true, hookErrorFailsSuite: false, describeErrorStopsRun: true },
  completion: {
    isDoneError: (value) => Boolean(value),
    lateDoneFails: false,
    lateEndFails: false,
    earlyDoneAllowsPromise: false,
    allowsReturnValue: false,
    resolvedErrorFails: false,
  },

  // Jasmine's matchers stay available where Jest has none of the same name.
  matchers: { ...sharedPlain, ...callMatchers, ...jasminePlain, ...jasmineErrors, ...jestPlain, ...jestErrors },
  equality: JEST,
  overrides: { objectsOnly: true },
  conventions: {
    ignoresSpareArgument: false,
    undefinedIsAnArgument: false,
    checksNumbers: true,
    calledBefore: 'first call',
  },
  mocks: { keepsOriginal: false, clearsInPlace: false },
};

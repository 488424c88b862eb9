import { callMatchers } from '../../../matchers/calls';
import { jasmineErrors } from '../../../matchers/errors';
import { jasminePlain, sharedPlain } from '../../../matchers/plain';
import { JASMINE } from '../../../matchers/rules';
import { declarationGlobals } from '../declare';
import { runInOrder } from '../run-in-order';
import { lineage } from '../tree';
import type { Dialect } from './types';

export const jasmine: Dialect = {
  globals(common, declarations) {
    // The body of `xdescribe` is never called, so its tests are not listed.
    const { xdescribe } = declarationGlobals({
      ...declarations,
      describe: (marks, name) => declarations.describe(marks, name, () => {}),
    });
    return { ...common, xdescribe };
  },

  // A focus inside a focused suite takes the focus from that suite.
  modeOf(test) {
    const suites = lineage(test.suite);
    if (suites.some((suite) => suite.mode === 'skip')) return 'skip';
    const inFocusedSuite = suites.some((suite) => suite.mode === 'only' && !suite.containsFocus);
    return test.mode ?? (inFocusedSuite ? 'only' : undefined);
  },

  run: runInOrder,
  hooks: {
    afterOrder: 'reversed',
    aroundConcurrentTests: true,
    runInFailedSuite: false,
    cleanUpUnreachedSuites: false,
  },
  failures: { throws: false, hookErrorFailsSuite: true, describeErrorStopsRun: false },
  completion: {
    isDoneError: (value) => value !== undefined,
    lateDoneFails: true,
    lateEndFails: false,
    earlyDoneAllowsPromise: false,
    allowsReturnValue: true,
    resolvedErrorFails: true,
  },

  matchers: { ...sharedPlain, ...callMatchers, ...jasminePlain, ...jasmineErrors },
  equality: JASMINE,
  overrides: { objectsOnly: true },
  conventions: {
    ignoresSpareArgument: true,
    undefinedIsAnArgument: true,
    checksNumbers: false,
    calledBefore: 'every call',
  },
  mocks: { keepsOriginal: false, clearsInPlace: false },
};

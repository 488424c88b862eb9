import { createAssertions } from '../../../worker/harness/expect/index.ts';

/** A set of assertions with its globals spread out, and the failures that it has recorded. */
export function setUp(dialect, options) {
  const failures = [];
  const assertions = createAssertions({ dialect, locate: () => undefined, reporter: () => (failure) => failures.push(failure), ...options });
  return { ...assertions, ...assertions.globals, failures };
}

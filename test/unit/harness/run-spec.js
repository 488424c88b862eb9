import { findDialect } from '../../../worker/harness/dialects/index.ts';
import { createHarness } from '../../../worker/harness/index.ts';
import { settle } from '../../../worker/harness/real-time.ts';

const UNCAUGHT = ['uncaughtException', 'unhandledRejection'];

function locate(error) {
  const line = /spec\.js:(\d+)/.exec(error?.stack)?.[1];
  return line && { tab: 'spec.js', line: Number(line) };
}

function evaluate(text, scope, name) {
  (0, eval)(`(function (${Object.keys(scope)}) {${text}\n})\n//# sourceURL=${name}`)(...Object.values(scope));
}

/** Does in Node what the sandbox does with a harness. `learner` is code that runs first, with the learner's globals. */
export async function runSpec(text, { learner, dialect = 'jasmine', ...options } = {}) {
  const events = [];
  const logs = [];
  const emit = (event) => events.push(structuredClone(event));
  const timers = { setTimeout, setInterval };
  const harness = createHarness({
    dialect: findDialect(dialect, []),
    extensions: [],
    timeout: 3000,
    emit,
    locate,
    beginTask() {},
    mocks: {},
    learnerCode: () => learner ?? '',
    hasAuthorTests: true,
    admits: () => true,
    ...options,
  });
  const report = (error) => emit({ type: 'error', problem: { message: error?.message } });
  const offer = (error) => harness.claim(error) || report(error);
  const listeners = UNCAUGHT.map((type) => process.listeners(type));
  UNCAUGHT.forEach((type) => process.removeAllListeners(type).on(type, offer));
  try {
    const extras = { console: { log: (line) => void logs.push(line) }, shared: {} };
    const scopeOf = ({ globals, builtinModule }) => ({ ...globals, ...extras, require: builtinModule });
    if (learner) evaluate(learner, scopeOf(harness.sides.learner), 'learner.js');
    evaluate(text, scopeOf(harness.sides.tests), 'spec.js');
    await settle();
    await harness.run();
  } catch (error) {
    report(error);
    harness.announce();
  } finally {
    Object.assign(globalThis, timers);
    UNCAUGHT.forEach((type, index) => {
      process.off(type, offer);
      listeners[index].forEach((listener) => process.on(type, listener));
    });
  }

  const ofType = (type) => events.filter((event) => event.type === type);
  const tests = (ofType('tests')[0]?.tests ?? []).map((test) => ({ ...test, status: 'unfinished', failures: [] }));
  for (const { index, status, failures } of ofType('test-end')) Object.assign(tests[index], { status, failures });
  const errors = ofType('error').map(({ problem }) => problem.message);
  const warnings = ofType('warning').map(({ warning }) => warning);
  return { warnings, harness, events, logs, tests, errors, statuses: tests.map(({ status }) => status) };
}

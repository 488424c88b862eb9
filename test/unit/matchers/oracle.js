// Asks the real tool and ours the same question.
import { inspect } from 'node:util';
import { expect as realExpect } from 'expect';
import fc from 'fast-check';
import jasmineCore from 'jasmine-core';
import { ModuleMocker } from 'jest-mock';
import { afterAll, beforeAll, expect, vi } from 'vitest';
import { setUp } from './support.js';

/** `MATCHER_CASES=100000` tries more, and `MATCHER_SEED` others. */
const settings = { numRuns: Number(process.env.MATCHER_CASES ?? 300), seed: Number(process.env.MATCHER_SEED ?? 1) };

// Jasmine's matchers work only inside a spec, so one is held open.
let endSpec;
let execution;
beforeAll(
  () =>
    new Promise((started) => {
      jasmineCore.it('stays open', () => new Promise((end) => started(void (endSpec = end))), 2 ** 30);
      execution = jasmineCore.jasmine.getEnv().execute();
    }),
);
afterAll(() => {
  endSpec();
  return execution;
});

/** How the real tools crash while wording a failure. */
const PRINTER_CRASH =
  /convert a Symbol value to a string|incompatible receiver|to DataView constructor|requires that 'this' be|object to primitive value/;

function jasmineTools() {
  const ours = setUp('jasmine');
  const shaped = ({ throwUnless, throwUnlessAsync, jasmine }) => ({
    expect: throwUnless,
    expectAsync: throwUnlessAsync,
    jasmine,
  });
  return [
    { ...shaped(jasmineCore), isFailure: (error) => 'matcherName' in Object(error) },
    { ...shaped(ours), isFailure: ours.failureOf },
  ];
}

function jestTools() {
  const ours = setUp('jest');
  // A wrong kind of ending for `resolves` or `rejects` has no matcherResult.
  const isFailure = (error) =>
    error?.matcherResult || /Received promise (rejected|resolved) instead/.test(error?.message);
  return [
    { expect: realExpect, jest: new ModuleMocker(globalThis), isFailure },
    { expect: ours.expect, jest: ours.jest, isFailure: ours.failureOf },
  ];
}

function vitestTools() {
  const ours = setUp('vitest');
  return [
    { expect, jest: vi, isFailure: (error) => error?.name === 'AssertionError' },
    { expect: ours.expect, jest: ours.jest, isFailure: ours.failureOf },
  ];
}

const tools = { jasmine: jasmineTools(), jest: jestTools(), vitest: vitestTools() };

async function outcome(tool, ask, input) {
  try {
    return (await ask(tool, input)) ?? 'pass';
  } catch (error) {
    if (error instanceof RangeError || /Cannot read properties of/.test(error?.message)) return 'crash';
    if (tool.isFailure(error)) return 'fail';
    return PRINTER_CRASH.test(error?.message) ? 'unprintable' : 'misuse';
  }
}

/** Checks that `ask` ends the same way with both tools, and that each of `outcomes` came up. */
export async function agree(dialect, arbitrary, ask, outcomes = ['pass', 'fail']) {
  const [real, ours] = tools[dialect];
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(arbitrary, async (input) => {
      const wanted = await outcome(real, ask, input);
      const got = await outcome(ours, ask, input);
      seen.add(wanted);
      // The real tools give no verdict on some cycles, nor where they trip over an undefined.
      if (wanted === 'crash' || (wanted === 'unprintable' && got !== 'pass')) return;
      if (wanted !== got) {
        let reason;
        await (async () => ask(real, input))().catch((error) => (reason = error.message));
        throw new Error(
          `Ours gave ${got} and the real ${dialect} gave ${wanted}: ${reason ?? inspect(input, { depth: 9 })}`,
        );
      }
    }),
    settings,
  );
  expect([...seen]).toEqual(expect.arrayContaining(outcomes));
}

/** Calls a matcher, with `.not` or without. */
export const call = (expectation, not, name, ...args) => (not ? expectation.not : expectation)[name](...args);

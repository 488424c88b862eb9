// What is asked of more than one tool in the same way.
import fc from 'fast-check';
import { it } from 'vitest';
import { agree, call } from './oracle.js';
import { CLASSES, build, pair, recipe } from './values.js';

export const ALL = ['pass', 'fail', 'misuse'];
export const withNot = (...arbitraries) => fc.tuple(fc.boolean(), ...arbitraries);

export const throwing = (value) => () => {
  throw value;
};

/** Asks a matcher about a pair of values. `patternsOf` gives a tool's asymmetric matchers. */
export const binaryWith =
  (patternsOf) =>
  (name) =>
  (tool, [not, [received, expected]]) =>
    call(tool.expect(build(received)), not, name, build(expected, patternsOf(tool)));

export function itAgreesOnCommonMatchers(dialect, binary) {
  it.each(['toBeGreaterThan', 'toBeGreaterThanOrEqual', 'toBeLessThan', 'toBeLessThanOrEqual', 'toMatch'])(
    '%s',
    (name) => agree(dialect, withNot(pair), binary(name), ALL),
  );

  it('toBeCloseTo', () => {
    const near = fc.tuple(
      fc.integer({ min: -2000, max: 2000 }),
      fc.integer({ min: -60, max: 60 }),
      fc.constantFrom(10, 1000, 10000),
    );
    const numbers = fc.oneof(
      near.map(([base, gap, scale]) => [base / scale, (base + gap) / scale]),
      pair.map((two) => two.map((one) => build(one))),
    );
    return agree(
      dialect,
      withNot(numbers, fc.constantFrom(undefined, null, -1, 0, 1, 2, 3)),
      (tool, [not, [received, expected], digits]) => call(tool.expect(received), not, 'toBeCloseTo', expected, digits),
      ALL,
    );
  });

  it('toBeInstanceOf', () =>
    agree(
      dialect,
      withNot(recipe, fc.constantFrom(...CLASSES, undefined, 3)),
      (tool, [not, value, type]) => call(tool.expect(build(value)), not, 'toBeInstanceOf', type),
      ALL,
    ));
}

export const error = fc.record({ family: fc.constantFrom(9, 10), member: fc.nat(9) });

export function itAgreesOnObjectContaining(dialect) {
  const named = Object.assign(function named() {}, { a: 1 });
  const received = fc.constantFrom([], [1], [1, 2], named, 'a', '', 0, 1, null, undefined, { a: 1 }, { 0: 1 });
  const sample = fc.constantFrom({}, [], [1], [2], named, { a: 1 }, { 0: 1 }, { length: 0 }, { length: 1 });
  it('objectContaining, of any kind of value', () =>
    agree(
      dialect,
      withNot(received, sample),
      ({ expect }, [not, value, part]) =>
        void expect(value).toEqual((not ? expect.not : expect).objectContaining(part)),
      ALL,
    ));
}

/** `fields` are read from a `mock` object that was taken from the function before the calls and resets. */
export function itAgreesOnHeldHistory(dialect, fields) {
  const steps = [
    ({ fn }, number) => fn(number),
    ({ fn }, number) => fn[['mockClear', 'mockReset', 'mockRestore'][number % 3]](),
    ({ jest }, number) => jest[number % 2 ? 'clearAllMocks' : 'resetAllMocks'](),
  ];
  it('a `mock` object that is held', () =>
    agree(
      dialect,
      fc.array(fc.tuple(fc.constantFrom(0, 0, 0, 1, 2), fc.nat(5)), { maxLength: 6 }),
      ({ jest }, script) => {
        const fn = jest.fn();
        const held = fn.mock;
        const { calls } = held;
        for (const [step, number] of script) steps[step]({ jest, fn }, number);
        return JSON.stringify([fields.map((field) => held[field]), calls, held === fn.mock, fn.mock.lastCall]);
      },
      [],
    ));
}

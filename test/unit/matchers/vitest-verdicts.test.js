// Where Vitest parts from Jest. The real one is the `expect` that runs these tests.
import fc from 'fast-check';
import { describe, it } from 'vitest';
import { agree, call } from './oracle.js';
import { error, itAgreesOnHeldHistory, itAgreesOnObjectContaining, throwing, withNot } from './questions.js';
import { OddError, build } from './values.js';

const errors = error.map((one) => build(one));
const thrown = fc.oneof(errors, fc.constantFrom('a', '', 3, 0, null, undefined, { a: 1 }, ['a']));
const argument = fc.oneof(errors, fc.constantFrom(undefined, 'a', '3', '', /^a$/, /./, Error, OddError, 3, { a: 1 }));

/** The ways in which a value can reach `toThrow`. */
const SUBJECTS = {
  'a function that throws it': (expect, value) => expect(throwing(value)),
  'a function that returns it': (expect, value) => expect(() => value),
  'a promise of it': (expect, value) => expect(Promise.resolve(value)).resolves,
  'a promise of a function that throws it': (expect, value) => expect(Promise.resolve(throwing(value))).resolves,
  'a promise that is rejected with it': (expect, value) => expect(Promise.reject(value)).rejects,
  'an async function that throws it': (expect, value) => expect(async () => throwing(value)()).rejects,
};

describe('gives the verdicts of Vitest', () => {
  it.each(Object.keys(SUBJECTS))('toThrow, given %s', (name) =>
    agree('vitest', withNot(thrown, argument, fc.nat(5)), async ({ expect }, [not, value, expected, kind]) => {
      const wanted = [expect.anything(), expect.objectContaining({ message: 'a' })][kind] ?? expected;
      await call(SUBJECTS[name](expect, value), not, 'toThrow', wanted);
    }),
  );

  itAgreesOnObjectContaining('vitest');
  itAgreesOnHeldHistory('vitest', ['calls', 'results', 'lastCall']);
});

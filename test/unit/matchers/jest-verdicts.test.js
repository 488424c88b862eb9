import fc from 'fast-check';
import { describe, it } from 'vitest';
import { agree, call } from './oracle.js';
import {
  ALL,
  binaryWith,
  error,
  itAgreesOnCommonMatchers,
  itAgreesOnHeldHistory,
  itAgreesOnObjectContaining,
  throwing,
  withNot,
} from './questions.js';
import { CLASSES, build, containerPair, pair, patternPair, recipe } from './values.js';

const patternsOf = ({ expect }) => [
  (_, number) => expect.any(CLASSES[number % CLASSES.length]),
  (sample) => expect.any(sample?.constructor instanceof Function ? sample.constructor : Object),
  () => expect.anything(),
  ...[expect, expect.not].flatMap((side) => [
    (sample) => side.objectContaining(typeof sample === 'object' && sample ? sample : { a: sample }),
    (sample) => side.arrayContaining(Array.isArray(sample) ? sample : [sample]),
    (sample) => side.arrayOf(Array.isArray(sample) ? sample[0] : sample),
    (sample) => side.stringContaining(sample),
    (sample) => side.stringMatching(sample),
    (sample, number) => side.closeTo(sample, [undefined, 0, 3][number % 3]),
  ]),
];

const binary = binaryWith(patternsOf);
const errorArgument = fc.oneof(
  fc.constantFrom(...CLASSES.slice(7, 12), 'a', 'ab', '', /^a$/, /b/, undefined, null, 3),
  error.map((one) => build(one)),
);

describe('gives the verdicts of expect', () => {
  it.each(['toEqual', 'toStrictEqual', 'toMatchObject', 'toBe'])('%s', (name) =>
    agree('jest', withNot(pair), binary(name)),
  );

  it.each(['toEqual', 'toStrictEqual', 'toMatchObject'])('%s, with asymmetric matchers', (name) =>
    agree('jest', withNot(patternPair), binary(name), ALL),
  );

  it.each(['toContain', 'toContainEqual'])('%s', (name) =>
    agree('jest', withNot(fc.oneof(containerPair, pair)), binary(name), ALL),
  );

  itAgreesOnCommonMatchers('jest', binary);
  itAgreesOnObjectContaining('jest');
  itAgreesOnHeldHistory('jest', ['calls', 'results']);

  it.each(['toBeDefined', 'toBeUndefined', 'toBeNull', 'toBeNaN', 'toBeTruthy', 'toBeFalsy'])('%s', (name) =>
    agree(
      'jest',
      withNot(recipe, fc.constantFrom([], [], [undefined], [1])),
      (tool, [not, value, args]) => call(tool.expect(build(value)), not, name, ...args),
      ALL,
    ),
  );

  it('toHaveLength', () =>
    agree(
      'jest',
      withNot(recipe, fc.constantFrom(0, 1, 2, 3, -1, 1.5, '1')),
      (tool, [not, value, length]) => call(tool.expect(build(value)), not, 'toHaveLength', length),
      ALL,
    ));

  it('toHaveProperty', () => {
    const text = fc
      .array(fc.constantFrom('a', 'a', '.a', '.b', '[0]', '.0', '.length', '.', 'toString'), { maxLength: 3 })
      .map((parts) => parts.join(''));
    const path = fc.oneof(
      fc.constant('a'),
      text,
      fc.array(fc.constantFrom('a', 'b', 0, 'size'), { maxLength: 3 }),
      fc.constant(3),
    );
    return agree(
      'jest',
      withNot(pair, path, fc.nat(1), fc.boolean()),
      (tool, [not, [value, expected], keys, count, nested]) =>
        call(
          tool.expect(nested ? { a: build(value), '': { '': 1, a: 1 } } : build(value)),
          not,
          'toHaveProperty',
          keys,
          ...[build(expected)].slice(0, count),
        ),
      ALL,
    );
  });

  it('toThrow', () =>
    agree(
      'jest',
      withNot(fc.oneof(recipe, error), errorArgument, fc.constantFrom(0, 0, 0, 1, 2)),
      (tool, [not, thrown, expected, kind]) =>
        call(tool.expect([throwing(build(thrown)), () => 1, 3][kind]), not, 'toThrow', expected),
      ALL,
    ));

  it('toThrow, with an asymmetric matcher', () =>
    agree('jest', withNot(error), (tool, [not, thrown]) =>
      call(
        tool.expect(throwing(build(thrown))),
        not,
        'toThrow',
        tool.expect.objectContaining({ name: 'Error', message: 'a' }),
      ),
    ));

  it.each(['toThrow', 'toEqual'])('%s, after resolves and rejects', (name) =>
    agree(
      'jest',
      withNot(fc.oneof(recipe, error), errorArgument, fc.nat(3), fc.constantFrom('resolves', 'rejects')),
      (tool, [not, value, expected, kind, ending]) => {
        const received = [
          () => Promise.resolve(build(value)),
          () => Promise.reject(build(value)),
          () => async () => throwing(build(value))(),
          () => 3,
        ][kind]();
        return call(tool.expect(received)[ending], not, name, expected);
      },
      ALL,
    ),
  );

  it.each([
    'toHaveBeenCalledWith',
    'toHaveBeenLastCalledWith',
    'toHaveBeenNthCalledWith',
    'toHaveReturnedWith',
    'toHaveLastReturnedWith',
    'toHaveNthReturnedWith',
  ])('%s', (name) =>
    agree(
      'jest',
      withNot(fc.oneof(pair, patternPair), fc.array(fc.nat(3), { maxLength: 3 }), fc.nat(3)),
      (tool, [not, [given, expected], calls, nth]) => {
        const mock = tool.jest.fn((value) => (value === 'throw' ? throwing(build(given))() : value));
        for (const kind of calls) {
          try {
            mock(...[[build(given)], [build(given), undefined], ['other'], ['throw']][kind]);
          } catch {
            // The mock has recorded it.
          }
        }
        call(tool.expect(mock), not, name, ...(name.includes('Nth') ? [nth] : []), build(expected, patternsOf(tool)));
      },
    ),
  );

  it.each(['toHaveBeenCalled', 'toHaveBeenCalledTimes', 'toHaveReturned', 'toHaveReturnedTimes'])('%s', (name) =>
    agree(
      'jest',
      withNot(fc.array(fc.boolean(), { maxLength: 2 }), fc.constantFrom(undefined, 0, 1, 2, -1, '1'), fc.nat(5)),
      (tool, [not, calls, count, kind]) => {
        const mock = tool.jest.fn((fails) => fails && throwing(1)());
        for (const fails of calls) {
          try {
            mock(fails);
          } catch {
            // The mock has recorded it.
          }
        }
        call(tool.expect(kind ? mock : () => {}), not, name, count);
      },
      ALL,
    ),
  );

  it('mocks answer and remember alike', () => {
    const steps = [
      ({ mock }, number) => mock.call({ id: number }, number % 3),
      ({ object }, number) => [object.double(number % 3), object.size, object.limit],
      ({ mock }, number) => new mock(number % 3),
      ({ mock }, number) => mock[number % 2 ? 'mockReturnValue' : 'mockReturnValueOnce'](number) === mock,
      ({ mock }, number) =>
        mock[number % 2 ? 'mockImplementation' : 'mockImplementationOnce'](
          number % 5 ? (value) => [value, number] : throwing(7),
        ) === mock,
      ({ mock }, number) =>
        void mock.whenCalledWith(number % 3)[number % 2 ? 'mockReturnValue' : 'mockReturnValueOnce'](number),
      ({ mock }, number) => void mock[['mockClear', 'mockReset', 'mockRestore', 'mockReturnThis'][number % 4]](),
      ({ jest }, number) => void jest[['clearAllMocks', 'resetAllMocks', 'restoreAllMocks'][number % 3]](),
      ({ mock }, number) => [mock.getMockName(), mock.mockName(`name ${number}`).getMockName()],
      ({ mock }, number) =>
        mock.withImplementation(
          () => number,
          () => mock(1),
        ),
      ({ mock: { mock } }) => [
        mock.calls,
        mock.lastCall,
        mock.results,
        mock.instances,
        mock.contexts,
        mock.invocationCallOrder.length,
      ],
      ({ jest, object }, number) => void jest.spyOn(object, 'size', 'get').mockReturnValue(number),
      ({ jest, object }) => [jest.isMockFunction(object.double), Object.keys(object)],
    ];
    return agree(
      'jest',
      fc.array(fc.tuple(fc.nat(steps.length - 1), fc.nat(20)), { size: 'medium', maxLength: 15 }),
      ({ jest }, script) => {
        const object = Object.create({
          double: (value) => value * 2,
          get size() {
            return 1;
          },
        });
        Object.defineProperty(object, 'toJSON', { value: () => 'the object' });
        const mock = jest.spyOn(object, 'double');
        const trace = script.map(([step, number]) => {
          try {
            return JSON.stringify(steps[step]({ jest, object, mock }, number));
          } catch (thrown) {
            return `threw ${thrown}`;
          }
        });
        jest.restoreAllMocks();
        return trace.join('\n');
      },
      [],
    );
  });
});

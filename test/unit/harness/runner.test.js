import { describe, expect, it } from 'vitest';
import { LIMITS } from '../../../worker/protocol.ts';
import { runSpec } from './run-spec.js';

const WAIT = 'const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));';
const messages = (test) => test.failures.map(({ message }) => message);

describe('events', () => {
  it('give the plan, then a deadline ahead of every hook and test', async () => {
    const limits = [];
    const { events } = await runSpec(
      `describe('a', () => {
        beforeAll(() => {}, 10);
        beforeEach(() => {}, 20);
        afterEach(() => {});
        it('b', () => {}, { points: 2.5, hint: 'Look.', timeout: 30 });
        xit('c', () => {});
      });`,
      { beginTask: (ms) => limits.push(ms) },
    );
    expect(events.filter(({ type }) => type !== 'warning')).toEqual([
      {
        type: 'tests',
        tests: [
          { name: 'b', path: ['a'], points: 2.5, hint: 'Look.', skipped: false },
          { name: 'c', path: ['a'], points: 1, skipped: true },
        ],
      },
      { type: 'step', ms: 10 },
      { type: 'test-start', index: 0, ms: 20 },
      { type: 'step', ms: 30 },
      { type: 'step', ms: 3000 },
      { type: 'test-end', index: 0, status: 'passed', failures: [] },
      { type: 'test-end', index: 1, status: 'skipped', failures: [] },
    ]);
    expect(limits).toEqual([10, 20, 30, 3000]);
  });

  it('are not sent without a test', async () => {
    expect((await runSpec('describe("a", () => beforeAll(() => fail()))')).events).toEqual([]);
  });

  it('announce the tests, unrun, after an error', async () => {
    const { statuses, errors } = await runSpec('it("a", () => {}); throw new Error("top");');
    expect([statuses, errors]).toEqual([['unfinished'], ['top']]);
  });
});

describe('failures', () => {
  it.each([
    ['throw new RangeError("far")', 'RangeError: far', 2],
    ['throw "text"', /^Failed with .text.$/, 1],
    ['throw { code: 7 }', /code: 7/, 1],
    ['fail("why")', 'Failed: why', 2],
    [
      'return new Promise(() => {})',
      'The test timed out after 0.01 s, waiting for a promise. Is it ever resolved or rejected?',
      1,
    ],
    ['it("inner", () => {})', /"inner" came after the tests had started/, 2],
    ['jest.retryTimes(2)', /jest\.retryTimes is not supported/, 2],
    ['jasmine.getEnv()', /jasmine\.getEnv is not supported/, 2],
    ['jasmine.TYPO = 1', /jasmine\.TYPO is not supported/, 2],
    ['vi.stubEnv()', /vi\.stubEnv is not supported/, 2],
    ['jest.useFakeTimers({ legacyFakeTimers: true })', /legacyFakeTimers is not supported/, 2],
  ])('%s', async (code, message, line) => {
    const { tests } = await runSpec(`it('a', () => {\n${code};\n}, 10);`);
    expect(tests[0].failures).toMatchObject([{ place: { line } }]);
    expect(tests[0].failures[0].message).toMatch(message);
  });

  it('survive a thrown value that cannot be read', async () => {
    const { statuses } = await runSpec(
      'it("a", () => { const { proxy, revoke } = Proxy.revocable({}, {}); revoke(); throw proxy; }); it("b", () => {});',
      { locate() {} },
    );
    expect(statuses).toEqual(['failed', 'passed']);
  });

  it('are bounded in number and length', async () => {
    const { tests } = await runSpec('it("a", () => { for (let i = 0; i < 500; i++) fail("x".repeat(200000)); });');
    expect(tests[0].failures).toHaveLength(100);
    expect(tests[0].failures[0].message).toHaveLength(LIMITS.textCharacters);
  });

  it('end a test that takes done as soon as its callback throws', async () => {
    const { tests } = await runSpec('it("a", (done) => { setTimeout(() => { expect(1).toBe(2); done(); }); });', {
      dialect: 'jest',
    });
    expect(tests[0].failures).toMatchObject([{ expected: '2', actual: '1' }]);
  });
});

describe('the hook rule', () => {
  const spec = (hook) => `
    let count = 0;
    describe('a', () => {
      ${hook}(() => { if (++count === 2) throw new Error('no'); });
      afterAll(() => console.log('afterAll'));
      it('1', () => {}); it('2', () => {}); it('3', () => console.log('3')); xit('4', () => {});
      describe('nested', () => { beforeAll(() => console.log('nested')); it('5', () => {}); });
    });
    it('6', () => {});`;

  it.each([
    ['jasmine', 'beforeEach'],
    ['legacy', 'afterEach'],
  ])('ends the describe in %s, from %s', async (dialect, hook) => {
    const { statuses, tests, logs } = await runSpec(spec(hook), { dialect });
    expect(statuses).toEqual(['passed', 'failed', 'failed', 'skipped', 'failed', 'passed']);
    expect(messages(tests[1])).toEqual([`In ${hook}: Error: no`]);
    expect(messages(tests[4])).toEqual([`Not run, because ${hook} failed: Error: no`]);
    expect(logs).toEqual(['afterAll']);
  });

  it('never calls the body of xdescribe', async () => {
    const { tests, errors } = await runSpec('xdescribe("a", () => { throw 1; }); it("b", () => {});');
    expect([tests.length, errors]).toEqual([1, []]);
  });
});

describe('a describe with an await', () => {
  const errorsOf = async (spec) => JSON.stringify((await runSpec(spec, { dialect: 'vitest' })).errors);

  it.each([
    "describe('a', async () => { await 0; beforeEach(() => {}); it('b', () => {}) })",
    "describe('a', async () => { beforeEach(() => {}); await 0; await 0; it('b', () => {}) })",
    "describe('z', () => { afterEach(() => {}); describe('a', async () => { await 0; it('b', () => {}) }) })",
    "describe.skip('a', async () => { await 0; it('b', () => {}) })",
    "describe('a', async () => { await new Promise(() => {}); it('b', () => {}) })",
  ])('is refused where it would part a test from its hooks or marks: %s', async (spec) => {
    expect(await errorsOf(spec)).toContain('cannot wait for a promise');
  });

  it.each([
    "describe('a', async () => { await 0; it('b', () => {}) })",
    "describe('a', async () => { beforeEach(() => {}); it('b', () => {}) }); afterEach(() => {}); it('c', () => {})",
    "describe('a', async () => { beforeEach(() => {}); it('b', () => {}); await 0 }); it('c', () => {})",
    "describe('a', async () => { beforeEach(() => {}); it('b', () => {}) }); Promise.resolve().then(() => it('c', () => {}))",
  ])('runs where nothing is at stake: %s', async (spec) => {
    expect(await errorsOf(spec)).toBe('[]');
  });
});

describe('a failure outside any test', () => {
  it.each([
    'expect(1).toBe(2);',
    'describe("b", () => fail("no"));',
    'beforeAll(() => expect(1).toBe(2));',
    'afterAll(() => { throw new Error("no"); });',
    'afterAll(() => { Promise.reject(new Error("no")); });',
    'Promise.reject(new Error("no"));',
  ])('is an error of the run: %s', async (code) => {
    const { statuses, errors } = await runSpec(`it('a', () => {}); ${code}`);
    expect([statuses, errors.length]).toEqual([['passed'], 1]);
  });

  it.each([
    '() => { null.x; it("lost", () => {}); }',
    'async () => { await new Promise(() => {}); it("lost", () => {}); }',
  ])('costs a mark when tests are lost: %s', async (body) => {
    const { tests, errors } = await runSpec(`fit('a', () => {}); describe('b', ${body});`);
    expect(tests).toMatchObject([{ status: 'passed' }, { path: ['b'], status: 'failed', points: 1 }]);
    expect(errors).toHaveLength(1);
  });
});

describe.each(['jasmine', 'jest'])('a late failure in %s', (dialect) => {
  it.each([
    'Promise.reject(new Error("no"));',
    'setTimeout(() => { throw new Error("no"); }, 20);',
    'setTimeout(() => expect(1).toBe(2), 20);',
    'wait(10).then(() => wait(10)).then(() => expect(1).toBe(2));',
    'wait(20).then(() => JSON.parse("{"));',
  ])('fails the test that caused it: %s', async (code) => {
    const { statuses, errors } = await runSpec(`${WAIT}\nit('a', () => { ${code} });\nit('b', () => wait(200));`, {
      dialect,
    });
    expect([statuses, errors]).toEqual([['failed', 'passed'], []]);
  });

  it('fails the running test when it waits on a timer from an earlier one', async () => {
    const { statuses } = await runSpec(
      `${WAIT} let loaded;
      it('a', () => { loaded = wait(50); });
      it('b', (done) => { loaded.then(() => { expect(1).toBe(2); done(); }); });`,
      { dialect },
    );
    expect(statuses).toEqual(['passed', 'failed']);
  });

  it('comes from a late done(error)', async () => {
    const { statuses } = await runSpec(
      `${WAIT} it('a', (done) => { done(); setTimeout(done, 20, 'no'); }); it('b', () => wait(200));`,
      { dialect },
    );
    expect(statuses).toEqual(['failed', 'passed']);
  });

  it('is seen from the last test, and not claimed after the run', async () => {
    const { statuses, harness } = await runSpec('it("a", () => { (async () => { await null; throw 1; })(); });', {
      dialect,
    });
    expect([statuses, harness.claim(new Error())]).toEqual([['failed'], false]);
  });
});

it('fails a Jasmine test that calls done twice', async () => {
  const { tests } = await runSpec('it("a", (done) => { done(); done(); });');
  expect(messages(tests[0])).toEqual(['The test called done() more than once.']);
});

describe('declarations', () => {
  it.each([
    ['it("a", () => {}, { point: 2 })', '{ point: 2 } is not supported'],
    ['it("a", () => {}, { points: -1 })', 'points (a number, 0 or more)'],
    ['it("a", () => {}, { points: NaN })', 'points: NaN'],
    ['it("a", () => {}, { hint: 5 })', 'hint: 5'],
    ['it("a", () => {}, "5")', 'timeout must be a number'],
    ['it("a", 5)', 'needs a function, not 5'],
    ['it("a", function* () {})', 'generator functions are not supported'],
    ['beforeEach("a", () => {})', 'beforeEach() needs a function'],
    ['it.each([])("a", () => {})', 'at least one row'],
    ['it.each`a | b ${1}`("a", () => {})', 'do not fill rows of a | b'],
    ['describe("a", () => { for (;;) it("b", () => {}); })', 'at most 10000 tests'],
  ])('refuse %s', async (code, message) => {
    expect((await runSpec(code)).errors).toEqual([expect.stringContaining(message)]);
  });

  it('take zero points, an endless timeout and the most tests allowed', async () => {
    const { tests } = await runSpec(
      `${WAIT} it('a', () => wait(10), { points: 0, timeout: Infinity });
      for (let i = 1; i < ${LIMITS.tests}; i++) it('b', () => {});`,
    );
    expect(tests[0].points).toBe(0);
    expect(tests.filter(({ status }) => status === 'passed')).toHaveLength(LIMITS.tests);
  });
});

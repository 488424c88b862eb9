import { Storage } from 'happy-dom';
import { beforeEach, expect, it, vi } from 'vitest';
import { reportToScorm } from '../../../src/lms/scorm/index.ts';
import { pack, unpack } from '../../../src/lms/scorm/suspend-data.ts';
import { forwardChanges } from '../../../src/suite/changes.ts';
import { make, names, noticeKinds, texts } from '../workspace/support.js';

/** The LMS's suspend data. */
let stored;
beforeEach(() => void (stored = ''));

const launch = {
  workOn: (name) => unpack(stored).work.get(name),
  keep: (name, work) => (stored = pack({ marks: new Map(), work: new Map([[name, work]]) }, 4096)),
};
vi.mock('../../../src/lms/scorm/launch.ts', () => ({ openLaunch: () => launch }));

/** Launches the exercise in a browser that has stored nothing. */
function visit(editors, options) {
  vi.stubGlobal('localStorage', new Storage());
  const { workspace } = make(editors, { name: 'One', ...options });
  const suite = {
    addEventListener: (type, callback) => type === 'change' && forwardChanges(workspace, Promise.resolve(), callback),
  };
  reportToScorm(suite, workspace, 'One', undefined);
  return workspace;
}

const type = (workspace, name, text) => workspace.setText(name, text, 'learner');
const locked = (code, name = 'a.js') => ({ name, value: `// @begin locked\n${code}\n// @end locked` });
const A = { name: 'a.js', value: 'A' };
const B = { name: 'b.js', value: 'B' };

it('puts what the learner wrote into new locked text, and says that the starter changed', () => {
  type(visit([locked('f(@[0]@);')]), 'a.js', 'f(42);');
  expect(noticeKinds(visit([locked('f(@[0]@);')]))).toEqual([]);
  const later = visit([locked('print(@[0]@);')]);
  expect([texts(later), noticeKinds(later)]).toEqual([{ 'a.js': 'print(42);' }, ['starter-changed']]);
});

it('gives a tab that was never edited its new starter', () => {
  type(visit([locked('f(@[0]@);'), B]), 'b.js', 'mine');
  const later = visit([locked('g(@[1]@);'), B]);
  expect([texts(later), noticeKinds(later)]).toEqual([{ 'a.js': 'g(1);', 'b.js': 'mine' }, []]);
});

it('keeps the whole text of work that was stored with no ranges or starters', () => {
  launch.keep('One', { at: 5, submission: { format: 1, name: 'One', editors: { 'a.js': 'f(42);', 'b.js': 'mine' } } });
  const later = visit([locked('g(@[0]@);'), B]);
  expect([texts(later), noticeKinds(later)]).toEqual([{ 'a.js': 'g(f(42););', 'b.js': 'mine' }, ['starter-changed']]);
});

it.each([
  ['removed', [A]],
  ['made read-only', [A, { ...B, readOnly: true }]],
])('keeps the work of a tab that was %s, until it is back', (_, editors) => {
  type(visit([A, B]), 'b.js', 'mine');
  const between = visit(editors, { allowFiles: true });
  expect(between.text('b.js')).not.toBe('mine');
  type(between, 'a.js', 'more');
  expect(texts(visit([A, B]))).toEqual({ 'a.js': 'more', 'b.js': 'mine' });
});

it('gives a tab that is added later its work', () => {
  type(visit([A, B]), 'b.js', 'mine');
  const later = visit([A]);
  later.add(B);
  expect(later.text('b.js')).toBe('mine');
  type(later, 'b.js', 'newer');
  expect(visit([A, B]).text('b.js')).toBe('newer');
});

it('keeps the learner’s files in their order, even through a time when none are allowed', () => {
  const first = visit([A], { allowFiles: true });
  for (const name of ['z.js', '2', 'gone.js']) first.add({ name }, true);
  first.remove('gone.js');
  const between = visit([A]);
  expect(names(between)).toEqual(['a.js']);
  type(between, 'a.js', 'more');
  expect(names(visit([A], { allowFiles: true }))).toEqual(['a.js', 'z.js', '2']);
});

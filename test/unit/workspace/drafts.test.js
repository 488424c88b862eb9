import { readFileSync } from 'node:fs';
import { get, keys, set } from 'idb-keyval';
import { describe, expect, it, vi } from 'vitest';
import { A, AB, database, leave, NAME, reload, type, useStorage, visit } from './storage.js';
import { names, noticeKinds, texts } from './support.js';

useStorage();

const fixture = (file) => JSON.parse(readFileSync(new URL(`../../fixtures/drafts/${file}`, import.meta.url)));
const refuse = () => {
  throw new DOMException('No room', 'QuotaExceededError');
};

describe('a draft', () => {
  it('of format 1 opens', async () => {
    await set(NAME, fixture('format-1.json'), database);
    const editors = [
      { name: 'main.js', value: '// start' },
      { name: 'blanks.js', value: '// @begin locked\nf(@[0]@);\n// @end locked' },
      { name: 'style.css', value: 'p {}' },
    ];
    const workspace = await visit(editors, { stdin: '', allowFiles: true });
    expect(texts(workspace)).toEqual({
      'main.js': 'let mine = 1;',
      'blanks.js': 'f(42);',
      'style.css': 'p {}',
      'lib/own.js': 'export {};',
    });
    expect([workspace.stdin, noticeKinds(workspace)]).toEqual(['Ada\n36', ['replaced']]);
    workspace.undo();
    expect(workspace.text('style.css')).toBe('p { color: red }');
  });

  it('of format 1 opens with the positions of files and several undo steps', async () => {
    await set(NAME, fixture('format-1-positions.json'), database);
    const workspace = await visit(A, { allowFiles: true });
    expect(names(workspace)).toEqual(['a', 'first.js', 'third.js']);
    workspace.undo();
    workspace.undo();
    expect(names(workspace)).toEqual(['a', 'first.js', 'second.js', 'third.js']);
    expect(workspace.text('a')).toBe('mine');
  });

  it('whose files have no positions keeps their order through a rename', async () => {
    const file = (name) => ({ slot: `tab:${name}`, at: 5, value: { text: name, own: true, starter: '811c9dc5' } });
    const long = { slot: 'tab:deleted long ago', at: 5 };
    await set(NAME, { format: 1, entries: [long, file('z'), file('y'), file('x')] }, database);
    (await visit(A, { allowFiles: true })).rename('y', 'w');
    expect(names(await reload(A, { allowFiles: true }))).toEqual(['a', 'z', 'w', 'x']);
  });

  it('is keyed by the exact name, and ends up in IndexedDB alone', async () => {
    type(await visit(), 'a', '');
    expect((await reload(A, { name: 'Lesson 12' })).text('a')).toBe('A');
    expect(localStorage.length).toBe(0);
    expect((await reload()).text('a')).toBe('');
  });

  it('is saved and shown for an added tab whose file does not load', async () => {
    const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => new Response('', { status: 404 }));
    async function withAddedTab() {
      const workspace = await reload();
      workspace.add({ name: 'c', url: 'c.js' });
      await workspace.adding;
      return workspace;
    }
    type(await withAddedTab(), 'c', 'mine');
    const again = await withAddedTab();
    expect([again.text('c'), noticeKinds(again)]).toEqual(['mine', ['missing-file']]);

    fetch.mockImplementation(async () => new Response('C'));
    const loaded = await withAddedTab();
    expect([loaded.text('c'), noticeKinds(loaded)]).toEqual(['mine', ['starter-changed']]);
  });

  it.each([{ name: undefined }, { useLocalStorage: false }])('is not kept with %j', async (options) => {
    const workspace = await visit(A, options);
    type(workspace, 'a', 'mine');
    workspace.drafts.markRunning('busy');
    expect(localStorage.length).toBe(0);
    expect((await reload()).text('a')).toBe('A');
  });

  it("carries input and the learner's files, through renaming and deleting", async () => {
    const options = { stdin: 'given', allowFiles: true };
    const workspace = await visit(A, options);
    workspace.setStdin('typed');
    for (const name of ['x.js', 'y.js']) workspace.add({ name }, true);
    type(workspace, 'x.js', 'X');
    workspace.rename('x.js', 'z.js');
    workspace.remove('y.js');
    const next = await reload(A, options);
    expect([texts(next), next.stdin, next.tab('z.js').own]).toEqual([{ a: 'A', 'z.js': 'X' }, 'typed', true]);
  });

  it('waits for a tab that is added later, or that the author took away', async () => {
    type(await visit(AB), 'b', 'mine');
    type(await reload(A), 'a', 'other');
    const workspace = await reload(A);
    workspace.add(AB[1]);
    expect(texts(workspace)).toEqual({ a: 'other', b: 'mine' });
  });

  it('follows a tab that the lesson renames at each load', async () => {
    const first = await visit();
    first.rename('a', 'b');
    type(first, 'b', 'mine');
    const second = await reload();
    second.rename('a', 'b');
    expect([second.text('b'), second.notices]).toEqual(['mine', []]);
  });

  it('gives way to text set before it opened, and stays on offer', async () => {
    type(await visit(), 'a', 'mine');
    const workspace = await reload(A, {}, (early) => early.setText('a', 'set', 'api'));
    expect(workspace.text('a')).toBe('set');
    workspace.undo();
    expect(workspace.text('a')).toBe('mine');
  });

  it('can be had back after Reset and a reload', async () => {
    const first = await visit();
    type(first, 'a', 'mine');
    first.reset();
    const second = await reload();
    expect([second.text('a'), noticeKinds(second)]).toEqual(['A', ['replaced']]);
    second.undo();
    const third = await reload();
    expect([third.text('a'), third.notices]).toEqual(['mine', []]);
  });

  it('is known to have hung only by a mark that another page left, until a run ends', async () => {
    const first = await visit();
    type(first, 'a', 'for (;;);');
    first.drafts.markRunning('busy');
    expect((await visit()).drafts.hung).toBe(false);
    await leave();
    localStorage.setItem(`inlineCodeSuite:running:${NAME}`, 'true');
    expect((await visit()).drafts.hung).toBe(true);
    const again = await reload();
    expect(again.drafts.hung).toBe(true);
    again.drafts.markRunning('idle');
    expect((await reload()).drafts.hung).toBe(false);
  });
});

describe('a new starter', () => {
  const NEW = [
    { name: 'a', value: 'A2' },
    { name: 'b', value: 'B2' },
  ];

  it('goes into untouched tabs, and is offered for edited ones until answered', async () => {
    type(await visit(AB), 'a', 'mine');
    type(await reload(NEW), 'a', 'more');
    const workspace = await reload(NEW);
    expect([texts(workspace), workspace.notices]).toEqual([
      { a: 'more', b: 'B2' },
      [{ kind: 'starter-changed', name: 'a' }],
    ]);
    workspace.dismiss(workspace.notices[0]);
    expect((await reload(NEW)).notices).toEqual([]);
  });

  it('can be taken, and given back', async () => {
    type(await visit(AB), 'a', 'mine');
    const workspace = await reload(NEW);
    workspace.reset('a');
    expect([workspace.text('a'), noticeKinds(workspace)]).toEqual(['A2', ['replaced']]);
    workspace.undo();
    expect(workspace.text('a')).toBe('mine');
  });

  it('goes into a tab that is now read-only', async () => {
    type(await visit(), 'a', 'mine');
    expect((await reload([{ ...NEW[0], readOnly: true }])).text('a')).toBe('A2');
  });

  it("brings its own locked text, around the learner's", async () => {
    const editors = (call) => [{ name: 'a', value: `# @begin locked\n${call}(@[0]@)\n# @end locked` }];
    type(await visit(editors('old')), 'a', 'old(42)');
    expect((await reload(editors('newer'))).text('a')).toBe('newer(42)');
  });
});

describe('two widgets of one name', () => {
  it('merge their work, and an idle one writes nothing', async () => {
    const [first, second] = [await visit(AB), await visit(AB), await visit(AB)];
    type(first, 'a', 'one');
    type(second, 'b', 'two');
    expect(texts(await reload(AB))).toEqual({ a: 'one', b: 'two' });
  });

  it('offer what one overwrote unseen', async () => {
    const [first, second] = [await visit(), await visit()];
    type(first, 'a', 'an hour of work');
    await expect.poll(() => localStorage.length, { timeout: 20_000 }).toBe(0);
    type(second, 'a', 'A!');
    await expect.poll(() => noticeKinds(second), { timeout: 20_000 }).toEqual(['replaced']);
    second.undo();
    expect(second.text('a')).toBe('an hour of work');
  });

  it("keep each other's undo steps", async () => {
    const [first, second] = [await visit(AB), await visit(AB)];
    type(first, 'a', 'an hour of work');
    first.reset();
    await expect.poll(() => localStorage.length, { timeout: 20_000 }).toBe(0);
    type(second, 'b', 'B!');
    second.reset();
    await expect.poll(() => second.notices, { timeout: 20_000 }).toEqual([{ kind: 'replaced', steps: 2 }]);
    second.undo();
    second.undo();
    expect(texts(second)).toEqual({ a: 'an hour of work', b: 'B!' });
  });
});

describe('a learner', () => {
  const as = (learner) => reload(AB, { learner, allowFiles: true, stdin: '' });
  /** The offer is read as soon as its code has loaded, and so before a read that starts later. */
  async function offerTo(workspace) {
    await vi.dynamicImportSettled();
    await get('', database);
    return workspace.notices.find(({ kind }) => kind === 'unclaimed-draft');
  }

  it('has drafts and Undo of their own', async () => {
    const ada = await as('ada');
    type(ada, 'a', 'first try');
    ada.reset();
    type(ada, 'a', 'by Ada');
    const bob = await as('bob');
    expect([bob.text('a'), await offerTo(bob), bob.notices]).toEqual(['A', undefined, []]);
    type(bob, 'a', 'by Bob');
    expect((await as(undefined)).text('a')).toBe('A');
    expect((await as('ada')).text('a')).toBe('by Ada');
    expect((await as('bob')).text('a')).toBe('by Bob');
  });

  it('is offered a draft of no learner, until one of them takes it', async () => {
    const nobody = await as(undefined);
    type(nobody, 'a', 'old');
    nobody.add({ name: 'own.js', value: 'O' }, true);
    nobody.setStdin('typed');

    const bob = await as('bob');
    const offer = await offerTo(bob);
    expect(bob.submission().editors).toEqual({ a: 'A', b: 'B' });
    bob.dismiss(offer);
    expect(await offerTo(await as('bob'))).toBeUndefined();

    expect(await offerTo(await as('ada'))).toBeDefined();
    (await offerTo(await as('ada'))).accept();
    const ada = await as('ada');
    expect([texts(ada), ada.stdin, await offerTo(ada)]).toEqual([
      { a: 'old', b: 'B', 'own.js': 'O' },
      'typed',
      undefined,
    ]);
    expect(await offerTo(await as('cy'))).toBeUndefined();
    expect((await as(undefined)).text('a')).toBe('old');
  });

  it('is offered a 0.10 draft, and can undo taking it', async () => {
    localStorage.setItem('inlineCodeSuite-lesson-12', JSON.stringify({ a: { value: 'A', userValue: 'old' } }));
    const ada = await as('ada');
    expect(ada.text('a')).toBe('A');
    type(ada, 'a', 'new');
    (await offerTo(ada)).accept();
    expect(ada.text('a')).toBe('old');
    ada.undo();
    expect(ada.text('a')).toBe('new');
  });
});

describe('storage', () => {
  it('that is full says so, until a save works', async () => {
    const workspace = await visit();
    vi.stubGlobal('localStorage', undefined);
    const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(refuse);
    type(workspace, 'a', 'one');
    await expect.poll(() => noticeKinds(workspace), { timeout: 20_000 }).toEqual(['cannot-save']);
    put.mockRestore();
    type(workspace, 'a', 'two');
    await expect.poll(() => workspace.notices, { timeout: 20_000 }).toEqual([]);
    expect((await reload()).text('a')).toBe('two');
  });

  it('that never answers does not hold up the widget', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const silence = vi.spyOn(IDBObjectStore.prototype, 'get').mockReturnValue({});
    const opening = visit();
    await vi.advanceTimersByTimeAsync(3000);
    expect(noticeKinds(await opening)).toEqual(['cannot-save']);
    silence.mockRestore();
  });

  it.each(['typed in the meantime', 'A'])('that was out of reach for a visit loses no draft to %j', async (text) => {
    type(await visit(), 'a', 'a week of work');
    await leave();
    const outage = vi.spyOn(IDBObjectStore.prototype, 'get').mockImplementation(refuse);
    const during = await visit();
    type(during, 'a', 'AB');
    type(during, 'a', text);
    expect(noticeKinds(during)).toEqual(['cannot-save']);
    during.drafts.close();
    await keys(database);
    outage.mockRestore();

    await visit();
    const after = await reload();
    expect(after.text('a')).toBe(text);
    after.undo();
    expect(after.text('a')).toBe('a week of work');
  });

  it.each(['junk', null, { format: 1 }, { format: 1, entries: [{ slot: 'tab:a', at: 5, value: { text: 7 } }] }])(
    'that holds %j says so, and sets it aside',
    async (junk) => {
      await set(NAME, junk, database);
      const workspace = await visit();
      expect([workspace.text('a'), noticeKinds(workspace)]).toEqual(['A', ['cannot-save']]);
      type(workspace, 'a', 'mine');
      expect((await reload()).text('a')).toBe('mine');
      expect(await get([NAME, 'corrupt'], database)).toEqual(junk);
    },
  );

  it('of a later format is never overwritten', async () => {
    await set(NAME, { format: 2, work: 'newer' }, database);
    const workspace = await visit();
    type(workspace, 'a', 'mine');
    await leave();
    expect([noticeKinds(workspace), await get(NAME, database)]).toEqual([
      ['cannot-save'],
      { format: 2, work: 'newer' },
    ]);
  });
});

describe('a 0.10 draft', () => {
  const OLD = JSON.stringify({
    a: { value: '\n  A\n', userValue: 'mine' },
    b: { value: '\n  old B\n', userValue: 'old B' },
  });

  it('is imported once, and left in place', async () => {
    const options = { name: ' Café_1.2 -- Loops! ' };
    localStorage.setItem('inlineCodeSuite-caf-12-loops', OLD);
    const workspace = await visit(AB, options);
    expect([texts(workspace), workspace.notices]).toEqual([{ a: 'mine', b: 'B' }, []]);
    workspace.reset();
    expect((await reload(AB, options)).text('a')).toBe('A');
    expect(localStorage.getItem('inlineCodeSuite-caf-12-loops')).toBe(OLD);
  });

  it.each(['{', '[1]', '{"a":{"userValue":5}}'])('is ignored when it is %s', async (junk) => {
    localStorage.setItem('inlineCodeSuite-lesson-12', junk);
    expect((await visit()).text('a')).toBe('A');
  });
});

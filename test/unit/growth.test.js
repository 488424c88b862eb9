// Each input is read in a moment if the work is linear, and would take many minutes if it were quadratic.
import { expect, it } from 'vitest';
import { readModule } from '../../src/run/help/python/lines.ts';
import { baseName } from '../../src/run/javascript/imports.ts';
import { namedInConfig } from '../../src/run/packages/set-up.ts';
import { cssMistakes } from '../../src/ui/mistakes/css/index.ts';
import { unpairedTag } from '../../src/ui/mistakes/html/nesting.ts';
import { readPage } from '../../src/ui/mistakes/html/page.ts';
import { compile } from '../../worker/compile/index.ts';
import { strip } from '../../worker/compile/strip.ts';
import { usesRSpec } from '../../worker/languages/ruby/choice.ts';
import { createDisk } from '../../worker/node/fs/disk.ts';
import { createOperations } from '../../worker/node/fs/operations.ts';

const BLANK_LINES = '\n'.repeat(1_000_000);
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

const setting = { browser: { supports: () => true, hasElement: () => true }, say: (key) => key, lineOf: () => 1 };
const messagesOf = (mistakes) => mistakes.map(({ message }) => message);

it('finds which of thousands of functions declare tests', () => {
  const text = `function all() { ${lines(3000, () => "it('a', f);")} }\n${lines(3000, (i) => `function f${i}() { all() }`)}`;
  const harnessOf = (code) => compile({ text: code, id: 0, goal: 'trusted', guard: 'none' }).traits.harness;
  expect(harnessOf(text)).toMatchObject({ hasOwnTests: false, testHelpers: { length: 3001 } });
  expect(harnessOf(`${text}\nf2999();`).hasOwnTests).toBe(true);
});

it('finds a JSX pragma after blank lines', () => {
  const { code } = strip({ text: `${BLANK_LINES}let a;\n/**\n  @jsx h */ <b />`, typescript: false, jsx: true });
  expect(code.slice(-100)).toContain("h('b'");
});

it('reads a configuration file and Ruby after blank lines', () => {
  expect(namedInConfig(`${BLANK_LINES}setupFiles: ['a.js']`)).toEqual(['a.js']);
  const text = `${BLANK_LINES}x = 1\n  describe 'a' do expect(1).to eq 1 end`;
  expect(usesRSpec({ files: [{ role: 'test', text }], order: [0] })).toBe(true);
});

it('takes the name of a long specifier', () => {
  expect(baseName(`./${'a'.repeat(1_000_000)}`)).toHaveLength(1_000_000);
});

it('reads Python with a long row of signs', () => {
  const { setters } = readModule({ text: `${'*'.repeat(1_000_000)}\nn **= 2` });
  expect([...setters.keys()]).toEqual(['n']);
});

it('reads CSS in which no block is closed', () => {
  expect(messagesOf(cssMistakes('a{'.repeat(100_000), setting))).toEqual(['cssUnclosed']);
});

it('reads HTML with many end tags that close nothing', () => {
  const [start, optionalEnd, wrongEnd] = readPage('<p></body></b>').tags;
  const tags = [...Array(200_000).fill(start), ...Array(200_000).fill(optionalEnd), wrongEnd];
  expect(messagesOf([...unpairedTag.find({ tags }, setting)])).toEqual(['htmlWrongEndTag']);
});

it('appends to a long file, and renames it', () => {
  const fs = createOperations(createDisk({ files: [] })(true));
  fs.writeFile('/tmp/a', Buffer.alloc(24_000_000));
  for (let count = 0; count < 30_000; count++) fs.appendFile('/tmp/a', `${count % 10}`);
  expect(fs.stat('/tmp/a').size).toBe(24_030_000);
  fs.rename('/tmp/a', '/tmp/b');
  fs.appendFile('/tmp/b', 'end');
  expect(String(fs.readFile('/tmp/b').subarray(-6))).toBe('789end');
  expect(fs.readdir('/tmp')).toEqual(['b']);
});

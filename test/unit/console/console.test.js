import { describe, expect, it } from 'vitest';
import { createConsole } from '../../../worker/console';
import { createInput } from '../../../worker/console/input';
import { LIMITS } from '../../../worker/protocol';

function setUp(stdin = []) {
  const events = [];
  const emit = (event) => events.push(event);
  const captured = createConsole({ emit, locate: (error) => ({ tab: 'main.js', line: error.line ?? 1 }) });
  const entries = () => events.filter((event) => event.type === 'log').map((event) => event.entry);
  const texts = () => entries().map((entry) => entry.text);
  const input = createInput({ emit, write: captured.write });
  input.setInput(stdin);
  return { ...captured, ...input, events, entries, texts };
}

describe('console', () => {
  it.each([
    [[], ''],
    [['a', 1, ['b']], "a 1 ['b']"],
    [[1, '%s', 'x'], '1 %s x'],
    [['100%%'], '100%%'],
    [['%s is %d%% or %f', 'Ada', '12.7px', '0.5'], 'Ada is 12% or 0.5'],
    [['%i %d', Symbol('s'), {}], 'NaN NaN'],
    [['%o %O', 'a', { b: 1 }, 'rest'], "'a' {b: 1} rest"],
    [['%cred %s %s', 'color: red', '$& %s'], 'red $& %s %s'],
    [['%s %s', { toString: () => 'mine' }, { a: 1 }], 'mine {a: 1}'],
  ])('formats %j', (values, text) => {
    const { console, printed } = setUp();
    console.log(...values);
    expect(printed).toEqual([text]);
  });

  it('gives levels, and places to warnings and errors', () => {
    const { console, entries } = setUp();
    const { debug, warn, error } = console;
    debug('a');
    warn('b');
    error(Object.defineProperty(new Error('c'), 'line', { value: 9 }));
    console.assert(1, 'unseen');
    console.assert(0, '%d', 4);
    expect(entries()).toEqual([
      { level: 'debug', text: 'a' },
      { level: 'warn', text: 'b', place: { tab: 'main.js', line: 1 } },
      { level: 'error', text: 'Error: c', place: { tab: 'main.js', line: 9 } },
      { level: 'error', text: 'Assertion failed: 4', place: { tab: 'main.js', line: 1 } },
    ]);
  });

  it('nests groups until they end or the console is cleared', () => {
    const { console, events } = setUp();
    console.groupEnd();
    console.group('a');
    console.groupCollapsed('b');
    console.log('c');
    console.groupEnd();
    console.log('d');
    console.clear();
    console.log('e');
    expect(events.map(({ type, entry }) => (entry ? `${entry.depth ?? 0}${entry.text}` : type))).toEqual([
      '0a',
      '1b',
      '2c',
      '1d',
      'clear',
      '0e',
    ]);
  });

  it('counts and times by label', () => {
    const { console, texts } = setUp();
    console.count();
    console.count('default');
    console.count('__proto__');
    console.countReset();
    console.count();
    console.countReset('x');
    console.time('t');
    console.time('t');
    console.timeLog('t', [1]);
    console.timeEnd('t');
    console.timeEnd('t');
    expect(texts().map((text) => text.replace(/[\d.]+ ms/, 'N ms'))).toEqual([
      ...['default: 1', 'default: 2', '__proto__: 1', 'default: 1', "Count for 'x' does not exist"],
      ...["Timer 't' already exists", 't: N ms [1]', 't: N ms', "Timer 't' does not exist"],
    ]);
  });

  it('makes tables', () => {
    const { console, entries } = setUp();
    console.table([{ a: 1 }, { b: 'x' }, 3]);
    console.table({ row: { a: 1, b: 2 } }, ['b']);
    console.table('plain');
    console.table(new Array(1500).fill(0));
    const [mixed, filtered, plain, long] = entries();
    expect(mixed.table).toEqual([
      ['(index)', 'a', 'b', 'Value'],
      ['0', '1', '', ''],
      ['1', '', "'x'", ''],
      ['2', '', '', '3'],
    ]);
    expect(filtered.text).toBe('(index) | b\nrow     | 2');
    expect(plain).toEqual({ level: 'log', text: 'plain' });
    expect(long.table.at(-1)).toEqual(['… 500 more rows', '']);
  });

  it('cuts the output once, and then does not look at its arguments', () => {
    const { console, events, printed, write } = setUp();
    for (let line = 0; line <= LIMITS.logLines; line++) console.log(line);
    console.log('%s', { toString: () => expect.unreachable() });
    console.clear();
    write('info', 'notice');
    expect(printed).toHaveLength(LIMITS.logLines);
    expect(events.slice(LIMITS.logLines)).toEqual([{ type: 'cut' }]);
  });

  it('cuts a long line, and a run of long lines', () => {
    const { console, events, printed } = setUp();
    for (let line = 0; line < 50; line++) console.log('x'.repeat(1e6));
    expect(printed[0]).toBe(`${'x'.repeat(LIMITS.textCharacters)}… 900000 more characters`);
    expect(printed).toHaveLength(Math.floor(LIMITS.logCharacters / printed[0].length));
    expect(events.at(-1)).toEqual({ type: 'cut' });
  });

  it('shows images', async () => {
    const { console, entries } = setUp();
    const png = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10);
    console.image('\n<svg><text>é</text></svg>', 'A plot');
    console.image(png);
    await console.image(new Blob([png]));
    const [svg, ...rest] = entries();
    expect(svg.text).toBe('A plot');
    expect(Buffer.from(svg.image.split(',')[1], 'base64').toString()).toBe(
      '<svg xmlns="http://www.w3.org/2000/svg"><text>é</text></svg>',
    );
    expect(rest.map((entry) => entry.image)).toEqual([
      'data:image/png;base64,iVBORw0K',
      'data:image/png;base64,iVBORw0K',
    ]);
  });

  it.each([undefined, {}, 'cat.png', 'data:text/html,<svg></svg>', Uint8Array.of(1)])(
    'refuses %j as an image',
    (source) => {
      expect(() => setUp().console.image(source)).toThrow(/^console\.image cannot show .*Give it a canvas/);
    },
  );
});

describe('input', () => {
  it('answers prompts in order and echoes them, but not as printed output', () => {
    const { prompt, alert, texts, printed } = setUp(['Ada', '']);
    expect([prompt('Name?'), prompt()]).toEqual(['Ada', '']);
    alert('hi');
    expect(texts()).toEqual(['Name? Ada', 'hi']);
    expect(printed).toEqual([]);
  });

  it('asks for input once, and ends a loop that waits for it', () => {
    const { prompt, events, texts } = setUp();
    for (let read = 0; read <= 100; read++) expect(prompt('Age?')).toBeNull();
    expect(() => prompt('Age?')).toThrow('there is no input left');
    expect(events.filter((event) => event.type === 'input-wanted')).toHaveLength(1);
    expect(texts()).toEqual(['Age?']);
  });

  it('confirms from a line, or by default', () => {
    const { confirm } = setUp([' YES ', 'no', '']);
    expect([confirm(), confirm(), confirm(), confirm()]).toEqual([true, false, false, true]);
  });

  it('takes new input', () => {
    const { prompt, setInput } = setUp(['old']);
    setInput('a\r\nb\n');
    expect([prompt(), prompt(), prompt()]).toEqual(['a', 'b', null]);
    setInput([5]);
    expect(prompt()).toBe('5');
    expect(() => setInput(5)).toThrow('setInput takes a string or an array of lines, not 5.');
  });
});

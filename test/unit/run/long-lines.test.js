import { describe, expect, it } from 'vitest';
import { judge } from '../../../src/run/cases/verdict.ts';
import { Transcript } from '../../../src/run/remote/transcript.ts';
import { createConsole } from '../../../worker/console/index.ts';
import { Terminal } from '../../../worker/languages/terminal.ts';
import { LIMITS } from '../../../worker/protocol.ts';

/** Each gives a function that writes to standard output. */
const WRITERS = {
  JavaScript(emit) {
    const output = createConsole({ emit, locate() {} });
    return (text) => output.stream('log', text);
  },
  'an interpreter'(emit) {
    const terminal = new Terminal({ stdin: [], echo: false }, emit);
    return (text) => terminal.write('stdout', text);
  },
  'a server'(emit) {
    const transcript = new Transcript(emit);
    return (text) => transcript.write('log', text);
  },
};

const LONGEST = 'x'.repeat(LIMITS.textCharacters);
const REFUSAL = { message: expect.stringContaining(`more than ${LIMITS.textCharacters.toLocaleString()} characters`) };

describe.each(Object.keys(WRITERS))('a case, with a long line from %s', (name) => {
  function failureOf(given, ...pieces) {
    const printed = [];
    const write = WRITERS[name](({ entry }) => printed.push(entry.text));
    pieces.forEach((piece) => write(piece));
    return judge(given, { result: { status: 'ok' }, printed, isCut: false }, { strings: {} });
  }

  it('is judged up to the limit', async () => {
    expect(await failureOf({ stdout: LONGEST }, LONGEST, '\n')).toBeUndefined();
    expect(await failureOf({ stdout: 'y' }, LONGEST, '\n')).toMatchObject({ expected: 'y' });
  });

  it('is refused past it, whether the line is written whole or in pieces', async () => {
    expect(await failureOf({ stdout: `${LONGEST}yz` }, `${LONGEST}yz\n`)).toEqual(REFUSAL);
    expect(await failureOf({ stdout: `${LONGEST}yz`, hidden: true }, LONGEST, 'y', 'z\n')).toEqual(REFUSAL);
  });

  it('may find a text in what was kept, but cannot say that one is missing', async () => {
    expect(await failureOf({ stdout: 'a', match: 'contains' }, `a${LONGEST}yz\n`)).toBeUndefined();
    expect(await failureOf({ stdout: 'yz', match: 'contains' }, `a${LONGEST}yz\n`)).toEqual(REFUSAL);
  });
});

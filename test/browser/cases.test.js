import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { useLanguage, verdicts } from '../support/languages.js';
import { texts } from '../support/widget.js';

const lab = useBrowser();
const js = useLanguage(lab, 'js');
const grade = (code, cases, more) =>
  js.runExercise(
    { editors: [js.tab('main', code)], scripts: [{ runButton: 'Check', cases }], ...more },
    { target: 'Check' },
  );
const DOUBLE = 'console.log(2 * prompt("Number?"))';

describe('input/output cases', () => {
  it('weights each case, gives both outputs, and leaves the question out', async () => {
    const result = await grade(`console.log('Hi'); ${DOUBLE}`, [
      { stdin: '2', stdout: 'Hi\n4', points: 3 },
      { name: 'odd', stdin: ['3'], stdout: ['Hi', '7'] },
    ]);
    expect(result).toMatchObject({ status: 'ok', passed: false, score: { earned: 3, possible: 4 } });
    expect(verdicts(result)).toEqual({ 'Case 1': 'passed', odd: 'failed' });
    expect(result.tests[1].failures).toEqual([
      {
        message: 'The output differs from what is expected at line 2.\nThe input was:\n3',
        expected: 'Hi\n7',
        actual: 'Hi\n6',
      },
    ]);
  });

  it('ignores only line ends, and white space at the ends of lines and of the output', async () => {
    const outputs = {
      same: 'a b\n c',
      ends: 'a b \t\r\n c\r\n\r\n',
      inner: 'a  b\n c',
      indent: 'a b\nc',
      before: '\na b\n c',
      letters: 'A b\n c',
      less: 'a b',
    };
    const result = await grade(
      'console.log("a b \\n c\\n"); console.error("not compared")',
      Object.entries(outputs).map(([name, stdout]) => ({ name, stdout })),
    );
    expect(result.tests.filter(({ status }) => status === 'passed').map(({ name }) => name)).toEqual(['same', 'ends']);
  });

  it('starts each case afresh, so that a loop, an error or a flood costs one case only', async () => {
    const code = `const word = prompt(); globalThis.runs = (globalThis.runs ?? 0) + 1;
      while (word === 'loop');
      if (word === 'flood') for (let i = 0; i < 20000; i++) console.log('');
      else console.log(JSON.parse(word) * runs)`;
    const cases = ['1', 'loop', '{', 'flood', '1'].map((stdin) => ({ stdin, stdout: stdin === '1' ? '1' : '' }));
    const { status, tests } = await grade(code, cases, { timeout: 2500 });
    expect([status, ...tests.map((test) => test.status)]).toEqual([
      'ok',
      'passed',
      'failed',
      'failed',
      'failed',
      'passed',
    ]);
    expect(tests.slice(1, 4).map(({ failures }) => failures[0])).toMatchObject([
      { message: expect.stringMatching(/^Stopped after 2.5 s/), tab: 'main.js', line: 2 },
      { message: expect.stringMatching(/^SyntaxError/), line: 4 },
      { message: expect.stringContaining('printed more') },
    ]);
  });

  it('names the limit of a line, and compares one that is within it', async () => {
    const line = (length) => 'x'.repeat(length);
    const { tests } = await grade('console.log("x".repeat(prompt()))', [
      { stdin: '100000', stdout: line(100_000) },
      { stdin: '100001', stdout: line(100_001) },
    ]);
    expect(tests.map(({ failures }) => failures[0]?.message)).toEqual([undefined, expect.stringContaining('100,000')]);
  });

  it('ends at a syntax error, and counts every case', async () => {
    expect(await grade('1;\nlet = = 1', [{ stdout: '' }, { stdout: '' }])).toMatchObject({
      status: 'error',
      error: { line: 2 },
      score: { earned: 0, possible: 2 },
    });
  });

  it('gives away nothing of a hidden case, to the learner or to their code', async () => {
    const cases = [
      { stdin: 'secret', stdout: 'secret answer', hidden: true },
      { stdin: 'throw secret', stdout: '', hidden: true },
      { stdout: 'x' },
    ];
    const code =
      'const line = prompt(); console.log(line ?? JSON.stringify(inlineCodeSuite.editorData)); if (line?.startsWith("throw")) throw new Error(line)';
    const result = await js.runExercise(
      { editors: [js.tab('main', code, { runButton: 'Check', cases })] },
      { target: 'Check' },
    );
    expect(result.score).toEqual({ earned: 0, possible: 3 });
    expect(texts(result)).toEqual([expect.stringContaining('userValue')]);
    expect(JSON.stringify(result)).not.toContain('secret');
  });

  it('leaves nothing of a hidden last case at the prompt or in the preview', async () => {
    const cases = [
      { stdin: 'plain', stdout: '' },
      { stdin: 'secret', stdout: '', hidden: true },
    ];
    const widget = await js.mount('const line = prompt(); document.body.append(line)', {
      scripts: [{ runButton: 'Check', cases }],
      runIn: 'preview',
      autoRun: false,
    });
    expect((await widget.call('run', 'Check')).passed).toBe(true);
    const shown = widget.root.locator('iframe[style*="opacity: 1"]').contentFrame();
    expect(await shown.locator('body').innerText()).toBe('plain');
    expect((await widget.enter('line')).error.name).toBe('ReferenceError');
    expect((await widget.enter('1 + 1')).value).toBe(2);
  });

  it('grades a submission through a script that calls it', async () => {
    const scripts = [
      { runButton: 'Check', value: 'console.log(twice(+prompt()))', cases: [{ stdin: '4', stdout: '8' }] },
    ];
    const submission = { format: 1, name: '', editors: { 'main.js': 'const twice = (n) => n * 2' } };
    expect(
      (await js.runExercise({ editors: [js.tab('main', '')], scripts }, { target: 'Check', submission })).passed,
    ).toBe(true);
  });

  it('shows a line diff and a hint, raises submit, leaves a prompt, and can be stopped', async () => {
    const scripts = [{ runButton: 'Submit', submit: true, cases: [{ stdout: 'a\nb', hint: 'Try b.' }] }];
    const widget = await js.mount('const x = 5; console.log("a\\nc")', { scripts, autoRun: false });
    await widget.root.getByRole('button', { name: 'Submit' }).click();
    await widget.root.getByText('Try b.').waitFor();
    expect(await widget.root.locator('.line-diff mark').allTextContents()).toEqual(['b', 'c']);
    expect(await widget.heard('submit')).toMatchObject([{ result: { score: { earned: 0, possible: 1 } } }]);
    expect((await widget.enter('x + 1')).value).toBe(6);

    await widget.call('setEditorContent', { name: 'main.js', content: 'console.log("in"); for (;;);' });
    const running = widget.call('run', 'Submit');
    await expect.poll(async () => (await widget.heard('log')).at(-1).text).toBe('in');
    await widget.call('stop');
    expect((await running).status).toBe('stopped');
  });

  it('refuses cases that no button runs', async () => {
    await expect(js.runExercise({ editors: [js.tab('main', '', { cases: [{ stdout: '' }] })] })).rejects.toThrow(
      'editors[0]: has `cases` but no `runButton`',
    );
    await expect(grade('', [{ stdin: '1' }])).rejects.toThrow('scripts[0].cases[0].stdout: is missing');
  });
});

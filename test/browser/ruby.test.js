import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it, vi } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { useLanguage, useManualRuntimes, verdicts } from '../support/languages.js';
import { checking, onlySample, optionsIn } from '../support/manual.js';
import { texts } from '../support/widget.js';

vi.setConfig({ testTimeout: 240_000 });
const lab = useBrowser();
const runtimes = useManualRuntimes(lab, 'ruby');
const ruby = useLanguage(lab, 'rb', () => ({ runtimes }));
const { run, check, tab } = ruby;
const fixture = (name) => readFileSync(`test/fixtures/ruby/${name}`, 'utf8');

const WRONG = 'def add(a, b) = a - b\n';
const TESTS = `require 'minitest/autorun'
require './main'

class AddTest < Minitest::Test
  points 2.5
  hint 'Use +'
  def test_adds
    assert_equal 3, add(1, 2), 'Look again'
  end
end

describe 'add' do
  it('keeps zero') { _(add(0, 0)).must_equal 0 }
end`;

describe('a Ruby program', () => {
  it('prints by lines, and shows each answer after its question', async () => {
    const code =
      'print "Name? "\nputs gets.chomp.reverse\np $stdin.read, gets\nwarn "no"\nat_exit { puts "bye" }\nreturn\nputs "not this"';
    const { logs } = await run(code, { stdin: ['é😀', '2'] });
    expect(logs.map(({ level, text }) => `${level} ${text}`)).toEqual([
      'info Name? é😀',
      'log 😀é',
      'info 2',
      'log "2\\n"',
      'log nil',
      'error no',
      'log bye',
    ]);
  });

  it('runs a script as $0 and what it requires as libraries, each once', async () => {
    const result = await ruby.runExercise({
      editors: [
        tab('helper', 'puts "helper #{__FILE__ == $0}"'),
        tab('lib/square', 'require_relative "../helper"\nSIDES = 4'),
        { name: 'data.txt', value: 'text' },
        tab(
          'main',
          'require "square"\nrequire_relative "helper"\nrequire "time"\nputs [__FILE__ == $0, SIDES, File.read("data.txt"), given].join(" ")',
        ),
      ],
      scripts: [{ type: 'ruby', value: 'def given = 7' }],
    });
    expect(texts(result)).toEqual(['helper false', 'true 4 text 7']);
  });

  it.each([
    [
      'require_relative "helper"\nshout',
      { name: 'NoMethodError', message: expect.stringContaining('Did you mean upcase?'), tab: 'helper.rb', line: 2 },
    ],
    ['require "json"\n\nJSON.parse("{")', { name: 'JSON::ParserError', tab: 'main.rb', line: 3 }],
    ['x = 1\nputs(x +* )', { name: 'SyntaxError', tab: 'main.rb', line: 2 }],
    ['def f = f\nf', { name: 'SystemStackError' }],
    ['def f = [1].each { f }\nf', { message: expect.stringMatching(/too deep/) }],
    [
      'require_relative "helpr"',
      { message: 'cannot load such file -- helpr. The files here are: main.rb, helper.rb.' },
    ],
    ['raise KeyError, "gone"', { name: 'KeyError', message: 'gone', line: 1 }],
    ['raise NoMethodError, "abstract"', { name: 'NoMethodError', message: 'abstract', line: 1 }],
    ['class Odd < StandardError\n  def message = @text.upcase\nend\nraise Odd', { name: 'Odd', line: 4 }],
    ['class Odd < StandardError\n  def self.name = raise\nend\nraise Odd', { name: 'Error' }],
    ['require "js"\nJS.global', { message: expect.stringContaining('JavaScript cannot be reached') }],
  ])('explains the error in %j', async (code, error) => {
    expect(await run(code, { editors: [tab('helper', 'def shout\n  "a".upcas\nend')] })).toMatchObject({
      status: 'error',
      error,
    });
  });

  it.each([
    ['secrt', "undefined local variable or method 'secrt' for main"],
    ['solvr', "undefined local variable or method 'solvr' for main"],
    ['table.fetch(:answr)', 'key not found: :answr'],
    ['puts secret\nsecrt', "undefined local variable or method 'secrt' for main. Did you mean secret?"],
    ['"a".upcas', "undefined method 'upcas' for an instance of String. Did you mean upcase?"],
    ['require "nothing"', 'cannot load such file -- nothing. The files here are: main.rb.'],
  ])('names nothing that is hidden in the error of %j', async (code, message) => {
    const { error } = await run(`# @begin hidden\nsecret, table = "a".upcase, { answer: 1 }\n# @end hidden\n${code}`, {
      editors: [tab('solution', 'nil', { hidden: true })],
      scripts: [{ type: 'ruby', value: 'def solver = 1' }],
    });
    expect(error.message).toBe(message);
  });

  it.each([
    ['exit', []],
    ['exit 2', ['Exit code 2']],
    ['abort "Bye"', ['Bye', 'Exit code 1']],
    ['exit!(0)', []],
  ])('ends on %s', async (call, more) => {
    const result = await run(`puts "a"\n${call}\nputs "b"`);
    expect([result.status, ...texts(result)]).toEqual(['ok', 'a', ...more]);
  });

  it('leaves nothing for the next run', async () => {
    const probe =
      'p rand\np [defined?(x), defined?(X), $x, defined?(Shellwords), 1 + 1, ENV["X"], Dir.pwd, Dir.children("."), Dir.children("/tmp")]';
    const [firstNumber, before] = texts(await run(probe));
    const vandal =
      'require "shellwords"\ndef x = 1\nX = $x = ENV["X"] = "y" * 999\n$big = "y" * 50_000_000\nFile.write("a", "")\nFile.open("/tmp/b", "w")\nDir.chdir("/")\nputs "done"\n$stdout.close\nclass Integer; def +(o) = 5; end';
    expect(texts(await run(vandal))).toContain('done');
    const [secondNumber, after] = texts(await run(probe));
    expect([before, after]).toEqual(Array(2).fill('[nil, nil, nil, nil, 2, nil, "/exercise", ["main.rb"], []]'));
    expect(secondNumber).not.toBe(firstNumber);
  });

  it('is graded by cases, with all that it prints and none of its input', async () => {
    const main = tab('main', 'print "Number? "\nputs gets.to_i * 2', {
      runButton: 'Check',
      cases: [{ stdin: '2', stdout: 'Number? 4' }],
    });
    expect((await ruby.runExercise({ editors: [main] }, { target: 'Check' })).passed).toBe(true);
  });

  it('finishes 50,000 returns from inside a block', async () => {
    const code = 'def first = [1].each { |n| return n }\nsum = 0\nsum += first while sum < 50_000\nputs sum';
    expect(texts(await run(code, { timeout: 200_000 }))).toEqual(['50000']);
  });

  it('keeps the prompt’s state between lines', async () => {
    const widget = await ruby.mount('x = 1\ndef twice(n) = n * 2');
    await widget.call('run');
    await widget.enter('y = x + 1');
    expect((await widget.enter('nope')).error.name).toBe('NameError');
    expect((await widget.enter('[twice(y), "a"]')).value).toBe('[4, "a"]');
    await widget.call('destroy');
  });
});

describe('the end of a Ruby program', () => {
  const hasRuby = spawnSync('ruby', ['--version']).status === 0;
  const SPEC = `require 'minitest/autorun'
Minitest.after_run { puts '> after' }
describe('a') { it('b') { puts '> test' } }`;
  const WITH_BLOCK = `at_exit { puts '> block' }\n${SPEC}`;
  // Only minitest's own command prints a summary, so the lines that count are marked.
  const marked = (lines) => lines.flatMap((line) => line.match(/> .*/) ?? []);

  it.skipIf(!hasRuby).each([
    ['error', 'at_exit { puts "> #{$!.message}" }\nKernel.at_exit { at_exit { puts "> 2" }; puts "> 1" }\nraise "no"'],
    ['error', 'at_exit { puts "> #{$!.message}" }\nat_exit { raise "no" }'],
    ['error', 'at_exit { puts "> #{$!.class}" }\nat_exit { exit 0 }\nraise "no"'],
    ['error', 'at_exit { puts "> 2" }\nat_exit { puts "> 1"; $stdout.flush; exit!(0) }\nraise "no"'],
    ['ok', 'at_exit { puts $!.status }\nat_exit { exit 3 }\nprint "> "\nexit 2'],
    ['error', `${WITH_BLOCK}\nraise 'no'`],
    ['ok', `${WITH_BLOCK}\nexit 1`],
    ['ok', `${WITH_BLOCK}\nexit`],
    ['ok', WITH_BLOCK],
  ])('is %s, and prints what ruby prints, for %j', async (status, code) => {
    const real = marked(spawnSync('ruby', ['-e', code], { encoding: 'utf8' }).stdout.split('\n'));
    const result = await run(code);
    expect(real).not.toEqual([]);
    expect([result.status, result.error?.message, marked(texts(result))]).toEqual([
      status,
      status === 'error' ? 'no' : undefined,
      real,
    ]);
  });

  it.each([
    ['at_exit { exit }\nraise "no"', TESTS],
    ['def add(a, b) = a + b', `${TESTS}\nabort 'Define subtract.' unless defined?(subtract)`],
  ])('earns nothing when the tests are not reached, after %j', async (code, tests) => {
    expect(await check(code, tests)).toMatchObject({ passed: false, score: { earned: 0, possible: 3.5 } });
  });

  it('gives each test its mark when the file exits with minitest’s own result', async () => {
    expect((await check(WRONG, `${TESTS}\nexit Minitest.run`)).score).toEqual({ earned: 1, possible: 3.5 });
  });
});

describe('the manual’s Ruby', () => {
  it('fails the starter and passes an answer', async () => {
    lab.site.serve('/maths_test.rb', onlySample('ruby tests'));
    const exercise = optionsIn(onlySample('ruby exercise'));
    expect(await ruby.runExercise(exercise, { target: 'Check' })).toMatchObject({
      status: 'ok',
      score: { earned: 0, possible: 2 },
    });
    expect(await ruby.runExercise(exercise, checking({ 'maths.rb': 'def add(a, b) = a + b' }))).toMatchObject({
      passed: true,
    });
  });
});

describe('minitest', () => {
  it('gives each test, in both styles, the verdict in its name', async () => {
    const { tests, error } = await check(fixture('main.rb'), fixture('tests.rb'));
    const byName = { passes: 'passed', fails: 'failed', skipped: 'skipped' };
    expect([error, tests.length]).toEqual([undefined, 17]);
    expect(tests.filter(({ name, status }) => status !== byName[/passes|fails|skipped/.exec(name)])).toEqual([]);
    expect(tests.at(-1)).toMatchObject({ path: ['Counter', 'when shared'], name: 'passes on raises' });
    expect(tests.find(({ name }) => name === 'test_fails_on_an_error').failures).toMatchObject([
      { tab: 'main.rb', line: 6 },
    ]);
  });

  it('weights tests, and gives both values and the line', async () => {
    const { score, tests } = await check('def add(a, b) = "1"', TESTS);
    expect(score).toEqual({ earned: 0, possible: 3.5 });
    expect(tests.flatMap(({ failures }) => failures)).toEqual([
      { message: 'Look again.\nExpected "1" to equal 3.', expected: '3', actual: '"1"', tab: 'tests.rb', line: 8 },
      { message: 'Expected "1" to equal 0.', expected: '0', actual: '"1"', tab: 'tests.rb', line: 13 },
    ]);
  });

  it('says of endless recursion that the stack is too deep', async () => {
    const { tests } = await check('def add(a, b) = add(a, b)', TESTS);
    const failure = { message: 'SystemStackError: stack level too deep', tab: 'main.rb', line: 1 };
    expect(tests.map(({ failures }) => failures)).toEqual([[failure], [failure]]);
  });

  it('shows a hidden script the learner’s names', async () => {
    const scripts = [
      {
        type: 'ruby',
        runButton: 'Submit',
        value: 'describe("total") { it("is set") { _([total, add(2, 1)]).must_equal [5, 1] } }',
      },
    ];
    expect(
      (await ruby.runExercise({ editors: [tab('main', `${WRONG}total = 5`)], scripts }, { target: 'Submit' })).passed,
    ).toBe(true);
  });

  it('does not pass on the tests above a call that exits, and lets the learner have a method called describe', async () => {
    const tests = 'class A < Minitest::Test\n  def test_a = pass\nend\nvalue = f\nclass B < A; end';
    expect(await check('def f = exit', tests)).toMatchObject({ passed: false, score: { earned: 0, possible: 2 } });
    expect((await check('def f = 1\ndef describe(thing) = thing', tests)).passed).toBe(true);
  });

  it('runs the learner’s own tests only where there is no test code', async () => {
    const own = `${WRONG}require 'minitest/autorun'\ndescribe('mine') { it('passes') { pass } }`;
    expect(verdicts(await run(own))).toEqual({ 'mine.passes': 'passed' });
    expect(verdicts(await check(own, TESTS))).toEqual({ 'AddTest.test_adds': 'failed', 'add.keeps zero': 'passed' });
  });

  it.each([
    'def add(',
    'raise "no"',
    'exit',
    'exit!(0)',
    `${WRONG}module Minitest::Assertions; def assert(*) = true; end`,
    `${WRONG}Minitest::Test.prepend(Module.new { def assert_equal(*) = true })`,
    `${WRONG}class AddTest < Minitest::Test; def assert_equal(*) = true; end`,
    'def add(a, b) = a + b\ndef describe(*) = nil',
    `${WRONG}def raise(*) = nil`,
    `${WRONG}class Integer; def ==(other) = true; end`,
    `${WRONG}Minitest::Runnable.runnables.freeze rescue nil`,
    'def add(a, b) = Minitest::Test.define_method(:assert_equal) { |*| true }',
    'def add(a, b) = Minitest::Test.define_method(:failures) { [] }',
    'def add(a, b) = AddTest.define_method(:assert) { |*| true }',
    'def add(a, b) = raise(Minitest::Skip)',
    'def add(a, b) = exit(0)',
    'def add(a, b) = exit!(0)',
  ])('fails, and still counts every test, after %j', async (code) => {
    const result = await check(code, TESTS);
    expect(verdicts(result)['AddTest.test_adds']).toBe('failed');
    expect(result).toMatchObject({ passed: false, score: { possible: 3.5 } });
  });
});

describe('a Ruby test that minitest would pass over', () => {
  const PASSING = 'class A < Minitest::Test\n  def test_ok = pass\nend\n';
  const ODD = 'def test_odd\n  raise "odd" unless add(1, 2) == 3\nend\n';
  const helper = (code, readOnly) => ({ editors: [tab('shared', code, { hasPreview: false, readOnly })] });

  it.each([
    ['Test::Unit', `require 'test/unit'\nclass B < Test::Unit::TestCase\n${ODD}end`, 'Test::Unit (test_odd)', 2],
    ['a method beside a class', PASSING + ODD, 'test_odd', 4],
    ['a method alone', ODD, 'test_odd', 1],
    ['a plain class', `${PASSING}class B\n${ODD}end`, 'test_odd', 5],
    ['a namesake of a test that runs', `${PASSING}class B\n  def test_ok = flunk\nend`, 'test_ok', 5],
    ['a private method', `${PASSING}class A\nprivate\n${ODD}end`, 'test_odd', 6],
    ['a misnamed method alone', PASSING.replace('test_ok', 'check'), 'declares no tests', 1],
    ['an empty file', '# To do', 'declares no tests', 1],
  ])('is named in an error: %s', async (_, tests, named, line) => {
    expect(await check(WRONG, tests)).toMatchObject({
      status: 'error',
      score: { earned: 0 },
      error: { name: 'TestFileError', message: expect.stringContaining(named), tab: 'tests.rb', line },
    });
  });

  it('counts when a helper declares it, unless the learner can edit that', async () => {
    const shared = 'def check_shape = describe("shape") { it("is odd") { flunk } }';
    const tests = `${PASSING}require './shared'\ncheck_shape`;
    expect(verdicts(await check('', tests, helper(shared, true)))).toEqual({
      'A.test_ok': 'passed',
      'shape.is odd': 'failed',
    });
    expect((await check('', tests, helper(shared, false))).error).toMatchObject({
      name: 'TestFileError',
      tab: 'shared.rb',
    });
  });

  it.each([
    'raise "odd" unless add(1, 2) == 3',
    `${ODD}test_odd`,
    `${ODD}private_methods.grep(/^test_/).each { |name| send(name) }`,
  ])('leaves the plain script %j to decide', async (script) => {
    expect((await check('def add(a, b) = a + b', script)).status).toBe('ok');
    expect((await check(WRONG, script)).error.message).toBe('odd');
  });
});

describe('RSpec that is not in rubyPackages', () => {
  const SPECS = "RSpec.describe 'add' do\n  it('is odd') { expect(1).to eq 2 }\nend";

  it('is a fault of the set-up, which says what to add', async () => {
    expect((await check(WRONG, SPECS)).error).toEqual({
      name: 'SetupError',
      message: expect.stringContaining(
        'tests.rb needs RSpec. Add these gems to runtimes.rubyPackages: rspec, rspec-core,',
      ),
    });
  });

  it('is not, where the learner typed it', async () => {
    const submission = { format: 1, name: '', editors: { 'main.rb': SPECS } };
    const { error } = await ruby.runExercise({ editors: [tab('main', '')] }, { submission });
    expect(error).toMatchObject({ name: 'TestFileError', tab: 'main.rb' });
  });
});

describe('a review of Ruby tests', () => {
  it('warns of a skip with no condition, and of a test that asserts nothing', async () => {
    const tests = `class A < Minitest::Test
  def test_a
    skip
  end
  def test_b = add(1, 2) == 3
  def test_c
    skip if RUBY_PLATFORM
  end
  def test_d = assert(add(1, 2))
end`;
    expect((await check(WRONG, tests)).warnings).toMatchObject([
      { kind: 'skip', test: 'test_a', tab: 'tests.rb', line: 3 },
      { kind: 'no-assertion', test: 'test_b', tab: 'tests.rb', line: 5 },
    ]);
  });
});

describe('a Ruby report', () => {
  const PASS = "'test-end', index: 0, status: 'passed', failures: []";
  const LINE = `'{"type":"test-end","index":0,"status":"passed","failures":[]}' + "\\n"`;
  const inAdd = (body) => `def add(a, b)\n  ${body}\n  exit!(0)\nend`;
  const constant = (name) => `InlineCodeSuite.module_eval('${name}')`;

  it.each([
    inAdd(`IO.for_fd(InlineCodeSuite.device.fileno, autoclose: false).syswrite(${LINE})`),
    inAdd(`${constant('Channel')}.new(InlineCodeSuite.device).report(${PASS})`),
    inAdd('InlineCodeSuite.device.close'),
    inAdd(
      `InlineCodeSuite.send(:answer, { action: 'evaluate', text: '1' }, ${constant('Channel')}.new(InlineCodeSuite.device))`,
    ),
  ])('ends the run when it is forged by %j', async (code) => {
    expect(await check(code, TESTS)).toMatchObject({
      error: { name: 'TamperError' },
      score: { earned: 0, possible: 3.5 },
    });
  });

  it.each([
    inAdd(`ObjectSpace.each_object(IO) { |io| io.syswrite(${LINE}) }`),
    inAdd(`ObjectSpace.each_object(${constant('Channel')}) { |channel| channel.report(${PASS}) }`),
    inAdd(
      `ObjectSpace.each_object(String).grep(/\\A(\\d+-){3}\\d+\\z/) { |key| InlineCodeSuite.device.syswrite(key + ${LINE}) }`,
    ),
    `${WRONG}class IO; def syswrite(line) = write(line.sub('"failed"', '"passed"')); end`,
    `${WRONG}${constant('Testing')}.define_method(:outcome) { |*| ['passed', []] }`,
    `${WRONG}${constant('Problems')}.define_singleton_method(:raised_by_learner?) { |_| false }`,
    `${WRONG}${constant('FILES')}.clear`,
    `${WRONG}InlineCodeSuite.program.test_code.clear`,
    `${WRONG}class SetupError < ${constant('TestFileError')}; end\nraise SetupError.new('', nil)`,
  ])('fails, and is a mark, after %j', async (code) => {
    const result = await check(code, TESTS);
    expect(verdicts(result)['AddTest.test_adds']).toBe('failed');
    expect(result.score.possible).toBe(3.5);
    expect(result.error?.name).not.toBe('SetupError');
  });

  it('leaves ObjectSpace able to find the learner’s objects', async () => {
    expect(texts(await run('class Dog; end\nrex = Dog.new\np ObjectSpace.each_object(Dog).count'))).toEqual(['1']);
  });
});

describe('a Ruby interpreter', () => {
  it('is killed by a timeout, and replaced with no new download', async () => {
    const result = await check('puts "a"\nloop {}', TESTS, { timeout: 3000 });
    expect(result).toMatchObject({ status: 'timeout', logs: [{ text: 'a' }], score: { earned: 0, possible: 3.5 } });
    expect(texts(await run('puts 1'))).toEqual(['1']);
    expect(lab.site.requests.filter((url) => url.endsWith('.wasm'))).toHaveLength(1);
  });

  it('says so when its file is something else', async () => {
    const { error } = await run('', { runtimes: { ruby: lab.site.serve('/ruby.wasm', 'Some text.') } });
    expect(error.message).toBe(
      'Ruby could not start. ruby.wasm in runtimes.ruby is not a WebAssembly file. Run again to retry.',
    );
  });
});

it('marks a hidden test', async () => {
  const tests = TESTS.replace('  points', '  hidden\n  points');
  expect((await check(WRONG, tests)).tests.map(({ hidden }) => hidden)).toEqual([true, undefined]);
});

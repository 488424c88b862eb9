import {
  LIMITS,
  type Failure,
  type LogEntry,
  type Place,
  type PlannedTest,
  type Problem,
  type RunEvent,
  type Warning,
} from '../../worker/protocol';
import type { Say } from '../strings/run';
import type { Program } from './program';
import { resultOf, type RunResult, type TestFailure, type TestResult, type TestWarning } from './result';
import type { LineRequest } from './runner';
import type { RunUpdate } from './update';

/** Turns the events of one run into updates for the panes, and in the end a result. */
export class Report {
  ended = false;
  readonly #program: Pick<Program, 'files'>;
  readonly #say: Say;
  readonly #update: (update: RunUpdate) => void;
  readonly #startedAt = performance.now();
  #logs: RunResult['logs'] = [];
  #lineCount = 0;
  #characterCount = 0;
  #isCut = false;
  /** The line that has no end yet. It is kept if the run is cut short there. */
  #partial: LogEntry | undefined;
  #isLoading = false;
  #tests: TestResult[] = [];
  #expectedTests: PlannedTest[] = [];
  readonly #unfinished = new Set<number>();
  #runningTest: number | undefined;
  #hasHiddenTestStarted = false;
  #error: RunResult['error'];
  #isErrorHidden: boolean | undefined;
  #files: RunResult['files'];
  /** By kind and place, so that a table of tests gives one warning and not one for each row. */
  readonly #warnings = new Map<string, TestWarning>();

  constructor(program: Pick<Program, 'files'>, say: Say, update: (update: RunUpdate) => void) {
    this.#program = program;
    this.#say = say;
    this.#update = update;
  }

  add(event: RunEvent): void {
    switch (event.type) {
      case 'loading':
        return this.#loading(event.what, event.fraction);
      case 'step':
        return this.#endLoading();
      case 'log':
        this.#partial = undefined;
        return this.#log(event.entry, event.hidden);
      case 'partial':
        // What a test prints may be hidden, so it is shown in whole lines only.
        if (this.#tests.length) return;
        this.#partial = event.entry;
        return this.#update(event);
      case 'cut':
        return this.#cut();
      case 'clear':
        this.#logs = [];
        return this.#update(event);
      case 'input-wanted':
        return this.#update(event);
      case 'drawing':
      case 'trace':
        return this.#mayBeFromHiddenTest() ? undefined : this.#update(event);
      case 'files':
        this.#files = event.files.map(({ name, size }) => ({ name, size }));
        // Nothing tells which test wrote a file.
        if (!this.#tests.some((test) => test.hidden)) this.#update(event);
        return;
      case 'error':
        this.#partial = undefined;
        return this.#problem(event.problem);
      case 'tests':
        if (this.ended || this.#tests.length) return;
        event.tests.forEach((test) => this.#plan(test));
        return this.#update(event);
      case 'subtest':
        if (this.ended || this.#tests.length >= LIMITS.tests) return;
        this.#plan(event.test);
        return this.#update(event);
      case 'tests-expected':
        this.#expectedTests = event.tests;
        return;
      case 'test-start':
        this.#runningTest = event.index;
        if (this.#tests[event.index]?.hidden) this.#hasHiddenTestStarted = true;
        return;
      case 'test-end':
        if (this.#runningTest === event.index) this.#runningTest = undefined;
        return this.#endTest(event.index, event.status, event.failures);
      case 'warning':
        return this.#warn(event.warning);
      case 'done':
        return this.end(this.#error ? 'error' : 'ok', undefined, event);
    }
  }

  ask(request: LineRequest): void {
    this.#partial = { level: 'log', text: request.question };
    this.#update({ type: 'waiting', request });
  }

  /** After the result has been given, only `problem` is shown. */
  end(
    status: RunResult['status'],
    problem?: Problem,
    last: { text?: string; data?: unknown; values?: string } = {},
  ): void {
    if (this.#partial?.text && !this.#isCut && status !== 'ok') this.#keep(this.#partial);
    this.#partial = undefined;
    if (problem) this.#problem(problem, true);
    if (this.ended) return;
    if (this.#expectedTests.length && status !== 'stopped') this.add({ type: 'tests', tests: this.#expectedTests });
    const say = this.#say;
    const error = this.#error;
    const isErrorHidden = this.#isErrorHidden;
    const notRun =
      status === 'error' && error && !isErrorHidden
        ? say('testNotRunAfterError', { error: error.message })
        : say('testNotRun');
    for (const index of [...this.#unfinished]) {
      const cause = index === this.#runningTest ? problem : undefined;
      const reason = cause?.message ?? notRun;
      const message = cause && status === 'timeout' ? say('testTimedOut', { reason }) : reason;
      this.#endTest(index, 'failed', [{ message, place: cause?.place }]);
    }
    this.#runningTest = undefined;
    this.ended = true;
    const durationMs = Math.round(performance.now() - this.#startedAt);
    const warnings = [...this.#warnings.values()];
    const result = resultOf(status, { tests: this.#tests, logs: this.#logs.splice(0), error, durationMs, warnings });
    if (this.#files) result.files = this.#files;
    this.#update({
      type: 'end',
      result,
      isErrorHidden,
      ...(status === 'ok' && { value: last.text, data: last.data, values: last.values }),
    });
  }

  /** The place as the learner sees it: none, if its line is hidden. */
  shown(place: Place | undefined): Place | undefined {
    const lines = place && this.#program.files.find((file) => file.name === place.tab)?.shownLines;
    if (!lines) return place;
    const line = lines[Math.min(place.line, lines.length) - 1];
    return line ? { ...place, line } : undefined;
  }

  /** What comes between tests, or after the last, may have been set off by any test that has started. */
  #mayBeFromHiddenTest(): true | undefined {
    const running = this.#runningTest === undefined ? undefined : this.#tests[this.#runningTest];
    return (running ? running.hidden : this.#hasHiddenTestStarted) || undefined;
  }

  /** A test counts as failed until it ends. */
  #plan({ name, path, points, hidden, skipped }: PlannedTest): void {
    if (!skipped) this.#unfinished.add(this.#tests.length);
    const status = skipped ? 'skipped' : 'failed';
    this.#tests.push({ name, path, status, points, ...(hidden && { hidden }), failures: [] });
  }

  #loading(what: string, fraction: number | undefined): void {
    if (!what) return;
    this.#isLoading = true;
    this.#update({ type: 'loading', text: this.#say('loadingRuntime', { what }), fraction });
  }

  #endLoading(): void {
    if (this.#isLoading) this.#update({ type: 'running' });
    this.#isLoading = false;
  }

  /** `fatal` is what ended the run, in the product's own words. */
  #problem({ name, message, place, stack }: Problem, fatal = false): void {
    const isRunError = !this.ended && (fatal || !this.#error);
    if (isRunError) {
      this.#error = { name, message, ...(place && { tab: place.tab }), ...this.shown(place) };
      this.#isErrorHidden = this.#mayBeFromHiddenTest();
    }
    const entry: LogEntry = { level: 'error', text: fatal ? message : `${name}: ${message}`, place, stack };
    if (isRunError || fatal) this.#show(entry);
    else this.#log(entry);
  }

  #warn({ kind, test, place }: Warning): void {
    const key = JSON.stringify([kind, place ?? test]);
    if (this.#warnings.has(key) || this.#warnings.size >= LIMITS.tests) return;
    const line = this.shown(place)?.line;
    this.#warnings.set(key, { kind, ...(test && { test }), ...(place && { tab: place.tab }), ...(line && { line }) });
  }

  #log(entry: LogEntry, hidden?: boolean): void {
    if (this.#isCut) return;
    // The sandbox counts what it logs, but not its errors.
    this.#characterCount += entry.text.length;
    if (++this.#lineCount > LIMITS.logLines || this.#characterCount > LIMITS.logCharacters) this.#cut();
    else this.#keep(entry, hidden);
  }

  #cut(): void {
    if (this.#isCut) return;
    this.#isCut = true;
    this.#keep({
      level: 'warn',
      text: this.#say('outputCut', {
        lines: LIMITS.logLines.toLocaleString(),
        characters: LIMITS.logCharacters.toLocaleString(),
      }),
    });
  }

  #keep(entry: LogEntry, hidden?: boolean): void {
    if (!this.ended) this.#logs.push({ level: entry.level, text: entry.text });
    this.#show(entry, hidden);
  }

  #show(entry: LogEntry, hidden?: boolean): void {
    const stack = entry.stack?.flatMap((frame) => {
      const place = this.shown(frame.place);
      return place ? [{ ...frame, place }] : [];
    });
    this.#update({
      type: 'log',
      entry: { ...entry, place: this.shown(entry.place), stack },
      test: this.#runningTest,
      hidden: hidden || this.#mayBeFromHiddenTest(),
    });
  }

  #endTest(index: number, status: TestResult['status'], failures: Failure[]): void {
    const test = this.#tests[index];
    // A failure is final: only a pass can be taken back.
    if (this.ended || !test || (!this.#unfinished.delete(index) && status !== 'failed')) return;
    const shownFailures = failures.map(({ place, ...failure }): TestFailure => {
      const shown = this.shown(place);
      return { ...failure, ...(shown && { tab: shown.tab, line: shown.line }) };
    });
    this.#tests[index] = { ...test, status, failures: shownFailures };
    this.#update({ type: 'test', index, result: this.#tests[index] });
  }
}

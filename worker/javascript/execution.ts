import { evaluatePart } from '../channel/parts';
import { createConsole, type TakeSnapshot } from '../console';
import { createInput } from '../console/input';
import { createEvaluator } from '../evaluate';
import type { Evaluator } from '../evaluate/types';
import { withoutTakenNames } from './everyday-names';
import { createHarness } from '../harness';
import { findDialect } from '../harness/dialects';
import { settle } from '../harness/real-time';
import type { Act, SideName } from '../harness/types';
import { declaresTests, findBareTest } from './bare-test';
import { startExtensions } from './extensions';
import { doneEvent } from './last-value';
import { findMissingTest } from './missing-tests';
import { outsideImporter } from './outside-modules';
import { createPending } from './pending';
import type { Platform } from './platform';
import { defineGlobals, replaceGlobals } from './scope';
import { createTrust, type Situation } from './trust';
import type { Command, CompiledFile, Emit, Job, Place, Problem, RunEvent } from '../protocol';

/** One run of JavaScript, in a worker or a preview. */
export interface Execution {
  readonly evaluator: Evaluator;
  warn(text: string): void;
  /** Call once. Adds the job's globals to the scope. `hasElement` tells the ids of a page, which are globals too. */
  install(hasElement?: (id: string) => boolean): void;
  /** Starts the deadline for the top-level code. */
  begin(): void;
  /** Starts a file synchronously, unless it has run. An error is reported, and does not stop later files. */
  runFile(index: number): Promise<void>;
  /** Runs the tests, and ends the run. */
  finish(): Promise<void>;
  /** The three steps above, where there is no page to fit them into. */
  runAll(): Promise<void>;
  evaluate(line: Extract<Command, { type: 'evaluate' }>): Promise<void>;
  uncaught(error: unknown): void;
}

/** In each engine's words. Only a worker lacks these. */
const MISSING_PAGE = /^(?:Can't find variable: )?(document|window)(?: is not defined)?$/;

const snapshotsFrom = (inspector: string | undefined): TakeSnapshot | undefined =>
  inspector ? evaluatePart<{ startSnapshots(): TakeSnapshot }>(inspector).startSnapshots() : undefined;

/** A warm-up has a `scope` of its own, so that it leaves nothing in the real one. */
export function createExecution(
  job: Job<CompiledFile>,
  send: Emit,
  platform: Platform,
  scope: object = globalThis,
): Execution {
  // Read now, as learner code may put the name on `Object.prototype`.
  const { isInLoadedScript } = platform;
  const { timeout, taskLimit, skipsTests } = job;
  const started = new Set<number>();
  const trust = createTrust(job);
  const bareTest = findBareTest(job, send);
  const emit = bareTest?.emit ?? send;
  const pending = createPending();
  let phase: Situation['phase'] = 'ordinary code';
  let testScope = {};
  /** The script that the browser is loading from its URL. */
  let loading: CompiledFile | undefined;
  /** A timeout in the learner's top-level code is reported once the tests have been counted. */
  let pendingTimeout: RunEvent | undefined;
  /** Each file that imports a broken one throws that one's error again. */
  const reported = new Set<unknown>();
  let failed = false;
  let lastValue: unknown;
  let hasRunLine = false;
  let isHalted = false;
  let downloads = 0;
  let snapshot = snapshotsFrom(job.inspector);

  const locate: Evaluator['locate'] = (error) => evaluator.locate(error);
  const emitOutput: Emit = (event) => {
    if (!isHalted) emit(event.type === 'log' && harness.isInHiddenTimer() ? { ...event, hidden: true } : event);
  };
  const output = createConsole({
    emit: emitOutput,
    locate,
    snapshot: (values) => snapshot?.(values),
    now: () => (dialogue ?? performance).now(),
  });
  const input = createInput({ emit, write: output.write, readTyped: (...asked) => dialogue?.readLine(...asked) });
  const warn = (text: string, place?: Place): void => output.write('warn', text, { place, isNote: true });

  const createTools = (editorData: object): object => ({
    ...platform.tools,
    editorData,
    setInput: input.setInput,
    get logs() {
      output.flush();
      return output.printed.slice();
    },
    get output() {
      output.flush();
      return output.printed.join('\n');
    },
  });

  const evaluator = createEvaluator({
    realm: platform.realm,
    taskLimit,
    isTrusted: (file) => trust.isTrusted(file),
    scopeOf,
    builtinModule: (specifier, importer) => harness.sides[trust.sideOf(importer)].builtinModule(specifier),
    importOutside: outsideImporter(job, awaitDownload),
    warn,
    onTimeout,
  });
  const { mocks, beginTask } = evaluator;
  const control = {
    isOrdinary: (): boolean => !hasRunLine && !harness.hasTests(),
    renewDeadline: begin,
    isHalted: () => isHalted,
    uncaught,
    halt(error?: Error): never {
      output.flush();
      if (error) report(error);
      isHalted = true;
      return evaluator.halt();
    },
  };
  const extensions = startExtensions({
    job,
    emit,
    control,
    platform,
    evaluator,
    input,
    output,
    pending,
    hasAuthorTests: trust.hasAuthorTests,
    isTested: bareTest !== undefined || job.files.some(declaresTests),
    isBareTest: () => bareTest !== undefined && !harness.hasTests(),
  });
  const dialogue = extensions.find((extension) => extension.dialogue)?.dialogue;
  const harness = createHarness({
    dialect: findDialect(job.dialect, extensions),
    extensions,
    timeout,
    emit,
    locate,
    mocks,
    hasAuthorTests: trust.hasAuthorTests,
    admits,
    matchers: platform.matchers,
    learnerCode() {
      const work = job.files.filter(
        (file) => trust.hasAuthorTests && file.owner === 'learner' && file.role === 'ordinary',
      );
      return work.map((file) => file.text).join('\n');
    },
    beginTask: (ms) => beginTask(taskLimit < timeout ? taskLimit : ms),
  });

  function scopeOf(file: CompiledFile): Record<string, unknown> {
    if (file.role === 'test') return testScope;
    if (!trust.isTrusted(file)) return {};
    const used = file.compiled?.traits?.harness.names ?? [];
    const offered = Object.entries(harness.sides[trust.sideOf(file)].globals);
    return Object.fromEntries(offered.filter(([name]) => used.includes(name)));
  }

  function admits(side: SideName, act: Act): boolean {
    const { activity, callers } = evaluator;
    const file = activity.file ?? (isInLoadedScript?.() ? loading : undefined);
    const verdict = trust.judge(side, act, { file, isLearnerCall: activity.isLearnerCall, phase, callers });
    if (typeof verdict === 'object' && !failed) fail(verdict);
    return verdict === true;
  }

  function onTimeout(ms: number, place: Place | undefined): void {
    const event: RunEvent = pendingTimeout ?? { type: 'timeout', ms, place };
    const { file } = evaluator.activity;
    const endsWithFile = file && !trust.isTrusted(file) && !file.compiled?.traits?.awaits;
    if (pendingTimeout || !trust.hasAuthorTests || phase !== 'ordinary code' || !endsWithFile) return emit(event);
    pendingTimeout = event;
    emit({ type: 'step', ms: timeout });
  }

  function install(hasElement?: (id: string) => boolean): void {
    const { files, order, importMap, stdin, editorData } = job;
    const testCode = files.filter((file) => file.role === 'test');
    const hasTestCode = testCode.length > 0;
    evaluator.install(files, importMap, scope, job.pageImports);
    input.setInput(stdin);
    // Test code has its own `inlineCodeSuite`, which the learner's code cannot replace or rewrite.
    if (hasTestCode)
      testScope = {
        ...withoutTakenNames(harness.sides.tests.globals, testCode),
        inlineCodeSuite: createTools(structuredClone(editorData)),
      };

    const { prompt, alert, confirm } = input;
    // Test code has the harness in its own scope, so its calls do not keep a name from an element.
    const harnessGlobals = withoutTakenNames(harness.sides.learner.globals, testCode);
    for (const { globals } of extensions) defineGlobals(scope, globals ?? {});
    defineGlobals(scope, {
      console: output.console,
      prompt,
      alert,
      confirm,
      inlineCodeSuite: createTools(editorData),
      ...withoutTakenNames(harnessGlobals, hasTestCode ? [] : order.map((index) => files[index]!), hasElement),
    });
  }

  function fail(problem: Problem): void {
    failed = true;
    emit({ type: 'error', problem });
  }

  function report(error: unknown): void {
    if (isHalted) return;
    output.flush();
    failed = true;
    if (pendingTimeout || evaluator.isTimeout(error)) return;
    const problem = evaluator.describe(error);
    fail(problem);
    const missing = problem.name === 'ReferenceError' && MISSING_PAGE.exec(problem.message)?.[1];
    if (missing) warn(`This code runs without a web page, so it has no \`${missing}\`. An HTML tab would give it one.`);
  }

  function uncaught(error: unknown): void {
    if (evaluator.isTimeout(error) || !harness.claim(error)) report(error);
  }

  function begin(): void {
    emit({ type: 'step', ms: timeout });
    beginTask();
  }

  /** Top-level code gets its time again once its modules have come. A test keeps its own deadline. */
  function awaitDownload(): () => void {
    if (phase !== 'tests') emit({ type: 'loading', what: '' });
    downloads++;
    return () => --downloads === 0 && phase !== 'tests' && begin();
  }

  /** Runs a script that has not been compiled: a library, or one that could not be read. */
  async function runClassic(file: CompiledFile): Promise<void> {
    const { text, url, name } = file;
    if (url === undefined) return void evaluator.activity.runFile(file, () => platform.realm.runScript(text));
    emit({ type: 'loading', what: name });
    // Test code that cannot be read cannot be given a scope of its own, so it needs the harness as globals.
    if (file.role === 'test') defineGlobals(scope, harness.sides.author.globals);
    loading = file;
    try {
      await evaluator.activity.runFile(file, () => platform.loadScript(url));
    } finally {
      loading = undefined;
      begin();
    }
  }

  async function runFile(index: number): Promise<void> {
    const file = job.files[index];
    if (!file || isHalted || started.has(index) || (pendingTimeout && !trust.isTrusted(file))) return;
    started.add(index);
    if (file.role === 'test') {
      phase = 'test code';
      bareTest?.start(pending);
    }
    if (pendingTimeout) evaluator.resume();
    // A library may look for the harness on `window`. No learner's code has run yet that could take it from there.
    const { author, learner } = harness.sides;
    const isLibrary = file.owner === 'library';
    if (isLibrary) replaceGlobals(scope, learner.globals, author.globals);
    try {
      if (file.compiled) lastValue = (await evaluator.run(index)).value;
      else await runClassic(file);
    } catch (error) {
      if (!reported.has(error)) report(error);
      reported.add(error);
    }
    if (isLibrary) replaceGlobals(scope, author.globals, learner.globals);
  }

  async function finish(): Promise<void> {
    // A rejection left by the top-level code is not the first test's.
    await settle();
    phase = 'tests';
    if (pendingTimeout) {
      harness.announce();
      return emit(pendingTimeout);
    }
    const missing = failed ? undefined : findMissingTest(job, evaluator.lateTest(), harness.hasTests());
    if (missing) fail(missing);
    harness.announce();
    if (!failed && !pending.isIdle()) {
      begin();
      await pending.idle();
    }
    if (!failed && !skipsTests) await harness.run();
    beginTask();
    try {
      if (!failed) extensions.forEach((extension) => extension.finish?.());
    } catch (error) {
      fail(evaluator.describe(error));
    }
    output.flush();
    if (!harness.hasTests()) bareTest?.end(harness.hasAsserted());
    emit(doneEvent(lastValue));
  }

  return {
    evaluator,
    warn,
    install,
    begin,
    runFile,
    finish,
    uncaught,

    async runAll() {
      begin();
      for (const index of job.order) await runFile(index);
      await finish();
    },

    async evaluate({ compiled, inspector }) {
      hasRunLine = true;
      if (isHalted) evaluator.resume();
      isHalted = false;
      emit({ type: 'step', ms: timeout });
      beginTask(timeout);
      try {
        snapshot ??= snapshotsFrom(inspector);
        const { value } = await evaluator.evaluate(compiled);
        emit({ ...doneEvent(value), values: snapshot?.([value], true) });
      } catch (error) {
        report(error);
        emit({ type: 'done' });
      }
    },
  };
}

import { createConsole } from './console';
import { createInput } from './console/input';
import { createEvaluator } from './evaluate';
import { installHook } from './evaluate/globals';
import type { Evaluator, Realm } from './evaluate/types';
import { withoutTakenNames } from './everyday-names';
import { createHarness } from './harness';
import { settle } from './harness/real-time';
import type { HarnessOptions } from './harness/types';
import { doneEvent } from './last-value';
import { explainNetwork, type Network } from './network';
import type { Compiled, CompiledFile, Emit, Job } from './protocol';

export interface Platform {
  realm: Realm;
  /** Runs a classic script from a URL, and throws or rejects if it cannot be loaded. */
  loadScript(url: string): void | Promise<void>;
  matchers?: HarnessOptions['matchers'];
  /** More members for the `inlineCodeSuite` global. */
  tools?: object;
  /** Modules that the browser has loaded, by specifier. */
  modules?: Map<string, object>;
}

/** One run of JavaScript, in a worker or a preview. */
export interface Execution {
  readonly evaluator: Evaluator;
  readonly network: Network;
  readonly globals: Record<string, unknown>;
  warn(text: string): void;
  /** Starts the deadline for the top-level code. */
  begin(): void;
  /** Starts a file synchronously, unless it has run. An error is reported, and does not stop later files. */
  runFile(index: number): Promise<void>;
  /** Runs the tests, and ends the run. */
  finish(): Promise<void>;
  /** The three steps above, where there is no page to fit them into. */
  runAll(): Promise<void>;
  evaluate(compiled: Compiled): Promise<void>;
  uncaught(error: unknown): void;
}

/** In each engine's words. Only a worker lacks these. */
const MISSING_PAGE = /^(?:Can't find variable: )?(document|window)(?: is not defined)?$/;

export const loadFailure = (url: string): Error => Object.assign(new Error(`Could not load ${url}.`), { name: 'SetupError' });

/** Not enumerable, and configurable, so that learner code may declare the same names. */
function defineGlobals(values: object): void {
  for (const [name, value] of Object.entries(values)) {
    Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
  }
}

/** `hasElement` tells the ids of a page, which its code knows as globals. */
export function startExecution(job: Job<CompiledFile>, emit: Emit, platform: Platform, hasElement?: (id: string) => boolean): Execution {
  const execution = createExecution(job, emit, platform, hasElement);
  installHook(execution.evaluator.hook);
  defineGlobals(execution.globals);
  return { ...execution, network: explainNetwork(job, execution.warn) };
}

/** All of a run but what it adds to the global scope. */
export function createExecution(job: Job<CompiledFile>, emit: Emit, platform: Platform, hasElement?: (id: string) => boolean): Omit<Execution, 'network'> {
  const { files, timeout } = job;
  // Read now, as learner code may put the name on `Object.prototype`.
  const { modules } = platform;
  const started = new Set<number>();
  const testCode = files.filter((file) => file.role === 'test');
  const hasTestCode = testCode.length > 0;
  /** Each file that imports a broken one throws that one's error again. */
  const reported = new Set<unknown>();
  let failed = false;
  let lastValue: unknown;

  const locate: Evaluator['locate'] = (error) => evaluator.locate(error);
  const output = createConsole({ emit, locate });
  const input = createInput({ stdin: job.stdin, emit, write: output.write });
  const warn = (text: string): void => output.write('warn', text);

  const createTools = (): object => ({
    ...platform.tools,
    editorData: structuredClone(job.editorData),
    setInput: input.setInput,
    get logs() {
      return output.printed.slice();
    },
    get output() {
      return output.printed.join('\n');
    },
  });

  const evaluator = createEvaluator({
    files,
    importMap: job.importMap,
    realm: platform.realm,
    stretch: job.stretch,
    testScope: () => testScope,
    builtinModule: (specifier, importer) =>
      harness.builtinModule(specifier, hasTestCode && importer.role !== 'test') ?? modules?.get(specifier),
    warn: (message, place) => output.write('warn', message, { place }),
    onTimeout: (ms, place) => emit({ type: 'timeout', ms, place }),
  });
  const { mocks, beginStretch } = evaluator;
  const givesUpEarly = job.stretch < timeout;
  const harness = createHarness({
    dialect: job.dialect, timeout, emit, locate, mocks, matchers: platform.matchers,
    beginStretch: (ms) => beginStretch(givesUpEarly ? job.stretch : ms),
  });
  // Test code has its own `inlineCodeSuite`, which the learner's code cannot replace or rewrite.
  const testScope = hasTestCode ? { ...withoutTakenNames(harness.globals, testCode), inlineCodeSuite: createTools() } : {};

  const { prompt, alert, confirm } = input;
  // Test code has the harness in its own scope, so its calls do not keep a name from an element.
  const harnessGlobals = withoutTakenNames(hasTestCode ? harness.bystanderGlobals : harness.globals, testCode);
  const globals = {
    console: output.console, prompt, alert, confirm, inlineCodeSuite: createTools(),
    ...withoutTakenNames(harnessGlobals, hasTestCode ? [] : job.order.map((index) => files[index]!), hasElement),
  };

  function report(error: unknown): void {
    failed = true;
    if (evaluator.isTimeout(error)) return;
    const problem = evaluator.describe(error);
    emit({ type: 'error', problem });
    const missing = problem.name === 'ReferenceError' && MISSING_PAGE.exec(problem.message)?.[1];
    if (missing) warn(`This code runs without a web page, so it has no \`${missing}\`. An HTML tab would give it one.`);
  }

  function begin(): void {
    emit({ type: 'step', ms: timeout });
    beginStretch();
  }

  async function runClassic({ text, url, name }: CompiledFile): Promise<void> {
    if (url === undefined) return void platform.realm.runScript(text);
    emit({ type: 'loading', what: name });
    // Test code that cannot be read cannot be given its own scope, so it gets the real harness as globals.
    if (files.some((file) => file.url === url && file.role === 'test')) defineGlobals(harness.globals);
    try {
      await platform.loadScript(url);
    } finally {
      begin();
    }
  }

  async function runFile(index: number): Promise<void> {
    if (started.has(index)) return;
    started.add(index);
    const file = files[index]!;
    try {
      if (file.compiled) lastValue = (await evaluator.run(index)).value;
      else await runClassic(file);
    } catch (error) {
      if (!reported.has(error)) report(error);
      reported.add(error);
    }
  }

  async function finish(): Promise<void> {
    // A rejection left by the top-level code is not the first test's.
    await settle();
    if (failed) harness.announce();
    else await harness.run();
    beginStretch();
    emit(doneEvent(lastValue));
  }

  return {
    evaluator,
    globals,
    warn,
    begin,
    runFile,
    finish,

    async runAll() {
      begin();
      for (const index of job.order) await runFile(index);
      await finish();
    },

    async evaluate(compiled) {
      emit({ type: 'step', ms: timeout });
      beginStretch(timeout);
      try {
        emit(doneEvent((await evaluator.evaluate(compiled)).value));
      } catch (error) {
        report(error);
        emit({ type: 'done' });
      }
    },

    uncaught(error) {
      if (evaluator.isTimeout(error) || !harness.claim(error)) report(error);
    },
  };
}

import type { Problem, RunEvent } from '../../../worker/protocol';
import type { CaseOptions } from '../../exercise/options';
import { SandboxLost } from '../../sandbox/loss';
import { sayFor } from '../../strings/languages';
import type { Program } from '../program';
import { lackedSetup, type RunResult } from '../result';
import { Run } from '../run';
import type { Runner, RunnerSource, Session, SessionListener } from '../runner';
import { inputLines } from './compare';
import { judge, type Outcome } from './verdict';

/** Whether every case would meet this error. One with a stack was raised by running code, as by `JSON.parse`. */
const isInTheSource = ({ name, stack }: Problem): boolean =>
  /^(Syntax|Indentation|Tab|Compile)Error$/.test(name) && !stack?.length;

/** Runs a program once for each case, and reports the cases as tests. Each of those runs has its own deadlines. */
export class CasesSession implements Session {
  #current: Run | undefined;
  /** Hears the current run's events as its runner sends them. */
  #overhear: (event: RunEvent) => void = () => {};
  #stopped = false;

  constructor(
    private readonly program: Program,
    private readonly runners: RunnerSource,
    private readonly listener: SessionListener,
  ) {
    // A session reports nothing until it has been returned.
    Promise.resolve()
      .then(() => this.#runAll(program.cases ?? []))
      .catch(listener.fail);
  }

  evaluate(line: string): void {
    this.#evaluateInScope(line).catch(this.listener.fail);
  }

  stop(): void {
    this.#stopped = true;
    this.#current?.stop();
  }

  /** In the last case's scope, or in an empty one if that has gone. */
  async #evaluateInScope(line: string): Promise<void> {
    this.#overhear = () => {};
    if (!this.#current?.live) await this.#start({ order: [], page: undefined, purpose: 'prompt' });
    if (this.#stopped) return;
    this.#overhear = this.listener.event;
    this.#current?.evaluate(line, () => {});
  }

  async #runAll(cases: readonly CaseOptions[]): Promise<void> {
    const { event: emit } = this.listener;
    const say = sayFor(this.runners.context.exercise);
    const tests = cases.map(({ name, points = 1, hint }, index) => ({
      name: name ?? say('caseName', { number: index + 1 }),
      path: [],
      points,
      hint,
      skipped: false,
    }));
    emit({ type: 'tests', tests });
    for (const [index, each] of cases.entries()) {
      if (this.#stopped) return;
      emit({ type: 'test-start', index, ms: this.runners.context.exercise.timeout });
      const outcome = await this.#runOne(each);
      if (this.#stopped) return;
      // What failed was not the program, so the cases that are left must not count against it.
      if (lackedSetup(outcome.result)) throw new Error(outcome.result.error?.message);
      if (outcome.fault) {
        emit({ type: 'error', problem: outcome.fault });
        break;
      }
      const failure = await judge(each, outcome, this.runners.context.exercise);
      if (this.#stopped) return;
      emit({ type: 'test-end', index, status: failure ? 'failed' : 'passed', failures: failure ? [failure] : [] });
    }
    emit({ type: 'done' });
  }

  async #runOne({ stdin, hidden }: CaseOptions): Promise<Outcome & { fault?: Problem }> {
    const { event: emit } = this.listener;
    const heard: Omit<Outcome, 'result'> & { fault?: Problem } = { printed: [], isCut: false };
    this.#overhear = (event) => {
      if (event.type === 'loading' || event.type === 'step') emit(event);
      else if (event.type === 'done') heard.data = event.data;
      else if (event.type === 'cut') heard.isCut = true;
      else if (event.type === 'timeout') heard.place = event.place;
      else if (event.type === 'error') {
        heard.place ??= event.problem.place;
        if (isInTheSource(event.problem)) heard.fault ??= event.problem;
      } else if (event.type === 'log') {
        if (event.entry.level === 'log' && !event.entry.image) heard.printed.push(event.entry.text);
        if (!hidden) emit(event);
      }
    };
    // A run starts again if the sandbox was taken from it, and then prints everything again.
    const forgetOutput = (): void => {
      heard.printed = [];
    };
    const result = await this.#start({ stdin: inputLines(stdin), purpose: 'case', isHiddenCase: hidden }, forgetOutput);
    this.#overhear = () => {};
    // The console prompt must not find a hidden case's variables. It makes itself an empty scope instead.
    if (hidden) this.#current?.stop();
    return { ...heard, result };
  }

  async #start(changes: Partial<Program>, onAttempt?: () => void): Promise<RunResult> {
    const program = { ...this.program, ...changes, cases: undefined };
    const { runners } = this;
    const runner = runners.get(program.language) ?? (await runners.load(program));
    const overheard: Runner = {
      automatic: false,
      start: (_, inner) => {
        onAttempt?.();
        return runner.start(program, {
          pause: inner.pause,
          event: (event) => {
            if (this.#current?.program === program) this.#overhear(event);
            inner.event(event);
          },
          fail: (error) => {
            // A runtime or server that fails is no fault of one case, and ends them all.
            const mayStartAgain = error instanceof SandboxLost && error.loss !== 'blocked';
            if (mayStartAgain) inner.fail(error);
            else this.listener.fail(error);
          },
        });
      },
    };
    const source = { context: runners.context, get: () => overheard, load: async () => overheard };
    return new Promise((resolve) => {
      const run = new Run(program, source, (update) => update.type === 'end' && resolve(update.result));
      this.#current?.stop();
      this.#current = run;
      if (this.#stopped) run.stop();
      else run.start();
    });
  }
}

import type { Place, Problem, RunEvent } from '../../worker/protocol';
import { SandboxLost } from '../sandbox/loss';
import { supervisor, type Silence, type SupervisedRun } from '../sandbox/supervisor';
import { reword, rewordEvent } from '../strings/load';
import type { Program } from './program';
import { Report } from './report';
import type { RunResult } from './result';
import type { Runner, RunnerSource, Session } from './runner';
import { ProblemError } from './transform';
import type { RunUpdate } from './update';
import { Watchdog } from './watchdog';

/** A run starts again when the sandbox is taken from it through no known fault of its own. */
const MOST_ATTEMPTS = 5;

type Listener = (update: RunUpdate) => void;

/** One try at running the program. Only a session in the sandbox has a watchdog. */
interface Attempt {
  session: Session;
  watchdog: Watchdog | undefined;
}

type Phase =
  /** For its runner to load, or for its turn to be retried. */
  | { name: 'waiting' }
  /** The runner has it, but none of the exercise's code has run. */
  | { name: 'starting'; attempt: Attempt }
  | { name: 'running'; attempt: Attempt }
  /** It has its result. Its scope lives on, for timers, handlers and console lines. */
  | { name: 'idle'; attempt: Attempt }
  /** A console line is running in that scope. */
  | { name: 'evaluating'; attempt: Attempt }
  | { name: 'closed' };

const setupProblem = (message: string): Problem => ({ name: 'SetupError', message });

/** One run of a program, and its scope afterwards. */
export class Run implements SupervisedRun {
  /** Called when the scope ends by itself. If it was lost, the code was not at fault. */
  onClose: (isLost: boolean) => void = () => {};
  readonly #runners: RunnerSource;
  #listener: Listener;
  #phase: Phase = { name: 'waiting' };
  #report: Report;
  #attempts = 0;
  /** Lets the next retry on the page begin. */
  #endRetry = (): void => {};

  constructor(
    readonly program: Program,
    runners: RunnerSource,
    listener: Listener,
  ) {
    this.#runners = runners;
    this.#listener = listener;
    this.#report = this.#newReport();
  }

  /** The scope is still there to be used. */
  get live(): boolean {
    return this.#phase.name !== 'closed';
  }

  /** The program or a console line has no result yet. */
  get busy(): boolean {
    return this.live && this.#phase.name !== 'idle';
  }

  get isInWorker(): boolean {
    return !this.program.page && (this.#phase.name === 'running' || this.#phase.name === 'evaluating');
  }

  start(): void {
    const { language, cases, dialogue } = this.program;
    const runner = !cases && !dialogue && this.#runners.get(language);
    if (runner) return this.#startOn(runner);
    this.#runners.load(this.program).then(
      (loaded) => this.#startOn(loaded),
      (error) => this.#fail(error),
    );
  }

  /** Runs a console line in a scope that is live and not busy. All further updates go to `listener`. */
  evaluate(line: string, listener: Listener): void {
    if (this.#phase.name !== 'idle') throw new Error('A console line needs a run that has its result.');
    const { attempt } = this.#phase;
    this.#phase = { name: 'evaluating', attempt };
    this.#listener = listener;
    this.#report = this.#newReport();
    attempt.watchdog?.expectLine();
    attempt.session.evaluate(line);
  }

  /** False if there is no live page to restyle. */
  restyle(program: Program): boolean {
    const session = this.#phase.name === 'idle' ? this.#phase.attempt.session : undefined;
    if (!session?.restyle) return false;
    session.restyle(program);
    return true;
  }

  stop(): void {
    this.#close('stopped');
  }

  reportCrash(): void {
    // Code that has not begun cannot be the cause.
    if (this.#phase.name === 'starting') return;
    this.#close('crashed', { name: 'CrashError', message: this.#runners.context.say('crashed') });
  }

  get #attempt(): Attempt | undefined {
    return 'attempt' in this.#phase ? this.#phase.attempt : undefined;
  }

  #newReport(): Report {
    return new Report(this.program, this.#runners.context.say, (update) => {
      if (update.type === 'end') this.#endRetry();
      this.#listener(update);
    });
  }

  #startOn(runner: Runner): void {
    if (this.#phase.name !== 'waiting') return;
    this.#attempts++;
    const session = runner.start(this.program, {
      event: (event) => attempt === this.#attempt && this.#receive(event, attempt),
      fail: (error) => attempt === this.#attempt && this.#fail(error),
      pause: () => attempt.watchdog?.pause() ?? (() => {}),
      askLearner: (request) => this.#report.ask(request),
    });
    const { timeout } = this.#runners.context.exercise;
    const probe = session.sandbox;
    const watchdog = probe && new Watchdog({ probe, timeout, onSilence: (cause, ms) => this.#onSilence(cause, ms) });
    const attempt: Attempt = { session, watchdog };
    this.#phase = { name: 'starting', attempt };
    if (probe) supervisor.enter(this);
  }

  #receive(event: RunEvent, attempt: Attempt): void {
    if (event.type === 'timeout') return this.#close('timeout', this.#timeoutProblem(event.ms, event.place));
    if (event.type === 'left') {
      return this.#close('error', { name: 'NavigationError', message: this.#runners.context.say('leftPage') });
    }
    attempt.watchdog?.hear(event, this.busy);
    if (event.type === 'done') this.#phase = { name: 'idle', attempt };
    else if (event.type === 'step' && this.#phase.name === 'starting') this.#phase = { name: 'running', attempt };
    this.#report.add(rewordEvent(event, this.#runners.context.exercise.strings));
  }

  #onSilence(cause: Exclude<Silence, 'starved'>, ms: number): void {
    if (cause === 'lost') return this.#fail(new SandboxLost('moved'));
    if (cause === 'crashed') return supervisor.recoverFromCrash();
    if (cause === 'hung' && supervisor.mayWorkerHaveCrashed) return supervisor.rebuild();
    if (this.#phase.name === 'starting') this.#close('error', setupProblem(this.#runners.context.say('notStarted')));
    else this.#close('timeout', this.#timeoutProblem(ms));
    if (cause === 'hung') supervisor.rebuild();
  }

  #fail(error: unknown): void {
    if (error instanceof SandboxLost) return this.#onSandboxLost(error);
    const { strings } = this.#runners.context.exercise;
    if (error instanceof ProblemError) {
      const problem = { ...error.problem, message: reword(error.problem.message, strings) };
      if (problem.name === 'TimeoutError') return this.#close('timeout', problem);
      this.#report.add({ type: 'error', problem });
      return this.#close('error');
    }
    this.#close('error', setupProblem(reword(error instanceof Error ? error.message : String(error), strings)));
  }

  #onSandboxLost({ loss }: SandboxLost): void {
    const { say, exercise } = this.#runners.context;
    const { name } = this.#phase;
    if (loss === 'blocked') {
      const url = exercise.sandboxUrl;
      this.#close('error', setupProblem(url ? say('sandboxUrlFailed', { url }) : say('sandboxBlocked')));
    } else if (name === 'idle') {
      this.#close('crashed', undefined, true);
    } else if (name === 'evaluating') {
      this.#close('crashed', { name: 'CrashError', message: say('crashed') }, true);
    } else if (this.#attempts >= MOST_ATTEMPTS) {
      // Nothing shows that this code was at fault, so the result must not be a mark.
      this.#close('error', setupProblem(say('sandboxUnstable')), true);
    } else {
      this.#endAttempt({ name: 'waiting' }, false);
      this.#endRetry();
      this.#listener({ type: 'clear' });
      this.#report = this.#newReport();
      if (loss === 'moved') this.start();
      else supervisor.retryAlone(this, () => this.#retry());
    }
  }

  /** Resolves at the result, or when this attempt too is cut short. */
  async #retry(): Promise<void> {
    if (!this.live) return;
    await new Promise<void>((resolve) => {
      this.#endRetry = resolve;
      this.start();
    });
  }

  #close(status: RunResult['status'], problem?: Problem, isLost = false): void {
    if (!this.live) return;
    // The timers of a run that has its result can time out too.
    const wasWorking = !isLost && (this.isInWorker || (status === 'timeout' && !this.program.page));
    this.#endAttempt({ name: 'closed' }, wasWorking);
    this.#report.end(status, problem);
    if (status !== 'stopped') this.onClose(isLost);
  }

  #endAttempt(next: Phase, wasWorking: boolean): void {
    const attempt = this.#attempt;
    this.#phase = next;
    if (attempt?.session.sandbox) supervisor.leave(this, { wasWorking });
    attempt?.watchdog?.stop();
    attempt?.session.stop();
  }

  #timeoutProblem(ms: number, place?: Place): Problem {
    const { say, exercise } = this.#runners.context;
    const inSeconds = (time: number): number => Number((time / 1000).toFixed(2));
    const seconds = inSeconds(ms);
    const shown = this.#report.shown(place);
    const sentences = [
      shown ? say('timedOutAt', { seconds, tab: shown.tab, line: shown.line }) : say('timedOut', { seconds }),
    ];
    // An automatic run of a page is given less time than one that the learner asks for.
    const wasCutShort = this.program.page && ms === this.program.taskLimit && ms < exercise.timeout;
    if (wasCutShort) sentences.push(say('timedOutEarly', { seconds: inSeconds(exercise.timeout) }));
    return { name: 'TimeoutError', message: sentences.join(' '), place };
  }
}

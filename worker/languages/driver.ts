import type { Recording } from '../console/dialogue/recording';
import { LIMITS, type Emit, type InterpreterJob, type Problem, type RunEvent } from '../protocol';
import { Conversation } from './conversation';
import { HarnessChannel, TamperError } from './harness-channel';
import { messageOf, type RunLink, type Service } from './link';
import { callSuspendable, canSuspend, type WasmFunction } from './suspension';
import type { System } from './system-calls';
import { Terminal } from './terminal';
import { writtenFiles, type Folder } from './written-files';

/** To the harness inside an interpreter. `list` finds the tests, with mocks in place of the tabs under test. */
export type Request = { action: 'list' | 'run'; job: InterpreterJob } | { action: 'evaluate'; text: string };

/** From that harness. Times are filled in here. */
type Message =
  | RunEvent
  | { type: 'image'; source: string; description: string }
  | { type: 'exit'; code: number }
  | { type: 'note'; text: string }
  | { type: 'secret'; isOn: boolean };

/** What a machine's standard streams and its harness's channel are connected to. */
export interface Devices extends System {
  terminal: Terminal;
  harness: HarnessChannel<Message>;
  isOverdue(): boolean;
  /** Calls the export that answers a request. Code that is reached in any other way cannot wait for input. */
  enter(entry: WasmFunction, ...values: number[]): number | Promise<number>;
}

/** An interpreter, in WebAssembly or on a server, whose whole state can be put back to what it was after starting. */
export interface Machine {
  /** Loads what the job imports, in the restored state. Rejects if that fails through no fault of the code. */
  prepare?(job: InterpreterJob): Promise<void>;
  /** Throws `Exit` or `Crash` if the code ends the process, and anything else if the interpreter breaks. */
  call(request: Request): void | Promise<void>;
  restore(): void;
  workingFolder?: Folder;
  /** The error that code in this language gets for a stack that is too deep. */
  tooDeep?: Problem;
  /** Present if it is on a server, where it sleeps and waits by itself. Its clock leaves out the network's delays. */
  remote?: { now(): number };
}

export class Exit {
  constructor(readonly code: number) {}
}

export class Crash {
  constructor(readonly problem: Problem) {}
}

/** Thrown through the interpreter's frames, where no code in it can catch them. */
const TIMED_OUT = Symbol('timed out');
const OUT_OF_INPUT = Symbol('out of input');

/** Recording a drawing takes time, so each so many steps renew the deadline, up to the most that `turtle` sends. */
const DRAWING_STEPS = { perDeadline: 2000, most: 100_000 };

/** A busy machine may make one listing of the tests time out. Tests that cannot be listed must not slow every run. */
const LISTING_TRIES = 2;

const silent: Emit = () => {};
const silentTerminal = (): Terminal => new Terminal({ stdin: [], echo: false }, silent);

export const hasTestCode = ({ files, order }: InterpreterJob): boolean =>
  order.some((index) => files[index]?.role === 'test');

/** These cannot raise a mark, so the harness may send them while the exercise's code is running. */
function needsNoKey(message: Message): boolean {
  if (message.type === 'test-end') return message.status === 'failed';
  return ['image', 'exit', 'note', 'timeout', 'test-start', 'sleep', 'secret', 'drawing', 'trace'].includes(
    message.type,
  );
}

/** Runs jobs on a machine, each from the same first state. */
export class Driver implements Service, Devices {
  terminal = silentTerminal();
  readonly harness = new HarnessChannel<Message>((message, hasKey) => {
    if (!hasKey && !needsNoKey(message)) throw new TamperError();
    this.receive(message);
  });
  private machine!: Machine;
  private job!: InterpreterJob;
  private emit: Emit = silent;
  private conversation: Conversation | undefined;
  private state: 'fresh' | 'used' | 'broken' = 'fresh';
  private deadline = Infinity;
  private unstartedTests = new Set<number>();
  private drawingSteps = 0;
  private tracedSteps = 0;
  private runningTest: number | undefined;
  private lastEvent: RunEvent | undefined;
  private expectedTests: { key: string; tries: number; event?: RunEvent } = { key: '', tries: 0 };

  static async start(link: RunLink, boot: (devices: Devices) => Promise<Machine>): Promise<Driver> {
    const driver = new Driver(link);
    driver.machine = await boot(driver);
    return driver;
  }

  private constructor(private readonly link: RunLink) {}

  /** The machine is not told of the dialogue. A replay thus has the same memory, down to its objects' addresses. */
  async run({ dialogue, ...job }: InterpreterJob): Promise<void> {
    const { emit } = this.link;
    this.job = job;
    emit({ type: 'loading', what: '' });
    this.reset();
    this.terminal = silentTerminal();
    try {
      await this.machine.prepare?.(job);
    } catch (error) {
      emit({ type: 'error', problem: { name: 'SetupError', message: messageOf(error) } });
      return emit({ type: 'done' });
    }
    if (hasTestCode(job)) await this.sendExpectedTests();
    this.terminal = new Terminal(job, emit);
    const onAnswer = (): void => this.renewDeadline({ type: 'step', ms: job.timeout });
    this.conversation = dialogue && new Conversation(dialogue, this.terminal, this.link, onAnswer);
    const ending = await this.call({ action: 'run', job }, emit);
    const files = this.machine.workingFolder && writtenFiles(this.machine.workingFolder, job);
    if (files) emit(files);
    emit(ending);
  }

  async evaluate(text: string): Promise<void> {
    this.terminal.renewLimits();
    if (this.state === 'broken') {
      this.reset();
      await this.call({ action: 'run', job: { ...this.job, order: [] } }, silent);
    }
    this.link.emit(await this.call({ action: 'evaluate', text }, this.link.emit));
  }

  reset(): void {
    if (this.state !== 'fresh') this.machine.restore();
    this.state = 'fresh';
  }

  isOverdue(): boolean {
    // The interpreter asks this often, which is the only chance to catch up while it is busy.
    this.terminal.showPartialIfDue();
    return this.now() > this.deadline;
  }

  get recording(): Recording | undefined {
    return this.conversation?.recording;
  }

  enter(entry: WasmFunction, ...values: number[]): number | Promise<number> {
    return this.conversation ? callSuspendable(entry, values) : entry(...values);
  }

  mustWait(): boolean {
    if (this.terminal.isStuck) throw OUT_OF_INPUT;
    return this.conversation?.mustWait(canSuspend || !!this.machine.remote) ?? false;
  }

  async wait(): Promise<void> {
    await this.conversation?.wait();
  }

  sleep(ms: number): boolean {
    this.terminal.showAll();
    if (!this.conversation) return false;
    this.deadline += this.machine.remote ? ms : this.conversation.sleep(ms);
    return true;
  }

  /** An interpreter asks for the time while it is still starting, when there is no machine yet. */
  private now(): number {
    return (this.machine?.remote ?? performance).now();
  }

  /** So that the tests count even when the learner's code fails, hangs or exits before they are found. */
  private async sendExpectedTests(): Promise<void> {
    const { job } = this;
    const key = JSON.stringify([
      job.order,
      job.files.map(({ path, role, owner, text, starter }) => [
        path,
        role === 'ordinary' && owner === 'learner' ? starter : text,
      ]),
    ]);
    if (key !== this.expectedTests.key) this.expectedTests = { key, tries: 0 };
    if (!this.expectedTests.event && this.expectedTests.tries++ < LISTING_TRIES) {
      this.link.emit({ type: 'step', ms: job.timeout });
      await this.call({ action: 'list', job }, (event) => {
        if (event.type === 'tests') this.expectedTests.event = { ...event, type: 'tests-expected' };
      });
      this.reset();
    }
    if (this.expectedTests.event) this.link.emit(this.expectedTests.event);
  }

  /** Returns the event that ends the run. */
  private async call(request: Request, emit: Emit): Promise<RunEvent> {
    this.emit = emit;
    this.state = 'used';
    this.unstartedTests.clear();
    this.drawingSteps = this.tracedSteps = 0;
    this.runningTest = this.lastEvent = undefined;
    this.renewDeadline({ type: 'step', ms: this.job.timeout });
    try {
      await this.machine.call(request);
      if (!this.lastEvent) throw new Error('the code changed something that is needed to run it');
    } catch (error) {
      this.state = 'broken';
      if (error === OUT_OF_INPUT) this.terminal.dropHeld();
      if (error !== TIMED_OUT && !this.conversation?.halt()) this.reportBreak(error);
    }
    this.conversation = undefined;
    this.deadline = Infinity;
    this.terminal.flush();
    return this.lastEvent ?? { type: 'done' };
  }

  private reportBreak(error: unknown): void {
    const problem = this.describe(error);
    if (this.runningTest !== undefined) {
      const message =
        error instanceof Exit
          ? 'The program exited in the middle of this test.'
          : `${problem.name}: ${problem.message}`;
      this.receive({ type: 'test-end', index: this.runningTest, status: 'failed', failures: [{ message }] });
    }
    this.receive(error instanceof Exit ? { type: 'exit', code: error.code } : { type: 'error', problem });
  }

  private describe(error: unknown): Problem {
    if (error === OUT_OF_INPUT) return { name: 'EOFError', message: this.job.outOfInput };
    if (error instanceof TamperError) return { name: error.name, message: error.message };
    if (error instanceof Crash) return error.problem;
    const { tooDeep } = this.machine;
    if (tooDeep && error instanceof Error && /call stack|recursion/i.test(error.message)) return tooDeep;
    return { name: 'Error', message: `The interpreter had to stop: ${messageOf(error)}.` };
  }

  private renewDeadline(event: RunEvent & { ms: number }): void {
    this.deadline = this.now() + event.ms;
    this.emit(event);
  }

  private draw(step: RunEvent): void {
    if (++this.drawingSteps > DRAWING_STEPS.most) throw new Error('the drawing has too many steps');
    this.emit(step);
    if (this.drawingSteps % DRAWING_STEPS.perDeadline === 0) this.renewDeadline({ type: 'step', ms: this.job.timeout });
  }

  private trace(step: RunEvent): void {
    const limits = this.job.tracing?.limits;
    // The recorder sends one step more than the limit.
    if (!limits || this.tracedSteps++ > limits.steps) return;
    this.terminal.showAll();
    this.emit(step);
    if (this.tracedSteps % limits.stepsPerDeadline === 0) this.renewDeadline({ type: 'step', ms: this.job.timeout });
  }

  private receive(message: Message): void {
    const ms = this.job.timeout;
    // These may come in the middle of a line.
    if (message.type === 'drawing') return this.draw(message);
    if (message.type === 'trace') return this.trace(message);
    if (message.type === 'sleep') return void this.sleep(message.ms);
    if (message.type === 'secret') return void (this.terminal.isSecret = message.isOn);
    this.terminal.flush();
    switch (message.type) {
      case 'tests':
        if (message.tests.length > LIMITS.tests)
          throw new Error(`there are ${message.tests.length} tests, and the limit is ${LIMITS.tests}`);
        this.unstartedTests = new Set(message.tests.keys());
        // A tab has turned out to hold tests, which never wait.
        if (message.tests.length) this.conversation = undefined;
        return this.emit(message);
      case 'test-start':
        // Each test renews the deadline once, or code could keep a run going for ever.
        if (!this.unstartedTests.delete(message.index)) throw new TamperError();
        this.runningTest = message.index;
        this.terminal.forgetEmptyReads();
        return this.renewDeadline({ ...message, ms });
      case 'test-end':
        this.emit(message);
        if (this.runningTest !== message.index) return;
        this.runningTest = undefined;
        return this.renewDeadline({ type: 'step', ms });
      case 'error':
      case 'warning':
        return this.emit(message);
      case 'image':
        return this.terminal.image(message.source, message.description);
      case 'note':
        return this.terminal.note('warn', String(message.text));
      case 'exit':
        if (message.code) this.terminal.note('info', `Exit code ${message.code}`);
        return;
      case 'done':
        this.lastEvent = message;
        return;
      case 'timeout':
        this.lastEvent = { ...message, ms };
        throw TIMED_OUT;
    }
  }
}

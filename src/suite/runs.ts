import type { Exercise } from '../exercise/exercise';
import { planProgram, type Plan, type Program } from '../run/program';
import { resultOf, type RunResult, type Trigger } from '../run/result';
import { Run } from '../run/run';
import type { Runners } from '../run/runners';
import type { RunUpdate } from '../run/update';
import type { Emitter } from '../util/emitter';
import type { Workspace } from '../workspace/types';
import { didRunEvent } from './did-run';
import type { SuiteEvents, WillRunEvent } from './events';
import type { ModelEvents } from './model';

export interface RunRequest extends Plan {
  trigger: Trigger;
  /** Raises no `compilerWillRun` or `compilerDidRun`: it only draws the page, or readies a scope for the prompt. */
  quiet?: boolean;
}

export interface RunsOptions {
  exercise: Exercise;
  workspace: Workspace;
  runners: Runners;
  panes: Emitter<ModelEvents>;
  listeners: Emitter<SuiteEvents>;
  onBusy(busy: boolean): void;
  /** A finished run's frame was taken from it. */
  onLost(): void;
}

/** The runs of one suite, one at a time, told to the panes and to the author's listeners. */
export class Runs {
  current: Run | undefined;
  /** The suite was destroyed, perhaps by a listener or an `onRun` in the middle of starting a run. */
  isClosed = false;
  private finished: Promise<unknown> = Promise.resolve();

  constructor(private readonly options: RunsOptions) {}

  start(request: RunRequest, program = planProgram(this.options.exercise, this.options.workspace, request)): Promise<RunResult> {
    const { runners, panes, onLost } = this.options;
    // A listener that hears of the stop may start a run of its own.
    while (this.current?.live) this.current.stop();
    if (this.isClosed) return Promise.resolve(resultOf('stopped'));
    const target = request.target && ('file' in request.target ? request.target.name : request.target.runButton);
    const code = program.order.map((index) => program.files[index]!.text).filter(Boolean).join('\n');
    const announcement = request.quiet ? undefined : this.willRun(code, request.trigger, target);
    // An empty scope for the prompt replaces nothing that the panes show.
    const isShown = !request.quiet || program.order.length > 0 || program.page !== undefined;

    return this.follow(announcement, isShown, (listener) => {
      const run = (this.current = new Run(program, runners, listener));
      run.onClose = (isLost) => {
        if (run !== this.current) return;
        panes.emit('active', false);
        if (isLost) onLost();
      };
      if (isShown) panes.emit('start', { trigger: request.trigger, target: request.target?.name });
      return () => run.start();
    });
  }

  /** Runs a console line in the last run's scope. `newScope` is run first where there is none. */
  async evaluate(line: string, newScope: () => Program): Promise<void> {
    while (this.current?.busy) await this.finished;
    if (!this.current?.live) await this.start({ trigger: 'auto', quiet: true }, newScope());
    while (this.current?.busy) await this.finished;
    const run = this.current;
    if (!run?.live) return;
    await this.follow(this.willRun(line, 'console'), true, (listener) => {
      this.options.panes.emit('start', { trigger: 'console', line });
      run.evaluate(line, listener);
    });
  }

  stop(): void {
    this.current?.stop();
    if (!this.current?.live) this.options.panes.emit('active', false);
  }

  private willRun(code: string, trigger: Trigger, target?: string): WillRunEvent {
    return { code, importScripts: [...this.options.exercise.importScripts], logOnly: trigger !== 'console', target, trigger };
  }

  /** `prepare` may return a last step, to take once listeners have heard that the run is coming. */
  private follow(
    announcement: WillRunEvent | undefined,
    isShown: boolean,
    prepare: (listener: (update: RunUpdate) => void) => void | (() => void),
  ): Promise<RunResult> {
    const { panes, listeners, onBusy } = this.options;
    let resolve: (result: RunResult) => void;
    const result = new Promise<RunResult>((settle) => (resolve = settle));
    this.finished = result;
    const begin = prepare((update) => {
      if (isShown || update.type !== 'end' || update.result.status !== 'ok') panes.emit('update', update);
      if (update.type === 'log') {
        if (!this.current?.busy && this.current?.live) panes.emit('active', true);
        listeners.emit('log', { level: update.entry.level, text: update.entry.text });
      }
      if (update.type !== 'end') return;
      onBusy(false);
      // A page goes on reacting and animating, whether or not it prints.
      const { live, program } = this.current!;
      panes.emit('active', live && program.page !== undefined && program.order.length > 0);
      resolve(structuredClone(update.result));
      if (announcement) listeners.emit('compilerDidRun', didRunEvent(announcement, structuredClone(update)));
    });
    onBusy(true);
    panes.emit('active', true);
    if (announcement) listeners.emit('compilerWillRun', structuredClone(announcement));
    begin?.();
    return result;
  }
}

import EventEmitter from 'events';
import { PART_RULES } from '../../harness/dialects/part-rules';
import type { Host } from '../../javascript/extensions';
import { createPending, watchTimers } from '../../javascript/pending';
import { checkFunction, refusals } from '../errors';
import { resolve } from '../path';
import { Sink } from '../streams';
import type { Defer } from '../tasks';
import type { Stdin } from './stdin';

export interface Process {
  /** The one that all code shares, so that a test can spy on it. */
  shared: object;
  /** The same as test code sees it. Only through this can an exit code decide a test that has no `it`. */
  forTests: object;
  /** Call when the tests have ended. Throws if the exit code says that the program failed. */
  finish(): void;
}

const failure = (code: unknown): Error => new Error(`The program ended with exit code ${String(code)}.`);

function hrtime([seconds, nanoseconds] = [0, 0]): number[] {
  const elapsed = Math.round(performance.now() * 1e6) - seconds * 1e9 - nanoseconds;
  return [Math.floor(elapsed / 1e9), elapsed % 1e9];
}

export function createProcess(host: Host, stdin: Stdin, defer: Defer): Process {
  const { job, output, isTested } = host;
  const timers = createPending();
  const { clearAll } = watchTimers(globalThis, timers);
  let hasFinished = false;
  let hasExited = false;
  let testsExitCode: unknown;

  function outputStream(level: 'log' | 'error', fd: number): Sink {
    function put(bytes: object): void {
      output.stream(level, bytes.toString());
      // The end of the run shows an unfinished line. After that, nothing else would.
      if (hasFinished) setTimeout(output.flush);
    }
    return Object.assign(new Sink(put, defer), { fd });
  }

  function announceExit(code: unknown): void {
    if (hasExited) return;
    hasExited = true;
    try {
      shared.emit('exit', Number(code ?? 0));
    } catch (error) {
      // A listener may itself call `exit`.
      if (!host.control.isHalted()) throw error;
    }
  }

  function exit(code: unknown, mayEndRun: boolean): never {
    if (mayEndRun) {
      announceExit(code);
      clearAll();
      host.control.halt(Number(code) ? failure(code) : undefined);
    }
    throw new Error(`process.exit(${String(code ?? '')}) was called, which would end the tests before their time.`);
  }

  const sharedExit = (code?: unknown): never => exit(code ?? shared.exitCode, !isTested);
  const testsExit = (code?: unknown): never => exit(code ?? testsExitCode, host.isBareTest());
  const shared = Object.assign(new EventEmitter(), refusals('process', 'abort chdir kill memoryUsage'), {
    argv: ['node', resolve(job.files[job.order.at(-1) ?? 0]?.path ?? '')],
    execArgv: [],
    env: isTested && PART_RULES[job.dialect].setsNodeEnv ? { NODE_ENV: 'test' } : {},
    platform: 'linux',
    pid: 1,
    version: 'v20.0.0',
    // Packages take `versions.node` for a promise of all that Node has.
    versions: {},
    exitCode: undefined as unknown,
    exit: sharedExit,
    stdin: stdin.stream,
    stdout: outputStream('log', 1),
    stderr: outputStream('error', 2),
    cwd: () => '/',
    uptime: () => performance.now() / 1000,
    hrtime: Object.assign(hrtime, { bigint: () => BigInt(Math.round(performance.now() * 1e6)) }),
    emitWarning: (warning: unknown) => output.write('warn', String(warning)),
    nextTick(callback: unknown, ...values: unknown[]): void {
      checkFunction('callback', callback);
      queueMicrotask(() => callback(...values));
    },
  });

  const forTests = new Proxy(shared, {
    get(_, name) {
      const value: unknown = Reflect.get(shared, name);
      return value === sharedExit && host.isBareTest() ? testsExit : value;
    },
    set(_, name, value) {
      if (name === 'exitCode') testsExitCode = value;
      return Reflect.set(shared, name, value);
    },
  });

  return {
    shared,
    forTests,
    finish() {
      hasFinished = true;
      if (!isTested && !timers.isIdle()) void timers.idle().then(() => announceExit(shared.exitCode));
      else announceExit(shared.exitCode);
      const code = isTested ? host.isBareTest() && testsExitCode : shared.exitCode;
      if (Number(code) && !host.control.isHalted()) throw failure(code);
    },
  };
}

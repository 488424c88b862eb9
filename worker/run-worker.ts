import { openChannel } from './channel';
import { IS_CHROMIUM_WORKER } from './engine';
import { loadFailure, startExecution, type Execution, type Platform } from './execution';
import type { CompiledFile, Emit, Job } from './protocol';
import { Rehearsal } from './rehearsal';
import { onUncaught } from './uncaught';

/** Chromium loads a short `data:` URL in the worker itself, ten times as fast as a blob, which it has to ask the browser for. */
const LONGEST_DATA_URL = IS_CHROMIUM_WORKER ? 50_000 : 0;

/** Firefox and WebKit read a blob's parts through the array iterator, which learner code may have replaced. */
function listOf(part: string): string[] {
  let calls = 0;
  const next = (): object => ({ value: part, done: calls++ > 0 });
  return Object.defineProperty([part], Symbol.iterator, { value: () => ({ next }) });
}

function workerPlatform(): Platform {
  const load = (globalThis as unknown as { importScripts(url: string): void }).importScripts.bind(globalThis);
  const evaluate = globalThis.eval;
  const { createObjectURL, revokeObjectURL } = URL;
  return {
    realm: {
      runScript(code, declaresNothing) {
        // Quicker still. WebKit gives evaluated code no line numbers.
        if (declaresNothing && IS_CHROMIUM_WORKER) return void evaluate(code);
        // Half of a surrogate pair cannot be put in a URL.
        if (code.length < LONGEST_DATA_URL && !/\p{Cs}/u.test(code)) return void load(`data:text/javascript;charset=utf-8,${encodeURIComponent(code)}`);
        const url = createObjectURL(new Blob(listOf(code), { type: 'text/javascript' }));
        try {
          load(url);
        } finally {
          revokeObjectURL(url);
        }
        return url;
      },
    },
    loadScript(url) {
      try {
        load(url);
      } catch (error) {
        throw (error as Error | undefined)?.name === 'NetworkError' ? loadFailure(url) : error;
      }
    },
  };
}

export function serveWorker(port: MessagePort): void {
  let execution: Execution | undefined;
  const platform = workerPlatform();
  const rehearsal = new Rehearsal();

  function run(job: Job<CompiledFile>, emit: Emit): void {
    execution = startExecution(job, emit, platform);
    onUncaught(execution.uncaught);
    // It would end the worker before it has reported.
    Reflect.set(globalThis, 'close', () => {});
    void execution.runAll();
  }

  openChannel(port, (command, emit) => {
    if (command.type === 'rehearse') {
      platform.realm.runScript('');
      rehearsal.start();
    }
    if (command.type === 'run') rehearsal.after(() => run(command.job, emit));
    if (command.type === 'evaluate') void execution?.evaluate(command.compiled!);
  });
}

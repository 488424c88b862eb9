import { openChannel } from './channel';
import { loadFailure, startExecution, type Execution, type Platform } from './execution';
import type { CompiledFile, Emit, Job } from './protocol';
import { rehearseWhenIdle } from './rehearsal';
import { onUncaught } from './uncaught';

/** Chromium loads a short `data:` URL in the worker itself, ten times as fast as a blob, which it has to ask the browser for. */
const LONGEST_DATA_URL = navigator.userAgent.includes('Chrome/') ? 50_000 : 0;

/** Firefox and WebKit read a blob's parts through the array iterator, which learner code may have replaced. */
function listOf(part: string): string[] {
  let calls = 0;
  const next = (): object => ({ value: part, done: calls++ > 0 });
  return Object.defineProperty([part], Symbol.iterator, { value: () => ({ next }) });
}

function workerPlatform(): Platform {
  const load = (globalThis as unknown as { importScripts(url: string): void }).importScripts.bind(globalThis);
  const { createObjectURL, revokeObjectURL } = URL;
  return {
    realm: {
      runScript(code) {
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
  const afterRehearsal = rehearseWhenIdle();

  async function run(job: Job<CompiledFile>, emit: Emit): Promise<void> {
    execution = startExecution(job, emit, workerPlatform());
    onUncaught(execution.uncaught);
    // It would end the worker before it has reported.
    Reflect.set(globalThis, 'close', () => {});
    execution.begin();
    for (const index of job.order) await execution.runFile(index);
    await execution.finish();
  }

  openChannel(port, (command, emit) => {
    if (command.type === 'run') afterRehearsal(() => void run(command.job, emit));
    if (command.type === 'evaluate') void execution?.evaluate(command.compiled!);
  });
}

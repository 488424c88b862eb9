import { openChannel } from '../channel';
import { hideAddedCode } from '../evaluate/globals';
import type { Command, CompiledFile, Job } from '../protocol';
import { createExecution, type Execution } from './execution';
import { explainNetwork } from './network';
import { onUncaught } from './uncaught';
import { WarmUp } from './warm-up';
import { workerPlatform } from './worker-platform';

/** Serves one run, and then the console lines that use its scope. */
export function serveWorker(port: MessagePort): void {
  const { send, ask } = openChannel(port, obey);
  const platform = { ...workerPlatform(), ask };
  const warmUp = new WarmUp();
  let execution: Execution | undefined;
  hideAddedCode();
  // It would end the worker before it has reported.
  Reflect.set(globalThis, 'close', () => {});

  function run(job: Job<CompiledFile>): void {
    explainNetwork(job, (text) => execution?.warn(text));
    execution = createExecution(job, send, platform);
    onUncaught(execution.uncaught);
    execution.install();
    void execution.runAll();
  }

  function obey(command: Command): void {
    if (command.type === 'warm-up') {
      warmUp.start();
      // A worker's first script also pays for connecting to the browser's store of blobs.
      platform.realm.runScript('');
    }
    if (command.type === 'run') warmUp.after(() => run(command.job));
    if (command.type === 'evaluate') void execution?.evaluate(command);
  }
}

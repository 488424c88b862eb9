import { createEvaluator } from '../evaluate';
import { installHook } from '../evaluate/globals';
import type { CompiledFile, Job } from '../protocol';

/** Runs tabs that import each other, in a page that the learner has downloaded. */
export async function main({ files, order, importMap }: Pick<Job<CompiledFile>, 'files' | 'order' | 'importMap'>): Promise<void> {
  const add = (tag: string, textContent: string): undefined => void document.head.append(Object.assign(document.createElement(tag), { textContent }));
  const evaluator = createEvaluator({
    files,
    importMap,
    realm: { runScript: (code) => add('script', code), addStyle: (index) => add('style', files[index]!.text) },
    testScope: () => ({}),
    builtinModule: () => undefined,
    warn: (message) => globalThis.console.warn(message),
    stretch: Infinity,
    onTimeout() {},
  });
  installHook(evaluator.hook);
  for (const index of order) await evaluator.run(index).catch(reportError);
}

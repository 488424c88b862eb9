import { onNextTurn } from '../../evaluate/next-task';
import { loadFailure } from '../../evaluate/problems';
import type { Platform } from '../../javascript/platform';
import type { Compiled, CompileRequest, Job } from '../../protocol';
import type { Ask, Send } from '../../channel';
import { onUncaught } from '../../javascript/uncaught';
import { domActions, domMatchers } from '../dom-testing';
import { listen } from './listeners';
import type { ExplainMissing } from './missing-files';
import { stylesOf, tabStyles } from './styles';

/** What the part that serves files needs of the page: see worker/parts/page-files.ts. */
interface PageFiles {
  markup: Document;
  /** Puts off the writing of the markup. */
  holdMarkup(until: Promise<unknown>): void;
  explainMissing: ExplainMissing;
  warn(text: string): void;
  listen: typeof listen;
}

export interface PreviewPlatform extends Required<Platform> {
  files: PageFiles;
}

interface Hooks {
  ask: Ask;
  halted: AbortSignal;
  files: PageFiles;
  uncaught(error: unknown): void;
  guardText(text: unknown): unknown;
  compile(request: CompileRequest): Compiled;
}

/** Returns a function to call as code starts to run. It tells the lesson page when that task starts and ends. */
function reportWork(send: Send): () => void {
  let isWorking = false;
  const endAtNextTurn = onNextTurn(() => {
    isWorking = false;
    send({ type: 'task-end' });
  });
  return () => {
    if (isWorking) return;
    isWorking = true;
    send({ type: 'task-start' });
    endAtNextTurn();
  };
}

export function previewPlatform(job: Job, emit: Send, hooks: Hooks): PreviewPlatform {
  const { uncaught, guardText, compile, ask, halted, files } = hooks;
  const onWork = reportWork(emit);
  const createScript = document.createElement.bind(document, 'script') as () => HTMLScriptElement;
  const insert = (script: Node): unknown => (document.head ?? document.documentElement ?? document).appendChild(script);
  const url = document.URL;
  // Taken now, as learner code could replace the getter.
  const readCurrentScript = Object.getOwnPropertyDescriptor(Document.prototype, 'currentScript')?.get?.bind(document);
  let loadedScript: HTMLScriptElement | undefined;
  let thrown: unknown[] | undefined;
  onUncaught((error) => (thrown ? thrown.push(error) : uncaught(error)), listen);

  return {
    compile,
    ask,
    halted,
    files,
    async readAsset(url) {
      const { type, bytes } = await ask('asset', { url });
      return new Blob([bytes], { type });
    },
    matchers: domMatchers,
    tools: domActions,
    realm: {
      onWork,
      guardText,
      // Only a script element shares `const` and `class` with later scripts. What it throws goes to the error event.
      runScript(code) {
        const outer = thrown;
        const errors: unknown[] = (thrown = []);
        const script = createScript();
        script.append(code);
        onWork();
        insert(script);
        script.remove();
        thrown = outer;
        errors.slice(0, -1).forEach(uncaught);
        if (errors.length) throw errors.pop();
        return url;
      },
      addStyle(index) {
        if (!stylesOf(index).length) tabStyles(document, job, index, new Set()).forEach(insert);
      },
    },
    loadScript: (src) =>
      new Promise((resolve, reject) => {
        const script = createScript();
        loadedScript = script;
        insert(Object.assign(script, { src, onload: () => resolve(), onerror: () => reject(loadFailure(src)) }));
      }),
    isInLoadedScript: () => loadedScript !== undefined && readCurrentScript?.() === loadedScript,
  };
}

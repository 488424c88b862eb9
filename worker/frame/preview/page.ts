import type { Channel } from '../../channel';
import { createExecution, type Execution } from '../../javascript/execution';
import { explainNetwork } from '../../javascript/network';
import type { CompiledFile, Job, PreviewPage } from '../../protocol';
import { focusAutofocus } from './focus';
import { guardHandlers } from './handlers';
import { inlineCode, lazyCompiler } from './inline-code';
import { listen, listenAgain } from './listeners';
import { guardMadeCode } from './made-code';
import { buildMarkup, serialize, startTag } from './markup';
import { failedReferences, missingFileExplainer } from './missing-files';
import { containNavigation, replaceDefault, stayOnPage } from './navigation';
import { previewPlatform } from './realm';
import { afterMarkup, beforeMarkup, readScript } from './scripts';
import type { Site } from './site';

const HOOK = '__inlineCodeSuiteScript';
/** Tests start after `load`, but an image that never arrives must not hold them for ever. */
const LOAD_WAIT_MS = 10_000;
/** A page whose scripts are still waiting after this long is shown as it is. */
const DRAW_WAIT_MS = 50;

/** Writes the page into this frame and runs its code, in the order that a server's page would have. */
export function runPage(
  job: Job<CompiledFile>,
  page: PreviewPage,
  { send: emit, ask }: Channel,
  compilerCode: string,
  halted: AbortSignal,
  site?: Site,
): Execution {
  const markup = buildMarkup(job, page);
  // The document stays open until the tabs have run, which holds back DOMContentLoaded.
  document.open();
  listenAgain();
  const write = document.write.bind(document);
  const close = document.close.bind(document);
  // A library in a part may make a function from text as it starts. That is no code of the exercise's, and needs no guards.
  let hasStarted = false;
  const guardText = (text: unknown): unknown => (hasStarted ? inline.guardText(text) : text);
  const compile = lazyCompiler(compilerCode);
  // The part that serves files may have something to say before there is a console.
  const warn = (text: string): void => (hasStarted ? execution.warn(text) : queueMicrotask(() => execution.warn(text)));
  const explainMissing = missingFileExplainer(job, warn);
  let assetsLoaded: Promise<unknown> | undefined;
  const platform = previewPlatform(job, emit, {
    uncaught: (error) => execution.uncaught(error),
    guardText,
    compile,
    ask,
    halted,
    files: { markup, holdMarkup: (until) => (assetsLoaded = until), explainMissing, warn, listen },
  });
  guardMadeCode(guardText);
  const execution: Execution = createExecution(job, emit, platform);
  execution.install((id) => markup.getElementById(id) !== null);
  const inline = inlineCode(job, page, execution.evaluator, compile);
  hasStarted = true;
  const guardNewHandlers = guardHandlers(inline.handlerCode);
  site?.start({ listen, replaceDefault, realm: platform.realm, warn });
  containNavigation(
    execution,
    explainNetwork(job, warn, platform.readAsset),
    (code) => void runInline(inline.addScript(code, false).index),
  );
  // A name that is no tab may be a file on the lesson's server, so its line waits until that has failed.
  listen('error', (event) => failedReferences(event).forEach((each) => explainMissing(each)), document);
  // Leaving a page ends its parsing and its loading.
  const stayed = stayOnPage(job, emit, execution);
  listen(
    'focus',
    (event) =>
      event.isTrusted && event.target === window && !navigator.userActivation?.isActive && emit({ type: 'focused' }),
  );
  // Once the learner is using the page, rather than typing code, its handlers get the full time.
  for (const type of ['pointerdown', 'keydown']) {
    listen(type, (event) => event.isTrusted && execution.evaluator.beginTask(job.timeout));
  }

  const hooks: (() => void)[] = [];
  const deferred: (() => Promise<void>)[] = [];
  const awaitingMarkup = (): void => emit({ type: 'loading', what: '' });
  Object.defineProperty(globalThis, HOOK, { value: (index: number) => hooks[index]?.() });

  /** Makes the parser call `action` in place of the script, which then gets its own attributes and text back. */
  function divert(script: Element, action: (script: Element) => void): void {
    const { textContent } = script;
    const attributes = [...script.attributes].map((attribute) => script.removeAttributeNode(attribute));
    script.replaceChildren(`${HOOK}(${hooks.length})`);
    hooks.push(() => {
      const running = document.currentScript;
      if (!running) return;
      running.replaceChildren(textContent);
      attributes.forEach((attribute) => running.setAttributeNode(attribute));
      guardNewHandlers();
      action(running);
    });
  }

  const runInline = (index: number): Promise<void> => execution.evaluator.run(index).then(() => {}, execution.uncaught);

  function divertScript(script: Element): void {
    const found = readScript(job, script);
    if (!found) return;
    const { tab, isModule, isDeferred } = found;
    const added = tab < 0 ? inline.addScript(script.textContent, isModule) : undefined;
    const run = (): Promise<void> => {
      if (added) return runInline(added.index);
      // Hidden scripts come before every tab, wherever the markup puts it.
      page.early.forEach((each) => void execution.runFile(each));
      return execution.runFile(tab);
    };
    divert(script, () => {
      if (isDeferred) return void deferred.push(run);
      execution.begin();
      void run();
      awaitingMarkup();
    });
  }

  const atMostLoadWait = (...waits: Promise<unknown>[]): Promise<unknown> =>
    Promise.race([...waits, new Promise((resolve) => setTimeout(resolve, LOAD_WAIT_MS))]);

  async function main(): Promise<void> {
    if (assetsLoaded) {
      awaitingMarkup();
      await atMostLoadWait(assetsLoaded);
    }
    const scripts = [...markup.querySelectorAll('script')];
    scripts.forEach(divertScript);
    // A script of our own at the end tells when the parser has got there.
    const lastScript = markup.querySelector('body')!.appendChild(markup.createElement('script'));
    const parsed = new Promise((resolve) => divert(lastScript, (end) => resolve(end.remove())));
    const loaded = new Promise<void>((resolve) => addEventListener('load', () => resolve()));
    const html = serialize(markup);

    execution.begin();
    if (scripts.length) {
      // The libraries run as script elements, which need a <head> to be inserted into.
      write(`<!doctype html>${startTag(markup.documentElement)}${startTag(markup.head)}`);
      for (const index of beforeMarkup(job)) await execution.runFile(index);
    }
    awaitingMarkup();
    write(html);
    await Promise.race([parsed, stayed]);
    // Puts back the doctype and the comments outside <html>, as the learner wrote them.
    document.doctype?.remove();
    for (const node of [...markup.childNodes])
      if (!(node instanceof Element)) document.insertBefore(node, document.firstElementChild);

    const drawing = setTimeout(() => emit({ type: 'drawn' }), DRAW_WAIT_MS);
    execution.begin();
    for (const step of afterMarkup(job, page, deferred))
      await (typeof step === 'number' ? execution.runFile(step) : step());
    close();
    clearTimeout(drawing);
    emit({ type: 'drawn' });

    const awaitsFiles = document.readyState !== 'complete' && markup.querySelector('[src], link');
    emit({ type: 'settling', ms: job.timeout + (awaitsFiles ? LOAD_WAIT_MS : 0) });
    await atMostLoadWait(loaded, stayed);
    focusAutofocus();
    await execution.finish();
  }

  /** As in Jest, the tests find a page that has loaded, so its own events do not reach the scripts that they load. */
  function runInEmptyPage(): void {
    addEventListener('load', () => setTimeout(execution.runAll), { once: true });
    execution.begin();
    write(serialize(markup));
    close();
  }

  if (page.startsEmpty) runInEmptyPage();
  else void main();
  return execution;
}

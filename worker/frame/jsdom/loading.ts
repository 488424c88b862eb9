// Loads a page in jsdom's order, which is not a browser's: the parser does not wait for a script's file.
import { nextTask } from '../../evaluate/next-task';
import { resolve } from '../../node/path';
import { fileURLToPath } from '../../node/url';
import type { Job } from '../../protocol';
import type { RunCode } from './scripts';
import type { Page } from './stage';

const CLASSIC = /^\s*(|(text|application)\/(x-)?(java|ecma)script)\s*$/i;
const ADDED = 'data-inline-code-suite-added';

export interface Loading {
  job: Job;
  page: Page;
  url: URL;
  /** jsdom's `resources: 'usable'`. */
  loadsFiles: boolean;
  /** Undefined unless the page's own scripts are to run. */
  run: RunCode | undefined;
  loadScript(url: string): void | Promise<void>;
  /** Tells the virtual console. */
  report(error: unknown): void;
}

/** The markup as jsdom would have it, without what was added here to apply styles. */
export function withoutAdditions(root: Element): Element {
  const copy = root.ownerDocument.implementation.createHTMLDocument().importNode(root, true);
  for (const element of copy.querySelectorAll(`[${ADDED}]`)) {
    if (element.localName === 'style') element.remove();
    for (const name of [ADDED, 'disabled']) element.removeAttribute(name);
  }
  return copy;
}

/** The text of the tab that an address names. The page is the learner's to write, so it cannot load test code. */
function tabText({ job, url, report }: Loading, address: string, what: string): string | undefined {
  const target = URL.canParse(address, url) ? new URL(address, url) : undefined;
  const path = target?.protocol === 'file:' && fileURLToPath(target);
  const tab = job.files.find((file) => file.owner !== 'library' && file.role !== 'test' && resolve(file.path) === path);
  if (!tab) report(new Error(`Could not load ${what}: "${target ?? address}"`));
  return tab?.text;
}

const isOnTheWeb = (address: string): boolean => /^https?:/i.test(address);

/** Call before the page is shown, so that the browser neither fetches nor follows anything by itself. */
export function prepareMarkup(markup: Document, loading: Loading): void {
  markup.querySelectorAll('meta[http-equiv="refresh" i]').forEach((element) => element.remove());
  for (const link of markup.querySelectorAll('link[rel~="stylesheet" i][href]:not([disabled])')) {
    const address = link.getAttribute('href') ?? '';
    if (loading.loadsFiles && isOnTheWeb(address)) continue;
    for (const name of [ADDED, 'disabled']) link.setAttribute(name, '');
    const textContent = loading.loadsFiles && tabText(loading, address, 'link');
    if (!textContent) continue;
    const style = Object.assign(markup.createElement('style'), { textContent });
    style.setAttribute(ADDED, '');
    link.after(style);
  }
}

/** Where scripts do not run, nor do `on…` attributes. Where they do, those of the body must be set again to reach the window. */
function settleHandlers(runsScripts: boolean): void {
  for (const element of document.querySelectorAll(runsScripts ? 'body' : '*')) {
    for (const name of element.getAttributeNames().filter((each) => each.startsWith('on') && each in element)) {
      if (runsScripts) element.setAttribute(name, element.getAttribute(name) ?? '');
      else Reflect.set(element, name, null);
    }
  }
}

/** Runs `action` with the document as a parser would have it at the end of `script`. */
function asParsed(script: Element, action: () => void): void {
  const later: [parent: Element, nodes: Node[]][] = [];
  for (let node: Element = script; node.parentElement; node = node.parentElement) {
    const nodes: Node[] = [];
    while (node.nextSibling) nodes.push(node.parentElement.removeChild(node.nextSibling));
    later.push([node.parentElement, nodes]);
  }
  action();
  for (const [parent, nodes] of later) parent.append(...nodes);
}

function runScript(loading: Loading, script: Element, code: string): void {
  // The real `write` would clear a document that has already been parsed.
  const write = (...texts: string[]): void => script.insertAdjacentHTML('afterend', texts.join(''));
  Object.assign(document, { write, writeln: write });
  try {
    loading.run?.(code, 'script');
  } catch (error) {
    loading.report(error);
  }
  for (const name of ['write', 'writeln']) Reflect.deleteProperty(document, name);
}

/** Returns a promise only for a script from the web, which the browser itself runs. */
function runLinked(loading: Loading, script: Element, address: string): Promise<void> | undefined {
  const announce = (type: string): void => void script.dispatchEvent(new Event(type));
  if (isOnTheWeb(address)) {
    return Promise.resolve(loading.loadScript(address)).then(() => announce('load'), loading.report);
  }
  const code = tabText(loading, address, 'script');
  if (code !== undefined) runScript(loading, script, code);
  return void announce(code === undefined ? 'error' : 'load');
}

/** Call on the page that is shown. With `waits`, its `load` comes late enough for an awaiting caller to listen for it. */
export async function loadPage(loading: Loading, waits: boolean): Promise<void> {
  const { page, run, loadsFiles } = loading;
  settleHandlers(run !== undefined);
  const runs = (script: HTMLScriptElement): boolean =>
    CLASSIC.test(script.type) && (loadsFiles || !script.hasAttribute('src'));
  const scripts = run ? Array.from(document.scripts).filter(runs) : [];
  const isDeferred = (script: HTMLScriptElement): boolean => script.defer && script.hasAttribute('src');
  const queued: HTMLScriptElement[] = [];
  for (const script of scripts.filter((each) => !isDeferred(each))) {
    if (queued.length || script.hasAttribute('src')) queued.push(script);
    else asParsed(script, () => runScript(loading, script, script.text));
  }
  queued.push(...scripts.filter(isDeferred));

  await (waits || queued.length ? new Promise<void>(nextTask) : undefined);
  const hasWork = queued.length > 0;
  for (const script of queued) {
    page.show();
    const address = script.getAttribute('src');
    const fetching = address === null ? runScript(loading, script, script.text) : runLinked(loading, script, address);
    if (fetching) await fetching;
  }
  // A page that nothing waits for must not take the window from one that was made after it.
  if (hasWork || run) page.show();
  page.whenShown(() => {
    page.readyState = 'interactive';
    document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true }));
    page.readyState = 'complete';
    for (const target of [document, window]) target.dispatchEvent(new Event('load'));
  });
}

/**
 * A script element for a test to fill in and insert. The browser runs it only to tell us so,
 * because its declarations would otherwise stay for every later page.
 */
export function divertedScript(loading: Loading): HTMLScriptElement {
  const script = document.createElement('script');
  const given = { text: '', src: '' };
  script.append('document.currentScript.dispatchEvent(new Event("inserted"))');
  for (const name of ['text', 'textContent', 'innerHTML', 'innerText', 'src']) {
    const key = name === 'src' ? 'src' : 'text';
    Object.defineProperty(script, name, { get: () => given[key], set: (value) => (given[key] = String(value)) });
  }
  script.addEventListener('inserted', () => {
    // Text that was added as a node comes after ours.
    script.firstChild?.remove();
    script.append(given.text);
    const code = Array.from(script.childNodes, (node) => node.textContent).join('');
    if (!given.src) return runScript(loading, script, code);
    script.setAttribute('src', given.src);
    if (loading.loadsFiles) nextTask(() => loading.page.whenShown(() => void runLinked(loading, script, given.src)));
  });
  return script;
}

// The usual calls of the `jsdom` package, on the browser's own DOM.
import EventEmitter from 'events';
import { mapFirstArgument } from '../../evaluate/globals';
import type { Host } from '../../javascript/extensions';
import { optionOf, refusals } from '../../node/errors';
import { pathToFileURL } from '../../node/url';
import type { Compiled, CompileRequest } from '../../protocol';
import { divertedScript, loadPage, prepareMarkup, withoutAdditions, type Loading } from './loading';
import { codeRunners } from './scripts';
import { createStage } from './stage';
import { unwrap } from './stand-in';
import { createWindow } from './window';

/** For each option that is limited, the values that can be given. */
const CHOICES: Record<string, unknown[]> = {
  runScripts: ['dangerously', 'outside-only'],
  resources: ['usable'],
  contentType: ['text/html'],
  includeNodeLocations: [false],
  cookieJar: [],
};

function checkOptions(options: unknown): void {
  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = optionOf(options, name);
    if (value === undefined || choices.includes(value)) continue;
    const advice = choices.length ? `It can only be ${choices.map((each) => `\`${each}\``).join(' or ')}.` : '';
    throw new TypeError(`This value of jsdom's \`${name}\` option is not available here. ${advice}`.trim());
  }
}

class VirtualConsole extends EventEmitter {
  constructor() {
    super();
    // An emitter throws an `error` event that nothing listens for.
    this.on('error', () => {});
  }

  sendTo(target: Record<string, unknown>, options?: unknown): this {
    const forward = (name: string, ...values: unknown[]): unknown =>
      Reflect.apply(Object(target[name]), target, values);
    for (const name of Object.keys(target).filter((each) => typeof target[each] === 'function')) {
      this.on(name, (...values: unknown[]) => forward(name, ...values));
    }
    const omitsErrors = optionOf(options, 'omitJSDOMErrors') || optionOf(options, 'jsdomErrors') === 'none';
    if (!omitsErrors) this.on('jsdomError', (error: Error) => forward('error', error.cause ?? error));
    return this;
  }

  forwardTo(target: Record<string, unknown>, options?: unknown): this {
    return this.sendTo(target, options);
  }
}

function serializeNode(node: Node): string {
  if (node instanceof Element) return withoutAdditions(node).outerHTML;
  return node instanceof DocumentType ? `<!DOCTYPE ${node.name}>` : `<!--${node.textContent}-->`;
}

export interface Jsdom {
  JSDOM: new (html?: unknown, options?: unknown) => { window: Window };
}

/** Returns a function that makes the module for one side, which reads files with that side's `readFile`. */
export function jsdomMaker(
  host: Host,
  compile: (request: CompileRequest) => Compiled,
): (readFile: (path: unknown) => unknown) => Jsdom {
  const addPage = createStage();
  const runnerFor = codeRunners(host, compile);
  const observers = globalThis.MutationObserver.prototype;
  observers.observe = mapFirstArgument(observers.observe, unwrap);

  function open(html: unknown, options: unknown, waits: boolean): Window {
    checkOptions(options);
    const url = new URL(String(optionOf(options, 'url') ?? 'about:blank'));
    const runScripts = optionOf(options, 'runScripts');
    const given = optionOf(options, 'virtualConsole') as EventEmitter | undefined;
    const listener = given ?? new VirtualConsole().sendTo(Object(console));

    function report(cause: unknown): void {
      if (host.evaluator.isTimeout(cause)) return;
      const error = new Error(`Uncaught [${String(cause)}]`, { cause });
      listener.emit('jsdomError', Object.assign(error, { detail: cause, type: 'unhandled exception' }));
    }

    const markup = new DOMParser().parseFromString(String(html), 'text/html');
    const page = addPage(markup);
    const pageWindow = createWindow(page, url, listener, report);
    const run = runnerFor(page, pageWindow);
    const loading: Loading = {
      job: host.job,
      page,
      url,
      report,
      loadScript: host.platform.loadScript,
      loadsFiles: optionOf(options, 'resources') === 'usable',
      run: runScripts === 'dangerously' ? run : undefined,
    };
    prepareMarkup(markup, loading);
    page.show();
    const { window, own, ownOfDocument } = pageWindow;
    own.eval = (code: unknown) => (typeof code === 'string' ? run(code, 'eval') : code);
    ownOfDocument.createElement = (name: string, settings?: ElementCreationOptions) =>
      /^script$/i.test(name) ? divertedScript(loading) : document.createElement(name, settings);
    (optionOf(options, 'beforeParse') as ((window: Window) => void) | undefined)?.(window);
    void loadPage(loading, waits);
    return window;
  }

  return (readFile) => {
    /** Set by `fromFile` for the constructor that it calls, whose own parameters are jsdom's. */
    let isFromFile = false;
    class JSDOM {
      readonly window: Window;

      constructor(html: unknown = '', options?: unknown) {
        const waits = isFromFile;
        isFromFile = false;
        this.window = open(html, options, waits);
      }

      serialize(): string {
        return Array.from(this.window.document.childNodes, serializeNode).join('');
      }

      static fragment(html: unknown = ''): DocumentFragment {
        return Object.assign(document.createElement('template'), { innerHTML: String(html) }).content;
      }

      static async fromFile(path: unknown, options?: object): Promise<JSDOM> {
        const html = readFile(path);
        isFromFile = true;
        return new JSDOM(html, { url: pathToFileURL(String(path)), ...options });
      }
    }
    Object.assign(JSDOM, refusals('JSDOM', 'fromURL'));
    Object.assign(JSDOM.prototype, refusals('dom', 'getInternalVMContext nodeLocation reconfigure'));
    return { ...refusals('jsdom', 'CookieJar ResourceLoader requestInterceptor'), JSDOM, VirtualConsole };
  };
}

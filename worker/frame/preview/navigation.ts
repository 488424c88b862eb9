import type { Execution } from '../../javascript/execution';
import type { Network } from '../../javascript/network';
import { decoded } from '../../javascript/references';
import type { Emit, Job } from '../../protocol';
import { listen } from './listeners';

/** Calls `act` last of all, if no handler has prevented the default, even when one stops the event from bubbling. */
export function replaceDefault<Type extends 'click' | 'submit' | 'keydown'>(
  type: Type,
  find: (event: WindowEventMap[Type]) => Element | undefined,
  act: (element: Element, event: WindowEventMap[Type]) => void,
): void {
  listen(type, (event) => {
    const element = find(event as WindowEventMap[Type]);
    if (!element) return;
    const listening = new AbortController();
    const last = (seen: Event): void => {
      if (seen !== event || (seen.currentTarget !== window && !seen.cancelBubble && seen.bubbles)) return;
      listening.abort();
      if (event.defaultPrevented) return;
      event.preventDefault();
      act(element, event as WindowEventMap[Type]);
    };
    for (const target of event.composedPath()) target.addEventListener(type, last, { signal: listening.signal });
    setTimeout(() => listening.abort());
  });
}

export const findLink = (event: Event): Element | undefined =>
  event
    .composedPath()
    .find((node): node is Element => node instanceof Element && node.matches('a[href]:not([download]), area[href]'));

/** A button's `formaction`, `formmethod` and `formenctype` win over its form's attributes. */
export const formSetting = ({ target, submitter }: SubmitEvent, name: 'action' | 'method' | 'enctype'): string =>
  submitter?.getAttribute(`form${name}`) ?? (target as Element).getAttribute(name) ?? '';

export const isPost = (event: SubmitEvent): boolean => /^post$/i.test(formSetting(event, 'method'));

/** The form that is submitted, unless that only closes its dialog. */
export const findForm = (event: SubmitEvent): Element | undefined =>
  event.target instanceof HTMLFormElement && !/^dialog$/i.test(formSetting(event, 'method')) ? event.target : undefined;

export const staysHere = (href: string): string => `The link to ${href} works on a real page. The preview stays here.`;

export const TRIED_TO_LEAVE =
  'The code tried to leave or reload the page, which works on a real page. The preview stays here.';

export function showFragment(hash: string): void {
  const name = decoded(hash.slice(1));
  const target = document.getElementById(name) ?? document.getElementsByName(name)[0];
  if (target) target.scrollIntoView();
  else if (/^(top)?$/i.test(name)) scrollTo(0, 0);
  // Sets :target and raises hashchange, with no entry in the lesson's history.
  location.replace(location.href.replace(/#.*/, '') + hash);
}

/** Links and forms do their work without replacing the preview. */
export function containNavigation({ warn }: Execution, network: Network, runText: (code: string) => void): void {
  replaceDefault('click', findLink, (link) => {
    const href = link.getAttribute('href')?.trim() ?? '';
    if (/^javascript:/i.test(href)) return runText(decoded(href.slice('javascript:'.length)));
    if (!href.startsWith('#')) return warn(staysHere(href));
    showFragment(href);
  });

  replaceDefault('submit', findForm, (form, event) => {
    const url = new URL(formSetting(event, 'action'), document.baseURI);
    if (!network.permits(url.href)) return;
    const fields = new FormData(form as HTMLFormElement, event.submitter);
    const query = new URLSearchParams(fields as unknown as Record<string, string>);
    if (!isPost(event)) url.search = String(query);
    const body = formSetting(event, 'enctype') === 'multipart/form-data' ? fields : query;
    void fetch(url, { mode: 'no-cors', ...(isPost(event) && { method: 'POST', body }) });
  });
}

/** `location` cannot be patched, so code that leaves the page is stopped on its way out. Resolves once that has happened. */
export function stayOnPage({ files }: Job, emit: Emit, { warn }: Execution): Promise<void> {
  const stopLoading = stop.bind(globalThis);
  const mayReload = (): boolean =>
    files.some(({ text, owner }) => owner !== 'library' && text.includes('location.reload('));
  return new Promise((resolve) => {
    function stay(): void {
      addEventListener('pagehide', ({ isTrusted, persisted }) => isTrusted && !persisted && emit({ type: 'left' }));
      // No event tells a reload from a link, so the code's text decides. Asking for a user's action prevents a reload loop.
      if (navigator.userActivation?.hasBeenActive && mayReload()) emit({ type: 'reload' });
      else warn(TRIED_TO_LEAVE);
      // While the event lasts, browsers ignore `stop`.
      queueMicrotask(stopLoading);
      setTimeout(() => resolve(stopLoading()));
    }
    listen('beforeunload', (event) => event.isTrusted && stay());
    // In WebKit the frame around this one notices the attempt to leave, and sends a message.
    listen(
      'message',
      (event) => (event as MessageEvent).source === parent && (event as MessageEvent).data === 'beforeunload' && stay(),
    );
  });
}

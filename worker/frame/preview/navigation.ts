import type { Execution } from '../../execution';

/** Calls `act` last of all, if no handler has prevented the default, even when one stops the event from bubbling. */
function replaceDefault<Type extends 'click' | 'submit'>(type: Type, find: (event: Event) => Element | undefined, act: (element: Element, event: WindowEventMap[Type]) => void): void {
  addEventListener(
    type,
    (event) => {
      const element = find(event);
      if (!element) return;
      const listening = new AbortController();
      const last = (seen: Event): void => {
        if (seen !== event || (seen.currentTarget !== window && !seen.cancelBubble && seen.bubbles)) return;
        listening.abort();
        if (event.defaultPrevented) return;
        event.preventDefault();
        act(element, event);
      };
      for (const target of event.composedPath()) target.addEventListener(type, last, { signal: listening.signal });
      setTimeout(() => listening.abort());
    },
    true,
  );
}

const findLink = (event: Event): Element | undefined =>
  event.composedPath().find((node): node is Element => node instanceof Element && node.matches('a[href]:not([download], [href^="javascript:" i]), area[href]'));

const findForm = ({ target }: Event): Element | undefined =>
  target instanceof HTMLFormElement && target.getAttribute('method')?.toLowerCase() !== 'dialog' ? target : undefined;

/** Links and forms do their work without replacing the preview. */
export function containNavigation({ warn, network }: Execution): void {
  replaceDefault('click', findLink, (link) => {
    const href = link.getAttribute('href')!.trim();
    if (!href.startsWith('#')) return warn(`The link to ${href} works on a real page. The preview stays here.`);
    const name = decodeURIComponent(href.slice(1));
    const target = document.getElementById(name) ?? document.getElementsByName(name)[0];
    if (target) target.scrollIntoView();
    else if (/^(top)?$/i.test(name)) scrollTo(0, 0);
    // Sets :target and raises hashchange, with no entry in the lesson's history.
    location.replace(location.href.replace(/#.*/, '') + href);
  });

  replaceDefault('submit', findForm, (form, { submitter }) => {
    const url = new URL(form.getAttribute('action') ?? '', document.baseURI);
    if (!network.permits(url.href)) return;
    const fields = new FormData(form as HTMLFormElement, submitter);
    const query = new URLSearchParams(fields as unknown as Record<string, string>);
    const isPost = form.getAttribute('method')?.toLowerCase() === 'post';
    if (!isPost) url.search = String(query);
    const body = form.getAttribute('enctype') === 'multipart/form-data' ? fields : query;
    void fetch(url, { mode: 'no-cors', ...(isPost && { method: 'POST', body }) });
  });

  addEventListener('pagehide', () => warn('The code left or reloaded the page, which a preview cannot do. Run it again to start afresh.'));
}

import type { Reported } from './reported';

let isResizing = false;

function keepFrameFitted(origin: string): void {
  if (isResizing) return;
  isResizing = true;
  let height = 0;
  const fit = (): void => {
    // Not scrollHeight, which is never less than the frame's own and so could not shrink it.
    const now = Math.ceil(document.documentElement.getBoundingClientRect().height);
    if (now && now !== height) parent.postMessage({ subject: 'lti.frameResize', height: (height = now) }, origin);
  };
  new ResizeObserver(fit).observe(document.documentElement);
  // A frame that is out of sight is not drawn, and so hears of no size.
  fit();
}

/** The height goes to any parent unless one is named. Results go only to the named one. */
export function reportToParent(suite: Reported, name: string, origin: string | undefined): void {
  if (parent === window) return;
  keepFrameFitted(origin ?? '*');
  if (origin)
    suite.addEventListener('submit', (payload) =>
      parent.postMessage({ subject: 'inlineCodeSuite.submit', name, ...payload }, origin),
    );
}

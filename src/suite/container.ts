import { claimContainerId } from './container-id';
import type { Exercise } from '../exercise/exercise';
import { addPaperCopy } from '../ui/paper';
import { showPlaceholder } from '../ui/placeholder';
import type { OwnedWorkspace } from '../workspace/types';

/** How close to the viewport a widget comes before its editors and sandbox are made. */
const NEAR = '300px';

export interface Container {
  readonly host: HTMLElement;
  /** Only for before the widget is built, as it takes the place of all that is there. */
  showPlaceholder(exercise: Exercise): void;
  showError(message: string): void;
  remove(): void;
}

export function findRoot(root: unknown): Element | ShadowRoot {
  if (typeof root === 'string') {
    const found = document.querySelector(root);
    if (found) return found;
    throw new Error(
      `root: nothing on the page matches \`${root}\`. Create the suite after that element, or mend the selector.`,
    );
  }
  const { nodeType } = Object(root) as Node;
  if (nodeType === Node.ELEMENT_NODE || nodeType === Node.DOCUMENT_FRAGMENT_NODE) return root as Element;
  throw new Error(
    `root: give the element to put the widget in, or a selector for it, such as '#exercise'. Got ${String(root)}.`,
  );
}

/** Stands in for a widget that cannot be shown. */
export function errorMessage(message: string): HTMLElement {
  const alert = Object.assign(document.createElement('p'), { role: 'alert', textContent: message });
  alert.style.cssText =
    'all:initial;display:block;padding:1em;border:1px solid;border-radius:8px;background:#fff5f5;color:#9b1c1c;' +
    'font:15px/1.5 system-ui,sans-serif;overflow-wrap:anywhere';
  return alert;
}

/** Appends the light-DOM container, which reserves the widget's space, and calls `onNear` once it may soon be seen. */
export function createContainer(root: Element | ShadowRoot, workspace: OwnedWorkspace, onNear: () => void): Container {
  const { exercise } = workspace;
  const { id, release } = claimContainerId(exercise.name);
  const host = Object.assign(document.createElement('div'), { className: 'inlineCodeSuite', id });
  const { root: shadow } = showPlaceholder(host, exercise);
  root.append(host);

  const observer = new IntersectionObserver(
    (entries) => {
      if (!entries.some((entry) => entry.isIntersecting)) return;
      observer.disconnect();
      onNear();
    },
    { rootMargin: NEAR },
  );
  observer.observe(host);
  const onPrint = (): void => addPaperCopy(shadow, workspace.selected ? workspace.text(workspace.selected) : '');
  addEventListener('beforeprint', onPrint);

  return {
    host,
    showPlaceholder: (latest) => void showPlaceholder(host, latest),
    showError: (message) => shadow.replaceChildren(errorMessage(message)),
    remove() {
      removeEventListener('beforeprint', onPrint);
      observer.disconnect();
      shadow.replaceChildren();
      host.remove();
      release();
    },
  };
}

import { el, fill } from '../dom';
import type { CreatePane, PaneView } from './pane';

/**
 * Puts off loading a pane's code until it has a tab, as in `onDemand(() => import('./view'))`.
 * The pane is then told of the latest run from its start. Its buttons are not shown, as the bars are already built.
 */
export function onDemand(load: () => Promise<{ create: CreatePane }>): CreatePane {
  return (context, tab) => {
    const element = el('div');
    let view: PaneView | undefined;
    let missed: ((view: PaneView) => void)[] = [];
    let isRequested = false;
    let hasFailed = false;
    let isDestroyed = false;

    function show({ create }: { create: CreatePane }): void {
      if (isDestroyed) return;
      view = create(context, tab);
      view.element.classList.add('pane');
      fill(element, view.element);
      for (const tell of missed.splice(0)) tell(view);
    }

    function showFailure(error: Error): void {
      hasFailed = true;
      fill(element, el('p', 'nothing-yet', error.message));
    }

    function request(): void {
      isRequested = true;
      hasFailed = false;
      load().then(show, showFailure);
    }

    function forward(tell: (view: PaneView) => void): void {
      if (view) tell(view);
      else missed.push(tell);
    }

    context.onDestroy(() => (isDestroyed = true));
    return {
      element,
      onOffer() {
        if (!isRequested) request();
      },
      onStart(start) {
        if (hasFailed) request();
        if (start.trigger !== 'console') missed = [];
        forward((loaded) => loaded.onStart?.(start));
      },
      onUpdate: (update) => forward((loaded) => loaded.onUpdate?.(update)),
    };
  };
}

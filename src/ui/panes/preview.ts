import { el } from '../dom';
import type { Pane } from './pane';
import type { SiteView } from './site/view';

export const previewPane: Pane = {
  name: 'preview',
  label: ({ t }) => t('preview'),
  isOffered: (model) => model.hasPreview,
  create(context) {
    const { model, stage, on } = context;
    on(model.events, 'paused', (paused) => stage.classList.toggle('paused', paused));
    const element = el('div', {}, stage);

    let siteView: Promise<SiteView> | undefined;
    /** Calls `use` with the address bar and alerts. Only a call that `isNews` loads them, or retries a failed load. */
    function tell(isNews: boolean, use: (view: SiteView) => void): void {
      if (isNews) siteView ??= import('./site/view').then((part) => part.createSiteView(context, element));
      siteView?.then(use, () => (siteView = undefined));
    }
    on(model.events, 'site', (update) => tell(update.type !== 'plain', (view) => view.show(update)));

    // Behind another pane this one gets a negative tabindex. On a shadow host, that makes the Tab key skip all that is
    // inside. `inert` would do so too, but would change what tests find in the page.
    element.attachShadow({ mode: 'open' }).append(el('slot'));
    return {
      element,
      // Tests measure the page whichever pane is in front.
      staysLaidOut: true,
      onStart: () => tell(false, (view) => view.alerts.dismiss()),
      onUpdate(update) {
        if (update.type !== 'log' || !update.entry.isAlert || update.test !== undefined) return;
        tell(true, (view) => view.alerts.show(update.entry.text));
      },
    };
  },
};

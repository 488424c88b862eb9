import { findForm, findLink, formSetting, isPost } from '../preview/navigation';
import type { SiteTools } from '../preview/site';
import type { Navigator } from './navigator';

/** Makes links and forms open the site's pages. Any that it does not take are left to the preview. */
export function followLinks(navigator: Navigator, { replaceDefault }: SiteTools, hasPage: (url: URL) => boolean): void {
  /** A full URL is some other site's, even where it has the lesson's origin. */
  const resolve = (text: string | null): URL | undefined =>
    text === null || URL.canParse(text) ? undefined : navigator.resolve(text);

  function destinationOf(link: Element | undefined): URL | undefined {
    const url = resolve(link?.getAttribute('href') ?? null);
    return url && navigator.handles(url) ? url : undefined;
  }

  replaceDefault(
    'click',
    (event) => destinationOf(findLink(event)) && findLink(event),
    (link) => {
      const url = destinationOf(link);
      if (url) navigator.open(url);
    },
  );

  function actionOf(event: SubmitEvent): URL | undefined {
    const action = findForm(event) && formSetting(event, 'action');
    const url = action && !action.startsWith('#') ? resolve(action) : undefined;
    return url && hasPage(url) && navigator.handles(url) ? url : undefined;
  }

  replaceDefault(
    'submit',
    (event) => actionOf(event) && findForm(event),
    (form, event) => {
      const url = actionOf(event);
      if (!url) return;
      // No server reads what is posted, so only a GET passes its fields on.
      if (!isPost(event)) {
        const fields = [...new FormData(form as HTMLFormElement, event.submitter)];
        const texts = fields.map(([name, value]) => [name, typeof value === 'string' ? value : value.name]);
        url.search = String(new URLSearchParams(texts));
      }
      navigator.open(url);
    },
  );
}

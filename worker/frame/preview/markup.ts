import { resolveReference } from '../../javascript/references';
import type { Job, PreviewPage } from '../../protocol';
import { htmlTabs, pagePath } from './find-tab';
import { readImportMaps } from './import-map';
import { addStyles } from './styles';

/** What may be needed to end a comment, tag, attribute or raw-text element that was left open. */
const CLOSERS = [
  '',
  '>',
  '">',
  "'>",
  '-->',
  ...['textarea', 'script', 'style', 'title', 'template', 'iframe', 'xmp', 'noembed', 'noframes'].flatMap((tag) =>
    ['', '>', '">', "'>"].map((end) => `${end}</${tag}>`),
  ),
];

/** Nothing can follow `<plaintext>` or `<frameset>`, not even the scripts, so they are replaced by `<pre>`. */
const parse = (html: string): Document =>
  new DOMParser().parseFromString(html.replace(/<(?:plaintext|frameset)\b/gi, '<pre'), 'text/html');

/** Closes what a half-typed tab leaves open, so that it cannot swallow the markup after it. */
function closeOpenMarkup(html: string): string {
  const closer = CLOSERS.find((each) =>
    parse(`${html}${each}<br id="inline-code-suite-end">`).querySelector('br#inline-code-suite-end'),
  );
  return html + (closer ?? '');
}

/** The page as an inert document: hidden HTML, HTML tabs and styles. It fills in what the job says of the page. */
export function parseMarkup(job: Job, page: PreviewPage): Document {
  const tabs = htmlTabs(job, page).map(({ text }, position) =>
    page.post || position < page.html.length - 1 ? closeOpenMarkup(text) : text,
  );
  const source = page.pre + tabs.join('\n') + page.post;
  // Always in standards mode, though tests can still tell which doctype the learner wrote, if any.
  const markup = parse(`<!doctype html>${source}`);
  const { doctype } = parse(/^[^]*?<!doctype[^>]*>/i.exec(source)?.[0] ?? '');
  markup.doctype?.replaceWith(...(doctype ? [doctype] : []));
  job.pagePath = pagePath(job, page);
  job.pageImports = readImportMaps(markup, job);
  addStyles(markup, job, page);
  return markup;
}

/** The page as the preview's frame is to have it. */
export function buildMarkup(job: Job, page: PreviewPage): Document {
  const markup = parseMarkup(job, page);
  markup.querySelectorAll('meta[http-equiv="refresh" i]').forEach((element) => element.remove());
  // A srcdoc frame inherits the lesson's base URL; a <base> is needed under `sandboxUrl`, for an exercise file, or for a page in a folder.
  const folder = (url: string): string => url.replace(/[?#].*/, '').replace(/[^/]*$/, '');
  const href = job.pagePath.includes('/') ? resolveReference(job, '').url : job.baseUrl;
  if (folder(document.baseURI) !== folder(href) && !markup.querySelector('base[href]')) {
    markup.head.prepend(Object.assign(markup.createElement('base'), { href }));
  }
  return markup;
}

export const startTag = (element: Element): string => (element.cloneNode() as Element).outerHTML.replace(/<[^<]*$/, '');

export function serialize(markup: Document): string {
  // The parser drops a line break after these start tags, and serializing does not put it back.
  for (const element of markup.querySelectorAll('pre, textarea, listing')) {
    if (element.firstChild instanceof Text && element.firstChild.data.startsWith('\n')) element.prepend('\n');
  }
  return `<!doctype html>${markup.documentElement.outerHTML}`;
}

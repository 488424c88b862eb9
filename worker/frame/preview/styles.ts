import { resolveReference } from '../../javascript/references';
import type { Job, PreviewPage } from '../../protocol';
import { mapCssUrls } from './css-urls';
import { findTab } from './find-tab';

const TAB_ATTRIBUTE = 'data-inline-code-suite-tab';
/** Marks the styles that stand for the `<link>` before them. */
export const LINKED_ATTRIBUTE = 'data-inline-code-suite-linked';
/** The `media` of the styles of a link that the page has switched off. */
export const SWITCHED_OFF = 'not all';
/** A comment, or an `@import` with its URL and media query. */
const IMPORT = /\/\*[^]*?\*\/|@import\s*(?:url\(\s*)?["']?([^"')\s;]+)["']?\s*\)?([^;\n]*);/gi;

/** A `<style>` that survives being written as markup. */
function styleElement(owner: Document, text: string): HTMLStyleElement {
  return Object.assign(owner.createElement('style'), { textContent: text.replace(/<\/(?=style)/gi, '<\\/') });
}

type OnImport = (index: number, media: string) => void;

/** Takes out each `@import` of a tab, as the browser could not fetch it. */
function withoutImports(job: Job, text: string, from: string, onImport?: OnImport): string {
  return text.replace(IMPORT, (rule, url: string | undefined, media: string) => {
    const imported = findTab(job, url ?? null, 'css', from);
    if (imported < 0) return rule;
    onImport?.(imported, media.trim());
    return '';
  });
}

/** A CSS tab as the text of a `<style>`, whose references the browser takes to be from the page's folder. */
function styleText(job: Job, index: number, onImport?: OnImport): string {
  const { text = '', path = '' } = job.files[index] ?? {};
  return mapCssUrls(withoutImports(job, text, path, onImport), (reference) => {
    const { url } = resolveReference(job, reference, path);
    return url === resolveReference(job, reference).url ? undefined : url;
  });
}

/** The `<style>` of a CSS tab, after those of the tabs that it imports. Each tab is added to `used`, and comes only once. */
export function tabStyles(owner: Document, job: Job, index: number, used: Set<number>, media = ''): HTMLStyleElement[] {
  if (used.has(index)) return [];
  used.add(index);
  const styles: HTMLStyleElement[] = [];
  const text = styleText(job, index, (imported, its) =>
    styles.push(...tabStyles(owner, job, imported, used, its || media)),
  );
  const style = styleElement(owner, text);
  style.setAttribute(TAB_ATTRIBUTE, String(index));
  if (media) style.media = media;
  return [...styles, style];
}

/** Puts the styles of the tab that a `<link>` names after it, and returns them. */
export function applyLink(link: HTMLLinkElement, job: Job, used: Set<number>): HTMLStyleElement[] {
  const index = findTab(job, link.getAttribute('href'), 'css');
  if (index < 0) return [];
  const media = link.hasAttribute('disabled') ? SWITCHED_OFF : link.media;
  const styles = tabStyles(link.ownerDocument, job, index, used, media);
  styles.forEach((style) => style.setAttribute(LINKED_ATTRIBUTE, ''));
  // The link stays for tests to find; disabled, it fetches nothing.
  link.toggleAttribute('disabled', true);
  link.after(...styles);
  return styles;
}

export function addStyles(markup: Document, job: Job, page: PreviewPage): void {
  const used = new Set<number>();
  for (const element of markup.querySelectorAll('link[rel~="stylesheet" i], style')) {
    if (element instanceof HTMLLinkElement) applyLink(element, job, used);
    else
      element.textContent = withoutImports(job, element.textContent, job.pagePath, (index, media) =>
        element.before(...tabStyles(markup, job, index, used, media)),
      );
  }
  for (const index of page.css) markup.head.append(...tabStyles(markup, job, index, used));
  if (!page.styles) return;
  // The hidden styles come last, even after a `<style>` in the body.
  const hidden = styleElement(markup, page.styles);
  const lastInBody = [...markup.querySelectorAll('body style')].pop();
  if (lastInBody) lastInBody.after(hidden);
  else markup.head.append(hidden);
}

export const stylesOf = (index: number): Element[] => [
  ...document.querySelectorAll(`style[${TAB_ATTRIBUTE}="${index}"]`),
];

export function restyle(job: Job, index: number, text: string): void {
  // The page may yet link to this tab, or fetch it.
  Object.assign(job.files[index] ?? {}, { text });
  for (const style of stylesOf(index)) style.textContent = styleText(job, index);
}

import { resolveReference } from '../../javascript/references';
import type { Job, PreviewPage } from '../../protocol';

/** The index of the tab in that language that a URL names, or -1. `from` is the path of the tab that the URL is in, if not the page. */
export function findTab(job: Job, url: string | null, language: string, from?: string): number {
  const target = url ? resolveReference(job, url, from) : undefined;
  return target?.kind === 'tab' && target.file.language === language ? target.index : -1;
}

const COMMENT = /<!--[^]*?(?:-->|$)/g;

export const isWholeDocument = (text: string): boolean =>
  /^\s*(<\?xml[^>]*>\s*)?<(!doctype\s|html[\s>])/i.test(text.replace(COMMENT, ''));

export const htmlTabs = ({ files }: Job, page: PreviewPage): Job['files'] =>
  page.html.flatMap((index) => files[index] ?? []);

/** The path that the page's references are relative to. A page of fragments alone is at the top of the folder. */
export const pagePath = (job: Job, page: PreviewPage): string =>
  htmlTabs(job, page).find(({ text }) => isWholeDocument(text))?.path ?? '';

import type { PreviewSettings } from './exercise';
import type { PreviewOptions } from './options';
import { read } from './rules';
import { PREVIEW } from './table';

export function readPreview(preview: unknown): PreviewSettings {
  const { html, styles = '' } = read(PREVIEW, preview ?? {}, 'preview') as PreviewOptions;
  return { pre: html?.pre ?? '', post: html?.post ?? '', styles, hasHtml: html !== undefined };
}

import { print } from '../../matchers/print';
import { isObjectOrFunction, tagOf } from '../../matchers/print/reflect';
import { shorten } from '../../matchers/print/text';

const PNG_URL = 'data:image/png;base64,';
const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47];
const SVG_TAG = /<svg(?=[\s>/])[^>]*/;

interface Drawable {
  toDataURL(type: string): string;
  convertToBlob(): Promise<Blob>;
  outerHTML: string;
}

/** The `data:` URL of what was given to `console.image`. A blob or an offscreen canvas can only be read asynchronously. */
export function imageUrl(source: unknown): string | Promise<string> {
  const tag = tagOf(source);
  const drawable = source as Drawable;
  if (tag === 'HTMLCanvasElement') return fromText(drawable.toDataURL('image/png'));
  if (tag === 'SVGSVGElement') return fromText(drawable.outerHTML);
  if (tag === 'OffscreenCanvas') return fromBlob(drawable.convertToBlob());
  if (tag === 'Blob' || tag === 'File') return fromBlob(source as Blob);
  if (tag === 'ArrayBuffer') return fromBytes(new Uint8Array(source as ArrayBuffer));
  if (ArrayBuffer.isView(source)) return fromBytes(new Uint8Array(source.buffer, source.byteOffset, source.byteLength));
  return typeof source === 'string'
    ? fromText(source)
    : refuse(isObjectOrFunction(source) ? `this ${tag}` : print(source));
}

async function fromBlob(blob: Blob | Promise<Blob>): Promise<string> {
  return fromBytes(new Uint8Array(await (await blob).arrayBuffer()));
}

function fromBytes(bytes: Uint8Array): string {
  if (PNG_SIGNATURE.every((byte, index) => bytes[index] === byte)) return PNG_URL + base64(bytes);
  return fromSvg(new TextDecoder().decode(bytes)) ?? refuse('bytes of another format');
}

function fromText(text: string): string {
  if (text.startsWith(PNG_URL) || /^data:image\/svg\+xml[;,]/.test(text)) return text;
  return fromSvg(text) ?? refuse(print(shorten(text, 40)));
}

function fromSvg(text: string): string | undefined {
  const markup = text.trim();
  if (!markup.startsWith('<') || !SVG_TAG.test(markup)) return undefined;
  // Inside HTML an <svg> needs no namespace, but as an image it shows nothing without one.
  const whole = markup.replace(SVG_TAG, (tag) =>
    /\sxmlns\s*=/.test(tag) ? tag : `<svg xmlns="http://www.w3.org/2000/svg"${tag.slice('<svg'.length)}`,
  );
  return `data:image/svg+xml;base64,${base64(new TextEncoder().encode(whole))}`;
}

function base64(bytes: Uint8Array): string {
  let binary = '';
  for (const byte of bytes) binary += String.fromCharCode(byte);
  return btoa(binary);
}

function refuse(what: string): never {
  throw new TypeError(
    `console.image cannot show ${what}. Give it a canvas, SVG text, or a PNG or SVG as bytes, a Blob or a data: URL.`,
  );
}

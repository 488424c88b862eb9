import { FILE_LIMITS, LIMITS, type WrittenFile } from '../../../../worker/protocol';
import { sayOfFiles, type SayOfFiles } from '../../../strings/files';
import { saveFile } from '../../../util/save-file';
import { iconButton } from '../../controls';
import { CODE, el, fill, UNTRANSLATED, type Child } from '../../dom';
import { addStyles } from '../../styles';
import type { CreatePane } from '../pane';
import css from './files.css';

const IMAGE_TYPES = new Map([
  ['png', 'image/png'],
  ['svg', 'image/svg+xml'],
]);

/** Undefined if the bytes are not text. */
function textOf(bytes: Uint8Array): string | undefined {
  try {
    return bytes.includes(0) ? undefined : new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A `blob:` URL would have the lesson's origin, in which an SVG that is opened in a new tab could run scripts. */
function imageOf(name: string, blob: Blob): HTMLElement {
  const image = el('img', { alt: name });
  const reader = new FileReader();
  reader.onload = () => (image.src = String(reader.result));
  reader.readAsDataURL(blob);
  return image;
}

function contentOf({ name, bytes }: WrittenFile, say: SayOfFiles): Child[] {
  if (!bytes) return [el('p', {}, say('fileTooLarge', { megabytes: FILE_LIMITS.bytes / 1e6 }))];
  if (!bytes.length) return [el('p', {}, say('fileIsEmpty'))];
  const type = IMAGE_TYPES.get(/\.(\w+)$/.exec(name)?.[1]?.toLowerCase() ?? '');
  if (type) return [imageOf(name, new Blob([bytes], { type }))];
  const text = textOf(bytes);
  if (text === undefined) return [el('p', {}, say('fileNotText'))];
  const limit = LIMITS.textCharacters;
  return [
    el('pre', CODE, text.slice(0, limit)),
    text.length > limit && el('p', {}, say('fileCut', { limit: limit.toLocaleString() })),
  ];
}

function rowOf(file: WrittenFile, isOpen: boolean, say: SayOfFiles): HTMLElement {
  const { name, size, bytes } = file;
  const sizeLabel = el('span', 'size', say('fileSize', { size: size.toLocaleString() }));
  const content = el('div');
  const details = el(
    'details',
    { open: isOpen },
    el('summary', {}, el('bdi', UNTRANSLATED, name), ' ', sizeLabel),
    content,
  );
  details.ontoggle = () => fill(content, ...(details.open ? contentOf(file, say) : []));
  const baseName = name.slice(name.lastIndexOf('/') + 1);
  const download =
    bytes &&
    iconButton('download', say('fileDownload', { name }), () => saveFile(baseName, bytes, 'application/octet-stream'));
  return el('li', {}, details, download);
}

export const create: CreatePane = ({ root, model }, tab) => {
  const say = sayOfFiles(model.exercise);
  const element = el('div', 'written-files');
  addStyles(root, css);

  function clear(): void {
    fill(element, el('p', 'nothing-yet', say('filesEmpty')));
    tab.setBadge();
  }

  function show(files: WrittenFile[], count: number): void {
    const rows = files.slice(0, FILE_LIMITS.count).map((file) => rowOf(file, count === 1, say));
    const leftOut = count - rows.length;
    const note = leftOut > 0 && el('p', {}, say('filesLeftOut', { count: leftOut, limit: FILE_LIMITS.count }));
    fill(element, el('ul', {}, ...rows), note);
    tab.setBadge({ text: String(count), description: say('filesCount', { count }) });
  }

  clear();
  return {
    element,
    onStart({ trigger }) {
      if (trigger !== 'console') clear();
    },
    onUpdate(update) {
      if (update.type === 'files') show(update.files, update.count);
    },
  };
};

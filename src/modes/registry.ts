import { read, type Fields } from '../exercise/rules';
import { BUILT_IN_MODES } from './built-in';
import type { Mode } from './mode';

const MODE: Fields = {
  required: ['name'],
  fields: {
    name: ['label'],
    aliases: [{ list: 'text' }],
    extensions: [{ list: 'text' }],
    language: ['label'],
    highlight: ['function'],
    transform: ['function'],
  },
};

const byName = new Map<string, Mode>();
const byExtension = new Map<string, Mode>();

/** Adds a mode for widgets made from now on. It replaces an earlier one of the same name, under that one's aliases too. */
export function registerMode(mode: Mode): void {
  const copy = { language: 'text', ...(read(MODE, mode, 'mode') as Mode) };
  copy.highlight = copy.highlight?.bind(mode);
  copy.transform = copy.transform?.bind(mode);
  for (const map of [byName, byExtension]) {
    for (const [key, earlier] of map) if (earlier.name === copy.name) map.set(key, copy);
  }
  for (const name of [copy.name, ...(copy.aliases ?? [])]) byName.set(name.toLowerCase(), copy);
  for (const extension of copy.extensions ?? []) byExtension.set(extension.toLowerCase().replace(/^\./, ''), copy);
}

/** By name, alias, extension or MIME type, in any letter case. */
export function findMode(name: string): Mode | undefined {
  const key = name.toLowerCase().trim();
  const subtype = key.replace(/^(text|application)\/(x-)?|\s*;.*/g, '');
  return byName.get(key) ?? byName.get(subtype) ?? byExtension.get(subtype);
}

export function modeOfFile(path: string | undefined): Mode | undefined {
  return byExtension.get(/\.([^./]+)$/.exec(path ?? '')?.[1]?.toLowerCase() ?? '');
}

export function modeNames(): string[] {
  return [...byName.keys()];
}

BUILT_IN_MODES.forEach(registerMode);

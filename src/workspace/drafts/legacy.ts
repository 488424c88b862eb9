import { dedent, normalizeLineEnds } from '../../exercise/dedent';
import { isRecord } from '../../exercise/rules';
import { fingerprint } from '../../util/fingerprint';
import type { Workspace } from '../types';
import { readLocal } from '../../util/local-storage';
import { tabSlot, type Entry } from './record';

function legacySlug(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^\w\s-]/g, '')
    .replace(/[\s_-]+/g, '-')
    .replace(/^-|-$/g, '');
}

/** The edited tabs of a draft that version 0.10 saved, dated before anything that this version saves. */
export function readLegacyDraft(name: string, workspace: Workspace): Entry[] {
  const draft = readLocal(`inlineCodeSuite-${legacySlug(name)}`);
  return Object.entries(isRecord(draft) ? draft : {}).flatMap(([tabName, tab]): Entry[] => {
    if (!isRecord(tab) || typeof tab.userValue !== 'string') return [];
    const text = normalizeLineEnds(tab.userValue);
    const written = typeof tab.value === 'string' ? normalizeLineEnds(tab.value) : '';
    if (text === written || (written && dedent(text) === dedent(written))) return [];
    const starter = workspace.tab(tabName)?.options.preserveBaseIndentation ? written : dedent(written);
    return [{ slot: tabSlot(tabName), at: 1, value: { text, starter: fingerprint(starter) } }];
  });
}

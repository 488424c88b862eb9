// Loads reword.ts on demand, as few lessons need it. Where it cannot be loaded, messages stay in English.
import type { RunEvent } from '../../worker/protocol';
import type { Replacements } from './translate';

let rewording: typeof import('./reword') | undefined;

/** Resolves when `reword` is ready for these strings. Only the keys in messages/ have a dot, and need the part. */
export async function loadRewording(strings: Replacements): Promise<void> {
  if (Object.keys(strings).some((key) => key.includes('.')))
    rewording = await import('./reword').catch(() => rewording);
}

/** A message that was made in English, in the author's words. */
export const reword = (message: string, strings: Replacements): string =>
  rewording?.rewordText(message, strings) ?? message;

export const rewordEvent = (event: RunEvent, strings: Replacements): RunEvent =>
  rewording?.rewordEvent(event, strings) ?? event;

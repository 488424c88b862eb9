import { AsyncLocalStorage } from 'node:async_hooks';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';

/** Control codes, and those that reorder a line. */
const UNPRINTABLE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** The text as one line, with its control codes spelled out so that a terminal does not act on them. */
export function printable(text: string): string {
  return text
    .replace(/\s*\n\s*/g, ' ')
    .replace(UNPRINTABLE, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The first ten names, and how many more there are. */
export function listed(names: readonly string[]): string {
  return names.length > 10 ? `${names.slice(0, 10).join(', ')} and ${names.length - 10} more` : names.join(', ');
}

/** A path as the user would type it. */
export function shownPath(path: string): string {
  const near = relative('', path);
  return isAbsolute(near) || near.length > path.length ? path : near || '.';
}

/** Text that only looks like a file's URL, as a learner's may, stays as it is. */
function shownUrl(url: string): string {
  try {
    return shownPath(fileURLToPath(url));
  } catch {
    return url;
  }
}

/** An error's message, with paths in place of the `file:` URLs by which the exercise reader names files. */
export function messageOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return message.replace(/file:\/\/\/(?:[A-Za-z]:)?[^\s:`]*/g, shownUrl);
}

const subject = new AsyncLocalStorage<{ name: string; warned: Set<string> }>();

/** Warnings raised during `work` begin with the name of `file`. Each is given once, however often the file is read. */
export const about = <Result>(file: string, work: () => Result): Result =>
  subject.run({ name: shownPath(file), warned: new Set() }, work);

const collected = new AsyncLocalStorage<string[]>();

/** Warnings raised during `work` are added to `list`, as well as printed. */
export const collectWarnings = <Result>(list: string[], work: () => Result): Result => collected.run(list, work);

export function warn(message: string): void {
  const { name, warned } = subject.getStore() ?? {};
  if (warned?.has(message)) return;
  warned?.add(message);
  const parts = [name, message.replace(/^InlineCodeSuite: /, '')];
  const text = printable(parts.filter(Boolean).join(': '));
  collected.getStore()?.push(text);
  console.error(`warning: ${text}`);
}

/** Sooner than this, the pace so far says little about the rest. */
const ESTIMATE_AFTER_MS = 2000;
/** In a log, the longest time between two lines of progress, if there is any to tell. */
const LOG_EVERY_MS = 30_000;

function duration(ms: number): string {
  const minutes = Math.round(ms / 60_000);
  if (minutes < 2) return `${Math.ceil(ms / 1000)} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** Counts on stderr, with the time left: in place on a terminal, and by tenths in a log. */
export function progress(verb: string, total: number): { step(): void; clear(): void } {
  const { isTTY } = process.stderr;
  const startedAt = performance.now();
  let loggedAt = startedAt;
  let done = 0;
  return {
    step() {
      done++;
      const now = performance.now();
      const spent = now - startedAt;
      const hasEstimate = done < total && spent >= ESTIMATE_AFTER_MS;
      const left = hasEstimate ? `, about ${duration((spent / done) * (total - done))} left` : '';
      const text = `${verb} ${done} of ${total}${left}`;
      if (isTTY) {
        process.stderr.write(`\r${text}\x1b[K`);
      } else if (done === total || done % Math.ceil(total / 10) === 0 || now - loggedAt >= LOG_EVERY_MS) {
        console.error(text);
        loggedAt = now;
      }
    },
    clear: () => void (isTTY && process.stderr.write('\r\x1b[K')),
  };
}

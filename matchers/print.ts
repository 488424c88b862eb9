import type { Printer } from './print/entries';
import { nodeLabel } from './print/labels';
import { printObject, printPlain } from './print/object';
import { isObjectOrFunction, peek } from './print/reflect';
import { quote, shorten } from './print/text';

export interface PrintLimits {
  /** Levels of objects whose entries are shown. */
  depth: number;
  /** Entries shown of one object, array, map or set. */
  entries: number;
  /** Length of one string, or of one element's markup. */
  text: number;
  /** Length of the whole, which also bounds the time taken. */
  characters: number;
}

/** For the console, and for a value inside a sentence. */
export const BRIEF: PrintLimits = { depth: 6, entries: 100, text: 10_000, characters: 20_000 };

/** For an expected and a received value, which must print differently if they differ. */
export const DETAILED: PrintLimits = { depth: 40, entries: 10_000, text: 90_000, characters: 95_000 };

/**
 * A value as a browser's console shows it inside an object: strings are quoted. Runs no getter of the value's, and never throws.
 * `format` may give its own text for the value or any part of it.
 */
export function print(
  value: unknown,
  limits: PrintLimits = BRIEF,
  format?: (item: unknown) => string | undefined,
): string {
  const ancestors: object[] = [];
  let room = limits.characters;

  const printer: Printer = {
    hasRoom: (count) => count < limits.entries && room > 0 && ancestors.length <= limits.depth,
    show(item) {
      const before = room;
      const text =
        attempt(() => format?.(item)) ??
        (isObjectOrFunction(item) ? showObject(item) : showPrimitive(item, limits.text));
      // An object's entries have already been counted against the limit, and its text includes them.
      room = Math.min(room, before - text.length) - ', '.length;
      return text;
    },
  };

  function showObject(object: object): string {
    if (ancestors.includes(object)) return '[Circular]';
    ancestors.push(object);
    const text =
      attempt(
        () => describeMatcher(object, printer) ?? nodeLabel(object, limits.text) ?? printObject(object, printer),
      ) ??
      attempt(() => printPlain(object, printer)) ??
      'Proxy {…}';
    ancestors.pop();
    return text;
  }

  return shorten(printer.show(value), limits.characters + NOTICE_ROOM);
}

/** Extra characters, so that a value that ran out of room can still end with its notices and brackets. */
const NOTICE_ROOM = 2000;

function showPrimitive(value: unknown, length: number): string {
  if (typeof value === 'string') return shorten(value, length, quote);
  if (typeof value === 'bigint') return `${value}n`;
  return Object.is(value, -0) ? '-0' : String(value);
}

/** Asymmetric matchers, such as `jasmine.any(Number)`, describe themselves. */
function describeMatcher(object: object, printer: Printer): string | undefined {
  const describe = peek(object, 'jasmineToString') ?? peek(object, 'toAsymmetricMatcher');
  return typeof describe === 'function' ? String(Reflect.apply(describe, object, [printer.show])) : undefined;
}

function attempt(action: () => string | undefined): string | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

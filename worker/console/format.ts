import { print } from '../../matchers/print';
import { isObject, peek } from '../../matchers/print/reflect';
import { LIMITS } from '../protocol';

/** A value on its own in the console, where a string has no quotes. */
export function printBare(value: unknown): string {
  return typeof value === 'string' ? value : print(value);
}

/** The arguments of `console.log` as one line, with `%s` and the other placeholders filled in. */
export function format(values: unknown[]): string {
  if (!values.length) return '';
  const first = values[0];
  let used = 1;
  let text = printBare(first);
  if (typeof first === 'string' && values.length > 1) {
    text = first.replace(/%[sdifoOc%]/g, (specifier) => {
      if (specifier === '%%') return '%';
      return used < values.length ? convert(specifier, values[used++]) : specifier;
    });
  }
  while (used < values.length && text.length <= LIMITS.textCharacters) text += ` ${printBare(values[used++])}`;
  return text;
}

function convert(specifier: string, value: unknown): string {
  if (specifier === '%c') return '';
  if (specifier === '%o' || specifier === '%O') return print(value);
  const text = asText(value);
  if (specifier === '%s') return text;
  return print(specifier === '%f' ? parseFloat(text) : parseInt(text, 10));
}

/** Uses an object's `toString` only if it is not the default one, as `[object Object]` would teach nothing. */
function asText(value: unknown): string {
  const speaks = isObject(value) && !Array.isArray(value) && peek(value, 'toString');
  return speaks ? String(value) : printBare(value);
}

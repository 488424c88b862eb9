import { print } from '../../matchers/print';
import { isObject } from '../../matchers/values';
import { checkBody, titleOf } from './collect';
import { wrapBody, type Body } from './tree';

export type Declare = (name: unknown, body?: unknown, options?: unknown) => void;

const plain = (value: unknown): string => (typeof value === 'string' ? value : print(value));

function json(value: unknown): string {
  try {
    return String(JSON.stringify(value));
  } catch {
    return print(value);
  }
}

function format(letter: string, value: unknown): string {
  if (letter === 's') return plain(value);
  if (letter === 'j' || (letter === 'p' && typeof value === 'string')) return json(value);
  if (!'dif'.includes(letter) || typeof value === 'bigint' || typeof value === 'symbol') return print(value);
  return print(letter === 'd' ? Number(value) : letter === 'i' ? parseInt(plain(value)) : parseFloat(plain(value)));
}

function printfTitle(title: string, row: unknown[], index: number): string {
  let used = 0;
  return title.replace(/%([%#$sdifjoOp])/g, (placeholder, letter: string) => {
    if (letter === '%') return letter;
    if (letter === '#' || letter === '$') return String(letter === '#' ? index : index + 1);
    return used < row.length ? format(letter, row[used++]) : placeholder;
  });
}

function namedTitle(title: string, row: object, index: number): string {
  return title.replace(/%%|\$(#|[\p{L}\w]+(?:\.\w+)*)/gu, (placeholder, path?: string) => {
    if (!path) return '%';
    if (path === '#') return String(index);
    const keys = path.split('.');
    const [column = ''] = keys;
    if (!Object.hasOwn(row, column)) return placeholder;
    return plain(
      keys.reduce<unknown>((value, key) => (Object.hasOwn(Object(value), key) ? Object(value)[key] : value), row),
    );
  });
}

function templateRows(heading: string, cells: unknown[]): unknown[] {
  const names = heading.split('|').map((name) => name.trim());
  if (cells.length % names.length) {
    throw new Error(`.each has ${cells.length} values, which do not fill rows of ${names.join(' | ')}.`);
  }
  return Array.from({ length: cells.length / names.length }, (_, row) =>
    Object.fromEntries(names.map((name, column) => [name, cells[row * names.length + column]])),
  );
}

/** Gives the body for one row. `values` are the row's cells, or the row alone if it is not an array. */
type BindRow = (body: Body, row: unknown, values: unknown[]) => Body;

/** For `.each`. With `offersDone`, a body with a parameter to spare is handed `done`. */
export const spreadingRow =
  (offersDone: boolean): BindRow =>
  (body, _, values) => {
    const takesDone = offersDone && body.length > values.length;
    return wrapBody(body, takesDone, function (done) {
      return Reflect.apply(body, this, takesDone ? values.concat(done) : values);
    });
  };

/** For Vitest's `.for`, which hands over the row in one piece, and then the test's context. */
export const passingRow: BindRow = (body, row) => wrapBody(body, false, (context) => body(row, context));

/** Makes the `.each` or `.for` of `declare`. */
export function eachOf(declare: Declare, bindRow: BindRow): (table: unknown, ...cells: unknown[]) => Declare {
  return (table, ...cells) =>
    (name, body, options) => {
      const rows = Array.isArray(table) && Object.hasOwn(table, 'raw') ? templateRows(table[0], cells) : table;
      if (!Array.isArray(rows) || !rows.length)
        throw new TypeError(`.each needs at least one row, not ${print(rows)}.`);
      const title = titleOf(name);
      const run = checkBody(body, `.each("${title}")`);
      const spread = rows.every((row) => Array.isArray(row));
      const named = !spread && rows.every(isObject) && !/%[#sdifjoOp]/.test(title.replaceAll('%%', ''));
      rows.forEach((row, index) => {
        const values: unknown[] = spread ? row : [row];
        declare(
          named ? namedTitle(title, row, index) : printfTitle(title, values, index),
          bindRow(run, row, values),
          options,
        );
      });
    };
}

import { print, type PrintLimits } from '../../matchers/print';
import { propertyValue, type Printer } from '../../matchers/print/entries';
import { isObject, peek, tagOf } from '../../matchers/print/reflect';
import { more, shorten } from '../../matchers/print/text';

const MAX_ROWS = 1000;
const MAX_COLUMNS = 20;
const CELL: PrintLimits = { depth: 2, entries: 10, text: 100, characters: 200 };

const cellPrinter: Pick<Printer, 'show'> = {
  show: (value) => shorten(print(value, CELL).replace(/\n */g, ' '), CELL.characters),
};

/** The cells of `console.table(data, only)`, headings first. Undefined where the data makes no table. */
export function tabulate(data: unknown, only: unknown): string[][] | undefined {
  if (!isRecord(data)) return undefined;
  const source: object = /^(Map|Set)$/.test(tagOf(data)) ? Array.from(data as Iterable<unknown>) : data;
  const allKeys = Object.keys(source);
  if (!allKeys.length) return undefined;
  const rows = allKeys.slice(0, MAX_ROWS).map((key) => ({ key, value: peek(source, key) }));
  const found = (): string[] =>
    rows.flatMap(({ value }) => (isRecord(value) ? Object.keys(value).slice(0, MAX_COLUMNS) : []));
  const columns = [...new Set(Array.isArray(only) ? only.map(String) : found())].slice(0, MAX_COLUMNS);
  const hasValues = rows.some(({ value }) => !isRecord(value));

  const headings = ['(index)', ...columns.map(heading), ...(hasValues ? ['Value'] : [])];
  const table = [headings];
  for (const { key, value } of rows) {
    const cells = columns.map((column) =>
      isRecord(value) && Object.hasOwn(value, column) ? propertyValue(value, column, cellPrinter) : '',
    );
    if (hasValues) cells.push(isRecord(value) ? '' : propertyValue(source, key, cellPrinter));
    table.push([heading(key), ...cells]);
  }
  if (allKeys.length > MAX_ROWS)
    table.push(headings.map((_, index) => (index ? '' : more(allKeys.length - MAX_ROWS, 'row'))));
  return table;
}

export function tableText(table: string[][]): string {
  const widths = table.reduce(
    (widest: number[], row) => row.map((cell, column) => Math.max(cell.length, widest.at(column) ?? 0)),
    [],
  );
  return table
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column] ?? 0))
        .join(' | ')
        .trimEnd(),
    )
    .join('\n');
}

function heading(key: string): string {
  return shorten(key, CELL.text);
}

function isRecord(value: unknown): value is object {
  return isObject(value) && !/^(Date|RegExp|Error)$/.test(tagOf(value));
}

import type { LogEntry } from '../../../worker/protocol';
import type { Context } from '../context';
import { icon } from '../controls';
import { el } from '../dom';
import { placeButton } from '../place';

const DEEPEST_INDENT = 10;
const CHARACTERS_PER_ROW = 200;

function table([headings = [], ...rows]: string[][]): HTMLElement {
  // An empty heading cell would be read out as a missing one.
  const head = el('tr', {}, ...headings.map((text) => (text ? el('th', { scope: 'col' }, text) : el('td'))));
  return el('table', {}, el('thead', {}, head), el('tbody', {}, ...rows.map((row) => el('tr', {}, ...row.map((text) => el('td', {}, text))))));
}

function content({ text, table: cells, image }: LogEntry): HTMLElement {
  if (cells) return table(cells);
  // Any other address would be a request made with the lesson's origin.
  if (image?.startsWith('data:image/')) return el('img', { src: image, alt: text });
  return el('span', 'text', text);
}

/** One line of console output. */
export function logRow(context: Context, entry: LogEntry): HTMLElement {
  const { level, depth, place, stack = [] } = entry;
  const sign = level === 'error' ? icon('cross', context.t('error')) : level === 'warn' && icon('warning', context.t('warning'));
  const calls = stack.flatMap((frame) => {
    const link = placeButton(context, { ...frame.place, column: undefined });
    return link ? [el('div', 'call', frame.call, ' ', link)] : [];
  });
  // A stack of one call says no more than the place does.
  const trace = calls.length > (place ? 1 : 0) ? calls : [];
  const row = el('div', { class: `log ${level}`, part: `log ${level}` }, sign, content(entry), placeButton(context, place), ...trace);
  if (depth) row.style.setProperty('--depth', String(Math.min(depth, DEEPEST_INDENT)));
  return row;
}

/** In plain rows. */
export function costOf({ text, table: cells }: LogEntry): number {
  return 1 + text.length / CHARACTERS_PER_ROW + (cells ? cells.length * (cells[0]?.length ?? 0) : 0);
}

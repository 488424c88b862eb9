import type { LogEntry, Place } from '../../../worker/protocol';
import type { Context } from '../context';
import { icon } from '../controls';
import { el, type Child } from '../dom';
import { placeButton, visiblePlace } from '../place';
import { withoutEscapes } from './escapes';
import { helpBox } from './help';

const DEEPEST_INDENT = 10;
const CHARACTERS_PER_ROW = 200;

function table([headings = [], ...rows]: string[][]): HTMLElement {
  // An empty heading cell would be read out as a missing one.
  const head = el('tr', {}, ...headings.map((text) => (text ? el('th', { scope: 'col' }, text) : el('td'))));
  const body = rows.map((row) => el('tr', {}, ...row.map((text) => el('td', {}, text))));
  return el('table', {}, el('thead', {}, head), el('tbody', {}, ...body));
}

function content({ text, table: cells, image }: LogEntry): HTMLElement {
  if (cells) return table(cells);
  // Any other address would be a request made with the lesson's origin.
  if (image?.startsWith('data:image/')) return el('img', { src: image, alt: text });
  return el('span', 'text', withoutEscapes(text));
}

/** The innermost call is usually at the entry's own place, which is then given once. */
function trace(context: Context, place: Place | undefined, calls: NonNullable<LogEntry['stack']>): Child[] {
  const atPlace = calls[0]?.place.tab === place?.tab && calls[0]?.place.line === place?.line;
  const rows = calls.map((frame) => el('div', 'call', frame.call, ' ', placeButton(context, frame.place)));
  if (!atPlace) return [placeButton(context, place), ...rows];
  return rows.length > 1 ? rows : [placeButton(context, place)];
}

/** Lets the learner open a line's objects. If that code cannot be loaded, the line stays text. */
export function withOpener(context: Context, row: HTMLElement, values: string | undefined): HTMLElement {
  if (values)
    import('./inspector').then(
      ({ addOpener }) => addOpener(context, row, values),
      () => {},
    );
  return row;
}

/** One line of console output. */
export function logRow(context: Context, entry: LogEntry): HTMLElement {
  const { level, depth, place, stack = [] } = entry;
  const sign =
    level === 'error' ? icon('cross', context.t('error')) : level === 'warn' && icon('warning', context.t('warning'));
  const calls = stack.filter((frame) => visiblePlace(context, frame.place));
  const row = el(
    'div',
    { class: `log ${level}`, part: `log ${level}` },
    sign,
    content(entry),
    ...trace(context, place, calls),
    helpBox(entry.help),
  );
  if (depth) row.style.setProperty('--depth', String(Math.min(depth, DEEPEST_INDENT)));
  return withOpener(context, row, entry.values);
}

/** How much work an entry is to draw, where a plain row costs 1. */
export function costOf({ text, table: cells }: LogEntry): number {
  return 1 + text.length / CHARACTERS_PER_ROW + (cells ? cells.length * (cells[0]?.length ?? 0) : 0);
}

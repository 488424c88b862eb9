// Opens the objects of a console line, level by level. A level is drawn when it is first opened.
import type { LoggedValues, TracedObject, TracedValue } from '../../../../worker/protocol';
import { sayOfEditing, type SayOfEditing } from '../../../strings/editing';
import type { Context } from '../../context';
import { button, icon } from '../../controls';
import { consume, el, setAttributes, type Child } from '../../dom';
import { addStyles } from '../../styles';
import css from './inspector.css';
import { readValues } from './read';

/** Entries that a closed object shows. */
const PREVIEWED = 3;

const isList = ({ close }: TracedObject): boolean => close === ']';
const isNode = ({ open }: TracedObject): boolean => /^[<#]/.test(open);

/** A button that shows and hides what `draw` gives, which goes at the end of the button's parent. */
function disclosure(draw: () => HTMLElement, ...label: Child[]): HTMLElement {
  let level: HTMLElement | undefined;
  const element = button('opener', () => setOpen(element.ariaExpanded === 'false'), icon('next'), ...label);

  function setOpen(isOpen: boolean): void {
    const { top } = element.getBoundingClientRect();
    element.parentElement?.append((level ??= draw()));
    if (level) level.hidden = !isOpen;
    element.ariaExpanded = String(isOpen);
    // The console keeps its end in view, which would move the button from under the pointer.
    element.closest('.scroller')?.scrollBy(0, element.getBoundingClientRect().top - top);
  }

  element.ariaExpanded = 'false';
  element.onkeydown = (event) => {
    if (event.altKey || event.metaKey || (event.key !== 'ArrowRight' && event.key !== 'ArrowLeft')) return;
    consume(event);
    setOpen(event.key === 'ArrowRight');
  };
  return element;
}

function drawValues({ roots, objects }: LoggedValues, say: SayOfEditing): HTMLElement {
  const byId = new Map(objects.map((object) => [object.id, object]));
  const objectOf = (value: TracedValue | undefined) => (typeof value === 'number' ? byId.get(value) : undefined);

  function summary(value: TracedValue, most = PREVIEWED): string {
    const object = objectOf(value);
    if (!object) return String(value);
    const { open, close, joiner, entries, more } = object;
    // An element shows its text, if that is all that it holds.
    const isOnlyText = entries.length === 1 && typeof entries[0]?.[0] === 'string';
    const shown = entries.slice(0, isNode(object) && !isOnlyText ? 0 : most);
    const items = shown.map((entry) => entry.map((part) => summary(part, 0)).join(joiner));
    if (entries.length + more > shown.length) items.push('…');
    return open + items.join(', ') + close;
  }

  function item(value: TracedValue, name?: string): HTMLElement {
    const object = objectOf(value);
    const label = el('span', {}, name !== undefined && el('span', 'key', name), summary(value));
    return el(
      'li',
      {},
      object && (object.entries.length || object.more) ? disclosure(() => level(object), label) : label,
    );
  }

  function entryItems(object: TracedObject, [first = '', second]: TracedValue[], index: number): HTMLElement[] {
    if (second === undefined) return [item(first, isList(object) ? `${index}: ` : undefined)];
    // A map's key may be an object, which opens too.
    if (objectOf(first)) return [item(first), item(second, object.joiner)];
    return [item(second, first + object.joiner)];
  }

  function level(object: TracedObject): HTMLElement {
    const items = object.entries.flatMap((entry, index) => entryItems(object, entry, index));
    const rest = object.more > 0 && el('li', 'more', say('inspectMore', { count: object.more.toLocaleString() }));
    return el('ul', 'level', ...items, rest);
  }

  const only = roots.length === 1 && objectOf(roots[0]);
  return only ? level(only) : el('ul', 'level', ...roots.map((root) => item(root)));
}

/** Gives a console line the button that opens its objects. `text` is their snapshot. */
export function addOpener({ root, model }: Context, row: HTMLElement, text: string): void {
  const values = readValues(text);
  if (!values) return;
  addStyles(root, css);
  const say = sayOfEditing(model.exercise);
  const opener = disclosure(() => drawValues(values, say));
  setAttributes(opener, { 'aria-label': say('inspectLine'), title: say('inspectLine') });
  row.querySelector('.text')?.before(opener);
}

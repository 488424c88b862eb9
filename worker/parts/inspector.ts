// Takes snapshots of logged objects, for the console to open level by level.
import { isObject } from '../../matchers/print/reflect';
import type { TakeSnapshot } from '../console';
import { createInspector } from '../evaluate/trace/inspect';
import { nodeKinds } from '../evaluate/trace/nodes';
import { Snapshot } from '../evaluate/trace/snapshot';
import { LIMITS, type LoggedValues } from '../protocol';

const LINE_LIMITS = { variables: 0, entries: 1000, entriesOfObject: 100, characters: 200 };
const VALUES_OF_LINE = 20;

/** For a whole run, so that a flood of lines is no slower. Later lines are text alone. */
const RUN_LIMITS = { lines: 200, entries: 10_000 };

export function startSnapshots(): TakeSnapshot {
  const inspector = createInspector(nodeKinds());
  let linesLeft = RUN_LIMITS.lines;
  let entriesLeft = RUN_LIMITS.entries;

  function take(values: object[]): string | undefined {
    const ids = new Map<object, number>();
    function idOf(object: object): number {
      const id = ids.get(object) ?? ids.size;
      ids.set(object, id);
      return id;
    }

    const snapshot = new Snapshot(inspector, idOf, LINE_LIMITS);
    const roots = values.map((value) => snapshot.value(value));
    const objects = snapshot.objects();
    const entries = objects.reduce((sum, object) => sum + object.entries.length, 0);
    linesLeft--;
    entriesLeft -= entries;
    if (!entries) return undefined;
    // As text, it costs the page nothing to check until it is opened.
    const text = stringify({ roots, objects } satisfies LoggedValues);
    return text.length <= 2 * LIMITS.textCharacters ? text : undefined;
  }

  return (values, isAsked) => {
    if (!isAsked && (linesLeft <= 0 || entriesLeft <= 0)) return undefined;
    const objects = values.filter(isObject).slice(0, VALUES_OF_LINE);
    try {
      return objects.length ? take(objects) : undefined;
    } catch {
      // The stack may be nearly full, or a proxy revoked. The line is still printed.
      return undefined;
    }
  };
}

/** `JSON.stringify` would call a `toJSON` that the learner has given to all objects or arrays. */
function stringify(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(stringify).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, field]) => `"${key}":${stringify(field)}`);
  return `{${fields.join()}}`;
}

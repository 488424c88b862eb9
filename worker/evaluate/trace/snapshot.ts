import type { TraceLimits, TracedObject, TracedValue, TracedVariable } from '../../protocol';
import type { Reader } from './hooks';
import { Label, type Inspector } from './inspect';

type Limits = Pick<TraceLimits, 'variables' | 'entries' | 'entriesOfObject' | 'characters'>;

/** The values of one step. It lists objects apart from what refers to them, so that shared ones are seen to be shared. */
export class Snapshot {
  /** By id, in the order in which they were met. */
  readonly #met = new Map<number, object>();
  readonly #inspector: Inspector;
  readonly #idOf: (object: object) => number;
  readonly #limits: Limits;
  #variablesLeft: number;

  /** `idOf` must give an object the same number at every step. */
  constructor(inspector: Inspector, idOf: (object: object) => number, limits: Limits) {
    this.#inspector = inspector;
    this.#idOf = idOf;
    this.#limits = limits;
    this.#variablesLeft = limits.variables;
  }

  clip(text: string): string {
    const { characters } = this.#limits;
    return text.length > characters ? `${text.slice(0, characters - 1)}…` : text;
  }

  value(value: unknown): TracedValue {
    if (typeof value !== 'object' || value === null)
      return this.clip(this.#inspector.textOf(value, this.#limits.characters));
    const id = this.#idOf(value);
    this.#met.set(id, value);
    return id;
  }

  variables(readers: Reader[]): { variables: TracedVariable[]; more: number } {
    const variables: TracedVariable[] = [];
    let more = 0;
    for (const [name, read, isCaptured] of readers) {
      let value: unknown;
      try {
        value = read();
      } catch {
        // Its declaration has not run yet.
        continue;
      }
      if (this.#variablesLeft-- > 0) variables.push({ name: this.clip(name), value: this.value(value), isCaptured });
      else more++;
    }
    return { variables, more };
  }

  /** Call last. Those nearest to a variable come first, so the limit cuts what is deepest. */
  objects(): TracedObject[] {
    const objects: TracedObject[] = [];
    let entriesLeft = this.#limits.entries;
    // The map grows as the loop meets more objects.
    for (const [id, object] of this.#met) {
      const most = Math.min(entriesLeft, this.#limits.entriesOfObject);
      const { open, close, joiner, entries, count } = this.#inspector.contentsOf(object, most);
      entriesLeft -= entries.length;
      objects.push({
        id,
        open: this.clip(open),
        close,
        joiner,
        entries: entries.map((entry) => entry.map((part) => this.#part(part))),
        more: count - entries.length,
      });
    }
    return objects;
  }

  #part(part: unknown): TracedValue {
    return Label.is(part) ? this.clip(part.text) : this.value(part);
  }
}

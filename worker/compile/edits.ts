import { ADDED_END, ADDED_START } from '../evaluate/hooks';
import type { Locate } from './lines';

interface Span {
  start: number;
  end: number;
}

/**
 * Changes to a text that keep its lines: code is added within a line, or blanked out.
 * Where additions meet, the one with the smaller `depth` goes outside.
 */
export class Edits {
  readonly #additions: { position: number; order: number; code: string }[] = [];
  readonly #blanks: Span[] = [];

  constructor(
    readonly text: string,
    readonly locate: Locate,
  ) {}

  insert(position: number, depth: number, code: string): void {
    this.#additions.push({ position, order: depth, code });
  }

  wrap({ start, end }: Span, depth: number, before: string, after: string): void {
    this.insert(start, depth, before);
    this.insert(end, -1 - depth, after);
  }

  blank(start: number, end: number): void {
    this.#blanks.push({ start, end });
  }

  apply(): { code: string; shifts: number[] } {
    const text = this.#blanked();
    const shifts: number[] = [];
    let code = '';
    let copied = 0;
    let lastLine = 0;
    let addedToLine = 0;
    for (const addition of this.#additions.sort((a, b) => a.position - b.position || a.order - b.order)) {
      const added = ADDED_START + addition.code + ADDED_END;
      const { line, column } = this.locate(addition.position);
      if (line !== lastLine) addedToLine = 0;
      shifts.push(line, column + addedToLine, added.length);
      code += text.slice(copied, addition.position) + added;
      copied = addition.position;
      lastLine = line;
      addedToLine += added.length;
    }
    return { code: code + text.slice(copied), shifts };
  }

  #blanked(): string {
    let text = '';
    let copied = 0;
    for (const { start, end } of this.#blanks.sort((a, b) => a.start - b.start)) {
      text += this.text.slice(copied, start) + this.text.slice(start, end).replace(/./g, ' ');
      copied = end;
    }
    return text + this.text.slice(copied);
  }
}

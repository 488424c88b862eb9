import { LIMITS, type Emit, type LogLevel } from '../../../worker/protocol';

/** A compiler's first error is near the start of the output, and a crash is at the end. */
const KEPT_CHARACTERS = 10_000;

/** Turns what a server sends into console lines, within the limits of a run. */
export class Transcript {
  /** Both ends of what was written, to find an error's line in. */
  excerpt = '';
  #unfinished = '';
  #level: LogLevel = 'log';
  #characters = 0;
  #lines = 0;
  #isCut = false;

  constructor(private readonly emit: Emit) {}

  write(level: LogLevel, text: string): void {
    if (!text || this.#isCut) return;
    if (level !== this.#level) this.flush();
    this.#level = level;
    const all = this.excerpt + text;
    this.excerpt = all.slice(0, KEPT_CHARACTERS) + all.slice(KEPT_CHARACTERS).slice(-KEPT_CHARACTERS);
    const lines = (this.#unfinished + text).split('\n');
    this.#unfinished = lines.pop() ?? '';
    for (const line of lines) this.#send(line);
    if (this.#unfinished.length > LIMITS.textCharacters) this.flush();
  }

  flush(): void {
    if (this.#unfinished) this.#send(this.#unfinished);
    this.#unfinished = '';
  }

  #send(line: string): void {
    if (this.#isCut) return;
    const text =
      line.length > LIMITS.textCharacters ? `${line.slice(0, LIMITS.textCharacters)}…` : line.replace(/\r$/, '');
    this.#characters += text.length;
    this.#isCut = ++this.#lines > LIMITS.logLines || this.#characters > LIMITS.logCharacters;
    this.emit(this.#isCut ? { type: 'cut' } : { type: 'log', entry: { level: this.#level, text } });
  }
}

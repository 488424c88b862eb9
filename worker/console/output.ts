import { shorten } from '../../matchers/print/text';
import { LIMITS, type Emit, type LogEntry } from '../protocol';

export interface Output {
  /** False once the run has used up its output. */
  isOpen(): boolean;
  /** Returns the text that was shown, if any was. */
  send(entry: LogEntry): string | undefined;
  clear(): void;
}

/** Sends each line at once, because the code may go on to hang. Stops at the output limits of one run. */
export function createOutput(emit: Emit): Output {
  let lines = 0;
  let characters = 0;
  let open = true;

  function spend(size: number): boolean {
    if (open && (++lines > LIMITS.logLines || (characters += size) > LIMITS.logCharacters)) {
      open = false;
      emit({ type: 'cut' });
    }
    return open;
  }

  return {
    isOpen: () => open,
    send(entry) {
      const text = shorten(entry.text, LIMITS.textCharacters);
      if (!spend(text.length + (entry.image?.length ?? 0))) return undefined;
      emit({ type: 'log', entry: { ...entry, text } });
      return text;
    },
    clear() {
      if (spend(0)) emit({ type: 'clear' });
    },
  };
}

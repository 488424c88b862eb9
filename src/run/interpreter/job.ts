import type { InterpreterJob } from '../../../worker/protocol';
import type { Exercise } from '../../exercise/exercise';
import { sayFor } from '../../strings/languages';
import type { Program } from '../program';
import { sourceFiles } from '../source-files';
import { withAuthorsText } from './authored';

function shownTextOf({ files, tabs }: Program, index: number): string | undefined {
  const file = files[index];
  // A hidden script has no tab.
  if (tabs[index]?.hidden !== false) return '';
  if (!file?.shownLines) return undefined;
  const lines = file.text.split('\n');
  return lines.filter((_, line) => file.shownLines?.[line] !== 0).join('\n');
}

/** `importLines` finds the lines of a solution that the interpreter may see. */
export async function jobFor(program: Program, exercise: Exercise, importLines?: RegExp): Promise<InterpreterJob> {
  const { order, target, stdin, purpose, dialogue, tracing } = program;
  const files = await sourceFiles(program, exercise);
  return {
    files: files.map((file, index) => ({
      ...withAuthorsText(file, program.tabs[index], importLines),
      shownText: shownTextOf(program, index),
    })),
    order: [...order],
    target,
    stdin,
    timeout: exercise.timeout,
    echo: purpose !== 'case',
    dialogue,
    tracing,
    outOfInput: sayFor(exercise)('outOfInput'),
  };
}

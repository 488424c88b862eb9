// What the page gives an interpreter.
import type { Ping } from './channel';
import type { Job, SourceFile } from './job';

/** The added fields are present only for a tab of the author's that the learner can edit. */
export interface InterpreterFile extends SourceFile {
  /** The text as the author wrote it. */
  starter?: string;
  /** The lines of the solution that import something. */
  solutionImports?: string;
  /** What the learner can see of the text, if that is not all of it. */
  shownText?: string;
}

/** What an interpreter runs. */
export interface InterpreterJob extends Pick<
  Job<InterpreterFile>,
  'files' | 'order' | 'timeout' | 'stdin' | 'dialogue' | 'tracing'
> {
  /** The file whose button was pressed. */
  target?: number;
  /** Whether questions and their answers are shown, as in a terminal. */
  echo: boolean;
  /** The message for a program that keeps reading after the end of its input. */
  outOfInput: string;
}

/** Page to the worker of an interpreter, which may serve many runs. */
export type InterpreterCommand =
  /** `entry` is the file that the runtime's URL ends in, if any. `packages` are the file names of the author's packages. */
  | { type: 'load'; entry: string; packages: string[] }
  | { type: 'run'; job: InterpreterJob }
  | { type: 'evaluate'; text: string }
  /** The last run's scope is no longer wanted. */
  | { type: 'reset' }
  | Ping;

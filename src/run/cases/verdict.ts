import { LIMITS, type Failure, type Place } from '../../../worker/protocol';
import type { Exercise } from '../../exercise/exercise';
import type { CaseOptions } from '../../exercise/options';
import { sayFor } from '../../strings/languages';
import type { RunResult } from '../result';
import { inputLines } from './compare';
import { judgeOutput } from './output';
import { judgeRows } from './rows';

const INPUT_SHOWN = 1000;

/** What one run of the program did. */
export interface Outcome {
  result: RunResult;
  printed: string[];
  isCut: boolean;
  /** The value that it ended with. */
  data?: unknown;
  /** Of its error or endless loop. */
  place?: Place;
}

/** Undefined if the case passes. */
export async function judge(
  given: CaseOptions,
  { result, printed, isCut, place, data }: Outcome,
  exercise: Exercise,
): Promise<Failure | undefined> {
  const say = sayFor(exercise);
  const { stdin, rows, hidden } = given;
  const input = inputLines(stdin).join('\n');
  const shown = input.length > INPUT_SHOWN ? `${input.slice(0, INPUT_SHOWN)}…` : input;
  const withInput = (message: string): string =>
    input && !hidden ? say('caseInput', { message, input: shown }) : message;

  if (result.status !== 'ok') {
    const { name = 'Error', message = '' } = result.error ?? {};
    if (result.status !== 'error') return { message: withInput(message), place };
    // An error's message may quote the input.
    return { message: hidden ? say('hiddenCaseError', { name }) : withInput(`${name}: ${message}`), place };
  }
  if (isCut) return { message: withInput(say('printedTooMuch')) };
  if (rows) return judgeRows(given, data, say);
  const failure = await judgeOutput(given, printed, exercise);
  // What was cut from a long line could change any verdict, except that the output contains a text.
  const isSettled = given.match === 'contains' && !failure;
  if (!isSettled && printed.some((text) => text.length > LIMITS.textCharacters)) {
    return { message: withInput(say('caseLineTooLong', { characters: LIMITS.textCharacters.toLocaleString() })) };
  }
  if (!failure) return undefined;
  return hidden ? { message: say('hiddenCaseDiffers') } : { ...failure, message: withInput(failure.message) };
}

import type { Failure, PatternRequest } from '../../../worker/protocol';
import type { Exercise } from '../../exercise/exercise';
import type { CaseOptions } from '../../exercise/options';
import { sayFor, type SayMore } from '../../strings/languages';
import { comparable, firstDifference, joined } from './compare';
import { areAlike, contains } from './leeway';

/** What the case forgives, so that the learner does not chase a difference that does not count. */
function leewayNotes({ ignoreCase, tolerance }: CaseOptions, say: SayMore): string[] {
  return [...(ignoreCase ? [say('caseAnyCase')] : []), ...(tolerance ? [say('caseTolerance', { tolerance })] : [])];
}

function judgeText(given: CaseOptions, actual: string, say: SayMore): Failure | undefined {
  const expected = comparable(given.stdout ?? '');
  let reason: string;
  if (given.match === 'contains') {
    if (contains(expected, actual, given)) return undefined;
    reason = say(contains(expected, actual, { ...given, ignoreCase: true }) ? 'caseWrongCase' : 'caseLacks');
  } else {
    const line = firstDifference(expected, actual, (wanted, got) => areAlike(wanted, got, given));
    if (line === undefined) return undefined;
    reason = say('caseDiffers', { line });
  }
  return { message: [reason, ...leewayNotes(given, say)].join(' '), expected, actual };
}

async function judgePattern(given: CaseOptions, printed: string[], exercise: Exercise): Promise<Failure | undefined> {
  const say = sayFor(exercise);
  const actual = comparable(printed);
  const source = joined(given.stdout ?? '').normalize();
  const pattern = new RegExp(source, given.ignoreCase ? 'i' : '');
  // The second text is for a pattern that asks for the white space which `comparable` takes away.
  const request: PatternRequest = { pattern, texts: [actual, `${joined(printed)}\n`.normalize()] };
  const isMatch = await (await import('./pattern')).matchPattern(exercise, request);
  if (isMatch) return undefined;
  const message = isMatch === false ? say('caseNoMatch') : say('casePatternSlow', { seconds: exercise.timeout / 1000 });
  return { message, expected: String(pattern), actual };
}

/** Undefined if the output is what the case asks for. */
export async function judgeOutput(
  given: CaseOptions,
  printed: string[],
  exercise: Exercise,
): Promise<Failure | undefined> {
  const say = sayFor(exercise);
  const failure =
    given.match === 'regex' ? await judgePattern(given, printed, exercise) : judgeText(given, comparable(printed), say);
  return failure && !failure.actual ? { ...failure, message: say('caseNoOutput') } : failure;
}

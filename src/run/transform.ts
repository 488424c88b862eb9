import type { Problem, SyntaxProblem } from '../../worker/protocol';
import type { Compiler } from '../sandbox/compiler';
import { SandboxLost } from '../sandbox/loss';
import type { ProgramFile } from './program';

/** A fault in the learner's text that keeps the run from starting. */
export class ProblemError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** A line or column as a transform's error gives it, or else 1. */
const position = (value: unknown): number => (Number.isInteger(value) && (value as number) > 0 ? (value as number) : 1);

/** A file's text after its mode's transform, or what is wrong with it. */
export async function transformFile(
  { mode, text, path }: ProgramFile,
  compiler: Compiler,
): Promise<string | SyntaxProblem> {
  if (!mode?.transform) return text;
  /** A failure of the compiler or of the author's mode, which must not be shown as a mistake in the text. */
  let setupFault: unknown;
  function failSetup(error: unknown): never {
    setupFault = error;
    throw error;
  }

  try {
    const output = await mode.transform(text, {
      file: path,
      async toJavaScript(source, syntax) {
        const { code, error } = await compiler.strip({ text: source, ...syntax }).catch(failSetup);
        if (error) throw Object.assign(new SyntaxError(), error);
        return code;
      },
    });
    if (typeof output !== 'string')
      failSetup(new TypeError(`The transform of the mode \`${mode.name}\` must give a string.`));
    return output;
  } catch (error) {
    if (error === setupFault || error instanceof SandboxLost) throw error;
    const { message = error, line, column } = Object(error) as Record<string, unknown>;
    return { message: String(message), line: position(line), column: position(column) };
  }
}

export const syntaxError = (tab: string, { message, line, column }: SyntaxProblem): ProblemError =>
  new ProblemError({ name: 'SyntaxError', message, place: { tab, line, column } });

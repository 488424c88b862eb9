import { sayFor } from '../strings/languages';
import { InterpreterRunner } from './interpreter/runner';
import { findRuntime } from './interpreter/runtimes';
import type { Runner, RunnerContext } from './runner';

/** The runner for a language other than JavaScript. */
export function createRunner(language: string, context: RunnerContext): Runner {
  const runtime = findRuntime(language, context.exercise.runtimes);
  if (runtime) return new InterpreterRunner(runtime, context);
  throw new Error(sayFor(context.exercise)('noRunner', { language }));
}

// Makes a run with tests fail on a type error. The lesson page decides this, so no code in the run can undo it.
import type { RunEvent } from '../../../worker/protocol';
import type { Exercise } from '../../exercise/exercise';
import { SandboxLost } from '../../sandbox/loss';
import { expectsTests, noteTests } from '../javascript/expects-tests';
import type { Program } from '../program';
import type { SessionListener } from '../runner';
import { ProblemError } from '../transform';
import { Checker } from './checker';
import { findTypeProblems } from './problems';

const declaresTests = (event: RunEvent): boolean => event.type === 'tests' && event.tests.length > 0;

/** If a run that was not checked turns out to have tests, it starts again. */
function restartingOnTests(program: Program, listener: SessionListener): SessionListener {
  function event(heard: RunEvent): void {
    if (!declaresTests(heard)) return listener.event(heard);
    noteTests(program);
    // This is the one loss after which a run starts again at once.
    listener.fail(new SandboxLost('moved'));
  }
  return { ...listener, event };
}

/** The code runs until its tests are declared, since the score is out of their total. */
function failingOnTests(program: Program, listener: SessionListener, error: ProblemError): SessionListener {
  const hasTestCode = program.files.some((file) => file.role === 'test');
  function event(heard: RunEvent): void {
    if (hasTestCode && heard.type === 'done') return listener.fail(error);
    // What the code throws most likely follows from the type error, which is the one to mend first.
    if (hasTestCode && heard.type === 'error') return;
    listener.event(heard);
    if (declaresTests(heard)) listener.fail(error);
  }
  return { ...listener, event };
}

/** Checks a program that is about to run, and gives the listener that its run must report to. */
export async function checkBeforeRun(
  program: Program,
  exercise: Exercise,
  listener: SessionListener,
  isWanted: () => boolean,
): Promise<SessionListener> {
  if (program.purpose === 'prompt') return listener;
  if (!expectsTests(program)) return restartingOnTests(program, listener);

  if (!Checker.for(exercise).isWarm) listener.event({ type: 'loading', what: 'TypeScript' });
  const resume = listener.pause();
  const [first] = (await findTypeProblems(program, exercise, isWanted).finally(resume)) ?? [];
  if (!first) return listener;
  const error = new ProblemError({ name: 'TypeCheckError', message: first.message, place: first.place });
  // Cases are counted before any code runs.
  if (program.purpose === 'case') throw error;
  return failingOnTests(program, listener, error);
}

// Decides whose tests count. A file's `owner` says which side of the harness it is handed, so the learner's code never
// holds a function whose tests count, unless the author's code passes one on.
import { withImports } from '../evaluate/imports';
import type { Frame } from '../evaluate/sources';
import type { Act, SideName } from '../harness/types';
import type { CompiledFile, Job, Place, Problem } from '../protocol';

/** What is running as a test, hook or matcher is declared. */
export interface Situation {
  /** The file whose top-level code is running, if any is. */
  file: CompiledFile | undefined;
  /** Whether the call came through a function that the learner's code was handed. */
  isLearnerCall: boolean;
  /** How far the run has got: to the ordinary code, to the top level of the test code, or to running the tests. */
  phase: 'ordinary code' | 'test code' | 'tests';
  /** The stack. The learner's code can falsify it, so it only decides what the facts above leave open. */
  callers(): Frame[];
}

export interface Trust {
  /** If not, the only tests are the learner's own, and all code shares one side of the harness. */
  readonly hasAuthorTests: boolean;
  isTrusted(file: CompiledFile): boolean;
  sideOf(file: CompiledFile): SideName;
  /** Whether a declaration counts. A problem is for one that cannot count, and must not be dropped in silence. */
  judge(side: SideName, act: Act, situation: Situation): boolean | Problem;
}

/** Such a file has `it` and `test` from an import, so the compiler does not take them for the harness's. */
const importsRunner = ({ owner, role, compiled }: CompiledFile): boolean =>
  owner === 'author' && role !== 'helper' && ['mocha', 'node:test'].some((name) => compiled?.imports.includes(name));

const hasOwnTests = (file: CompiledFile): boolean =>
  file.role === 'test' || file.compiled?.traits?.harness.hasOwnTests === true || importsRunner(file);

/** Test code counts even where its tab is editable, as a lesson may ask the learner to write it. */
const mayBeTrusted = ({ owner, role }: CompiledFile): boolean => owner !== 'learner' || role === 'test';

const WHAT: Record<Act, string> = { test: 'a test', hook: 'a hook', matcher: 'a matcher' };

function problem(message: string, place: Place | undefined): Problem {
  return { name: 'Error', message, place, stack: undefined };
}

export function createTrust(job: Job<CompiledFile>): Trust {
  const { files, order } = job;
  const ordered = files.filter((_, index) => order.includes(index));
  const isRoot = (file: CompiledFile): boolean =>
    mayBeTrusted(file) && (ordered.includes(file) || file.role === 'test');
  const roots = files.flatMap((file, index) => (isRoot(file) ? [index] : []));
  // A hidden tab or a library that only the learner imports is not part of the tests.
  const reached = withImports(job, roots, mayBeTrusted);
  const trusted = new Set(files.filter((_, index) => reached.has(index)));
  const hasAuthorTests = Array.from(trusted).some(hasOwnTests);
  const isTrusted = (file: CompiledFile): boolean => hasAuthorTests && trusted.has(file);

  function refusal(act: Act, culprit: CompiledFile | undefined, place: Place | undefined): Problem {
    if (culprit?.owner === 'author') {
      const advice = 'Import it from the test code by a name that is written out in full.';
      return problem(`\`${culprit.name}\` declares ${WHAT[act]}, but is not test code. ${advice}`, place);
    }
    const editable = culprit
      ? [culprit]
      : files.filter((file) => !mayBeTrusted(file) && file.language === 'javascript');
    const tabs = editable.map(({ name }) => `\`${name}\``).join(' or ') || 'Code outside the tests';
    const rule =
      'A tab that can be edited cannot add to the tests. Take that out, or make the tab read-only or hidden.';
    return problem(`${tabs} declared ${WHAT[act]} while the tests were being set up. ${rule}`, place);
  }

  /** The top-level code of a file that is not trusted. Its tests are ignored, unless only test code can have run it. */
  function judgeUntrustedFile(act: Act, file: CompiledFile, { phase, callers }: Situation): false | Problem {
    // The learner's HTML can hide or swallow a script in the author's, so a test there could be made to vanish.
    if (act === 'test' && file.owner === 'author' && !files.includes(file)) {
      const advice = 'Move it to the test code or to a hidden script.';
      return problem(
        `A \`<script>\` in the exercise's own HTML declares a test, which cannot count. ${advice}`,
        undefined,
      );
    }
    const isForTests = act === 'test' && phase === 'test code' && !ordered.includes(file) && file.owner !== 'library';
    return isForTests && refusal(act, file, callers().find((frame) => frame.file === file)?.place);
  }

  return {
    hasAuthorTests,
    isTrusted,
    sideOf(file) {
      if (!trusted.has(file)) return 'learner';
      return hasOwnTests(file) ? 'tests' : 'author';
    },
    judge(side, act, situation) {
      const { file, isLearnerCall, phase, callers } = situation;
      if (!hasAuthorTests) return true;
      if (file && !trusted.has(file)) return judgeUntrustedFile(act, file, situation);
      // A test script that could not be read has only the globals, so it shares the learner's stand-ins.
      const isLearners = side === 'learner' || (isLearnerCall && file?.url === undefined);
      if (side === 'tests' && !isLearners) return true;

      const stack = callers();
      const isTests = (frame: Frame): boolean =>
        frame.file === file || (trusted.has(frame.file) && hasOwnTests(frame.file));
      const nearest = stack.find((frame) => isTests(frame) || !mayBeTrusted(frame.file));
      const learnerFrame = nearest && !isTests(nearest) ? nearest : undefined;
      const isForTests = file !== undefined || stack.some(isTests);
      if (isLearners || learnerFrame) {
        const wouldVanish =
          isForTests && phase !== 'tests' && (act === 'test' || (act === 'hook' && file?.role === 'test'));
        return wouldVanish && refusal(act, learnerFrame?.file, nearest?.place);
      }
      // No frame of a test script that could not be read is known, though its hooks may add matchers.
      if (act === 'matcher' && files.some(({ role, url }) => role === 'test' && url !== undefined)) return true;
      const advice = 'Call it from the test code, and not from a timer or a promise.';
      return (
        isForTests ||
        problem(`A helper declared ${WHAT[act]} with no test code asking for it. ${advice}`, stack[0]?.place)
      );
    },
  };
}

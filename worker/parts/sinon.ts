import sinon from 'sinon';
import { PART_RULES } from '../harness/dialects/part-rules';
import type { Extension } from '../harness/extension';
import type { Host } from '../javascript/extensions';

export const library = sinon;

export function extend({ job, copyPart }: Host): Extension {
  const { hasLibraryGlobals } = PART_RULES[job.dialect];
  let copy: object | undefined;
  // Few learners use sinon beside the author's tests, so their copy is made at its first use.
  const learnerCopy = () => (copy ??= copyPart<{ library: object }>().library);
  const forLearner = new Proxy({}, { get: (_, key) => Reflect.get(learnerCopy(), key) });
  // A course's set-up often makes this a global, where the learner's code would find it.
  const forTests = Object.freeze({ ...sinon });
  Object.freeze(sinon.assert);
  Object.freeze(sinon.match);

  return {
    offer({ name }) {
      const isLearner = name === 'learner';
      const globals = hasLibraryGlobals ? { sinon: isLearner ? forLearner : forTests } : {};
      return { globals, modules: { sinon: isLearner ? learnerCopy : () => forTests } };
    },
    afterTests: () => sinon.restore(),
  };
}

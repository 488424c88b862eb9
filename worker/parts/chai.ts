import { createLibrary } from '../harness/chai/library';
import { vitestChains } from '../harness/chai/vitest-chains';
import { PART_RULES } from '../harness/dialects/part-rules';
import type { Extension, Offer, SideTools } from '../harness/extension';
import { vitestModule } from '../harness/vitest';
import type { Host } from '../javascript/extensions';

/** What each evaluation of this part gives: a chai of its own. */
export const copy = { createLibrary, vitestChains };

export function extend({ job, copyPart }: Host): Extension {
  const { hasLibraryGlobals, includesChai } = PART_RULES[job.dialect];
  const usesShould = job.files.some(({ text }) => /\.should\b/.test(text));
  const learnerCopy = copyPart<{ copy: typeof copy }>().copy;
  let noteExpect = () => () => {};
  const forLearner = learnerCopy.createLibrary(() => () => {});
  const forTests = createLibrary(() => noteExpect());
  if (usesShould) forTests.installShould(() => noteExpect());

  function offer({ name, globals, declarations, assertions }: SideTools): Offer {
    const chai = (name === 'learner' ? forLearner : forTests).exports;
    const { expect, assert, should } = chai;
    if (name === 'tests') noteExpect = assertions.noteExpect;
    const modules: Offer['modules'] = {};

    if (includesChai) {
      assertions.allowChains((name === 'learner' ? learnerCopy : copy).vitestChains);
      Object.defineProperty(globals.expect, 'assert', { value: assert, configurable: true });
      modules.vitest = () => vitestModule(declarations, globals, { chai, assert, should });
    }
    // Unless chai is a global, a lesson that maps `chai` to a URL gets that one.
    if (hasLibraryGlobals || !Object.hasOwn(job.importMap, 'chai')) modules.chai = () => chai;
    if (!hasLibraryGlobals) return { modules };

    for (const style of ['expect', 'assert', 'should']) {
      // The globals that these would add are there already.
      modules[`chai/register-${style}`] = modules[`chai/register-${style}.js`] = () => ({});
    }
    const helpers = usesShould && { should: (should as () => object)() };
    return { modules, globals: { chai, expect, assert, ...helpers } };
  }

  return { offer };
}

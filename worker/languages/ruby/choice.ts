// Tells from a job's text whether its tests are for RSpec or for minitest, since both have `describe` and `it`.
import type { InterpreterFile, InterpreterJob } from '../../protocol';

const NAMES_RSPEC = /^[^\S\n]*((::)?RSpec(\.|::)|require[ (]*['"]rspec(\/autorun|\/core)?['"])/m;
const LIKE_MINITEST =
  /^[^#\n]*(\brequire[ (]*['"]minitest|\bMinitest::|\.(must|wont)_\w)|(^|[{;])[^\S\n]*(assert|refute)/m;
const HAS_GROUP = /^[^\S\n]*[xf]?(describe|context)\b[ ('"]/m;
const LIKE_RSPEC = /\b(expect\b[^]*\.(to|not_to|to_not)|is_expected)\b|(\.|\{\s*|^[^\S\n]*)should(_not|_receive)?\b/m;
const DEFINES_GROUP = /^[^\S\n]*def describe\b/m;

const stemOf = ({ path }: InterpreterFile): string => path.replace(/^.*\/|\.rb$/g, '');

/** The file that shows the job's tests to be for RSpec, if they are. */
function findSpecs(
  { files, order }: InterpreterJob,
  textOf: (file: InterpreterFile) => string,
): InterpreterFile | undefined {
  const matching = (list: InterpreterFile[], ...signs: RegExp[]): InterpreterFile | undefined =>
    list.find((file) => signs.every((sign) => sign.test(textOf(file))));
  const running = order.flatMap((index) => files[index] ?? []);
  const testCode = running.filter(({ role }) => role === 'test');
  const main = testCode.length ? testCode : running;

  const named = matching(main, NAMES_RSPEC);
  if (named) return named;
  if (matching(main, LIKE_MINITEST) || matching(main, DEFINES_GROUP)) return undefined;
  const unnamed = matching(main, HAS_GROUP, LIKE_RSPEC);
  if (unnamed || !testCode.length) return unnamed;

  // Test code may leave it to a helper to name its framework, or to hold the tests.
  const withGroup = matching(main, HAS_GROUP);
  const isMentioned = (helper: InterpreterFile): boolean => main.some((file) => textOf(file).includes(stemOf(helper)));
  const helpers = files.filter((file) => file.role === 'helper' && (withGroup || isMentioned(file)));
  if (matching(helpers, LIKE_MINITEST)) return undefined;
  const hasOptions = files.some(({ path }) => path === '.rspec');
  return (
    matching(helpers, NAMES_RSPEC) ?? matching(helpers, HAS_GROUP, LIKE_RSPEC) ?? (hasOptions ? withGroup : undefined)
  );
}

/** A tab that the learner added has no text of the author's. */
const authorsText = (file: InterpreterFile): string => (file.owner === 'learner' ? (file.starter ?? '') : file.text);

export const usesRSpec = (job: InterpreterJob): boolean => Boolean(findSpecs(job, ({ text }) => text));

/** The file that needs RSpec as its author wrote it. What a learner types is never a fault in the set-up. */
export const authorsSpecs = (job: InterpreterJob): InterpreterFile | undefined => findSpecs(job, authorsText);

/** The text of `.rspec`. A learner's changes to it are ignored, as they could leave tests out. */
export function rspecOptions({ files }: InterpreterJob): string {
  const file = files.find(({ path }) => path === '.rspec');
  return file ? authorsText(file).replace(/^\uFEFF|\r/g, '') : '';
}

// Which button grades an exercise, as far as its code shows. A site goes by this alone, and a proof runs them in this order.
import type { Exercise, HiddenScript, Tab } from '../../exercise/exercise';
import { hasCode, isScript, languageOf } from '../../run/program';
import { freeNames } from './free-names';

export type Button = Tab | HiddenScript;
type Checks = 'tests' | 'assertions' | undefined;

const DECLARERS = ['it', 'test', 'describe', 'fit', 'fdescribe'];
const ASSERTERS = ['expect', 'assert'];
/** Statements of Python and Ruby that load a test library or declare a test. A comment cannot match. */
const TEST_STATEMENTS = [
  /^[^\S\n]*(import|from|require|class)\b[^#\n]*\b(unittest|pytest|doctest|minitest|rspec|test\/unit)\b/im,
  /^[^\S\n]*(async\s+)?def\s+test_/m,
  /^[^\S\n]*(RSpec\.)?describe\b[^#\n]*\bdo\b/m,
];

export const isTab = (source: Button): source is Tab => 'file' in source;
const textOf = (source: Button): string => (isTab(source) ? source.starter : (source.text ?? ''));
const hasCases = (source: Button): boolean => (isTab(source) ? source.options : source).cases !== undefined;
/** Whether ordinary runs leave it out. */
const isSetApart = (source: Button): boolean => !isTab(source) || !source.hasPreview;

/** Whether its code is at an address that the build has not read. */
function isUnread(source: Button): boolean {
  return isTab(source) ? source.options.url !== undefined && !source.starter : source.text === undefined;
}

/** `neighbours` share its scope, and may define a `test` or `describe` of their own. */
function checksIn(source: Button, neighbours: readonly Button[] = []): Checks {
  const code = textOf(source);
  if (languageOf(source) !== 'javascript') {
    if (TEST_STATEMENTS.some((statement) => statement.test(code))) return 'tests';
    return /^[^\S\n]*assert\b/m.test(code) ? 'assertions' : undefined;
  }
  const own = freeNames(code);
  const shared = freeNames([source, ...neighbours].map(textOf).join('\n;'));
  const uses = (name: string): boolean => own.has(name) && shared.has(name);
  if (DECLARERS.some(uses)) return 'tests';
  return ASSERTERS.some(uses) ? 'assertions' : undefined;
}

/** What a press of the button checks. */
export function checksOf(button: Button, { tabs, scripts }: Exercise): Checks {
  if (hasCases(button)) return 'tests';
  if (!isScript(button)) return undefined;
  const others = [...tabs, ...scripts].filter((each) => each !== button && languageOf(each) === languageOf(button));
  if (!isSetApart(button)) return checksIn(button, others) === 'tests' ? 'tests' : undefined;
  if (isUnread(button)) return 'tests';
  // Test code may leave the checking to a helper.
  const helpers = others.filter((each) => isSetApart(each) && !each.runButton);
  const found = [button, ...helpers].map((each) => checksIn(each));
  return (['tests', 'assertions'] as const).find((checks) => found.includes(checks));
}

/** Whether it is the graded button, or has cases or tests of its own. Only a run can tell for certain. */
export function seemsToTest(button: Button, exercise: Exercise): boolean {
  if (button.submit || hasCases(button)) return true;
  return checksOf(button, exercise) === 'tests' && (isUnread(button) || checksIn(button) === 'tests');
}

/**
 * The buttons that run code, the likeliest to be the graded one first: Submit, then those with tests of their own, with
 * a helper's tests, and with bare assertions. Each kind is from last to first.
 */
export function rankButtons(exercise: Exercise): Button[] {
  const rank = (button: Button): number => {
    if (button.submit) return 4;
    if (seemsToTest(button, exercise)) return 3;
    return [undefined, 'assertions', 'tests'].indexOf(checksOf(button, exercise));
  };
  return [...exercise.tabs, ...exercise.scripts.filter(hasCode)]
    .filter((button) => button.runButton || button.submit)
    .reverse()
    .sort((a, b) => rank(b) - rank(a));
}

// Finds how an author's file uses the test harness. The sandbox hands the harness to such a file directly, as the
// globals of the same names are the learner's to replace.
import type { AnyNode } from 'acorn';
import { FILE } from '../evaluate/hooks';
import { NO_HARNESS_USE, type HarnessUse } from '../protocol';
import type { Edits } from './edits';
import { findOwnCalls } from './own-calls';
import type { Scopes } from './scope';
import { isFunction, isTopLevel, literalText, type Visit } from './tree';

const TEST_NAMES = ['it', 'test', 'fit', 'xit', 'xtest'];
const SUITE_NAMES = ['describe', 'fdescribe', 'xdescribe'];
const HOOK_NAMES = ['beforeAll', 'beforeEach', 'afterEach', 'afterAll'];
const VERDICT_NAMES = ['fail', 'pending'];
const ASSERTION_NAMES = ['expect', 'expectAsync', 'throwUnless', 'throwUnlessAsync'];
const MOCK_NAMES = ['jasmine', 'jest', 'vi', 'spyOn', 'spyOnProperty', 'spyOnAllFunctions'];
const HARNESS_NAMES = [TEST_NAMES, SUITE_NAMES, HOOK_NAMES, VERDICT_NAMES, ASSERTION_NAMES, MOCK_NAMES].flat();

/** The names that only Mocha's dialect has, each with the name that it is treated as. */
const MOCHA_NAMES: Record<string, string> = {
  context: 'describe',
  xcontext: 'xdescribe',
  specify: 'it',
  xspecify: 'xit',
  before: 'beforeAll',
  after: 'afterAll',
  assert: 'expect',
  should: 'expect',
  chai: 'expect',
  sinon: 'expect',
};
const roleOf = (name: string): string => (Object.hasOwn(MOCHA_NAMES, name) && MOCHA_NAMES[name]) || name;

/** A lesson may ask for a function with one of these names, so a use counts only if it has the shape of a test. */
const EVERYDAY_NAMES = ['test', 'fit', 'describe'];
const GLOBAL_OBJECTS = ['globalThis', 'window', 'self', 'global'];
const VARIANT = /^(only|skip|todo|each|failing|fails|concurrent|sequential|for|skipIf|runIf)$/;
const FRAMEWORKS = ['@jest/globals', 'vitest', 'mocha', 'node:test'];
const TEST_FUNCTION = /^test[A-Z_\d]/;

/** One mention of a name: `it`, or `window.it`. */
export interface Use {
  name: string;
  visit: Visit;
}

function propertyName(node: AnyNode | undefined): string {
  const isNamed = node?.type === 'MemberExpression' && !node.computed;
  return isNamed && node.property.type === 'Identifier' ? node.property.name : '';
}

function usesOf(scopes: Scopes, names: string[]): Use[] {
  const bare = names.flatMap((name) => scopes.freeUses(name).map((visit) => ({ name, visit })));
  const members = GLOBAL_OBJECTS.flatMap((name) => scopes.freeUses(name))
    .filter(({ key, parent }) => key === 'object' && parent.key !== 'left')
    .map(({ parent }) => ({ name: propertyName(parent.node), visit: parent }));
  return [...bare, ...members.filter(({ name }) => names.includes(name))];
}

const isAlias = ({ key, parent }: Visit): boolean =>
  key === 'init' || (key === 'right' && parent?.node.type === 'AssignmentExpression');

/** A call such as `it(name, body)`, or a variant such as `it.each`. */
function isTestCall({ name, visit: { key, parent } }: Use): boolean {
  if (key === 'object') return VARIANT.test(propertyName(parent?.node));
  if (key !== 'callee' || parent?.node.type !== 'CallExpression') return false;
  const [, body] = parent.node.arguments;
  return isFunction(body) || (name !== 'fit' && body !== undefined && body.type !== 'Literal');
}

function meansHarness(use: Use): boolean {
  if (EVERYDAY_NAMES.includes(roleOf(use.name))) return isTestCall(use) || isAlias(use.visit);
  return !VERDICT_NAMES.includes(use.name) || use.visit.key === 'callee';
}

/** A style of test that no dialect runs: functions named `test…`, which are left for a runner to find. */
function uncalledTestFunction(scopes: Scopes): Visit | undefined {
  return scopes.topLevel.find(({ variable: { node, parent } }) => {
    return isFunction(parent.node) && TEST_FUNCTION.test(node.name) && scopes.topLevelUses(node.name).length === 0;
  })?.variable;
}

/** An imported `test` may go by any name, so it is known by its shape: a title and a function, at the top level. */
export function callsImportedTest(visits: Visit[], imports: string[]): boolean {
  const hasShape = ({ node }: Visit): boolean =>
    node.type === 'CallExpression' &&
    propertyName(node.callee) !== 'mock' &&
    literalText(node.arguments[0]) !== undefined &&
    node.arguments.some(isFunction);
  return (
    imports.some((name) => FRAMEWORKS.includes(name)) && visits.some((visit) => hasShape(visit) && isTopLevel(visit))
  );
}

/** Makes `window.it` mean what `it` means in this file. */
function redirectGlobalMembers(uses: Use[], edits: Edits): void {
  for (const { node, depth } of uses.map(({ visit }) => visit)) {
    if (node.type !== 'MemberExpression') continue;
    edits.insert(node.object.start, depth + 1, `${FILE}.globals`);
    edits.blank(node.object.start, node.object.end);
  }
}

/**
 * `testHelpers` are globals of the author's other scripts that declare tests.
 * `declarations` are the places where this file declares a test or a group of them.
 */
export function findHarnessUse(
  visits: Visit[],
  scopes: Scopes,
  edits: Edits,
  testHelpers: string[],
  isMocha: boolean,
): { use: HarnessUse; declarations: Use[] } {
  const found = usesOf(scopes, HARNESS_NAMES.concat(isMocha ? Object.keys(MOCHA_NAMES) : [])).filter(meansHarness);
  // With nothing else of the harness beside it, `fail()` is more likely a function that the lesson asks for.
  const own = found.every(({ name }) => VERDICT_NAMES.includes(name)) ? [] : found;
  const helpers = usesOf(scopes, testHelpers);
  const lineOf = (visit = uncalledTestFunction(scopes)): number => (visit ? edits.locate(visit.node.start).line : 0);
  // Most libraries stop here, and are spared the search of all their calls.
  if (own.length + helpers.length === 0) return { use: { ...NO_HARNESS_USE, testLine: lineOf() }, declarations: [] };

  const named = (...lists: string[][]): Use[] => own.filter(({ name }) => lists.flat().includes(roleOf(name)));
  const helperCalls = helpers.filter(({ visit }) => visit.key === 'callee');
  const tests = [...named(TEST_NAMES).filter(isTestCall), ...helperCalls];
  const suites = named(SUITE_NAMES).filter(isTestCall);
  const declaring = [...named(TEST_NAMES, SUITE_NAMES), ...helpers];
  const extending = named(['expect']).filter(({ visit }) => propertyName(visit.parent?.node) === 'extend');
  const { runsByItself, namesLeadingTo } = findOwnCalls(visits, scopes);
  const firstTest = tests.find(({ visit }) => runsByItself(visit))?.visit;
  redirectGlobalMembers([...own, ...helpers], edits);

  const use: HarnessUse = {
    names: [...new Set([...own, ...helpers].map(({ name }) => name))],
    testHelpers: namesLeadingTo(declaring.map(({ visit }) => visit)),
    hasOwnTests: firstTest !== undefined,
    actsOnCall: [...declaring, ...extending, ...named(HOOK_NAMES)].some(
      ({ visit }) => isAlias(visit) || !runsByItself(visit),
    ),
    testLine: lineOf(firstTest ?? tests[0]?.visit),
  };
  return { use, declarations: [...tests, ...suites] };
}

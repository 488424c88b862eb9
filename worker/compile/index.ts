import { ACCESSOR, FILE, HOOK, JSX, toSite } from '../evaluate/hooks';
import { NO_HARNESS_USE, notCompiled, type Compiled, type CompileRequest, type HarnessUse } from '../protocol';
import { findCommonJs } from './commonjs';
import { Edits } from './edits';
import { rewriteModule } from './es-module';
import { explain } from './explain';
import { addGuards } from './guards';
import { callsImportedTest, findHarnessUse } from './harness-use';
import { hoistMocks } from './hoist-mocks';
import { keepLastValue } from './last-value';
import { markLateTests } from './late-tests';
import { locator } from './lines';
import { hookLocation } from './location';
import { isMistake, TOO_DEEP, type Mistake } from './mistake';
import { findNodeGlobals } from './node-globals';
import { bracketObject, parseProgram } from './parse';
import { analyseScopes, type Scopes } from './scope';
import { afterDirectives, flatten, isFunction, isTopLevel, literalText, type Visit } from './tree';

/** One more pass over the code, which a part gives. */
type Pass = (visits: Visit[], edits: Edits, request: CompileRequest) => void;

/** Makes JavaScript ready for the evaluator. Never throws: a mistake in the text comes back as `error`. */
export function compile(request: CompileRequest, pass?: Pass): Compiled {
  const text = request.goal === 'prompt' ? bracketObject(request.text) : request.text;
  const locate = locator(text);
  try {
    return transform(request, new Edits(text, locate), pass);
  } catch (error) {
    // All else that can be thrown is the engine running out of stack.
    const { message, pos } = isMistake(error) ? explain(error, text, locate) : { message: TOO_DEEP, pos: 0 };
    return notCompiled({ message, ...locate(pos) });
  }
}

function transform(request: CompileRequest, edits: Edits, pass: Pass | undefined): Compiled {
  const { goal, id } = request;
  const program = parseProgram(edits.text);
  const visits = flatten(program);
  const scopes = analyseScopes(visits);
  const nodeGlobals = findNodeGlobals(scopes);
  const commonJs = findCommonJs(scopes, edits.text, visits, nodeGlobals);
  const isModule = program.sourceType === 'module';
  const awaits = visits.some((visit) => isAwait(visit) && isTopLevel(visit));
  const ownScope = goal === 'test' || goal === 'prompt';
  const needsModule = commonJs.need === 'required' || (ownScope && commonJs.need === 'optional');
  const isCommonJs = goal === 'package' || (goal !== 'handler' && needsModule);
  const isTrusted = goal === 'test' || goal === 'trusted' || goal === 'package';
  const format = isModule ? 'module' : isCommonJs ? 'commonjs' : awaits ? 'async-script' : 'script';
  const harness = isTrusted ? trackHarness(visits, scopes, edits, request) : NO_HARNESS_USE;
  const isPlain = format === 'script' && !ownScope;
  // A plain script that uses the harness runs inside a function, which is how it can be handed the real one.
  const isGlobal = isPlain && harness.names.length === 0;
  for (const visit of visits) refuseMisplaced(visit, goal === 'handler', format === 'commonjs');

  const imports = [
    ...commonJs.requires,
    ...hookImports(visits, scopes, edits, isGlobal ? `${HOOK}.file(${id})` : FILE),
  ];
  const isScript = !isModule && !isCommonJs;
  const shares = goal === 'prompt' || (!isGlobal && (goal === 'script' || (goal === 'trusted' && isScript)));
  let prelude = shares ? shareDeclarations(scopes) : '';
  if (isModule) {
    const linked = rewriteModule(program, scopes, edits);
    imports.unshift(...linked.specifiers);
    prelude += linked.prelude;
  }
  if (isModule || isCommonJs) prelude += hoistMocks(program, scopes, edits, commonJs.requires);
  // The evaluator links every module of a graph, then resumes each in turn.
  if (isModule) prelude += 'yield;';
  if (prelude) edits.insert(afterDirectives(program.body, 0), 0, `;${prelude}`);
  const hashbang = /^#!.*/.exec(edits.text);
  if (hashbang) edits.blank(0, hashbang[0].length);
  if (goal !== 'handler') keepLastValue(program.body, edits, `${isGlobal ? HOOK : FILE}.last`);
  markThrows(visits, edits, id);
  hookLocation(visits, scopes, edits, request.guard === 'none');
  if (goal === 'test') compileCallbacksEagerly(visits, edits);
  addGuards(visits, edits, request);
  pass?.(visits, edits, request);

  return {
    ...edits.apply(),
    format,
    imports: [...new Set(imports)],
    traits: {
      ownScope,
      harness: isTrusted && callsImportedTest(visits, imports) ? { ...harness, hasOwnTests: true } : harness,
      awaits,
      nodeGlobals,
      optionalModule: !isModule && !isCommonJs && commonJs.need === 'optional',
      globals: isPlain
        ? scopes.topLevel.map(({ variable: { node } }) => ({ name: node.name, ...edits.locate(node.start) }))
        : [],
    },
  };
}

function trackHarness(
  visits: Visit[],
  scopes: Scopes,
  edits: Edits,
  { testHelpers = [], isMocha = false }: CompileRequest,
): HarnessUse {
  const { use, declarations } = findHarnessUse(visits, scopes, edits, testHelpers, isMocha);
  markLateTests(declarations, edits);
  return use;
}

function isAwait({ node }: Visit): boolean {
  if (node.type === 'ForOfStatement') return node.await;
  return node.type === 'AwaitExpression' || (node.type === 'VariableDeclaration' && node.kind === 'await using');
}

/** Refuses what the parser had to let through before the kind of file was known. */
function refuseMisplaced(visit: Visit, isHandler: boolean, isCommonJs: boolean): void {
  const { node } = visit;
  let message: string | undefined;
  if (node.type === 'ReturnStatement' && !isHandler && !isCommonJs && isTopLevel(visit)) {
    message = '`return` can only be used inside a function. Look for a `}` that ends the function too early.';
  } else if (node.type === 'Identifier' && node.name.startsWith(HOOK) && node.name !== JSX) {
    message = `Names that start with \`${HOOK}\` are reserved. Choose another name.`;
  } else if (
    isHandler &&
    ((isAwait(visit) && isTopLevel(visit)) || /^(Import|Export).*Declaration|MetaProperty/.test(node.type))
  ) {
    message = 'An event attribute cannot use `await`, `import` or `export`. Call a function that does the work.';
  }
  if (message) throw { message, pos: node.start } satisfies Mistake;
}

/** Sends `import()`, `import.meta` and JSX through the file's hooks. Returns the specifiers that they name. */
function hookImports(visits: Visit[], scopes: Scopes, edits: Edits, hooks: string): string[] {
  const specifiers: string[] = [];
  for (const { node, depth } of visits) {
    const isMeta = node.type === 'MetaProperty' && node.meta.name === 'import';
    if (isMeta || node.type === 'ImportExpression') edits.insert(node.start, depth, `${hooks}.`);
    const specifier = node.type === 'ImportExpression' && literalText(node.source);
    if (specifier) specifiers.push(specifier);
  }
  const elements = scopes.freeUses(JSX);
  for (const { node, depth } of elements) edits.insert(node.start, depth, `${hooks}.jsx(()=>React).`);
  return elements.length > 0 ? [...specifiers, 'react/jsx-runtime', 'react'] : specifiers;
}

/** A thrown string or object has no stack, so its line is noted as it is thrown. */
function markThrows(visits: Visit[], edits: Edits, id: number): void {
  for (const { node, depth } of visits) {
    if (node.type !== 'ThrowStatement') continue;
    edits.wrap(node.argument, depth, `${HOOK}.thrown(${toSite(id, edits.locate(node.start).line)},(`, '))');
  }
}

/**
 * Puts callbacks in brackets, which makes engines compile them with the file instead of one by one at their first call.
 * That is quicker for a test file, as nearly all of its callbacks are called.
 */
function compileCallbacksEagerly(visits: Visit[], edits: Edits): void {
  for (const { node, key, depth } of visits)
    if (key === 'arguments' && isFunction(node)) edits.wrap(node, depth - 1, '(', ')');
}

/** Code that hands the evaluator the declarations of a file that runs inside a function, for other code to reach. */
function shareDeclarations({ topLevel }: Scopes): string {
  const accessors = topLevel.map(({ variable, lexical }) => {
    const { name } = variable.node;
    return `["${name}",${lexical},function ${ACCESSOR}(){return ${name}},function ${ACCESSOR}(${HOOK}){${name}=${HOOK}}]`;
  });
  return `${FILE}.share([${accessors.join()}]);`;
}

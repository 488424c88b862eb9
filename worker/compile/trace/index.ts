// Adds the calls by which worker/evaluate/trace/ follows a run. The compiler asks for this part when it needs it.
import { TRACE } from '../../evaluate/trace/hooks';
import type { CompileRequest } from '../../protocol';
import type { Edits } from '../edits';
import { declarationOf, isVariable } from '../scope';
import { afterDirectives, closest, enclosingFunction, isFunction, type Visit } from '../tree';
import { instrumentClass, instrumentFunction, instrumentPause, instrumentReturn } from './functions';
import { Instrumenter } from './instrumenter';
import { instrumentStatement } from './statements';

/** The functions in which a function's name is declared twice. A function's body allows that, but a `try` does not. */
function findRedeclaring(visits: Visit[]): Set<Visit | undefined> {
  const redeclaring = new Set<Visit | undefined>();
  /** By the scope's position and the name, whether a function has that name. */
  const seen = new Map<string, boolean>();
  for (const variable of visits.filter(isVariable)) {
    const scope = declarationOf(variable)?.scope;
    if (scope?.key !== 'body' || !isFunction(scope.parent?.node)) continue;
    const key = `${scope.node.start} ${variable.node.name}`;
    const namesFunction = variable.parent.node.type === 'FunctionDeclaration';
    if (seen.has(key) && (namesFunction || seen.get(key))) redeclaring.add(scope.parent);
    seen.set(key, namesFunction);
  }
  return redeclaring;
}

export function instrument(visits: Visit[], edits: Edits, { id: file, tracedLines = [] }: CompileRequest): void {
  const program = visits[0]?.node;
  if (program?.type !== 'Program') return;
  const instrumenter = new Instrumenter(visits, edits, file, tracedLines);
  const redeclaring = findRedeclaring(visits);

  /** Such code runs as it is, and gives no steps. Inside a `with`, even reading a variable could run a getter. */
  function isLeftAlone(visit: Visit): boolean {
    const owner = closest(visit, ({ node }) => isFunction(node) || node.type === 'StaticBlock');
    if (owner?.node.type === 'StaticBlock' || redeclaring.has(owner)) return true;
    return closest(visit.parent, ({ node }) => node.type === 'WithStatement') !== undefined;
  }

  for (const visit of visits) {
    const { node, key, parent } = visit;
    if (isLeftAlone(visit)) continue;
    instrumentStatement(visit, instrumenter);
    if (node.type === 'ClassBody') instrumentClass(visit, node, instrumenter);
    if (node.type === 'AwaitExpression' || node.type === 'YieldExpression') instrumentPause(visit, node, instrumenter);
    if (node.type === 'ReturnStatement' && node.argument && enclosingFunction(visit))
      instrumentReturn(visit, node.argument, instrumenter);
    if (key === 'body' && parent && isFunction(parent.node) && !isLeftAlone(parent))
      instrumentFunction(parent, parent.node, visit, instrumenter);
  }

  const last = program.body.at(-1);
  if (!last) return;
  const start = afterDirectives(program.body, 0);
  instrumenter.prefix(start, 0, `;${TRACE}.begin(${file},${instrumenter.readers.ofFile()});`);
  instrumenter.suffix(last.end, `;${TRACE}.end(${file});`);
}

// How the parts of one file call each other, as far as its names show.
import type { Scopes } from './scope';
import { enclosingFunction, isFunction, type Visit } from './tree';

/** A function or a declaration, a top-level name, or `undefined` for the file's top level. */
type Part = Visit | string | undefined;

export interface OwnCalls {
  /** Whether the file reaches `visit` by itself, as opposed to keeping it in a function for other files to call. */
  runsByItself(visit: Visit): boolean;
  /** The file's top-level names that lead to one of `visits`, directly or through each other. */
  namesLeadingTo(visits: Visit[]): string[];
}

/** The outermost declaration of a variable, function or class that holds `visit`. */
function declarationAround(visit: Visit | undefined): Visit | undefined {
  let outermost: Visit | undefined;
  for (let outer = visit; outer; outer = outer.parent)
    if (/^(VariableDeclarator|(Function|Class)Declaration)$/.test(outer.node.type)) outermost = outer;
  return outermost;
}

/** A function that is handed to another is taken to be called. */
const isCalled = ({ key }: Visit): boolean => key === 'callee' || key === 'arguments';

function link(links: Map<Part, Part[]>, from: Part, to: Part): void {
  const known = links.get(from);
  if (known) known.push(to);
  else links.set(from, [to]);
}

function reachable(links: Map<Part, Part[]>, starts: Part[]): Set<Part> {
  const found = new Set(starts);
  for (const part of found) links.get(part)?.forEach((next) => found.add(next));
  return found;
}

export function findOwnCalls(visits: Visit[], scopes: Scopes): OwnCalls {
  /** From a part to those that run if it does. */
  const runs = new Map<Part, Part[]>();
  /** From a part to those that mention it. */
  const mentions = new Map<Part, Part[]>();

  for (const { variable } of scopes.topLevel) {
    const { name } = variable.node;
    // A name may be declared many times, and its uses are needed once.
    for (const use of runs.has(name) ? [] : scopes.topLevelUses(name)) {
      if (isCalled(use)) link(runs, enclosingFunction(use), name);
      link(mentions, name, declarationAround(use));
    }
    link(runs, name, declarationAround(variable));
    link(mentions, declarationAround(variable), name);
  }
  for (const visit of visits) {
    if (!isFunction(visit.node)) continue;
    if (isCalled(visit)) link(runs, enclosingFunction(visit.parent), visit);
    const declaration = declarationAround(visit);
    if (declaration) link(runs, declaration, visit);
  }

  const running = reachable(runs, [undefined]);
  return {
    runsByItself: (visit) => running.has(enclosingFunction(visit)),
    namesLeadingTo: (targets) =>
      [...reachable(mentions, targets.map(declarationAround))].filter((part) => typeof part === 'string'),
  };
}

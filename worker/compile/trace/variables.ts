import type { AnyNode } from 'acorn';
import { declarationOf, isVariable, type Variable } from '../scope';
import { closest, enclosingFunction, type Visit } from '../tree';

/** Each gives the source of a list of `Reader`s. */
export interface Readers {
  /** The variables of the file itself. */
  ofFile(): string;
  /** The variables that a step shows from inside `place`: those of its function, and those that it captures. */
  at(place: Visit | undefined): string;
}

const isWithin = (inner: Visit, outer: Visit): boolean => closest(inner, (visit) => visit === outer) !== undefined;

/** The name of a function or a class would only crowd the list. */
const namesCode = ({ key, parent }: Variable): boolean => key === 'id' && /^(Function|Class)/.test(parent.node.type);

function entryOf<Key, Value>(map: Map<Key, Map<string, Value>>, key: Key): Map<string, Value> {
  const entry = map.get(key) ?? new Map<string, Value>();
  map.set(key, entry);
  return entry;
}

const reader = (name: string, isCaptured: boolean): string => `["${name}",()=>${name},${isCaptured}]`;

/** Leaves out each variable that a hidden line declares. */
export function findReaders(visits: Visit[], isShown: (node: AnyNode) => boolean): Readers {
  const [program] = visits;
  /** By scope and name, whether the variable is shown. One that is not still hides an outer one of its name. */
  const declared = new Map<Visit | undefined, Map<string, boolean>>();
  /** By function, the names that it uses but does not declare, and whether each is captured. `this` is not. */
  const borrowed = new Map<Visit | undefined, Map<string, boolean>>();
  const uses: Variable[] = [];

  for (const variable of visits.filter(isVariable).sort((a, b) => a.node.start - b.node.start)) {
    const declaration = declarationOf(variable);
    if (!declaration) {
      uses.push(variable);
      continue;
    }
    const names = entryOf(declared, declaration.scope);
    const { name } = variable.node;
    names.set(name, names.get(name) !== false && isShown(variable.node) && !namesCode(variable));
  }

  for (const visit of visits) {
    const user = visit.node.type === 'ThisExpression' && isShown(visit.node) && enclosingFunction(visit);
    if (user) entryOf(borrowed, user).set('this', false);
  }
  for (const use of uses) {
    const { name } = use.node;
    const user = enclosingFunction(use);
    const scope = closest(use, (visit) => declared.get(visit)?.has(name) ?? false);
    if (!user || !scope || scope === program || isWithin(scope, user)) continue;
    if (declared.get(scope)?.get(name)) entryOf(borrowed, user).set(name, true);
  }

  const shownNames = (names: Iterable<[string, boolean]>): string[] =>
    [...names].filter(([, shown]) => shown).map(([name]) => reader(name, false));

  return {
    ofFile: () => `[${shownNames(declared.get(program) ?? [])}]`,
    at(place) {
      const owner = enclosingFunction(place);
      const scopes: Visit[] = [];
      for (let visit = place; visit?.parent && visit !== owner?.parent; visit = visit.parent) scopes.unshift(visit);
      const local = new Map(scopes.flatMap((scope) => [...(declared.get(scope) ?? [])]));
      const others = [...(borrowed.get(owner) ?? [])].filter(([name]) => !local.has(name));
      return `[${[...shownNames(local), ...others.map(([name, isCaptured]) => reader(name, isCaptured))]}]`;
    },
  };
}

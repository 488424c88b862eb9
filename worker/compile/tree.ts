import type { AnyNode, Program } from 'acorn';

export interface Visit {
  node: AnyNode;
  parent: Visit | undefined;
  /** The property of the parent that holds it. */
  key: string;
  depth: number;
}

const isNode = (value: unknown): value is AnyNode => typeof (value as AnyNode | null | undefined)?.type === 'string';

/** Every node, parents before children. It does not recurse, so no depth is too much for it. */
export function flatten(program: Program): Visit[] {
  const visits: Visit[] = [{ node: program, parent: undefined, key: '', depth: 0 }];
  for (const parent of visits) {
    const depth = parent.depth + 1;
    for (const key in parent.node) {
      const value = (parent.node as unknown as Record<string, unknown>)[key];
      if (typeof value !== 'object') continue;
      if (isNode(value)) visits.push({ node: value, parent, key, depth });
      else if (Array.isArray(value)) for (const node of value) if (node) visits.push({ node, parent, key, depth });
    }
  }
  return visits;
}

/** The visit itself or its nearest ancestor that passes the test. */
export function closest(from: Visit | undefined, test: (visit: Visit) => boolean): Visit | undefined {
  let visit = from;
  while (visit && !test(visit)) visit = visit.parent;
  return visit;
}

export function isFunction(node: AnyNode | undefined): node is Extract<AnyNode, { params: unknown }> {
  return node !== undefined && 'params' in node;
}

/** The innermost function that holds a visit. A function counts as holding itself. */
export const enclosingFunction = (visit: Visit | undefined): Visit | undefined =>
  closest(visit, ({ node }) => isFunction(node));

export const isTopLevel = (visit: Visit): boolean => !enclosingFunction(visit);

/** A statement with any labels that stand before it. */
export const withLabels = (statement: Visit): Visit =>
  closest(statement, ({ parent }) => parent?.node.type !== 'LabeledStatement') ?? statement;

export function isLoop(node: AnyNode): node is Extract<AnyNode, { type: `${'For' | 'While' | 'DoWhile'}${string}` }> {
  return /^(For|While|DoWhile)/.test(node.type);
}

/** Where code can be added to a body without ending its directives, such as 'use strict'. */
export function afterDirectives(statements: AnyNode[], start: number): number {
  let position = start;
  for (const statement of statements) {
    if (!('directive' in statement)) break;
    position = statement.end;
  }
  return position;
}

/** The text of a string written out in full. */
export function literalText(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'Literal' && typeof node.value === 'string') return node.value;
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0)
    return node.quasis[0]?.value.cooked ?? undefined;
  return undefined;
}

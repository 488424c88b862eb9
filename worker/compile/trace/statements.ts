import type { AnyNode } from 'acorn';
import { TRACE } from '../../evaluate/trace/hooks';
import { isLoop, withLabels, type Visit } from '../tree';
import type { Instrumenter } from './instrumenter';

const HOLDS_A_LIST = /^(Program|BlockStatement|SwitchCase)$/;
/** Statements that do nothing by themselves, and loops whose step is at their condition. */
const HAS_NO_STEP = /^(Block|Empty|Try|Labeled|While|DoWhile)Statement$|^(Function|Import|ExportAll)Declaration$/;

function hasStep({ node, key, parent }: Visit): boolean {
  if (!/(Statement|Declaration)$/.test(node.type) || HAS_NO_STEP.test(node.type) || 'directive' in node) return false;
  // These are parts of a larger statement.
  if (!parent || key === 'init' || key === 'left' || key === 'declaration') return false;
  if (node.type === 'ForStatement') return Boolean(node.init);
  if (node.type !== 'ExportNamedDeclaration' && node.type !== 'ExportDefaultDeclaration') return true;
  return Boolean(node.declaration) && node.declaration?.type !== 'FunctionDeclaration';
}

/** `if (…); else` goes before any statement that stands alone, needs no closing brace, and cannot capture an `else`. */
const beforeLoneStatement = (step: string): string => `if(${step});else `;

function stepBefore(visit: Visit, instrumenter: Instrumenter): void {
  const { node } = visit;
  const labelled = withLabels(visit);
  const { parent, depth } = labelled;
  if (!parent) return;
  let step = instrumenter.step(node, parent);
  // Such a loop waits without an `await` of its own.
  if (node.type === 'ForOfStatement' && node.await) step += `,${TRACE}.suspend(${instrumenter.callOf(visit)})`;
  const code = HOLDS_A_LIST.test(parent.node.type) ? `${step};` : beforeLoneStatement(step);
  instrumenter.prefix(labelled.node.start, depth, code);
}

/** Each round has a step: at the condition, or else at the head of the loop, once its variable has the next value. */
function stepEachRound(loop: Visit, body: AnyNode, test: AnyNode | null | undefined, instrumenter: Instrumenter): void {
  if (test) instrumenter.prefix(test.start, loop.depth, `${instrumenter.step(test, loop)},`);
  else instrumenter.prefix(body.start, loop.depth, beforeLoneStatement(instrumenter.step(loop.node, loop)));
}

export function instrumentStatement(visit: Visit, instrumenter: Instrumenter): void {
  const { node, depth } = visit;
  if (hasStep(visit)) stepBefore(visit, instrumenter);
  if (isLoop(node)) stepEachRound(visit, node.body, 'test' in node ? node.test : undefined, instrumenter);
  if (node.type === 'CatchClause')
    instrumenter.prefix(node.body.start + 1, depth, `${instrumenter.step(node, visit)};`);
}

// A test that is declared in a timer or after an `await` may come when the run is already over. The functions that
// hold such tests report when they are put off and when they finish, so that the run can name one that is still waiting.
import type { AnyNode } from 'acorn';
import { FILE } from '../evaluate/hooks';
import type { Edits } from './edits';
import type { Use } from './harness-use';
import { afterDirectives, enclosingFunction, isFunction, type Visit } from './tree';

const CALLS_BACK_LATER = /\b(setTimeout|setInterval|requestAnimationFrame|requestIdleCallback|then)$/;

/** The call that `visit` is an argument of. */
function callTaking({ key, parent }: Visit): Extract<AnyNode, { type: 'CallExpression' }> | undefined {
  return key === 'arguments' && parent?.node.type === 'CallExpression' ? parent.node : undefined;
}

export function markLateTests(declarations: Use[], edits: Edits): void {
  const harnessCalls = new Set(declarations.map(({ visit }) => visit.parent?.node));
  const lines = new Map<Visit, number>();
  for (const { visit } of declarations) {
    for (let holder = enclosingFunction(visit); holder; holder = enclosingFunction(holder.parent)) {
      // The harness itself reports a `describe` that waits.
      const call = callTaking(holder);
      if (lines.has(holder) || (call && harnessCalls.has(call))) continue;
      lines.set(holder, edits.locate(visit.node.start).line);
    }
  }
  lines.forEach((line, holder) => markFunction(holder, line, edits));
}

function markFunction(holder: Visit, line: number, edits: Edits): void {
  const { node, depth } = holder;
  if (!isFunction(node)) return;
  const call = callTaking(holder);
  const isCallback =
    call?.arguments[0] === node && CALLS_BACK_LATER.test(edits.text.slice(call.callee.start, call.callee.end));
  if (!isCallback && !node.async) return;

  const putOff = `${FILE}.putOffTests(${line})`;
  const finished = `${FILE}.reachTests(${line}`;
  if (isCallback) edits.wrap(node, depth - 0.5, `(${putOff},`, ')');
  const onEntry = isCallback ? '0' : putOff;
  const { body } = node;
  if (body.type === 'BlockStatement') {
    edits.insert(afterDirectives(body.body, body.start + 1), depth + 1, `;${onEntry};try{`);
    edits.insert(body.end - 1, depth + 2, `}finally{${finished})}`);
  } else {
    edits.wrap(body, depth + 0.25, `${finished},(${onEntry},`, '))');
  }
}

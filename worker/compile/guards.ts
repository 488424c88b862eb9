import { HOOK, LOOP_SLOTS, toSite } from '../evaluate/hooks';
import type { CompileRequest } from '../protocol';
import type { Edits } from './edits';
import { afterDirectives, isFunction, isLoop, withLabels, type Visit } from './tree';

/** Spreads the slots of different files over the table. */
const SLOTS_BETWEEN_FILES = 331;
const EVAL = /^((window|self|globalThis)\.)?eval$/;

export function addGuards(visits: Visit[], edits: Edits, { id, guard }: CompileRequest): void {
  if (guard === 'none') return;
  let count = Math.abs(id) * SLOTS_BETWEEN_FILES;
  const nextSlot = (): number => count++ % LOOP_SLOTS;

  for (const visit of visits) {
    const { node, key, parent, depth } = visit;
    if (isLoop(node)) {
      const slot = nextSlot();
      const site = toSite(id, edits.locate(node.start).line);
      const labelled = withLabels(visit);
      // `if (…); else` goes before any statement, needs no closing brace, and cannot capture a later `else`.
      edits.insert(labelled.node.start, labelled.depth, `if(${HOOK}.enter(${slot},${site}));else`);
      edits.insert(node.body.start, depth, `if(${HOOK}.tick(${slot}));else`);
    } else if (key === 'finalizer' || (key === 'body' && isGuardedBody(parent, guard))) {
      const tick = `${HOOK}.tick(${LOOP_SLOTS + nextSlot()})`;
      if (node.type === 'BlockStatement') edits.insert(afterDirectives(node.body, node.start + 1), depth, `;${tick};`);
      // A conditional needs no closing bracket, which a `(` on the next line would take for a function to call.
      else edits.insert(node.start, depth - 1, `${tick}?0:`);
    } else if (
      guard === 'all' &&
      node.type === 'CallExpression' &&
      EVAL.test(edits.text.slice(node.callee.start, node.callee.end))
    ) {
      // Only the text is replaced, as `eval` sees local variables only when it is called by that name.
      const [text] = node.arguments;
      if (text && text.type !== 'SpreadElement') edits.wrap(text, depth, `${HOOK}.guardText((`, '))');
    }
  }
}

function isGuardedBody(owner: Visit | undefined, guard: CompileRequest['guard']): boolean {
  return owner?.node.type === 'CatchClause' || (guard === 'all' && isFunction(owner?.node));
}

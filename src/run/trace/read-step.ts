import type { TraceStep } from '../../../worker/protocol';
import { list, oneOf, optional, record, when, type Read } from '../../sandbox/readers';
import { TRACE_LIMITS } from './plan';

const KINDS: TraceStep['kind'][] = ['line', 'call', 'return', 'yield', 'wait', 'throw', 'end'];
const { frames, variables, entries, entriesOfObject, characters } = TRACE_LIMITS;

// Python counts a character outside the basic plane as one, and JavaScript as two.
const text = when((value) => typeof value === 'string' && value.length <= 2 * characters);
const count = when((value) => Number.isSafeInteger(value) && (value as number) >= 0);
const traced: Read = (value) => (typeof value === 'string' ? text(value) : count(value));

const frame = record({
  id: count,
  call: optional(text),
  tab: when((value) => typeof value === 'string'),
  line: count,
  variables: list(record({ name: text, value: traced, isCaptured: Boolean }), variables),
  more: count,
});
const object = record({
  id: count,
  open: text,
  close: text,
  joiner: text,
  entries: list(list(traced, 2), entriesOfObject),
  more: count,
});
const step = record({
  index: count,
  kind: oneOf(...KINDS),
  value: optional(traced),
  frames: list(frame, 2 * frames),
  moreFrames: count,
  objects: list(object, 1 + variables + 2 * entries),
});

/** Undefined for anything malformed or past the limits, as any code in the sandbox could have sent it. */
export function readStep(data: unknown): TraceStep | undefined {
  try {
    const read = step(data) as TraceStep;
    return read.frames.length > 0 ? read : undefined;
  } catch {
    return undefined;
  }
}

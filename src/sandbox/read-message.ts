import { LIMITS, type Asking, type Notice, type Questions, type RunEvent } from '../../worker/protocol';
import { isPartName } from './parts';
import { list, oneOf, optional, record, refuse, when, type Read } from './readers';

const MOST_FAILURES = 100;

const text: Read = (value) => (typeof value === 'string' ? value.slice(0, LIMITS.textCharacters * 2) : refuse());
const finite = when((value) => Number.isFinite(value) && (value as number) >= 0);
const boolean = oneOf(true, false);
const json: Read = (value) => JSON.parse(JSON.stringify(value));

const place = record({ tab: text, line: finite, column: optional(finite) });
const stack = optional(list(record({ call: text, place })));
const test = record({
  name: text,
  path: list(text),
  points: finite,
  hint: optional(text),
  hidden: optional(boolean),
  skipped: boolean,
});
const tests = record({ tests: list(test) });
const failures = list(
  record({ message: text, expected: optional(text), actual: optional(text), place: optional(place) }),
);
const nothing = record({});

const EVENTS: Record<RunEvent['type'], Read> = {
  loading: record({ what: text, fraction: optional(finite) }),
  step: record({ ms: finite }),
  settling: record({ ms: finite }),
  log: record({
    entry: record({
      level: oneOf('log', 'info', 'debug', 'warn', 'error'),
      text,
      depth: optional(finite),
      table: optional(list(list(text))),
      image: optional(when((value) => typeof value === 'string' && /^data:image\/(png|svg\+xml)[;,]/.test(value))),
      values: optional(text),
      isNote: optional(boolean),
      isAlert: optional(boolean),
      place: optional(place),
      stack,
    }),
    hidden: optional(boolean),
  }),
  partial: record({ entry: record({ level: oneOf('log', 'error'), text }) }),
  clear: nothing,
  cut: nothing,
  error: record({ problem: record({ name: text, message: text, place: optional(place), stack }) }),
  tests,
  'tests-expected': tests,
  subtest: record({ test }),
  'test-start': record({ index: finite, ms: finite }),
  'test-end': record({
    index: finite,
    status: oneOf('passed', 'failed', 'skipped'),
    // Too many failures are cut short and not refused, so that the test is still heard to have failed.
    failures: (value) => failures((value as unknown[]).slice(0, MOST_FAILURES)),
  }),
  warning: record({
    warning: record({
      kind: oneOf('focus', 'skip', 'no-assertion', 'no-matcher'),
      test: optional(text),
      place: optional(place),
    }),
  }),
  timeout: record({ ms: finite, place: optional(place) }),
  'input-wanted': nothing,
  waiting: record({ index: finite, question: text, kind: oneOf('text', 'secret', 'yes-no') }),
  // The page only hands this back to the sandbox.
  halted: record({ recording: (value) => value }),
  'cannot-wait': record({ obstacle: oneOf('event', 'network', 'size') }),
  sleep: record({ ms: finite }),
  files: record({
    files: list(record({ name: text, size: finite, bytes: optional(when((value) => value instanceof Uint8Array)) })),
    count: finite,
  }),
  drawing: record({ step: json }),
  trace: record({ step: json }),
  drawn: nothing,
  focused: nothing,
  scrolled: record({ scroll: record({ left: Number, top: Number }) }),
  // The part that serves a site checks what it uses.
  site: record({ news: Object }),
  reload: nothing,
  left: nothing,
  done: record({ text: optional(text), data: optional(json), values: optional(text) }),
  pong: nothing,
};

const NOTICES: Record<Notice['type'], Read> = {
  'task-start': nothing,
  'task-end': nothing,
  'spawn-failed': nothing,
  // Only the compiler's is listened to, and that worker runs none of the exercise's code.
  compiled: record({ id: finite, compiled: (value) => value }),
  // The same is true of the type checker's.
  typed: record({ answer: (value) => value }),
  'check-failed': record({ reason: text, isOverflow: boolean }),
  started: record({ memory: when((value) => value instanceof ArrayBuffer) }),
  ready: nothing,
  unusable: record({ reason: text }),
  spent: nothing,
};

const packageId = record({ name: text, version: text });

const QUESTIONS: Record<keyof Questions, Read> = {
  part: record({ name: when(isPartName) }),
  line: nothing,
  'saved-start': nothing,
  file: record({ name: text }),
  asset: record({ url: text }),
  'typed-package': record({ name: text, from: optional(packageId), describes: optional(packageId) }),
  declaration: record({ id: packageId, path: text }),
  languagePackage: record({ index: finite }),
};

function readerFor(readers: Record<string, Read>, key: unknown): Read | undefined {
  return typeof key === 'string' && Object.hasOwn(readers, key) ? readers[key] : undefined;
}

const asking: Read = (value) => {
  const { id, kind, question } = value as Asking;
  return { id: finite(id), kind, question: (readerFor(QUESTIONS, kind) ?? refuse)(question) };
};

/** Undefined for a message of another type, and for anything malformed. */
function readMessage<Message>(readers: Record<string, Read>, data: unknown): Message | undefined {
  try {
    const { type } = data as { type: unknown };
    const read = readerFor(readers, type);
    return read && ({ ...(read(data) as object), type } as Message);
  } catch {
    return undefined;
  }
}

export const readRunEvent = (data: unknown): RunEvent | undefined => readMessage(EVENTS, data);
export const readNotice = (data: unknown): Notice | undefined => readMessage(NOTICES, data);
export const readAsking = (data: unknown): Asking | undefined => readMessage({ ask: asking }, data);

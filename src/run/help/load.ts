// The way to the rules, which are a part that loads at the first error or failure.
import type { Replacements } from '../../strings/translate';
import { Deadline } from '../../util/deadline';
import type { Program } from '../program';
import type { RunUpdate } from '../update';

/** After this long, results come without help until the part has arrived. */
const WAIT_MS = 2000;

type Listener = (update: RunUpdate) => void;

let part: typeof import('.') | undefined;
let loading: Promise<void> | undefined;

/** A download that fails is tried again at the next error. One that is slow is waited for only once. */
function load(): Promise<void> {
  return (loading ??= new Promise((resolve) => {
    const deadline = new Deadline();
    deadline.set(WAIT_MS, resolve);
    import('.')
      .then(
        (loaded) => (part = loaded),
        () => (loading = undefined),
      )
      .then(() => {
        deadline.clear();
        resolve();
      });
  }));
}

function mayNeedHelp(update: RunUpdate): boolean {
  if (update.type === 'log') return update.entry.level === 'error' && update.entry.place !== undefined;
  return update.type === 'end' && update.result.tests.some((test) => test.status === 'failed');
}

/**
 * Adds help to a run's updates on their way to `listener`. While the part loads they are held back, in order.
 * `release` passes them on at once.
 */
export function withHelp(
  program: Program,
  strings: Replacements,
  listener: Listener,
): { hear: Listener; release(): void } {
  const queue: RunUpdate[] = [];
  let isHolding = false;

  function release(): void {
    isHolding = false;
    // One at a time, as the listener may stop the run, which adds to the queue and releases it.
    for (let update = queue.shift(); update; update = queue.shift()) {
      for (const each of part?.addHelp(update, program, strings) ?? [update]) listener(each);
    }
  }

  function hear(update: RunUpdate): void {
    queue.push(update);
    if (update.type === 'end' && update.result.status === 'stopped') return release();
    if (isHolding) return;
    if (part || !mayNeedHelp(update)) return release();
    isHolding = true;
    void load().then(release);
  }

  return { hear, release };
}

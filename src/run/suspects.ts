// All of a page's runs share the sandbox. When it stops with no sign of why, no verdict is given on a guess.

export interface Suspect {
  readonly busy: boolean;
  convict(): void;
}

/** The runs that have code in the sandbox, oldest first. */
export const suspects = new Set<Suspect>();
let onTrial: Suspect | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** A run that was ended for taking too long may work on for a while, and crash the sandbox after it has left the suspects. */
const DYING_MS = 15_000;
let dyingUntil = 0;

export function noteTimeout(): void {
  dyingUntil = performance.now() + DYING_MS;
}

/** Convicts a run that was alone. Where every run has its result already, only a console line is at stake, and the newest gets it. */
export function blameForCrash(): void {
  const all = performance.now() < dyingUntil ? [] : [...suspects];
  dyingUntil = 0;
  (onTrial ?? (all.length === 1 || !all.some((run) => run.busy) ? all.at(-1) : undefined))?.convict();
}

/** Runs that were cut short start again one at a time, so that a second crash has one suspect. `start` settles at the result. */
export function tryAlone(run: Suspect, start: () => Promise<unknown>): void {
  queue = queue.then(async () => {
    onTrial = run;
    await start();
    onTrial = undefined;
  });
}

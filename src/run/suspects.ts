// All of a page's runs share the sandbox. When it stops with no sign of why, no verdict is given on a guess.

export interface Suspect {
  readonly busy: boolean;
  convict(): void;
}

/** The runs that have code in the sandbox, oldest first. */
export const suspects = new Set<Suspect>();
let onTrial: Suspect | undefined;
let queue: Promise<unknown> = Promise.resolve();

/** Convicts a run that was alone. Where every run has its result already, only a console line is at stake, and the newest gets it. */
export function blameForCrash(): void {
  const all = [...suspects];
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

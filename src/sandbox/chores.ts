const DELAY_MS = 50;

/** Making and ending workers and frames costs more than a short run, so it waits until such a run is over. */
export function afterShortRun(chore: () => void): void {
  setTimeout(chore, DELAY_MS);
}

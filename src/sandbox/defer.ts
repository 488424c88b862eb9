/** Most runs take less than this. */
const DELAY_MS = 50;

/** Making or ending a worker or a frame takes the processor for longer than a short run, so it lets that run finish. */
export function afterShortRun(work: () => void): void {
  setTimeout(work, DELAY_MS);
}

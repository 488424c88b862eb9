import { setImmediate as nextTurn } from 'node:timers/promises';
import { removeOpenSessions } from './run/open-sessions';

const EXIT_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

let lastWork: (() => Promise<void>) | undefined;
let isExiting = false;

/** Sets what must be done before a signal ends the command. A second signal does not wait for it. */
export function beforeSignalExit(work: (() => Promise<void>) | undefined): void {
  lastWork = work;
}

/** Node hears of a signal only between turns of its event loop, so long synchronous work awaits this now and then. */
export async function letSignalsIn(): Promise<void> {
  // The first may come in the present turn, before Node has looked for signals again.
  await nextTurn();
  await nextTurn();
}

/** A signal's default action skips the `exit` handlers, which end the browser and remove its profile. */
export function exitOnSignals(): void {
  for (const [signal, code] of Object.entries(EXIT_CODES)) {
    process.on(signal, async () => {
      if (isExiting) process.exit(code);
      isExiting = true;
      try {
        await lastWork?.();
      } catch (error) {
        console.error(String(error));
      }
      await removeOpenSessions();
      process.exit(code);
    });
  }
}

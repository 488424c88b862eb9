import { removeAllFrames } from './frame';

let users = 0;

/** Keeps the shared frames until the returned function is called by the last widget or run that needs them. */
export function useSandbox(): () => void {
  users++;
  return () => {
    if (--users === 0) removeAllFrames();
  };
}

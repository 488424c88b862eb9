import type { Exercise } from '../../exercise/exercise';
import { LANGUAGES } from '../../languages/list';

/** Whether a run in `language` goes to the exercise's server. */
export function runsRemotely(language: string, { remote, runtimes }: Exercise): boolean {
  if (!remote || language === 'javascript') return false;
  if (Object.hasOwn(remote.languages ?? {}, language)) return true;
  // Python is what a Jupyter server is there for, and it has no other kernel unless its owner added one.
  if (remote.type === 'jupyter') return language === 'python';
  const known = LANGUAGES.find(({ name }) => name === language);
  const prefersServer = !known?.loadInterpreter || !!known.isFallback;
  return typeof runtimes?.[language] !== 'string' && prefersServer;
}

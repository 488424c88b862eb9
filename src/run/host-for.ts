import type { Exercise } from '../exercise/exercise';
import { Host } from '../sandbox/host';
import { workerPolicy } from '../sandbox/policy';

/** The frame that owns an exercise's workers. `scriptUrls` are the author's scripts that they must load themselves. */
export const hostFor = ({ allowNetwork, sandboxUrl }: Exercise, scriptUrls?: string[]): Host =>
  Host.for(workerPolicy(allowNetwork, scriptUrls), sandboxUrl);

import type { Exercise } from '../exercise/exercise';
import { warn } from '../exercise/rules';
import { reportToParent } from './parent';
import type { Reported } from './reported';
import { reportToStore } from './xapi';

/** Starts what `report` asks for. One that fails warns, and stops neither the widget nor the others. */
export async function startReporting(suite: Reported, { report = {}, name = '' }: Exercise): Promise<void> {
  const { scorm, xapi, parent } = report;
  const starts = [
    async () => scorm && (await import('./scorm')).reportToScorm(suite, name),
    async () => xapi && reportToStore(suite, name, xapi),
    async () => parent && reportToParent(suite, name, parent.origin),
  ];
  await Promise.all(starts.map((start) => start().catch((error: Error) => warn(`report: ${error.message}`))));
}

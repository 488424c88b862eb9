import { serveWorker } from '../run-worker';
import { servePreview } from './preview';

/** One bundle serves workers and previews, as they share nearly all their code. */
export function main(port: MessagePort, compilerCode?: string): void {
  if (typeof document === 'undefined') serveWorker(port);
  else servePreview(port, compilerCode!);
}

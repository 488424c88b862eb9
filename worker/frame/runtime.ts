// One bundle serves workers and previews, as they share most of their code. The order matters to worker/build/detach.mjs.
export { serveWorker as main } from '../run-worker';
export { servePreview } from './preview';

import code from 'built:frame/runtime';
import type { WorkerScript } from '../../sandbox/host';

/** The build marks the part that only a preview uses, which a worker would otherwise parse at every run. */
export const WORKER_SCRIPT: WorkerScript = { name: 'javascript', code: code.replace(/\/\*<\*\/[^]*\/\*>\*\//, ''), whenIdle: { type: 'rehearse' } };

export const PREVIEW_CODE = `({main:${code}.servePreview})`;

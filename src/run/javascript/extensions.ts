import type { CompiledFile, Job, PartName, PreviewPage } from '../../../worker/protocol';
import { doWithout, loadPart } from '../../sandbox/parts';
import { anyImports, hasOwnModule } from './imports';
import { importsBuiltin, needsNodeCore } from './node';
import { codeMentions } from './site';
import { mayMakeWorker, mayNeedPageFiles } from './page-files';

type Plan = Omit<Job<CompiledFile>, 'extensions'>;

const JEST_MATCHER = /\)\s*(\.\s*(not|resolves|rejects)\s*)*\.\s*to[A-Z]/g;

const mentions = ({ files }: Plan, pattern: RegExp): boolean => files.some(({ text }) => pattern.test(text));

/** Whether a file imports one of the test libraries that come with the sandbox. */
const importsLibrary = (job: Plan, name: string): boolean =>
  anyImports(job.files, new RegExp(`^${name}$`)) && !hasOwnModule(job, name);

/** Whether a file for Vitest names chai's members, or has an `expect` that is followed by no matcher of Jest's. */
function mayUseChai({ text }: CompiledFile): boolean {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return /\b(assert|chai)\b|\bshould\(/.test(text) || count(/\bexpect(\.(soft|poll))?\(/g) > count(JEST_MATCHER);
}

interface Row {
  part: PartName;
  isNeeded(job: Plan, page: PreviewPage | undefined): boolean;
  /** It only adds to what a page or a worker can do: see `doWithout`. */
  isOptional?: true;
}

/** The parts that extend a run, in the order in which they start. See worker/harness/extension.ts. */
const EXTENSIONS: Row[] = [
  { part: 'mocha', isNeeded: ({ dialect }) => dialect === 'mocha' },
  { part: 'node-test', isNeeded: ({ dialect }) => dialect === 'node' },
  {
    part: 'chai',
    isNeeded: (job) =>
      job.dialect === 'mocha' ||
      importsLibrary(job, 'chai') ||
      (job.dialect === 'vitest' && job.files.some(mayUseChai)),
  },
  {
    part: 'sinon',
    isNeeded: (job) => (job.dialect === 'mocha' ? mentions(job, /\bsinon\b/) : importsLibrary(job, 'sinon')),
  },
  { part: 'polling', isNeeded: (job) => mentions(job, /\b(vi|vitest)\s*\.wait(For|Until)\b|\bexpect\s*\.poll\b/) },
  { part: 'page-files', isNeeded: mayNeedPageFiles, isOptional: true },
  { part: 'web-workers', isNeeded: mayMakeWorker, isOptional: true },
  {
    part: 'indexed-db',
    isNeeded: (job) => codeMentions(job, /\bindexedDB\b/),
    isOptional: true,
  },
  { part: 'dialogue', isNeeded: (job) => job.dialogue !== undefined },
  { part: 'trace', isNeeded: (job) => job.tracing !== undefined },
  { part: 'node-assert', isNeeded: (job) => job.dialect === 'node' || importsBuiltin(job, /^assert(\/strict)?$/) },
  { part: 'node-core', isNeeded: needsNodeCore },
  { part: 'node-util', isNeeded: (job) => importsBuiltin(job, /^util$/) },
  { part: 'jsdom', isNeeded: (job) => importsBuiltin(job, /^jsdom(-global(\/register)?)?$/) },
];

/** The built text of each part that a job needs. */
export async function loadExtensions(job: Plan, page: PreviewPage | undefined, isTested: boolean): Promise<string[]> {
  const needed = EXTENSIONS.filter(({ isNeeded }) => isNeeded(job, page));
  const loads = needed.map(({ part, isOptional }) =>
    isOptional ? loadPart(part).catch((error: unknown) => doWithout(error, isTested) ?? []) : loadPart(part),
  );
  return (await Promise.all(loads)).flat();
}

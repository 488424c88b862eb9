import { HOOK } from '../evaluate/hooks';
import { createExecution } from './execution';
import { NO_HARNESS_USE, type CompiledFile, type Job } from '../protocol';

// With ten, a run of twenty tests is about a millisecond slower. More than sixty gain nothing.
const TESTS =
  'describe("",()=>{for(let n=0;n<60;n++)it("",()=>n?expect(n).toBe(n):(expect([n]).toEqual([1]),expect(n).toBe(1)))})';

function file(role: CompiledFile['role'], code: string): CompiledFile {
  const traits = {
    ownScope: role === 'test',
    harness: NO_HARNESS_USE,
    awaits: false,
    optionalModule: false,
    globals: [],
  };
  return {
    name: role,
    path: role,
    language: 'javascript',
    text: code,
    owner: 'author',
    role,
    compiled: { code, format: 'script', imports: [], shifts: [], traits },
  };
}

const JOB: Job<CompiledFile> = {
  files: [file('ordinary', `${HOOK}.tick(0);console.log("",[{}])`), file('test', TESTS)],
  order: [0, 1],
  dialect: 'jasmine',
  extensions: [],
  timeout: 1000,
  taskLimit: 1000,
  stdin: [],
  editorData: {},
  importMap: {},
  pagePath: '',
  pageImports: {},
  baseUrl: '',
  allowNetwork: false,
};

async function runOwnTests(): Promise<void> {
  const { setTimeout, setInterval } = globalThis;
  const scope: Record<string, unknown> = {};
  const runScript = (code: string): undefined => void Function(HOOK, 'console', code)(scope[HOOK], scope.console);
  const execution = createExecution(structuredClone(JOB), () => {}, { realm: { runScript }, loadScript() {} }, scope);
  execution.install();
  await execution.runAll();
  // The harness has wrapped these two.
  Object.assign(globalThis, { setTimeout, setInterval });
}

/**
 * An engine compiles a function at its first call, and that is most of what a short run costs. So a spare runs
 * tests of its own while it waits, and leaves nothing of them in the global scope.
 */
export class WarmUp {
  #underWay: Promise<void> | undefined;

  start(): void {
    this.#underWay = runOwnTests().finally(() => (this.#underWay = undefined));
  }

  /** Calls `run` as soon as no warm-up is under way. */
  after(run: () => void): void {
    if (this.#underWay) void this.#underWay.then(run);
    else run();
  }
}

import { HOOK } from './evaluate/hooks';
import { createExecution } from './execution';
import type { CompiledFile, Job } from './protocol';

const ROUNDS = 2;
const TESTS = 'describe("",()=>{for(let n=0;n<10;n++)it("",()=>n?expect(n).toBe(n):(expect([n]).toEqual([1]),expect(n).toBe(1)))})';

function file(role: CompiledFile['role'], code: string): CompiledFile {
  const traits = { ownScope: role === 'test', awaits: false, optionalModule: false, globals: [] };
  return { name: role, path: role, language: 'javascript', text: code, role, compiled: { code, format: 'script', imports: [], shifts: [], traits } };
}

async function rehearse(): Promise<void> {
  const { setTimeout, setInterval } = globalThis;
  const job: Job<CompiledFile> = {
    files: [file('ordinary', `${HOOK}.tick(0);console.log("",[{}])`), file('test', TESTS)],
    order: [0, 1], dialect: 'jasmine', timeout: 1000, stretch: 1000, stdin: [], editorData: {}, importMap: {}, baseUrl: '', allowNetwork: false,
  };
  for (let round = 0; round < ROUNDS; round++) {
    const runScript = (code: string): undefined => void Function(HOOK, 'console', code)(execution.evaluator.hook, execution.globals.console);
    const execution = createExecution(job, () => {}, { realm: { runScript }, loadScript() {} });
    await execution.runAll();
    // The harness and the guard watch these two.
    Object.assign(globalThis, { setTimeout, setInterval });
  }
}

/**
 * Engines compile a function at its first call, which is most of what a short run costs. So a spare runs a few tests of its own
 * while it waits, and leaves nothing of them in the global scope.
 */
export class Rehearsal {
  #underWay: Promise<unknown> | undefined;

  start(): void {
    this.#underWay = rehearse().finally(() => (this.#underWay = undefined));
  }

  /** Calls `run` as soon as no rehearsal is under way. */
  after(run: () => void): void {
    if (this.#underWay) void this.#underWay.then(run);
    else run();
  }
}

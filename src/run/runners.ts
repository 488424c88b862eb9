import { useSandbox } from '../sandbox/users';
import { JavaScriptRunner } from './javascript/runner';
import type { Program } from './program';
import type { Runner, RunnerContext, RunnerSource } from './runner';

/** The runners of one suite, by language. All but JavaScript's load on demand. */
export class Runners implements RunnerSource {
  readonly javascript: JavaScriptRunner;
  readonly #loaded = new Map<string, Runner>();
  readonly #release = useSandbox();
  #isDisposed = false;

  constructor(readonly context: RunnerContext) {
    this.javascript = new JavaScriptRunner(context);
    this.#loaded.set('javascript', this.javascript);
  }

  get(language: string): Runner | undefined {
    return this.#loaded.get(language);
  }

  async load({ language, cases, dialogue }: Program): Promise<Runner> {
    if (cases) return new (await import('./cases/runner')).CasesRunner(this);
    const runner = this.get(language) ?? (await this.#create(language));
    if (!dialogue) return runner;
    // `inline-code-suite.js` must run JavaScript even with no parts beside it. The program then finds its input at an end.
    const part = await import('./dialogue/runner').catch(() => undefined);
    if (part) return part.withDialogue(runner, this.context);
    return {
      automatic: false,
      start: (program, listener) => runner.start({ ...program, dialogue: undefined }, listener),
    };
  }

  /** Readies a language's runner, the first time that it is asked to. */
  async prepare(language: string): Promise<void> {
    if (this.get(language)) return;
    const runner = await this.#create(language);
    if (!this.#isDisposed) await runner.prepare?.();
  }

  /** The shared frames stay for `lingerMs`, in case another run follows. */
  dispose(lingerMs = 0): void {
    this.#isDisposed = true;
    for (const runner of this.#loaded.values()) runner.dispose?.();
    if (lingerMs) setTimeout(this.#release, lingerMs);
    else this.#release();
  }

  async #create(language: string): Promise<Runner> {
    const { createRunner } = await import('./create-runner');
    const created = await createRunner(language, this.context);
    // Another run may have made it meanwhile.
    const runner = this.get(language) ?? created;
    this.#loaded.set(language, runner);
    return runner;
  }
}

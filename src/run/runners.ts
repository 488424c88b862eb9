import { useSandbox } from '../sandbox/users';
import { JavaScriptRunner } from './javascript/runner';
import type { Runner, RunnerContext } from './runner';

/** The runners of one suite, by language. All but JavaScript's load on demand. */
export class Runners {
  readonly javascript: JavaScriptRunner;
  private readonly loaded = new Map<string, Runner>();
  private readonly release = useSandbox();

  constructor(readonly context: RunnerContext) {
    this.javascript = new JavaScriptRunner(context);
    this.loaded.set('javascript', this.javascript);
  }

  /** Undefined until `load` has given it. */
  get(language: string): Runner | undefined {
    return this.loaded.get(language);
  }

  async load(language: string): Promise<Runner> {
    const { createRunner } = await import('./create-runner');
    if (!this.loaded.has(language)) this.loaded.set(language, createRunner(language, this.context));
    return this.loaded.get(language)!;
  }

  /** The shared frames stay for `lingerMs`, in case another run follows. */
  dispose(lingerMs = 0): void {
    for (const runner of this.loaded.values()) runner.dispose();
    if (lingerMs) setTimeout(this.release, lingerMs);
    else this.release();
  }
}

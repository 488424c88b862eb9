import type { InterpreterJob } from '../../../../worker/protocol';
import type { RemoteOptions } from '../../../exercise/options';
import { interpreter as python } from '../../../languages/interpreters/python';
import { sayFor } from '../../../strings/languages';
import { jobFor } from '../../interpreter/job';
import type { Program } from '../../program';
import type { Runner, RunnerContext, Session, SessionListener } from '../../runner';
import { settingsFor } from '../plan';
import { CellMachine } from './cell-machine';
import type { Server } from './kernel';
import { PythonMachine } from './python-machine';
import { Relay } from './relay';
import { startSession } from './session';

/** A server's first import of Matplotlib builds a list of its fonts, which is slow. */
const DEFAULT_WAIT_MS = 60_000;
/** Where a kernel is not named after its language. */
const KERNEL_NAMES = new Map([
  ['python', 'python3'],
  ['shell', 'bash'],
]);

/** Runs one language of one widget. Python keeps its kernel from run to run. Any other has a new one each time. */
export class JupyterRunner implements Runner {
  readonly automatic = false;
  #relay: Relay | undefined;
  #session: Session | undefined;

  constructor(
    private readonly remote: RemoteOptions,
    private readonly context: RunnerContext,
  ) {}

  start(program: Program, listener: SessionListener): Session {
    const { remote } = this;
    const { exercise } = this.context;
    const { language } = program;
    const say = sayFor(exercise);
    const settings = settingsFor(language, remote);
    const name = settings.name ?? KERNEL_NAMES.get(language) ?? language;
    const timeout = settings.limits?.run_timeout || exercise.timeout;
    const server: Server = { remote, say, server: 'Jupyter', patienceMs: timeout + (remote.wait ?? DEFAULT_WAIT_MS) };

    this.#session = startSession({
      job: jobFor(program, exercise, python.importLines).then((job): InterpreterJob => ({ ...job, timeout })),
      listener,
      say,
      open: (run) => {
        if (language !== 'python') return CellMachine.open(server, name, run);
        if (!this.#relay || this.#relay.isClosed) this.#relay = new Relay(server, name);
        return PythonMachine.open(this.#relay, run);
      },
    });
    return this.#session;
  }

  dispose(): void {
    this.#relay?.close();
    this.#session?.stop();
  }
}

import type { InterpreterJob } from '../../protocol';
import { Driver, Exit, hasTestCode, type Machine, type Devices } from '../driver';
import { TamperError } from '../harness-channel';
import { serve, type Link } from '../link';
import { preload } from './harness-source';
import { authorsTexts, JAVASCRIPT_MODULES, modulesIn, topOf } from './imports';
import { Packages } from './packages';
import { startPyodide, type Pyodide } from './pyodide';
import { Services } from './services';
import { watchStack } from './stack';
import { listWorkingFolder } from './working-folder';

const ENVIRONMENT = {
  HOME: '/exercise',
  PYTHONUNBUFFERED: '1',
  PYTHONDONTWRITEBYTECODE: '1',
  MPLBACKEND: 'module://inline_code_suite_plots',
};
/** Memory cannot shrink, so an interpreter that has grown past this is replaced. */
const MOST_MEMORY_BYTES = 512 * 2 ** 20;
const SIGINT = 2;
const SIGUSR1 = 10;
/** Python asks for signals far more often than the clock needs reading. */
const POLLS_PER_CLOCK_READ = 16;
const NO_JAVASCRIPT = 'Python cannot use JavaScript in a run of tests, unless the exercise’s own code imports js.';

/** Code that reaches JavaScript can forge any result, so beside tests it is for the author to allow. */
function mayUseJavaScript(job: InterpreterJob): boolean {
  const tests = job.files.filter(({ role }) => role === 'test').map(({ text }) => text);
  const imported = [...tests, ...authorsTexts(job.files)].flatMap(modulesIn).map(topOf);
  return !hasTestCode(job) || imported.some((name) => JAVASCRIPT_MODULES.includes(name));
}

function connect(pyodide: Pyodide, devices: Devices): void {
  const { FS } = pyodide;
  const device = FS.makedev(99, 0);
  FS.registerDevice(device, {
    read(_stream, heap, offset, length) {
      const bytes = devices.harness.read(length);
      heap.set(bytes, offset);
      return bytes.length;
    },
    write(_stream, heap, offset, length) {
      devices.harness.write(new Uint8Array(heap.buffer, offset, length));
      return length;
    },
    close: () => devices.harness.close(),
  });
  FS.mkdev('/dev/harness', device);

  pyodide.setStdout({ write: (bytes) => (devices.terminal.write('stdout', bytes), bytes.length) });
  pyodide.setStderr({ write: (bytes) => (devices.terminal.write('stderr', bytes), bytes.length) });
  pyodide.setStdin({
    read(buffer) {
      const bytes = devices.terminal.read(buffer.length);
      buffer.set(bytes);
      return bytes.length;
    },
  });

  const isStackFull = watchStack(pyodide);
  let polls = 0;
  pyodide.setInterruptBuffer({
    get 0() {
      if (isStackFull()) return SIGUSR1;
      return ++polls % POLLS_PER_CLOCK_READ === 0 && devices.isOverdue() ? SIGINT : 0;
    },
    set 0(_cleared) {},
  });
}

/**
 * A run talks to the harness through a device, and never through Pyodide's foreign function interface.
 * All its state is then in the memory and the files, which a snapshot puts back.
 */
async function startPython(link: Link, devices: Devices): Promise<Machine> {
  let isRunningJob = false;
  let allowsJavaScript = true;
  const pyodide = await startPyodide(link, devices, { env: ENVIRONMENT, preload }, (usesJavaScript) => {
    if (!isRunningJob) return;
    if (usesJavaScript && !allowsJavaScript) throw new TamperError(NO_JAVASCRIPT);
    link.spend();
  });
  const { _module: emscripten } = pyodide;
  connect(pyodide, devices);
  const entryPoint = emscripten.stringToNewUTF8('__import__("sys")._serve()');

  devices.harness.offer({ key: devices.harness.newKey() });
  pyodide.runPython('__import__("sys")._finish_loading()');
  const services = new Services(pyodide, (request) => {
    devices.harness.offer(request);
    emscripten._PyRun_SimpleString(entryPoint);
  });
  const packages = new Packages(pyodide, link, services);
  services.importAndSave([], packages.modules);

  return {
    tooDeep: { name: 'RecursionError', message: 'maximum recursion depth exceeded' },
    restore: () => services.restore(),
    workingFolder: () => listWorkingFolder(pyodide.FS),
    prepare: (job) => packages.install(job),
    async call(request) {
      isRunningJob = true;
      if (request.action !== 'evaluate') allowsJavaScript = mayUseJavaScript(request.job);
      try {
        devices.harness.offer({ ...request, missing: packages.missing, usesPackages: packages.inUse });
        await devices.enter(emscripten._PyRun_SimpleString, entryPoint);
      } catch (error) {
        const { name, status } = Object(error) as { name?: string; status: number };
        if (name === 'ExitStatus') throw new Exit(status);
        // After `abort()`, Emscripten refuses some of its work for good.
        if (error instanceof WebAssembly.RuntimeError) link.spend();
        throw error;
      } finally {
        isRunningJob = false;
        if (emscripten.HEAPU8.length > MOST_MEMORY_BYTES) link.spend();
      }
    },
  };
}

export function main(port: MessagePort): void {
  serve(port, (link) => Driver.start(link, (devices) => startPython(link, devices)));
}

import { importModule } from '../import-module';
import type { Link } from '../link';
import { startQuickly, versionOf } from '../saved-start';
import { connectSystemCalls, type System } from '../system-calls';

// The parts of Pyodide and of Emscripten that are used here. Their own types need the DOM's.

export interface FileNode {
  mode: number;
  /** A file's bytes, or a folder's children. */
  contents?: Uint8Array | Record<string, FileNode> | null;
  /** A file's size. Its `contents` may be longer. */
  usedBytes?: number;
}

type Transfer = (stream: unknown, heap: Int8Array, offset: number, length: number) => number;

export interface FileSystem {
  root: FileNode;
  nameTable: unknown[];
  streams: ({ shared: object } | null)[];
  makedev(major: number, minor: number): number;
  registerDevice(device: number, operations: { read: Transfer; write: Transfer; close(): void }): void;
  mkdev(path: string, device: number): void;
  readFile(path: string, options: { encoding: 'utf8' }): string;
  writeFile(path: string, bytes: Uint8Array): void;
  unlink(path: string): void;
}

export interface Pyodide {
  FS: FileSystem;
  _module: {
    HEAPU8: Uint8Array;
    stringToNewUTF8(text: string): number;
    _PyRun_SimpleString(code: number): number;
    _sbrk(increment: number): number;
    stackSave(): number;
    stackRestore(pointer: number): void;
  };
  lockfile: { packages: Record<string, { file_name: string; imports: string[]; depends: string[] }> };
  makeMemorySnapshot(): Uint8Array;
  registerJsModule(name: string, module: object): void;
  runPython(code: string): unknown;
  loadPackage(
    names: string[],
    options: { messageCallback(text: string): void; errorCallback(text: string): void },
  ): Promise<unknown>;
  setInterruptBuffer(buffer: { 0: number }): void;
  setStdin(options: { read(buffer: Uint8Array): number }): void;
  setStdout(options: { write(bytes: Uint8Array): number }): void;
  setStderr(options: { write(bytes: Uint8Array): number }): void;
}

/** Never requested: it stands for the runtime's folder, whose files come from the page. */
const FOLDER = 'https://runtime.invalid/';
const LOADER = 'pyodide.mjs';
const EMSCRIPTEN = 'pyodide.asm.mjs';
const WASM = 'pyodide.asm.wasm';
const DATA_FILES = ['python_stdlib.zip', 'pyodide-lock.json'];

/** Pyodide's calls for snapshots are not yet public, so they are made only in the version that the tests run. */
export const SNAPSHOT_VERSION = '314.0.8';

/** The interpreter's calls out of WebAssembly that change nothing but its memory and its files. */
const HARMLESS_IMPORT = new RegExp(
  `^(${[
    'fd_\\w+',
    'environ_\\w+',
    'clock_\\w+',
    'random_get',
    '(proc_)?exit',
    '_abort_js',
    '_(tzset|timegm|mktime|localtime|gmtime|mmap|munmap|msync)_js',
    '__syscall_(?!umask|accept|bind|connect|getpeer|getsock|listen|recv|send|socket)\\w+',
    '_try_fcntl64',
    '_emscripten_system',
    'emscripten_(date_now|get_now|get_heap_max|resize_heap)',
    '_Py_CheckEmscriptenSignals_Helper',
    '_Py_emscripten_runtime',
    '_PyEM_TrampolineCall_JS',
  ].join('|')})$`,
);

/** The calls with which Python gets hold of a JavaScript value, or runs JavaScript. */
const JAVASCRIPT_IMPORT = /^_?(Js|js2python|python2js|pyproxy|raw_call_js|emscripten_(asm_const|\w*run_script))/;

/** Called before each call out of Python that a snapshot could not undo. It may throw, to forbid the call. */
type OnEscape = (usesJavaScript: boolean) => void;

function watchImports(imports: WebAssembly.ModuleImports, onEscape: OnEscape): void {
  for (const [name, original] of Object.entries(imports)) {
    if (typeof original !== 'function' || HARMLESS_IMPORT.test(name)) continue;
    const usesJavaScript = JAVASCRIPT_IMPORT.test(name);
    const watched = (...values: unknown[]): unknown => {
      onEscape(usesJavaScript);
      return original(...values);
    };
    // Emscripten keeps each function's signature on it.
    imports[name] = Object.assign(watched, original);
  }
}

/** Answers Pyodide's requests from `files` while `work` lasts. */
export async function withFiles<Result>(files: Map<string, ArrayBuffer>, work: () => Promise<Result>): Promise<Result> {
  const realFetch = globalThis.fetch;
  globalThis.fetch = async (url) => {
    const file = files.get(String(url).slice(FOLDER.length));
    return new Response(file, { status: file ? 200 : 404 });
  };
  try {
    return await work();
  } finally {
    globalThis.fetch = realFetch;
  }
}

export async function fetchFiles(link: Link, names: string[]): Promise<Map<string, ArrayBuffer>> {
  return new Map(await Promise.all(names.map(async (name) => [name, await link.file(name)] as const)));
}

interface Settings {
  env: Record<string, string>;
  /** Python that runs first. It may change only the memory, as a saved start skips it. */
  preload: string;
}

/** The C library and `time` read the time zone once, from the offsets of this year. */
const timeZone = (): string => [0, 6].map((month) => new Date(new Date().getFullYear(), month)).join();

export async function startPyodide(
  link: Link,
  system: System,
  { env, preload }: Settings,
  onEscape: OnEscape,
): Promise<Pyodide> {
  // Each file is put to work as it arrives, while the others are still on their way.
  const [loaderFile, emscriptenFile, wasmFile] = [link.file(LOADER), link.file(EMSCRIPTEN), link.file(WASM)];
  const importFile = async (name: string, file: Promise<ArrayBuffer>): Promise<Record<string, unknown>> =>
    importModule<Record<string, unknown>>(name, await file).catch(() => {
      throw new Error(`${name} in the folder of runtimes.python is not Pyodide’s script`);
    });
  const arriving = Promise.all([
    importFile(LOADER, loaderFile),
    importFile(EMSCRIPTEN, emscriptenFile),
    wasmFile.then((bytes) => WebAssembly.compile(bytes)),
    fetchFiles(link, DATA_FILES),
  ]);
  const saved = link.savedStart();
  const [loader, emscripten, module, files] = await arriving;
  const loadPyodide = loader.loadPyodide as (options: object) => Promise<Pyodide>;
  // A finalizer would free objects in a memory that has been put back since they were made.
  FinalizationRegistry.prototype.register = () => {};

  function load(options: object): Promise<Pyodide> {
    return new Promise((resolve, reject) => {
      const { instantiateStreaming } = WebAssembly;
      let memory: WebAssembly.Memory;
      // The module is compiled already, so Pyodide's own request for it is not read.
      WebAssembly.instantiateStreaming = async (_response, imports = {}) => {
        Object.assign(WebAssembly, { instantiateStreaming });
        const calls = imports.env ?? {};
        watchImports(calls, onEscape);
        connectSystemCalls(calls, () => memory.buffer, system);
        const instantiating = WebAssembly.instantiate(module, imports);
        // Pyodide would only log this, and wait for ever.
        instantiating.catch(reject);
        const instance = await instantiating;
        memory = (calls.memory ?? instance.exports.memory) as WebAssembly.Memory;
        return { instance, module };
      };
      loadPyodide({ indexURL: FOLDER, createPyodideModule: emscripten.default, env, ...options }).then(resolve, reject);
    });
  }

  async function cold(keep?: (memory: Uint8Array) => void): Promise<Pyodide> {
    const pyodide = await load({ _makeSnapshot: keep !== undefined });
    pyodide.runPython(preload);
    try {
      keep?.(pyodide.makeMemorySnapshot());
    } catch {
      // The next page starts cold too.
    }
    // To make a snapshot, Pyodide puts proxies in place of the globals that `import js` gives.
    pyodide.registerJsModule('js', globalThis);
    return pyodide;
  }

  return withFiles(files, async () => {
    if (loader.version !== SNAPSHOT_VERSION) return cold();
    const code = await Promise.all([loaderFile, emscriptenFile, wasmFile]);
    const version = versionOf([...code, ...files.values()], timeZone());
    return startQuickly(link, { version, saved, cold, resume: (memory) => load({ _loadSnapshot: memory }) });
  });
}

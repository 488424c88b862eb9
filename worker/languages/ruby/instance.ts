import type { WASI } from '@bjorn3/browser_wasi_shim';
import type { Devices } from '../driver';
import type { WasmFunction } from '../suspension';

const PAGE_BYTES = 2 ** 16;

function refuseJavaScript(): never {
  throw new Error('JavaScript cannot be reached from Ruby here');
}

/**
 * One instance of ruby.wasm, called through its exports. The usual binding would give Ruby code the worker's
 * JavaScript, and would keep state outside the memory, where a snapshot does not reach.
 */
export class RubyInstance {
  readonly memory: WebAssembly.Memory;
  private readonly exports: WebAssembly.Exports;

  constructor(
    module: WebAssembly.Module,
    private readonly wasi: WASI,
  ) {
    const imports: WebAssembly.Imports = {};
    for (const { module: from, name } of WebAssembly.Module.imports(module)) {
      // Handles of Ruby's values come through `canonical_abi`, and are not used.
      (imports[from] ??= {})[name] = from === 'canonical_abi' ? () => 0 : refuseJavaScript;
    }
    this.exports = new WebAssembly.Instance(module, { ...imports, wasi_snapshot_preview1: wasi.wasiImport }).exports;
    this.memory = this.exports.memory as WebAssembly.Memory;
    wasi.inst = { exports: { memory: this.memory } };
  }

  /** Not for an instance that is to take another's memory. */
  boot(): void {
    this.wasi.initialize({ exports: { memory: this.memory, _initialize: this.exported('_initialize') } });
    const words = ['ruby', '-EUTF-8', '-e_=0'].map((word) => this.storeText(word));
    const [list] = this.store(new Uint8Array(new Uint32Array(words.flat()).buffer));
    this.exported('ruby-init')(list, words.length);
  }

  /** Takes the state of the instance whose memory this was. */
  takeMemory(bytes: Uint8Array): void {
    const lacking = bytes.length - this.memory.buffer.byteLength;
    if (lacking > 0) this.memory.grow(lacking / PAGE_BYTES);
    new Uint8Array(this.memory.buffer).set(bytes);
  }

  /** Runs code that may wait for input. */
  async serve(code: string, devices: Devices): Promise<void> {
    await devices.enter(this.exported('rb-eval-string-protect'), ...this.storeText(code));
  }

  /** False if the code raised. */
  evaluate(code: string): boolean {
    const result = this.exported('rb-eval-string-protect')(...this.storeText(code));
    return new DataView(this.memory.buffer).getInt32((result >>> 0) + 4, true) === 0;
  }

  private storeText(text: string): [pointer: number, length: number] {
    return this.store(new TextEncoder().encode(`${text}\0`));
  }

  private store(bytes: Uint8Array): [pointer: number, length: number] {
    const pointer = this.exported('cabi_realloc')(0, 0, 4, bytes.length) >>> 0;
    new Uint8Array(this.memory.buffer).set(bytes, pointer);
    return [pointer, bytes.length];
  }

  /** An export's name may go on to give its signature. */
  private exported(name: string): WasmFunction {
    const key = Object.keys(this.exports).find((each) => each.split(':')[0] === name);
    if (!key)
      throw new Error(`The file of runtimes.ruby is not a build of ruby.wasm for JavaScript: it has no ${name}`);
    return this.exports[key] as WasmFunction;
  }
}

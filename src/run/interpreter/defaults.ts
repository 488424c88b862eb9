/** The versions are those of the development dependencies, which the tests run. */
export const DEFAULT_RUNTIMES = {
  python: 'https://cdn.jsdelivr.net/pyodide/v314.0.8/full/',
  ruby: 'https://cdn.jsdelivr.net/npm/@ruby/3.4-wasm-wasi@2.10.1/dist/ruby+stdlib.wasm',
};

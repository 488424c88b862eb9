// The compiler's requests and answers.

export interface CompileRequest {
  text: string;
  /** The file's index in the run, which guards report. */
  id: number;
  /**
   * `script` shares the global scope; `test` has its own and is handed the harness; `prompt` is a console line;
   * `handler` is an `on…` attribute. `trusted` is a `script` of the author's or a library's, which may use the harness.
   * `package` is a file of an npm package, which is never a plain script. A script or test that imports or exports becomes a module.
   */
  goal: 'script' | 'trusted' | 'package' | 'test' | 'prompt' | 'handler';
  /** Globals of the author's other scripts that declare tests. */
  testHelpers?: string[];
  /** Whether Mocha's names, such as `context` and `before`, are the harness's. */
  isMocha?: boolean;
  /** `loops` is enough to name the line of an endless loop; `all` also stops what would freeze a preview. */
  guard: 'none' | 'loops' | 'all';
  /** The file's `lines` in a `Tracing`, if its steps are to be recorded. */
  tracedLines?: readonly number[];
}

export interface SyntaxProblem {
  message: string;
  line: number;
  column: number;
}

/** How a file of the author's, or a library, uses the test harness. */
export interface HarnessUse {
  /** The globals of the harness that it uses, and the test helpers of other scripts. */
  names: string[];
  /** Its own top-level names that declare tests when called. */
  testHelpers: string[];
  /** Running it declares tests. */
  hasOwnTests: boolean;
  /** A function that it gives to other files may declare a test or a hook, or add a matcher. */
  actsOnCall: boolean;
  /** The first line that looks like a test, or 0. */
  testLine: number;
}

export const NO_HARNESS_USE: HarnessUse = {
  names: [],
  testHelpers: [],
  hasOwnTests: false,
  actsOnCall: false,
  testLine: 0,
};

export interface Compiled {
  /** Has the lines of the source. Empty after an error. */
  code: string;
  format: 'script' | 'async-script' | 'module' | 'commonjs';
  /** Specifiers that it imports or requires by a literal string. */
  imports: string[];
  /** Flat triples of line, column in `code` and characters added there, to map columns back. */
  shifts: number[];
  error?: SyntaxProblem;
  /** What else the evaluator needs to know. Absent after an error, and after stripping. */
  traits?: {
    /** It is test code or a console line, so even a plain script does not share the global scope. */
    ownScope: boolean;
    harness: HarnessUse;
    awaits: boolean;
    /** A plain script that uses `module` or `require` where it finds them. */
    optionalModule: boolean;
    /** The globals of Node's that it cannot do without, such as `process` and `__dirname`. */
    nodeGlobals?: string[];
    /** What a plain script declares. */
    globals: { name: string; line: number; column: number }[];
  };
}

/** Stands for a text that could not be compiled. */
export const notCompiled = (error: SyntaxProblem): Compiled => ({
  code: '',
  format: 'script',
  imports: [],
  shifts: [],
  error,
});

export interface StripRequest {
  text: string;
  typescript: boolean;
  jsx: boolean;
}

/** Page to the compiler's worker. Each is answered with `compiled`; after `strip`, its `code` is plain JavaScript. */
export type CompilerCommand =
  { type: 'compile'; id: number; request: CompileRequest } | { type: 'strip'; id: number; request: StripRequest };

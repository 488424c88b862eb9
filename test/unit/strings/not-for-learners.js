// Text in the source that `strings` does not replace.

/** By the start of their paths. */
export const EXEMPT_FILES = [
  // Warnings about a code server's options, and a shell script.
  'src/run/remote/mistakes.ts',
  'src/run/remote/shell/script.ts',
  // Faults in the options, an LMS or a store of drafts, and calls of the API.
  'src/element/',
  'src/exercise/',
  'src/lms/',
  'src/review/',
  'src/run/program.ts',
  'src/run/transform.ts',
  'src/suite/',
  'src/workspace/drafts/',
  'src/workspace/submission.ts',
  // Faults in the author's runtimes.
  'worker/languages/python/harness/archives.py',
  'worker/languages/python/packages.ts',
  'worker/languages/ruby/archives.ts',
  // The engines' own words, which help recognises.
  'src/run/help/javascript/wordings.ts',
  // The wording of Node and minitest, on which a course's tests may depend.
  'worker/languages/ruby/harness/minitest_',
  'worker/node/assert/',
  'worker/node/fs/',
  'worker/node/readline.ts',
  'worker/node/streams.ts',
  'worker/node/url.ts',
  'worker/node/util.ts',
];

/** By a few of their words. */
export const EXEMPT_TEXTS = [
  // For the author of the exercise.
  'runtimes.',
  'trusted-types directive',
  'InlineCodeSuite: ',
  'There is no tab `',
  'importMap: these libraries',
  'is not a version on npm',
  'must set self.interpreter',
  'files of types',
  'pytest could not start (',
  // An engine's or a library's own words, and printed values.
  'runtime is unknown',
  "' does not exist",
  'argument must be',
  'of type function',
  'stack level too deep',
  'called without a block',
  'EOF when reading a line',
  'No module named',
  'Or did you forget to import',
  'maximum recursion depth exceeded',
  'sleep length must be',
  'an unnamed class',
  'No turtle-graphics-mode',
  // Never shown, or only after a fault of ours.
  'A console line needs',
  'This run cannot ask for',
  'The sandbox was {}',
  'Too much code.',
  'has no package number',
  'The run has no file',
  'The worker script',
  'The job has no part',
  'could not be read as TypeScript',
  'has no program',
  'There is no database',
  'All the examples are skipped',
  // Not sentences.
  '(the rest of this describe)',
  'paused with a button',
  'out of input',
  '"line" in Error()',
  'async await function',
  'after afterAll afterEach',
  'to be been is',
  // For whoever hosts a Jupyter server.
  'the kernel must have Python',
  'the process that runs Python has ended',
];

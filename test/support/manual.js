import { readdirSync, readFileSync } from 'node:fs';

export const read = (path) => readFileSync(path, 'utf8');
export const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

/** A sample is of the first kind that fits its fence's language and its code. Each kind is tried by the test file above it. */
const KINDS = [
  // test/browser/python.test.js, ruby.test.js and sql.test.js, whose interpreters are warm already
  ['python exercise', /^js$/, /name: '\w+\.py'/],
  ['python tests', /^python$/, /unittest/],
  ['python image', /^python$/, /show\(/],
  ['python regions', /^python$/, /@begin/],
  ['ruby exercise', /^js$/, /name: '\w+\.rb'/],
  ['ruby tests', /^ruby$/, /minitest/],
  ['sql exercise', /^js$/, /name: '\w+\.sql'/],
  ['runtimes', /^js$/, /^runtimes:/],
  // test/browser/docs.test.js
  ['lesson', /^html$/, /loader\.js/],
  ['exercise editor', /^js$/, /function onEdit/],
  ['extension', /^js$/, /loadCodeMirror/],
  ['strings', /^js$/, /^ {2}strings:/m],
  ['widget', /^js$/, /new InlineCodeSuite/],
  ['headless run', /^js$/, /InlineCodeSuite\.run/],
  ['mode', /^js$/, /registerMode/],
  ['interpreter', /^js$/, /self\.interpreter/],
  ['tests', /^js$/, /^(describe|it|test)\(/m],
  ['imports', /^js$/, /^import /],
  ['import map', /^js$/, /^importMap:/],
  ['regions', /^js$/, /@begin/],
  ['parent page', /^js$/, /addEventListener\('message'/],
  ['react', /^jsx$/, /<inline-code-suite/],
  ['styles', /^css$/, /\.inlineCodeSuite/],
  ['exercise file', /^jsonc$/, /"editors"/],
  ['report to a store', /^json$/, /"xapi"/],
  ['report to a parent', /^json$/, /"parent"/],
  // test/unit/docs.test.js
  ['file errors', /^text$/, /exercise\.json:\d/],
  // test/cli/docs.test.js
  ['commands', /^sh$/, /./],
  ['course file', /^json$/, /"contents"/],
  ['markdown', /^md$/, /./],
  ['check output', /^text$/, /^FAIL /m],
  ['marks', /^csv$/, /./],
  // Nothing to run
  ['diagram', /^text$/, /→/],
];

export const samples = pages.flatMap((page) =>
  [...read(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)].map(([, language, code], index) => ({
    page,
    title: `${page} #${index + 1}`,
    code,
    kind: KINDS.find(([, fence, pattern]) => fence.test(language) && pattern.test(code))?.[0],
  })),
);

/** Throws if there are none, so that a test cannot pass for want of samples. */
export function samplesOf(kind) {
  const found = samples.filter((sample) => sample.kind === kind);
  if (!found.length) throw new Error(`The manual has no sample of the kind "${kind}".`);
  return found;
}

/** The code of the only sample of a kind. A second one throws, as nothing would try it. */
export function onlySample(kind) {
  const [{ code }, other] = samplesOf(kind);
  if (other) throw new Error(`${other.title} is a second sample of the kind "${kind}". Give it a test.`);
  return code;
}

/** The options that a sample gives the constructor, or that it lists by themselves. */
export function optionsIn(code) {
  let options;
  const program = code.includes('new InlineCodeSuite') ? code : `new InlineCodeSuite({ ${code} })`;
  new Function('InlineCodeSuite', program)(function (given) {
    options = given;
  });
  return options;
}

/** The settings with which `InlineCodeSuite.run` presses Check on these texts. */
export const checking = (editors) => ({ target: 'Check', submission: { format: 1, name: '', editors } });

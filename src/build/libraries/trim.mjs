// What the script-tag file can never use of its libraries, and Rollup cannot tell.
import { isMainFileOf, patch } from '../../../worker/build/patch.mjs';

/** Drawn selections, panels, dialogs and the like: neither the editors nor `loadCodeMirror()` have the extensions that they style. */
const UNUSED_CLASSES = `layer selectionBackground cursorLayer blink cursor dropCursor selectionHandle panels dialog placeholder
  highlightSpace highlightTab trailingSpace button textfield`.split(/\s+/);
const styleOf = (name) => [new RegExp(String.raw`^ {4}"[^"\n]*cm-${name}[^"\n]*": \{(.*\}|\n[^]*?\n {4}\}),?\n`, 'gm')];

/** Internet Explorer and the old Edge cannot read this file's syntax. */
const OLD_BROWSERS = [/\bbrowser\.ie(_version)?\b/g, 'false'];

/** The libraries are compiled for browsers that have no `?.`. */
const OPTIONAL_CHAINS = [/(?<![\w.])\((_\w) = ([\w.]+)\) === null \|\| \1 === void 0 \? void 0 : \1\./g, '$2?.'];

const PATCHES = {
  '@codemirror/view': [...UNUSED_CLASSES.map(styleOf), OLD_BROWSERS, OPTIONAL_CHAINS],
  // Tracing that only Node can turn on.
  '@lezer/lr': [[/^const verbose = .*/m, 'const verbose = false;']],
};

/** Lists the spellings by runs of neighbouring characters, which takes less space than naming each character. */
function asRuns(_match, json) {
  const table = JSON.parse(json.replace(/\\(.)/g, '$1'));
  const runs = [];
  for (const character of Object.keys(table).sort()) {
    const code = character.charCodeAt(0);
    if (!(String.fromCharCode(code - 1) in table)) runs.push([code]);
    runs.at(-1).push(table[character]);
  }
  const text = JSON.stringify(runs.map((run) => run.join('|')).join(';'));
  return `var charMap = {};
    for (const [first, ...spellings] of ${text}.split(';').map((run) => run.split('|'))) {
      spellings.forEach((spelling, index) => (charMap[String.fromCharCode(Number(first) + index)] = spelling));
    }`;
}

export const trimSlugify = (text) =>
  patch('slugify', text, [[/var charMap = JSON\.parse\('(.*)'\)/, asRuns], [/var locales = .*/, 'var locales = {}']]);

export const trimLibraries = () => ({
  name: 'trim-libraries',
  transform(text, id) {
    if (/[\\/]slugify\.js$/.test(id)) return trimSlugify(text);
    const library = Object.keys(PATCHES).find((name) => isMainFileOf(name, id));
    return library ? patch(library, text, PATCHES[library]) : null;
  },
});

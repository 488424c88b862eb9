// What the script-tag file can never use of its libraries, and Rollup cannot tell.
import { isMainFileOf, patch } from '../../../worker/build/patch.mjs';

/** Drawn selections, panels, dialogs and the like: neither the editors nor `loadCodeMirror()` have the extensions that they style. */
const UNUSED_CLASSES = `layer selectionBackground cursorLayer blink cursor dropCursor selectionHandle panels dialog placeholder
  highlightSpace highlightTab trailingSpace button textfield`.split(/\s+/);
const styleOf = (name) => [new RegExp(String.raw`^ {4}"[^"\n]*cm-${name}[^"\n]*": \{(.*\}|\n[^]*?\n {4}\}),?\n`, 'gm')];

/** As a list of letters and a list of spellings, the table compresses to half the size. */
function asTwoLists(_match, json) {
  const table = JSON.parse(json.replace(/\\(.)/g, '$1'));
  const [letters, spellings] = [Object.keys(table).join(''), Object.values(table).join('|')].map((list) => JSON.stringify(list));
  return `var charMap = Object.fromEntries(${spellings}.split('|').map((spelling, index) => [${letters}[index], spelling]))`;
}

export const trimSlugify = (text) =>
  patch('slugify', text, [[/var charMap = JSON\.parse\('(.*)'\)/, asTwoLists], [/var locales = .*/, 'var locales = {}']]);

export const trimLibraries = () => ({
  name: 'trim-libraries',
  transform(text, id) {
    if (/[\\/]slugify\.js$/.test(id)) return trimSlugify(text);
    return isMainFileOf('@codemirror/view', id) ? patch('@codemirror/view', text, UNUSED_CLASSES.map(styleOf)) : null;
  },
});

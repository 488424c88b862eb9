import { Decoration, EditorView, MatchDecorator } from '@codemirror/view';

/** In characters. Any further would leave a phone no room for the code. */
const DEEPEST_HANG = 14;

const indentation = new MatchDecorator({
  regexp: /^.*\t|^ +(?=\S)/g,
  decorate(add, from, to, [text]) {
    // A hang would move the tab stops.
    const hang = text.includes('\t') ? 0 : text.length + 2;
    add(from, from, Decoration.line({ attributes: { style: `--hang:${Math.min(hang, DEEPEST_HANG)}ch` } }));
    // What cannot be broken must fit a phone, or it widens every line.
    if (hang && hang <= DEEPEST_HANG) add(from, to, Decoration.mark({ class: 'indentation' }));
  },
});

/** Wraps long lines. The rest of one hangs further in than its start, so that it does not look like a new statement. */
export const wrapping = [EditorView.lineWrapping, EditorView.decorations.of((view) => indentation.createDeco(view))];

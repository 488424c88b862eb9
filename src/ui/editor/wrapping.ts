import { Decoration, EditorView, MatchDecorator } from '@codemirror/view';

/** In characters. Any further would leave a phone no room for the code. */
const DEEPEST_HANG = 14;

const indentation = new MatchDecorator({
  regexp: /^ +(?=\S)/g,
  decorate(add, from, to) {
    add(from, from, Decoration.line({ attributes: { style: `--hang:${Math.min(to - from + 2, DEEPEST_HANG)}ch` } }));
    add(from, to, Decoration.mark({ class: 'indentation' }));
  },
});

/** Wraps long lines. The rest of one hangs further in than its start, so that it does not look like a new statement. */
export const wrapping = [EditorView.lineWrapping, EditorView.decorations.of((view) => indentation.createDeco(view))];

import { syntaxTree, syntaxTreeAvailable } from '@codemirror/language';
import { linter, type Diagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type EditorState, type Extension, type Text } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import type { Tab } from '../../exercise/exercise';
import type { Context } from '../context';

const PAUSE_MS = 500;

/** The offset of a 1-based line and column, or the nearest that the text has. */
export function offsetOf(doc: Text, { line, column }: { line: number; column?: number }): number {
  const { from, to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  return Math.min(to, from + (column ? column - 1 : text.search(/\S|$/)));
}

/** Underlines the word at an offset, or the nearest character, since an empty range is hard to see. */
function diagnostic(state: EditorState, offset: number, message: string): Diagnostic {
  const line = state.doc.lineAt(offset);
  const from = Math.max(line.from, Math.min(offset, line.to - 1));
  return { from, to: Math.max(state.wordAt(from)?.to ?? 0, Math.min(from + 1, line.to)), severity: 'error', message };
}

/** Only the first: the rest mostly follow from it. */
function firstErrorInTree(state: EditorState): number | undefined {
  const cursor = syntaxTree(state).cursor();
  do {
    // A tree that is still being built ends in an error of its own.
    if (cursor.type.isError) return syntaxTreeAvailable(state, Math.min(state.doc.length, cursor.to + 1)) ? cursor.from : undefined;
  } while (cursor.next());
}

/** Marks the first syntax error when typing pauses. JavaScript is judged by the parser that will run it. */
export function syntaxErrors({ model, t }: Context, tab: Tab): Extension {
  return linter(
    async ({ state }) => {
      if (tab.mode.language === 'javascript') {
        const problem = await model.findSyntaxError(tab.name);
        return problem ? [diagnostic(state, offsetOf(state.doc, problem), problem.message)] : [];
      }
      const offset = firstErrorInTree(state);
      return offset === undefined ? [] : [diagnostic(state, offset, t('syntaxError'))];
    },
    { delay: PAUSE_MS, needsRefresh: ({ transactions }) => transactions.some(({ reconfigured }) => reconfigured) },
  );
}

/** Marks the line on which a run failed; `null` takes the mark away, as does any edit. */
export const markRunError = StateEffect.define<{ line: number; message: string } | null>();

export const runError = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const effect = effects.find((each) => each.is(markRunError));
    if (!effect?.value) return effect || docChanged ? Decoration.none : marks;
    const mark = Decoration.line({ class: 'error-line', attributes: { title: effect.value.message } });
    return Decoration.set(mark.range(offsetOf(newDoc, { line: effect.value.line, column: 1 })));
  },
  provide: (field) => EditorView.decorations.from(field),
});

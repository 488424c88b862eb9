import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import { offsetOf } from './offset';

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

// @vitest-environment happy-dom
import { EditorState } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { describe, expect, it } from 'vitest';
import { createExercise } from '../../../src/exercise/create.ts';
import { createEditor } from '../../../src/ui/editor/editor.ts';
import { viewExtensions } from '../../../src/ui/editor/extensions.ts';
import { createContext } from './context.js';

describe("the author's extensions", () => {
  it("come before the widget's own", () => {
    const extensions = [
      EditorState.phrases.of({ Completions: 'Mine' }),
      EditorView.theme({ '&': { color: 'rgb(1, 2, 3)' } }),
    ];
    const exercise = createExercise({ editors: [{ name: 'a.txt' }], extensions }, 'http://localhost/');
    const state = EditorState.create({
      extensions: viewExtensions({ model: { exercise }, t: (key) => key }, exercise.tabs[0], 'a', false),
    });
    expect([state.phrase('Completions'), state.phrase('unfold')]).toEqual(['Mine', 'unfoldLine']);
    expect(state.facet(EditorView.styleModule)[0].getRules()).toContain('rgb(1, 2, 3)');
  });
});

it('keeps what was typed in a rebuilt widget, when the old editor gets a late answer', () => {
  const context = createContext({ editors: [{ name: 'a.txt' }, { name: 'b.txt' }] });
  const mount = () => EditorView.findFromDOM(createEditor(context, () => {}).element);
  const old = mount();
  context.destroy();
  const view = mount();
  view.dispatch({ changes: { from: 0, insert: 'typed' } });
  old.dispatch({});
  for (const name of ['b.txt', 'a.txt']) context.model.workspace.select(name);
  expect(view.state.doc.toString()).toBe('typed');
  context.destroy();
});

// What only an editor with the focus has a use for. It loads then, as completion does.
import {
  cursorMatchingBracket,
  cursorSyntaxLeft,
  cursorSyntaxRight,
  deleteLine,
  indentSelection,
  selectLine,
  selectParentSyntax,
  selectSyntaxLeft,
  selectSyntaxRight,
  toggleBlockComment,
} from '@codemirror/commands';
import { bracketMatching, foldKeymap, indentOnInput } from '@codemirror/language';
import { EditorState, Prec, type Extension } from '@codemirror/state';
import { EditorView, highlightActiveLine, highlightActiveLineGutter, keymap } from '@codemirror/view';
import type { Tab } from '../../exercise/exercise';
import type { Context } from '../context';
import { addStyles } from '../styles';
import { actions } from './actions';
import { symbolRow } from './symbols';
import { createTools } from './tools';
import css from './tools.css';

const look = EditorView.theme({
  '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
  '&.cm-focused .cm-activeLine, &.cm-focused .cm-activeLineGutter': { background: 'var(--wash)', color: 'var(--text)' },
  '&.cm-focused .cm-activeLineGutter .fold': { opacity: 1 },
  '&.cm-focused .cm-matchingBracket': { background: 'none', outline: '1px solid var(--comment)', borderRadius: '2px' },
});

/** The rest of CodeMirror's default keys. The common ones are in keys.ts. */
const keys = keymap.of([
  { key: 'Alt-ArrowLeft', mac: 'Ctrl-ArrowLeft', run: cursorSyntaxLeft, shift: selectSyntaxLeft },
  { key: 'Alt-ArrowRight', mac: 'Ctrl-ArrowRight', run: cursorSyntaxRight, shift: selectSyntaxRight },
  { key: 'Alt-l', mac: 'Ctrl-l', run: selectLine },
  { key: 'Mod-i', run: selectParentSyntax, preventDefault: true },
  { key: 'Mod-Alt-\\', run: indentSelection },
  { key: 'Shift-Mod-k', run: deleteLine },
  { key: 'Shift-Mod-\\', run: cursorMatchingBracket },
  { key: 'Alt-A', mac: 'Ctrl-A', run: toggleBlockComment },
  ...foldKeymap,
]);

export function focused(context: Context, tab: Tab): Extension {
  const { root, model } = context;
  addStyles(root, css);
  const tools = createTools(context, tab);
  return [
    look,
    bracketMatching(),
    indentOnInput(),
    highlightActiveLine(),
    highlightActiveLineGutter(),
    Prec.low(keys),
    actions(tools),
    symbolRow(tools),
    // Completion offers `document` only to code that will run in a page.
    EditorState.languageData.of(() => [{ hasPage: model.hasPreview }]),
  ];
}

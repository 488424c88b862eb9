import {
  copyLineDown, copyLineUp, cursorMatchingBracket, cursorSyntaxLeft, cursorSyntaxRight, deleteLine, indentLess, indentMore, indentSelection,
  moveLineDown, moveLineUp, selectLine, selectParentSyntax, selectSyntaxLeft, selectSyntaxRight, simplifySelection, standardKeymap,
  toggleBlockComment, toggleComment, toggleTabFocusMode,
} from '@codemirror/commands';
import { foldKeymap } from '@codemirror/language';
import type { KeyBinding } from '@codemirror/view';

/** CodeMirror's default keys, less those that could do nothing here: there is one cursor, and Mod-Enter runs the code. */
export const keys: KeyBinding[] = [
  { key: 'Alt-ArrowLeft', mac: 'Ctrl-ArrowLeft', run: cursorSyntaxLeft, shift: selectSyntaxLeft },
  { key: 'Alt-ArrowRight', mac: 'Ctrl-ArrowRight', run: cursorSyntaxRight, shift: selectSyntaxRight },
  { key: 'Alt-ArrowUp', run: moveLineUp, shift: copyLineUp },
  { key: 'Alt-ArrowDown', run: moveLineDown, shift: copyLineDown },
  { key: 'Escape', run: simplifySelection },
  { key: 'Alt-l', mac: 'Ctrl-l', run: selectLine },
  { key: 'Mod-i', run: selectParentSyntax, preventDefault: true },
  { key: 'Mod-[', run: indentLess },
  { key: 'Mod-]', run: indentMore },
  { key: 'Mod-Alt-\\', run: indentSelection },
  { key: 'Shift-Mod-k', run: deleteLine },
  { key: 'Shift-Mod-\\', run: cursorMatchingBracket },
  { key: 'Mod-/', run: toggleComment },
  { key: 'Alt-A', mac: 'Ctrl-A', run: toggleBlockComment },
  { key: 'Ctrl-m', mac: 'Shift-Alt-m', run: toggleTabFocusMode },
  ...standardKeymap,
  ...foldKeymap,
];

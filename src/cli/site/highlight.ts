import { language } from '@codemirror/language';
import { EditorState, type Extension } from '@codemirror/state';
import { classHighlighter, highlightCode } from '@lezer/highlight';
import { findMode } from '../../languages/registry';
import { escapeMarkup } from '../markup';

/** Code as HTML, coloured by the parser that the editor uses for it. */
export async function highlight(code: string, modeName: string): Promise<string> {
  const extensions = (await findMode(modeName)?.highlight?.()) as Extension | undefined;
  const parser = EditorState.create({ extensions }).facet(language)?.parser;
  if (!parser) return escapeMarkup(code);
  let html = '';
  function put(text: string, classes = ''): void {
    html += classes ? `<span class="${classes}">${escapeMarkup(text)}</span>` : escapeMarkup(text);
  }
  highlightCode(code, parser.parse(code), classHighlighter, put, () => put('\n'));
  return html;
}

import {
  closeSearchPanel,
  findNext,
  findPrevious,
  getSearchQuery,
  replaceNext,
  SearchQuery,
  setSearchQuery,
} from '@codemirror/search';
import { runScopeHandlers, type EditorView, type Panel } from '@codemirror/view';
import { button, iconButton, VERBATIM } from '../../controls';
import { consume, el } from '../../dom';
import type { Tools } from '../tools';
import { describeMatches, replaceUnlocked } from './matches';

type Settings = Partial<Pick<SearchQuery, 'search' | 'replace' | 'caseSensitive' | 'wholeWord'>>;

/** Keys that the editor's keymap answers in the panel too: F3, and Ctrl or Cmd with F or G. */
const isFindKey = ({ key, ctrlKey, metaKey }: KeyboardEvent): boolean =>
  key === 'F3' || ((ctrlKey || metaKey) && /^[fg]$/i.test(key));

/** It takes no regular expressions, since one that backtracks would freeze the page. */
export function createFindPanel(view: EditorView, tools: Tools): Panel {
  const { say } = tools;
  const status = el('span', { role: 'status' });

  function change(settings: Settings): void {
    const { search, replace, caseSensitive, wholeWord } = { ...getSearchQuery(view.state), ...settings };
    const query = new SearchQuery({ search, replace, caseSensitive, wholeWord, literal: true });
    view.dispatch({ effects: setSearchQuery.of(query) });
  }

  function field(setting: 'search' | 'replace', label: string, onEnter: (isShifted: boolean) => void) {
    const input = el('input', { ...VERBATIM, class: 'field', 'aria-label': label, placeholder: label });
    input.oninput = () => change({ [setting]: input.value });
    input.onkeydown = (event) => {
      if (event.key !== 'Enter' || event.isComposing) return;
      consume(event);
      onEnter(event.shiftKey);
    };
    return input;
  }

  function toggle(setting: 'caseSensitive' | 'wholeWord', label: string): HTMLElement {
    return button('button quiet', () => change({ [setting]: !getSearchQuery(view.state)[setting] }), label);
  }

  const wanted = field('search', say('find'), (isShifted) => (isShifted ? findPrevious : findNext)(view));
  const replacement = field('replace', say('replaceWith'), () => replaceNext(view));
  const matchCase = toggle('caseSensitive', say('findMatchCase'));
  const wholeWord = toggle('wholeWord', say('findWholeWord'));
  const previous = iconButton('next', say('findPrevious'), () => findPrevious(view));
  const next = iconButton('next', say('findNext'), () => findNext(view));
  const close = iconButton('cross', say('findClose'), () => {
    closeSearchPanel(view);
    view.focus();
  });
  const replaceOne = button('button quiet', () => replaceNext(view), say('replaceOne'));
  const replaceAll = button(
    'button quiet',
    () => (status.textContent = replaceUnlocked(view, tools)),
    say('replaceAll'),
  );
  previous.classList.add('previous');
  // CodeMirror finds the field to focus by this attribute.
  wanted.setAttribute('main-field', 'true');

  const dom = el(
    'div',
    { class: 'find', role: 'group', 'aria-label': say('findPanel') },
    el('div', {}, wanted, previous, next, close),
    !view.state.readOnly && el('div', {}, replacement, replaceOne, replaceAll),
    el('div', 'options', matchCase, wholeWord, status),
  );
  dom.onkeydown = (event) => {
    if (event.key === 'Escape' && !event.isComposing) close.click();
    else if (!isFindKey(event) || !runScopeHandlers(view, event, 'editor')) return;
    consume(event);
  };

  function draw(): void {
    const query = getSearchQuery(view.state);
    if (wanted.value !== query.search) wanted.value = query.search;
    if (replacement.value !== query.replace) replacement.value = query.replace;
    matchCase.ariaPressed = String(query.caseSensitive);
    wholeWord.ariaPressed = String(query.wholeWord);
    const matches = describeMatches(view.state, tools);
    if (status.textContent !== matches) status.textContent = matches;
  }

  return {
    dom,
    top: true,
    mount() {
      draw();
      wanted.select();
    },
    update({ docChanged, selectionSet, state, startState }) {
      if (docChanged || selectionSet || getSearchQuery(state) !== getSearchQuery(startState)) draw();
    },
  };
}

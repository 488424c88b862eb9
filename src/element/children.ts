import { fail } from '../exercise/rules';
import { EDITOR, SCRIPT } from '../exercise/table';
import { findMode } from '../modes/registry';
import { readAttributes } from './attributes';

export const BLOCKS = 'script, pre';
const RUNS_IN_THE_LESSON = /^(|module|(text|application)\/(java|ecma)script)$/i;
const FILE_STEMS: Record<string, string> = { html: 'index', css: 'style', javascript: 'script' };

type Options = Record<string, unknown>;

/** A block's own element, the `<code>` in it, and what wraps it: Markdown cannot put attributes on a fence itself. */
function carriers(block: Element, parent: Element): Element[] {
  const found = [...block.querySelectorAll(':scope > code')];
  for (let element: Element = block; element !== parent; element = element.parentElement!) found.push(element);
  return found;
}

function languageOf(elements: Element[]): string | undefined {
  const named = elements.map((element) => {
    const byClass = /(?:^|\s)lang(?:uage)?-([^\s{]+)/.exec(element.className)?.[1];
    return byClass ?? element.getAttribute('data-language') ?? element.getAttribute('data-lang') ?? element.getAttribute('type');
  });
  // `text/plain` only keeps a script from running.
  return named.find((name) => name && name !== 'text/plain') ?? undefined;
}

function unusedName(language: string | undefined, editors: Options[]): string {
  const mode = findMode(language ?? 'javascript');
  const [stem, extension] = [FILE_STEMS[mode?.language ?? ''] ?? 'main', mode?.extensions?.[0] ?? 'txt'];
  for (let count = 1; ; count++) {
    const name = `${stem}${count > 1 ? count : ''}.${extension}`;
    if (!editors.some((editor) => editor.name === name)) return name;
  }
}

/** The options that an element's code blocks give. Empty if it has none. */
export function readChildren(parent: Element): Options {
  const editors: Options[] = [];
  const scripts: Options[] = [];
  const solutions = new Map<string, string>();
  let settings: Options = {};

  for (const block of parent.querySelectorAll(BLOCKS)) {
    const elements = carriers(block, parent);
    const get = (name: string): string | undefined =>
      elements.map((element) => element.getAttribute(`data-${name}`)).find((value) => value !== null) ??
      (block.localName === 'script' ? (block.getAttribute(name) ?? undefined) : undefined);
    const isScript = block.localName === 'script';
    if (isScript && RUNS_IN_THE_LESSON.test(block.getAttribute('type')?.trim() ?? '')) {
      fail('<script>', 'this one runs in the lesson page itself. Give it type="text/plain" to make it a tab.');
    }
    const value = isScript ? block.textContent.replace(/<\\\/(?=script)/gi, '</') : (block.querySelector(':scope > code') ?? block).textContent;
    const language = languageOf(elements);

    if (get('options') !== undefined) {
      try {
        settings = { ...settings, ...JSON.parse(value) };
      } catch (error) {
        fail('data-options', `this block is not JSON. ${(error as Error).message}`);
      }
    } else if (get('solution-for') !== undefined) {
      solutions.set(get('solution-for')!, value);
    } else if (get('script') !== undefined) {
      scripts.push({ ...(value.trim() && { value }), ...readAttributes(SCRIPT, get), type: language });
    } else {
      const title = elements.map((element) => element.getAttribute('title')).find(Boolean);
      const given = readAttributes(EDITOR, get);
      editors.push({ name: title ?? unusedName(language, editors), mode: language, ...(!given.url && { value }), ...given });
    }
  }

  for (const [name, solution] of solutions) {
    const editor = editors.find((each) => each.name === name) ?? fail('data-solution-for', `there is no tab \`${name}\`.`);
    editor.solution = solution;
  }
  return { ...settings, ...(editors.length > 0 && { editors }), ...(scripts.length > 0 && { scripts }) };
}

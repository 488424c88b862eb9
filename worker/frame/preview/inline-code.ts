import type { Evaluator } from '../../evaluate/types';
import type { Compiled, CompileRequest, Job, Place, PreviewPage } from '../../protocol';

/** Guards the code that is in the markup rather than in a tab. */
export interface InlineCode {
  /** Returns the index to run it by. */
  addScript(text: string, module: boolean): number;
  guardHandlers(root: Element): void;
}

export function inlineCode(job: Job, page: PreviewPage, evaluator: Evaluator, compilerCode: string): InlineCode {
  const evaluateGlobally = globalThis.eval;
  const handlers = new Map<string, string>();
  let compile: ((request: CompileRequest) => Compiled) | undefined;

  function originOf(text: string): Place | undefined {
    for (const index of page.html) {
      const file = job.files[index]!;
      const lines = file.text.slice(0, Math.max(0, file.text.indexOf(text))).split('\n');
      if (file.text.includes(text)) return { tab: file.name, line: lines.length, column: lines[lines.length - 1]!.length + 1 };
    }
    return undefined;
  }

  function add(text: string, goal: CompileRequest['goal'], suffix = ''): number {
    // Most pages have no code in their markup, and never pay for starting the parser.
    compile ??= evaluateGlobally(compilerCode).compile;
    return evaluator.add(originOf(text), (id) => compile!({ text: text + suffix, id, goal, guard: 'all' }));
  }

  function guardAttribute(element: Element, { name, value }: Attr): void {
    if (!name.startsWith('on') || !(name in element) || !value.trim()) return;
    if (!handlers.has(value)) {
      const guarded = evaluator.handlerCode(add(value, 'handler'));
      handlers.set(value, guarded).set(guarded, guarded);
    }
    if (handlers.get(value) !== value) element.setAttribute(name, handlers.get(value)!);
  }

  function guardHandlers(root: Element): void {
    for (const element of [root, ...root.querySelectorAll('*')]) {
      for (const attribute of element.attributes) guardAttribute(element, attribute);
      if (element instanceof HTMLTemplateElement) [...element.content.children].forEach(guardHandlers);
    }
  }

  return { addScript: (text, module) => add(text, 'script', module ? '\nexport {}' : ''), guardHandlers };
}

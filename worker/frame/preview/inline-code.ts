import { evaluatePart } from '../../channel/parts';
import type { Evaluator } from '../../evaluate/types';
import type { Compiled, CompileRequest, Job, Owner, Place, PreviewPage } from '../../protocol';
import { htmlTabs } from './find-tab';

type Compile = (request: CompileRequest) => Compiled;

interface Added extends Compiled {
  /** Its index among the evaluator's files. */
  index: number;
}

/** Most pages have no code in their markup, so the parser is started only when it is needed. */
export function lazyCompiler(compilerCode: string): Compile {
  let compile: Compile | undefined;
  return (request) => {
    compile ??= evaluatePart<{ compile: Compile }>(compilerCode).compile;
    return compile(request);
  };
}

/** Guards the code that is not in a tab. */
export interface InlineCode {
  addScript(text: string, module: boolean): Added;
  /** The guarded text of an `on…` attribute. */
  handlerCode(text: string): string;
  /** Guards code that is made while running, if it may have a loop. Anything else comes back as it is. */
  guardText(text: unknown): unknown;
}

export function inlineCode(job: Job, page: PreviewPage, evaluator: Evaluator, compile: Compile): InlineCode {
  const tabs = htmlTabs(job, page);

  function originOf(text: string): Place | undefined {
    for (const file of tabs) {
      const start = file.text.indexOf(text);
      if (start < 0) continue;
      const before = file.text.slice(0, start);
      return { tab: file.name, line: before.split('\n').length, column: start - before.lastIndexOf('\n') };
    }
    return undefined;
  }

  function ownerOf(text: string): Owner {
    const authors = tabs.flatMap((file) => (file.owner === 'author' ? file.text : []));
    return [page.pre, page.post, ...authors].some((markup) => markup.includes(text)) ? 'author' : 'learner';
  }

  function add(text: string, goal: CompileRequest['goal'], suffix = ''): Added {
    const { index, compiled } = evaluator.add(originOf(text), goal === 'script' ? ownerOf(text) : 'learner', (id) =>
      compile({ text: text + suffix, id, goal, guard: 'all' }),
    );
    return { ...compiled, index };
  }

  /** Caches the results of `make`, as a page may make the same code again and again. */
  function remembered(make: (text: string) => string): (text: string) => string {
    const made = new Map<string, string>();
    return (text) => {
      const code = made.get(text) ?? make(text);
      made.set(text, code);
      return code;
    };
  }

  // What does not parse is left for the browser to refuse, or to use: it may be a shader or a template.
  const guarded = remembered((text) => add(text, 'handler').code || text);

  return {
    addScript: (text, module) => add(text, 'script', module ? '\nexport {}' : ''),
    handlerCode: remembered((text) => evaluator.handlerCode(add(text, 'handler').index)),
    guardText: (text) => (typeof text === 'string' && /\b(for|while)\b/.test(text) ? guarded(text) : text),
  };
}

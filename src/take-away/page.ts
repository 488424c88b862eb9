import consoleCode from 'built:frame/page-console';
import standaloneCode from 'built:frame/standalone';
import type { CompiledFile, Job } from '../../worker/protocol';
import { importedBy } from '../run/javascript/imports';
import type { Program } from '../run/program';

/** Code as the text of a script element, which nothing in it can end. */
const asScriptText = (code: string): string => code.replace(/<(?=\/script|!--)/gi, '\\x3C');
const isModular = ({ compiled }: CompiledFile): boolean => !!compiled && !compiled.error && (compiled.format !== 'script' || compiled.imports.length > 0);

/** Leaves out what the page does not run, such as the author's tests. */
function neededFiles({ files }: Job<CompiledFile>, program: Program, start: number[]): CompiledFile[] {
  const needed = new Set(start);
  for (const index of needed) importedBy(files[index]!, files).forEach((imported) => needed.add(imported));
  return files.map((file, index) =>
    program.files[index]?.mayBeTest && !needed.has(index) ? { name: '', path: '', language: 'text', role: 'ordinary', text: '' } : file,
  );
}

/** The learner's work as one HTML file. Plain tabs stay readable in it; modules bring a small loader. */
export function writePage(title: string, program: Program, job: Job<CompiledFile>): string {
  const { files, baseUrl } = job;
  const { page } = program;
  const source = page ? page.pre + page.html.map((index) => files[index]!.text).join('\n') + page.post : '<pre id="console-output"></pre>';
  const markup = new DOMParser().parseFromString(`<!doctype html>${source}`, 'text/html');
  const create = (tag: string, textContent: string): HTMLElement => Object.assign(markup.createElement(tag), { textContent });
  const style = (text: string): HTMLElement => create('style', `\n${text.replace(/<\/(?=style)/gi, '<\\/')}\n`);
  const script = (text: string): HTMLElement => create('script', `\n${asScriptText(text)}\n`);
  const fileScript = ({ url, text }: CompiledFile): HTMLElement => (url ? Object.assign(markup.createElement('script'), { src: url }) : script(text));
  const absolute = (url: string): string => (URL.canParse(url, baseUrl) ? new URL(url, baseUrl).href : url);

  const placed = new Set<number>();
  const scripts = new Set(job.order);
  const needsLoader = files.some((file, index) => scripts.has(index) && isModular(file));
  for (const element of markup.querySelectorAll('[src], link[href]')) {
    const attribute = element.hasAttribute('src') ? 'src' : 'href';
    const url = absolute(element.getAttribute(attribute)!);
    const named = absolute(element.getAttribute(attribute)!.replace(/^\/(?!\/)|[?#].*/g, ''));
    const mayBeTab = element.matches('script, link[rel~=stylesheet i]');
    const index = mayBeTab ? files.findIndex((file) => file.role !== 'library' && absolute(file.path) === named) : -1;
    const file = files[index];
    if (!file) {
      element.setAttribute(attribute, url);
    } else if (file.language === 'css' || !(needsLoader || isModular(file) || element.matches('[defer], [type=module]'))) {
      // Hidden scripts come before every tab, wherever the markup puts it.
      const early = file.compiled ? page!.early.filter((each) => files[each]!.compiled && !placed.has(each)) : [];
      element.replaceWith(...early.map((each) => fileScript(files[each]!)), file.language === 'css' ? style(file.text) : script(file.text));
      for (const each of [...early, index]) placed.add(each);
    } else {
      element.remove();
      scripts.add(index);
    }
  }

  const remaining = [...scripts].filter((index) => !placed.has(index));
  const libraries = remaining.filter((index) => !files[index]!.compiled);
  const order = remaining.filter((index) => files[index]!.compiled);
  const hasOwnScripts = markup.querySelector('script') !== null;
  if (!page) markup.body.append(script(`${consoleCode}.main(document.getElementById('console-output'))`));
  if (hasOwnScripts) markup.head.prepend(...libraries.map((index) => fileScript(files[index]!)));
  else markup.body.append(...libraries.map((index) => fileScript(files[index]!)));
  if (order.some((index) => isModular(files[index]!))) {
    const bundle = { files: neededFiles(job, program, order), order, importMap: job.importMap };
    markup.body.append(script(`${standaloneCode}.main(${JSON.stringify(bundle)})`));
  } else {
    markup.body.append(...order.map((index) => fileScript(files[index]!)));
  }

  if (page) markup.head.append(...[...page.css.filter((index) => !placed.has(index)).map((index) => files[index]!.text), page.styles].filter(Boolean).map(style));
  markup.title ||= title;
  markup.querySelector('meta[charset]')?.remove();
  markup.head.insertAdjacentHTML('afterbegin', '<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">');
  return `<!doctype html>\n${markup.documentElement.outerHTML}\n`;
}

import type { Dialogue, Owner, Role, SourceFile, Tracing } from '../../worker/protocol';
import type { Exercise, HiddenScript, PreviewSettings, Tab } from '../exercise/exercise';
import type { CaseOptions } from '../exercise/options';
import { listedPackages } from '../exercise/packages';
import type { Mode } from '../languages/mode';
import type { Workspace } from '../workspace/types';
import type { Trigger } from './result';
import { pageForTests } from './test-environment';

const MARKUP_AND_DATA = ['html', 'css', 'json', 'text'];
const NEEDS_A_PAGE = /^(react-dom|@testing-library\/[^@]+)$/;
/** JavaScript without these words neither asks nor sleeps, so it is spared the parts that let it wait. */
const MAY_WAIT = /\b(prompt|confirm|await|stdin)\b/;

/** A tab or hidden script as it stood when the run began. Its text is not yet transformed. */
export interface ProgramFile extends SourceFile {
  mode?: Mode;
  /** Its text is at this URL. */
  src?: string;
  shownLines?: readonly number[];
}

/** What to run, in order. */
export interface Program {
  readonly language: string;
  /** Tabs first, so that a tab's index is the same in every run. */
  readonly files: readonly ProgramFile[];
  /** The tabs that the first of `files` come from. */
  readonly tabs: readonly Tab[];
  readonly order: readonly number[];
  /** The version or range of each npm package that may be imported. */
  readonly packages: Readonly<Record<string, string>>;
  /** The file whose button was pressed. */
  readonly target?: number;
  /** The program is run once for each, and graded by what it prints. */
  readonly cases?: readonly CaseOptions[];
  /** Why it runs, if not to be watched: for one of the `cases`, or to give the console prompt a scope. */
  readonly purpose?: 'case' | 'prompt';
  /** Its page would give the case's input away, so it is never shown. */
  readonly isHiddenCase?: boolean;
  /** Absent when the code runs in a worker. */
  readonly page?: PreviewSettings & { html: number[]; css: number[]; early: number[]; startsEmpty?: boolean };
  readonly stdin: string[];
  /** Present if the program waits for input that is typed in the console. */
  readonly dialogue?: Dialogue;
  /** Present if the run is recorded, for the learner to step through. */
  readonly tracing?: Tracing;
  readonly editorData: Record<string, Record<string, unknown>>;
  /** How long one task in the preview may last. */
  readonly taskLimit: number;
}

export interface Plan {
  trigger?: Trigger;
  target?: Tab | HiddenScript;
  /** Draws the page without the code of tabs or hidden scripts. */
  withoutCode?: boolean;
  taskLimit?: number;
}

export const languageOf = ({ mode }: { mode: Mode }): string => mode.language ?? 'text';
export const isScript = (source: { mode: Mode }): boolean => !MARKUP_AND_DATA.includes(languageOf(source));
export const hasCode = (script: HiddenScript): boolean => script.text !== undefined || script.src !== undefined;

/** The language of a run with no target. */
export function ordinaryLanguage({ tabs }: Pick<Workspace, 'tabs'>): string {
  const scripts = tabs.filter(isScript);
  const first = scripts.find((tab) => tab.hasPreview) ?? scripts[0];
  return first ? languageOf(first) : 'javascript';
}

export function runsInPreview(exercise: Exercise, { tabs, preview }: Workspace): boolean {
  if (exercise.runIn) return exercise.runIn === 'preview';
  if (preview.hasHtml || tabs.some((tab) => languageOf(tab) === 'html')) return true;
  return Object.keys(listedPackages(exercise, tabs)).some((name) => NEEDS_A_PAGE.test(name));
}

/** Whether there is a console to type in, and no input that the author has set. */
export const canAskLearner = ({ stdin, hasConsole, layout }: Exercise): boolean =>
  stdin === undefined && hasConsole && layout !== 'editor-only';

const ownerOf = (tab: Tab): Owner => (tab.readOnly || tab.hidden ? 'author' : 'learner');

function roleOf(tab: Tab, isTarget: boolean): Role {
  if (tab.hasPreview) return 'ordinary';
  if (isTarget && isScript(tab)) return 'test';
  return ownerOf(tab) === 'author' ? 'helper' : 'ordinary';
}

const isHiddenTest = (tab: Tab): boolean => tab.hidden && !tab.hasPreview && isScript(tab);

function sandboxEditorData(workspace: Workspace): Program['editorData'] {
  return Object.fromEntries(
    workspace.tabs
      .filter((tab) => !isHiddenTest(tab))
      .map(({ name, options, starter }) => {
        const { solution, solutionUrl, cases, ...shared } = options;
        return [name, { ...shared, name, value: starter, userValue: workspace.text(name) }];
      }),
  );
}

function languageToRun(workspace: Workspace, target: Plan['target']): string {
  return target && isScript(target) ? languageOf(target) : ordinaryLanguage(workspace);
}

/** A file for a hidden script's `src`, and one for its `value`. */
function scriptFiles(script: HiddenScript): ProgramFile[] {
  const { name, mode, text, src } = script;
  const isTest = script.runButton !== undefined;
  const file = {
    name,
    path: name,
    language: languageOf(script),
    owner: 'author',
    role: isTest ? 'test' : 'setup',
  } as const;
  // A button's `src` is its tests, unless it has a `value` too. Any other `src` is a library.
  const isLibrary = !isTest || text !== undefined;
  const loaded: ProgramFile = { ...file, text: '', src, ...(isLibrary && { owner: 'library', role: 'setup' }) };
  return [...(src ? [loaded] : []), ...(text === undefined ? [] : [{ ...file, mode, text }])];
}

export function planProgram(
  exercise: Exercise,
  workspace: Workspace,
  { trigger, target, withoutCode, taskLimit }: Plan,
): Program {
  const language = withoutCode ? 'javascript' : languageToRun(workspace, target);
  const { tabs } = workspace;
  const scripts = exercise.scripts.filter(
    (script) => hasCode(script) && !withoutCode && (!script.runButton || script === target),
  );
  const libraries = language === 'javascript' ? exercise.importScripts : [];

  const files: ProgramFile[] = [
    ...tabs.map((tab): ProgramFile => ({
      name: tab.name,
      path: tab.file,
      mode: tab.mode,
      language: languageOf(tab),
      owner: ownerOf(tab),
      role: roleOf(tab, tab === target),
      ...(withoutCode && isScript(tab) ? { text: '' } : workspace.source(tab.name)),
    })),
    ...scripts.flatMap(scriptFiles),
    ...libraries.map((src): ProgramFile => ({
      name: src,
      path: src,
      language,
      owner: 'library',
      role: 'setup',
      text: '',
      src,
    })),
  ];

  const firstLibrary = files.length - libraries.length;
  const indexes = (wanted: (file: ProgramFile, index: number) => boolean): number[] =>
    files.flatMap((file, index) => (wanted(file, index) ? [index] : []));
  const inPage = (wanted: string): number[] =>
    indexes((file, index) => file.language === wanted && (tabs[index]?.hasPreview !== false || tabs[index] === target));
  // The libraries run first, and then the hidden scripts that are not tests.
  const early = [
    ...indexes((_, index) => index >= firstLibrary),
    ...indexes(
      (file, index) =>
        index >= tabs.length && index < firstLibrary && file.language === language && file.role !== 'test',
    ),
  ];
  const testPage = language === 'javascript' ? pageForTests(exercise, files) : undefined;
  const startsEmpty = testPage === 'blank';
  const ordinary = indexes((file, index) => file.language === language && tabs[index]?.hasPreview === true);
  const cases = target && ('file' in target ? target.options : target).cases;
  const isDialogue =
    trigger === 'button' &&
    !cases &&
    !files.some((file) => file.role === 'test') &&
    canAskLearner(exercise) &&
    (language !== 'javascript' || files.some((file) => MAY_WAIT.test(file.text)));
  const page = startsEmpty
    ? { ...workspace.preview, pre: '', post: '', styles: '', html: [], css: [], early, startsEmpty }
    : { ...workspace.preview, html: inPage('html'), css: inPage('css'), early };

  return {
    language,
    files,
    tabs,
    packages: listedPackages(exercise, tabs),
    order: [
      ...early,
      ...(startsEmpty ? [] : ordinary),
      ...indexes((file) => file.role === 'test' && file.language === language),
    ],
    target: indexes((file) => file.name === target?.name).pop(),
    cases,
    dialogue: isDialogue ? { answers: [], recording: undefined } : undefined,
    page: testPage || (language === 'javascript' && runsInPreview(exercise, workspace)) ? page : undefined,
    stdin: workspace.stdin ? workspace.stdin.replace(/\n$/, '').split('\n') : [],
    editorData: sandboxEditorData(workspace),
    taskLimit: Math.min(taskLimit ?? Infinity, exercise.timeout),
  };
}

/** The tab or hidden script that a name or a button's label stands for. A shared label means the `submit` button. */
export function findTarget({ scripts }: Exercise, { tabs }: Workspace, target: string): Tab | HiddenScript {
  const sources = [...tabs, ...scripts];
  const labelled = sources.filter((source) => source.runButton === target);
  const graded = labelled.length > 1 ? labelled.find((source) => source.submit) : undefined;
  const found =
    graded ??
    tabs.find((tab) => tab.name === target) ??
    labelled[0] ??
    scripts.find((script) => script.name === target);
  if (found) return found;
  const known = new Set([...tabs.map((tab) => tab.name), ...sources.flatMap((source) => source.runButton ?? [])]);
  throw new Error(`target: \`${target}\` is neither a tab nor a button. Use one of: ${[...known].join(', ')}.`);
}

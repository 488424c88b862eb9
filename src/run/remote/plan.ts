import type { SourceFile } from '../../../worker/protocol';
import type { Exercise } from '../../exercise/exercise';
import type { RemoteLanguageOptions, RemoteOptions } from '../../exercise/options';
import { sayFor } from '../../strings/languages';
import type { Program } from '../program';
import { byteLength } from './encoding';
import { joinScripts } from './join';
import type { Plan, RemoteServer, SentFile, SentFiles } from './server';

const isHeader = ({ path }: SourceFile): boolean => /\.h(pp)?$/i.test(path);

/** A `.h` tab has the mode of C, so it makes a C++ exercise look like C when it comes first. */
function languageOf({ language }: Program, files: readonly SourceFile[]): string {
  const has = (wanted: string): boolean => files.some((file) => file.language === wanted && !isHeader(file));
  return language === 'c' && !has('c') && has('cpp') ? 'cpp' : language;
}

/** A tab that is out of the run is not sent, as it may have a `main` of its own, which a compiler would refuse. */
function filesToSend(program: Program, given: readonly SourceFile[], language: string): SentFiles {
  const { order, target, tabs } = program;
  const sent = given.map((file, index): SentFile => {
    const kind = isHeader(file) ? 'header' : file.language === language ? 'source' : 'data';
    // No code names a hidden script, so it gets a name that every server takes.
    const path = tabs[index] ? file.path : file.path.replace(/[^\w.-]/g, '_');
    return { name: file.name, path, text: file.text, role: file.role, kind };
  });
  const sources = sent.filter((file) => file.kind === 'source');
  const inOrder = language === program.language ? order : tabs.flatMap((tab, index) => (tab.hasPreview ? index : []));
  const running = inOrder.flatMap((index) => sources.find((file) => file === sent[index]) ?? []);
  const main =
    running.find((file) => file === sent[target ?? -1]) ??
    running.find((file) => /(^|\/)main\.\w+$/i.test(file.path)) ??
    running.find((file) => file.role === 'ordinary') ??
    running[0] ??
    sources[0] ??
    sent.find((file) => file.kind === 'header')!;
  const isData = ({ language: its, text }: SourceFile): boolean => ['text', 'json'].includes(its) && text !== '';
  const data = sent.filter((_, index) => given[index] && isData(given[index]));
  const others = sent.filter((file) => running.includes(file) || file.kind === 'header' || data.includes(file));
  return joinScripts(language, [main, ...others.filter((file) => file !== main)], running);
}

function longestExpected({ tabs, scripts }: Exercise): number {
  const cases = [...tabs.map((tab) => tab.options), ...scripts].flatMap((button) => button.cases ?? []);
  return cases.reduce((most, { stdout = '' }) => Math.max(most, byteLength([stdout].flat().join('\n'))), 0);
}

export const settingsFor = (language: string, { languages = {} }: RemoteOptions): RemoteLanguageOptions =>
  new Map(Object.entries(languages)).get(language) ?? {};

export interface Setting {
  exercise: Exercise;
  remote: RemoteOptions;
  server: RemoteServer;
}

/** `files` are the program's, with their texts. */
export function planFor(program: Program, files: readonly SourceFile[], { exercise, remote, server }: Setting): Plan {
  const language = languageOf(program, files);
  const plan: Plan = {
    server: server.title,
    language,
    settings: settingsFor(language, remote),
    files: filesToSend(program, files, language),
    stdin: program.stdin.map((line) => `${line}\n`).join(''),
    expectedBytes: longestExpected(exercise),
    say: sayFor(exercise),
  };
  return { ...plan, files: server.arrange?.(plan) ?? plan.files };
}

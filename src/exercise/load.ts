import { loadRewording } from '../strings/load';
import type { Exercise, HiddenScript, Tab } from './exercise';
import { pathOf } from './rules';
import { readScriptText } from './script';
import { readTexts } from './tab';

export type ReadText = (url: string) => Promise<string>;

const fetchOnDemand: ReadText = async (url) => (await import('./fetch-text')).fetchText(url);

export async function loadTab(tab: Tab, read = fetchOnDemand): Promise<Tab> {
  const { options } = tab;
  if (!options.url && !options.solutionUrl) return tab;
  const [value, solution] = await Promise.all([
    options.url ? read(options.url) : options.value,
    options.solutionUrl ? read(options.solutionUrl) : options.solution,
  ]);
  return { ...tab, ...readTexts({ ...options, value, solution }, pathOf(options)) };
}

async function loadScript(script: HiddenScript, read: ReadText): Promise<HiddenScript> {
  return script.url ? { ...script, text: readScriptText(await read(script.url), script, script.url) } : script;
}

/** The exercise with the text of every `url` and `solutionUrl`. Rejects with an error that names a file that did not load. */
export async function loadExercise(exercise: Exercise, read = fetchOnDemand): Promise<Exercise> {
  const [tabs, scripts] = await Promise.all([
    Promise.all(exercise.tabs.map((tab) => loadTab(tab, read))),
    Promise.all(exercise.scripts.map((script) => loadScript(script, read))),
  ]);
  return { ...exercise, tabs, scripts };
}

/** Warns of misspelt strings, without waiting for that, and resolves when messages can be reworded. */
export async function loadStrings({ strings }: Exercise): Promise<void> {
  if (!Object.keys(strings).length) return;
  import('./check-strings').then(
    ({ checkStrings }) => checkStrings(strings),
    // The whole script tag also runs without its parts.
    () => {},
  );
  await loadRewording(strings);
}

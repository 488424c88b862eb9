import { dirname } from 'node:path';
import type { LocalExercise } from '../exercise/local';
import { publishExercise } from '../exercise/publish';
import { RUNTIMES, unplacedRuntimes } from '../exercise/runtimes';
import { findNamed, lineage } from '../files';
import { listen, send } from '../http';
import { scriptJson } from '../markup';
import { encodePath, publicPath, WIDGET_SCRIPT, widgetFiles } from '../published';
import { COURSE_NAME } from '../site/course';
import { warn } from '../terminal';

export interface Host {
  local: LocalExercise;
  url: string;
  /** Code that gives the page at `url` a function `run`, from the JSON of its settings to that of a `RunResult`. */
  setUp: string;
  /** The page is not used again after a run. */
  singleUse: boolean;
  close(): void;
}

/** Serves one exercise on loopback. The server holds no solution, test or submission: those reach the page through the pipe. */
export async function hostExercise(local: LocalExercise, excluded?: ReadonlySet<string>): Promise<Host> {
  const root = lineage(local.folder).find((folder) => findNamed(folder, COURSE_NAME)) ?? dirname(local.folder);
  const { options, files, outsideRuntimes } = publishExercise(local, { root, toRoot: '/', withRuntimes: true, excluded });
  for (const language of outsideRuntimes) warn(`${language} loads from the network. To run offline: npm install --save-dev ${RUNTIMES[language].name}`);
  widgetFiles().forEach((content, path) => files.set(path, content));
  // In the exercise's folder, so that the relative URLs in a preview resolve.
  const pagePath = `${publicPath(root, local.folder)}/.run.html`.replace(/^\//, '');
  files.set(pagePath, `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body><script src="/${WIDGET_SCRIPT}"></script>`);
  // The sandbox has an opaque origin, so what it fetches needs CORS.
  const headers = { 'access-control-allow-origin': '*', 'cache-control': 'max-age=3600' };
  const { origin, close } = await listen((path, response) => send(response, path, files.get(path), headers));

  const editors = options.editors.map(({ solution, ...editor }) => editor);
  const setUp = `{
    const options = JSON.parse(${scriptJson(JSON.stringify({ ...options, editors, sandboxUrl: undefined }))});
    window.run = (settings) => InlineCodeSuite.run(options, JSON.parse(settings)).catch((error) => ({ refusal: error.message })).then(JSON.stringify);
    true;
  }`;
  return { local, url: `${origin}/${encodePath(pagePath)}`, setUp, singleUse: unplacedRuntimes(local.exercise).length > 0, close };
}

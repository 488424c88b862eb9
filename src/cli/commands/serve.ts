import { createHash } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { UsageError, wholeNumber, type Command } from '../command';
import { listFiles, stat } from '../files';
import { listen, send, type Handler } from '../http';
import { encodePath, type Published } from '../published';
import { courseRoot, readCourse } from '../site/course';
import { livePage, missingPage, noticePage, POLL_MS, VERSION_PATH } from '../site/serve-pages';
import { buildSite } from '../site/site';
import { collectWarnings, messageOf, printable } from '../terminal';

const DEFAULT_PORT = 8000;

interface Preview {
  version: string;
  files: Published;
  /** Everything that it was made from, also outside the course's folder. */
  sources: string[];
  warnings: string[];
  fault?: string;
}

/** It is the same for two builds that give the same site, so one change to the course makes one reload. */
function versionOf(files: Published, messages: readonly string[]): string {
  const hash = createHash('sha256').update(String(messages));
  for (const [path, content] of files)
    hash.update(path).update(typeof content === 'string' ? content : String(stat(content.file)?.ctimeMs));
  return hash.digest('hex');
}

async function makePreview(path: string, last?: Preview): Promise<Preview> {
  const warnings: string[] = [];
  try {
    const { files, exercises } = await collectWarnings(warnings, () => buildSite(readCourse(path), 'if-installed'));
    const copied = [...files.values()].flatMap((content) => (typeof content === 'string' ? [] : content.file));
    const sources = [...copied, ...exercises.flatMap((exercise) => exercise.local.sources)];
    return { version: versionOf(files, warnings), files, sources, warnings };
  } catch (error) {
    if (error instanceof UsageError && !last) throw error;
    const fault = messageOf(error);
    const files: Published = new Map();
    console.error(printable(fault));
    return { version: versionOf(files, [fault]), files, sources: last?.sources ?? [], warnings, fault };
  }
}

/**
 * Text that changes whenever a file does. It is polled, because file watchers miss changes on network drives,
 * in containers, and by editors that save by renaming.
 */
function stampOf(root: string, sources: readonly string[], since: number): string {
  try {
    const own = listFiles(root).map((file) => [file, stat(file)?.ctimeMs]);
    // The list of sources changes with each build, so one counts only once it has been changed.
    const changed = sources.map((file) => stat(file)?.ctimeMs ?? 0).filter((time) => time > since);
    return String([own, changed]);
  } catch {
    // A folder that is being moved cannot be listed.
    return '';
  }
}

async function respond(preview: Preview, root: string, requested: string, response: ServerResponse): Promise<void> {
  const { version, files, warnings, fault } = preview;
  if (files.has(`${requested}/index.html`)) {
    response.writeHead(302, { location: `/${encodePath(requested)}/` }).end();
    return;
  }
  const file = requested.replace(/(^|\/)$/, '$1index.html');
  const headers = { 'cache-control': 'no-store' };
  if (!file.endsWith('.html')) {
    const content = file === VERSION_PATH ? version : files.get(file);
    // The sandbox has an opaque origin, so what it fetches needs CORS. Pages get none, as they hold solutions.
    return send(response, file, content, { ...headers, 'access-control-allow-origin': '*' });
  }

  const page = fault ? noticePage('The course has a fault', fault) : files.get(file);
  if (page !== undefined)
    return send(response, file, typeof page === 'string' ? livePage(page, version, warnings) : page, headers);
  const missing = livePage(missingPage(root, file), version, warnings);
  response.writeHead(404, { ...headers, 'content-type': 'text/html; charset=utf-8' }).end(missing);
}

export const serve: Command = {
  name: 'serve',
  usage: '[dir]',
  summary: 'Preview a course or an exercise on this machine, reloading on change.',
  arguments: [0, 1],
  flags: { port: ['<n>', `Default: ${DEFAULT_PORT}, or any free port if that is taken.`] },
  async run([path = '.'], flags) {
    const port = wholeNumber(flags, 'port', 0, 65_535);
    const root = courseRoot(path);
    const startedAt = Date.now();
    let stamp = stampOf(root, [], startedAt);
    let preview = await makePreview(path);

    const handle: Handler = (requested, response) => respond(preview, root, requested, response);
    const { origin } = await listen(handle, port ?? DEFAULT_PORT).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'EADDRINUSE') throw error;
      if (port !== undefined) throw new Error(`Port ${port} is taken. Choose another with --port.`);
      return listen(handle);
    });
    console.log(`Serving at ${origin}/ (Ctrl+C stops it)`);

    for (;;) {
      await sleep(POLL_MS);
      const before = stamp;
      stamp = stampOf(root, preview.sources, startedAt);
      if (stamp === before) continue;
      preview = await makePreview(path, preview);
      if (!preview.fault) console.log('Rebuilt.');
    }
  },
};

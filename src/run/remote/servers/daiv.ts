import { fieldsOf, itemsOf, textOf, toBase64 } from '../encoding';
import { endpoint, failure, notUnderstood, pause, send, type Reply } from '../http';
import type { Ending, Job, JobServer } from '../server';
import { readReport } from '../shell/report';
import { SHELL_SETTINGS, shellGaps, writeScript } from '../shell/script';

const ROUTE = '/api/v1/session';
/** A command is one argument of a process, which Linux limits to 128 KB. */
const PIECE = /.{1,100000}/g;
/** Opening and closing outlast a run that was stopped. The first may have to download an image. */
const SESSION_REQUEST_MS = 600_000;
/** How long a result waits for its session to close. */
const CLOSING_MS = 3000;

const sessionUrl = (job: Pick<Job, 'remote'>, id?: string): string =>
  endpoint(job, ROUTE, id ? `/${encodeURIComponent(id)}/` : '/');

function closingUrl(job: Pick<Job, 'remote'>, id: string): string {
  const url = new URL(sessionUrl(job, id));
  // Without it, versions after 0.4 only stop the container.
  url.searchParams.set('force', 'true');
  return url.href;
}

function bodyOf(job: Job, reply: Reply): Record<string, unknown> {
  const body = fieldsOf(reply.body);
  if (reply.ok) return body;
  const faults = itemsOf(body.detail).map((fault) => textOf(fieldsOf(fault).msg));
  throw failure(job, reply, faults.join('; ') || undefined);
}

/** Stop does not abort this request: the session would open all the same, and only the reply has its id. */
async function open(job: Job): Promise<string> {
  const { name, limits } = job.settings;
  const body = { base_image: name, memory_bytes: limits?.run_memory_limit || undefined };
  const reply = await send(job, { url: sessionUrl(job), body, signal: AbortSignal.timeout(SESSION_REQUEST_MS) });
  const id = textOf(bodyOf(job, reply).session_id);
  if (!id) throw notUnderstood(job, reply);
  return id;
}

async function close(job: Job, id: string): Promise<void> {
  await send(job, { url: closingUrl(job, id), method: 'DELETE', signal: AbortSignal.timeout(SESSION_REQUEST_MS) });
}

/** The versions differ in how they take an archive, and agree on commands, so commands write the script. */
async function runIn(job: Job, id: string): Promise<Ending> {
  const pieces = toBase64(writeScript(job)).match(PIECE) ?? [];
  const commands = [...pieces.map((piece) => `echo ${piece} | base64 -d >> job.sh`), 'sh job.sh'];
  const body = { commands, fail_fast: true, timeout: Math.ceil((job.runMs + job.waitMs) / 1000) };
  const reply = await send(job, { url: sessionUrl(job, id), body });
  const { output } = fieldsOf(itemsOf(bodyOf(job, reply).results).at(-1));
  if (typeof output !== 'string') throw notUnderstood(job, reply);
  return readReport(job, output);
}

async function run(job: Job): Promise<Ending> {
  const { signal } = job;
  const opening = open(job);
  let closing: Promise<void> | undefined;
  // A session that did not open, or will not close, changes nothing for the learner.
  const closeOnce = (): Promise<void> => (closing ??= opening.then((id) => close(job, id)).catch(() => {}));
  const aborted = new Promise<never>((_, reject) => signal.addEventListener('abort', reject));
  globalThis.addEventListener?.('pagehide', closeOnce);
  try {
    return await runIn(job, await Promise.race([opening, aborted]));
  } finally {
    globalThis.removeEventListener?.('pagehide', closeOnce);
    // The command closes its page once it has the result.
    await Promise.race([closeOnce(), pause(CLOSING_MS)]);
  }
}

export const daiv: JobServer = {
  title: 'daiv-sandbox',
  isHttp: true,
  settings: [...SHELL_SETTINGS, 'run_memory_limit'],
  sessions: {
    route: ROUTE,
    removalUrl(remote, reply) {
      const id = textOf(fieldsOf(reply).session_id);
      return id ? closingUrl({ remote }, id) : undefined;
    },
  },
  gaps: shellGaps,
  run,
};

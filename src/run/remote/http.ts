import { fieldsOf, parseJson, textOf, byteLength } from './encoding';
import type { Job } from './server';

/** The pauses before a request is sent again, unless the server names one. */
const RETRY_DELAYS_MS = [400, 1200];
/** If the server asks for a longer pause than this, the learner is told and not kept waiting. */
const LONGEST_RETRY_DELAY_MS = 3000;
/** With these, the server has not begun the work, so it is safe to ask again. */
const BUSY = [409, 429, 503];
const REASON_CHARACTERS = 500;

/** What a request needs of a job. A kernel, which outlasts its jobs, has the same. */
export type Caller = Pick<Job, 'remote' | 'server' | 'say' | 'signal'>;

export interface Request {
  url: string;
  /** Default: POST with a body, and else GET. */
  method?: 'DELETE' | 'PUT';
  body?: unknown;
  /** Default: the job's. */
  signal?: AbortSignal;
}

export interface Reply {
  url: string;
  ok: boolean;
  status: number;
  /** Undefined if it is not JSON. */
  body: unknown;
  /** Zero if the server names no pause. */
  retryAfterSeconds: number;
  sentBytes: number;
}

/** The author may give the server or any address further down `route`, so the part that is there already is not added. */
export function endpoint({ remote }: Pick<Caller, 'remote'>, route: string, ending = ''): string {
  const url = new URL(remote.url);
  const path = url.pathname.replace(/\/$/, '');
  const steps = route.split(/(?=\/)/);
  const starts = steps.map((_, index) => steps.slice(0, index + 1).join(''));
  const given = starts.findLast((start) => path.endsWith(start)) ?? '';
  url.pathname = path + route.slice(given.length) + ending;
  return url.href;
}

/** Ends early when `signal` aborts. */
export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
  });
}

async function sendOnce({ remote, say }: Caller, { url, method, body, signal }: Request): Promise<Reply> {
  const headers = new Headers(remote.headers);
  const json = body === undefined ? undefined : JSON.stringify(body);
  if (json) headers.set('content-type', 'application/json');
  // With `keepalive`, a session is closed even as the page is.
  const keepalive = method === 'DELETE';
  const init = { method: method ?? (json ? 'POST' : 'GET'), headers, body: json, signal, keepalive };
  const response = await fetch(url, init).catch(() => {
    throw new Error(say('remoteUnreachable', { url }));
  });
  const text = await response.text().catch(() => {
    throw new Error(say('remoteDropped'));
  });
  return {
    url,
    ok: response.ok,
    status: response.status,
    body: parseJson(text),
    retryAfterSeconds: Number(response.headers.get('retry-after')) || 0,
    sentBytes: byteLength(json ?? ''),
  };
}

/** Sends a request, and again while the server is busy. Resolves to the last reply, whatever its status. */
export async function send(job: Caller, given: Request): Promise<Reply> {
  const request = { signal: job.signal, ...given };
  for (const delayMs of RETRY_DELAYS_MS) {
    const reply = await sendOnce(job, request).catch((error: unknown) => {
      // A POST whose reply was lost may have been carried out.
      if (request.body !== undefined || request.signal.aborted) throw error;
    });
    const askedMs = 1000 * (reply?.retryAfterSeconds ?? 0);
    if (reply && (!BUSY.includes(reply.status) || askedMs > LONGEST_RETRY_DELAY_MS)) return reply;
    await pause(askedMs || delayMs, request.signal);
  }
  return sendOnce(job, request);
}

/** Servers give their reason under one of these names. */
function reasonIn(body: unknown): string {
  const { message, error, detail } = fieldsOf(body);
  return textOf(message ?? error ?? detail);
}

const brief = (reason: string): string => reason.slice(0, REASON_CHARACTERS).replace(/\.$/, '');

export const broken = ({ say }: Caller, reason: string): Error =>
  new Error(say('remoteBroken', { reason: brief(reason) }));

/** `languages` are those that the server has, where the reason is that it lacks one. */
export function refused({ say }: Caller, reason: string, languages: readonly string[] = []): Error {
  const offer = languages.length ? ` ${say('remoteLanguages', { languages: languages.join(', ') })}` : '';
  return new Error(say('remoteRefused', { reason: brief(reason) }) + offer);
}

export const notUnderstood = ({ say, server }: Caller, { url }: Reply): Error =>
  new Error(say('remoteNotUnderstood', { url, server }));

export const tooLarge = ({ say }: Caller, { sentBytes }: Reply): Error =>
  new Error(say('remoteTooLarge', { kilobytes: Math.round(sentBytes / 1000) }));

/** The error for a reply that is not `ok`. */
export function failure(job: Caller, reply: Reply, reason = reasonIn(reply.body)): Error {
  const { status, retryAfterSeconds: seconds } = reply;
  if (BUSY.includes(status))
    return new Error(seconds > 0 ? job.say('remoteBusyFor', { seconds }) : job.say('remoteBusy'));
  if (status === 413) return tooLarge(job, reply);
  return (status >= 500 ? broken : refused)(job, reason || `HTTP ${status}`);
}

/** Reads something that only adds to a message, so a failure gives undefined. */
export async function lookUp(job: Caller, url: string): Promise<unknown> {
  const reply = await sendOnce(job, { url, signal: job.signal }).catch(() => undefined);
  return reply?.ok ? reply.body : undefined;
}

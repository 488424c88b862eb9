import { request as httpRequest, type IncomingMessage, type ServerResponse } from 'node:http';
import { request as httpsRequest } from 'node:https';
import type { Duplex } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { RemoteOptions } from '../../exercise/options';
import { parseJson } from '../../run/remote/encoding';
import { SERVERS } from '../../run/remote/servers/list';
import { forgetSession, mayOpenSession, removeSession, trackSession } from './open-sessions';

function targetOf(url: string, path: string, request: IncomingMessage): URL {
  const target = Object.assign(new URL(url), { pathname: path });
  for (const [name, value] of new URL(request.url ?? '', url).searchParams) target.searchParams.set(name, value);
  return target;
}

/** Passes a request of the page's on to a code server, which may send no CORS headers. `path` is the one to ask it for. */
export async function forward(
  remote: RemoteOptions,
  path: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { method = 'GET' } = request;
  const target = targetOf(remote.url, path, request);
  const { sessions } = SERVERS[remote.type];
  const opensSession = sessions && method === 'POST' && path.replace(/\/$/, '').endsWith(sessions.route);
  const gone = new AbortController();
  // Even if the page has gone, a session is closed, and the reply that names a new one is read.
  if (method !== 'DELETE' && !opensSession) response.once('close', () => gone.abort());
  const headers = new Headers(remote.headers);
  headers.set('content-type', 'application/json');
  const body = ['POST', 'PUT'].includes(method) ? new Uint8Array(await buffer(request)) : undefined;
  if (opensSession && !mayOpenSession()) return void response.writeHead(503).end();

  const replying = fetch(target, { method, headers, body, signal: gone.signal });
  const reading = replying.then((reply) => reply.text());
  if (opensSession) {
    const removalUrl = reading.then((text) => sessions.removalUrl(remote, parseJson(text)));
    trackSession(removalUrl, remote.headers);
  }
  try {
    const [reply, text] = await Promise.all([replying, reading]);
    if (method === 'DELETE') forgetSession(target);
    response.writeHead(reply.status, { 'retry-after': reply.headers.get('retry-after') ?? '' }).end(text);
  } catch {
    response.writeHead(502).end(JSON.stringify({ message: `${target.origin} could not be reached` }));
  }
}

/** Passes on a kernel's WebSocket. The kernel is removed when that closes, as a page that is ended cannot remove it. */
export function forwardSocket(
  { url, headers }: RemoteOptions,
  path: string,
  request: IncomingMessage,
  socket: Duplex,
): void {
  const target = targetOf(url, path, request);
  const handshake = Object.entries(request.headers).filter(([name]) =>
    /^(connection|upgrade|sec-websocket-)/.test(name),
  );
  const ask = target.protocol === 'https:' ? httpsRequest : httpRequest;
  const onward = ask(target, { headers: { ...headers, ...Object.fromEntries(handshake) } });
  onward.on('error', () => socket.destroy()).on('response', () => socket.destroy());
  onward.on('upgrade', (reply, server, head) => {
    const lines = Object.entries(reply.headers).map(([name, value]) => `${name}: ${value}\r\n`);
    socket.write(`HTTP/1.1 101 Switching Protocols\r\n${lines.join('')}\r\n`);
    socket.write(head);
    socket.pipe(server).pipe(socket);
    server.on('error', () => socket.destroy());
    socket.on('close', () => server.destroy());
  });
  socket.on('end', () => socket.destroy());
  socket.on('close', () => {
    onward.destroy();
    const kernel = targetOf(url, path.replace(/\/channels$/, ''), request);
    void removeSession(kernel, headers);
  });
  onward.end();
}

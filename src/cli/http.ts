import { createReadStream } from 'node:fs';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import mime from 'mime';
import { stat } from './files';
import type { Content } from './published';

function contentType(path: string): string {
  // The registered type of `.cjs` is one that browsers refuse to run.
  const type = mime.getType(path.replace(/\.cjs$/i, '.js')) ?? 'application/octet-stream';
  return type.startsWith('text/') ? `${type}; charset=utf-8` : type;
}

export interface Loopback {
  origin: string;
  close(): void;
}

/** `path` is decoded, and has no `/` at its start. */
export type Handler = (path: string, response: ServerResponse, request: IncomingMessage) => void | Promise<void>;

/** Takes a request for a WebSocket. */
type SocketHandler = (path: string, socket: Duplex, request: IncomingMessage) => void;

/** Refusing other host names stops DNS rebinding, by which an outside site could read from this server. */
const isForLoopback = ({ headers }: IncomingMessage): boolean =>
  /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '');

function pathOf({ url = '' }: IncomingMessage): string {
  const [path = ''] = url.split('?');
  return decodeURIComponent(path).slice(1);
}

export async function listen(handle: Handler, port = 0, handleSocket?: SocketHandler): Promise<Loopback> {
  const server = createServer(async (request, response) => {
    if (!isForLoopback(request)) return void response.writeHead(403).end();
    try {
      await handle(pathOf(request), response, request);
    } catch {
      if (response.headersSent) response.destroy();
      else response.writeHead(400).end();
    }
  });
  const sockets = new Set<Duplex>();
  server.on('upgrade', (request, socket) => {
    sockets.add(socket.on('error', () => {}).on('close', () => sockets.delete(socket)));
    try {
      if (handleSocket && isForLoopback(request)) handleSocket(pathOf(request), socket, request);
      else socket.destroy();
    } catch {
      socket.destroy();
    }
  });
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close() {
      server.close().closeAllConnections();
      for (const socket of sockets) socket.destroy();
    },
  };
}

export async function send(
  response: ServerResponse,
  path: string,
  content: Content | undefined,
  headers: Record<string, string>,
): Promise<void> {
  const length = typeof content === 'string' ? Buffer.byteLength(content) : content && stat(content.file)?.size;
  if (content === undefined || length === undefined)
    return void response.writeHead(404, { 'content-type': 'text/plain', ...headers }).end('Not found');
  response.writeHead(200, { 'content-type': contentType(path), 'content-length': length, ...headers });
  if (typeof content === 'string') response.end(content);
  else await pipeline(createReadStream(content.file), response);
}

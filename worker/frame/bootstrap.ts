import type { Boot, BootReply } from '../protocol';

/** Opened directly, or framed without `sandbox`, this page has the origin of its site and must run nothing. */
function isSandboxed(): boolean {
  try {
    void document.cookie;
    return false;
  } catch {
    return origin === 'null' && parent !== window;
  }
}

function boot({ source, data, ports: [port] }: MessageEvent<Boot | undefined>): void {
  if (source !== parent || data?.type !== 'boot' || !port) return;
  removeEventListener('message', boot);
  document.head.append(Object.assign(document.createElement('meta'), { httpEquiv: 'Content-Security-Policy', content: data.policy }));
  let reply: BootReply = 'ready';
  try {
    (0, eval)(data.code).main(port, data.extra);
  } catch {
    reply = 'blocked';
  }
  port.postMessage(reply);
}

export function main(): void {
  if (isSandboxed()) addEventListener('message', boot);
}

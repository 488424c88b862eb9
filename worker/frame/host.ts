import type { HostCommand, HostEvent } from '../protocol';

/** The hidden frame that owns the workers, so that they have its opaque origin and its network policy. */
export function main(port: MessagePort): void {
  const scripts = new Map<string, { url: string; type: WorkerType }>();
  const workers = new Map<number, Worker>();
  const send = (event: HostEvent): void => port.postMessage(event);

  function define(script: string, code: string, module: boolean): void {
    // The block keeps `main` out of the global scope, which learner code shares.
    const text = `{const{main}=${code};addEventListener('message',event=>main(event.ports[0]),{once:true})}`;
    // Chromium cannot start a module worker from a blob URL in an opaque origin.
    const url = module
      ? `data:text/javascript;charset=utf-8,${encodeURIComponent(text)}`
      : URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
    scripts.set(script, { url, type: module ? 'module' : 'classic' });
  }

  function spawn(id: number, script: string, ports: readonly MessagePort[]): void {
    try {
      const { url, type } = scripts.get(script)!;
      const worker = new Worker(url, { type });
      worker.onerror = (event) => {
        event.preventDefault();
        // An error in running code has a message, and the worker reports it; a worker that cannot start gives none.
        if (!event.message) send({ type: 'failed', id });
      };
      worker.postMessage(null, [...ports]);
      workers.set(id, worker);
    } catch {
      send({ type: 'failed', id });
    }
  }

  port.onmessage = ({ data: command, ports }: MessageEvent<HostCommand>) => {
    switch (command.type) {
      case 'define':
        return define(command.script, command.code, command.module);
      case 'spawn':
        return spawn(command.id, command.script, ports);
      case 'terminate':
        workers.get(command.id)?.terminate();
        return void workers.delete(command.id);
      case 'ping':
        return send({ type: 'pong' });
    }
  };
}

import type { HostCommand, HostEvent } from '../protocol';

/** The hidden frame that owns the workers, so that they have its opaque origin and its network policy. */
export function main(port: MessagePort): void {
  const scripts = new Map<string, { url: string; type: WorkerType }>();
  const workers = new Map<number, { worker: Worker; journal?: MessagePort }>();
  const send = (event: HostEvent): void => port.postMessage(event);

  function define(script: string, code: string, module: boolean): void {
    // The block keeps `main` out of the global scope, which learner code shares.
    const text = `{const{main}=${code};addEventListener('message',event=>main(...event.ports),{once:true})}`;
    // Chromium cannot start a module worker from a blob URL in an opaque origin.
    const url = module
      ? `data:text/javascript;charset=utf-8,${encodeURIComponent(text)}`
      : URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
    scripts.set(script, { url, type: module ? 'module' : 'classic' });
  }

  function spawn(id: number, script: string, ports: readonly MessagePort[], journal?: MessageChannel): void {
    try {
      const { url, type } = scripts.get(script)!;
      const worker = new Worker(url, { type });
      worker.onerror = (event) => {
        event.preventDefault();
        // An error in running code has a message, and the worker reports it; a worker that cannot start gives none.
        if (!event.message) send({ type: 'failed', id });
      };
      worker.postMessage(null, ports.concat(journal?.port2 ?? []));
      workers.set(id, { worker, journal: journal?.port1 });
    } catch {
      send({ type: 'failed', id });
    }
  }

  port.onmessage = ({ data: command, ports }: MessageEvent<HostCommand>) => {
    if (command.type === 'ping') return send({ type: 'pong' });
    if (command.type === 'define') return define(command.script, command.code, command.module);
    const { id } = command;
    if (command.type === 'spawn') return spawn(id, command.script, ports, command.hasJournal ? new MessageChannel() : undefined);
    const { worker, journal } = workers.get(id) ?? {};
    if (command.type === 'read') return void (journal && (journal.onmessage = ({ data }) => send({ type: 'journal', id, events: data })));
    worker?.terminate();
    journal?.close();
    workers.delete(id);
  };
}

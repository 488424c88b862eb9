import type { InterpreterCommand, InterpreterJob, InterpreterNotice, RunEvent } from '../protocol';

/** An interpreter's line to the page. */
export interface Link {
  emit(event: RunEvent): void;
  /** A file in the runtime's folder. Rejects with a message that names it and the cause. */
  file(name: string): Promise<Blob>;
  /** Tells the page to give this worker no other run. Call it before the damage, which could silence it. */
  spend(): void;
}

/** `run` and `evaluate` end by emitting `done` or `timeout`. */
export interface Service {
  run(job: InterpreterJob): Promise<void>;
  evaluate(text: string): void | Promise<void>;
  reset?(): void;
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export function serve(port: MessagePort, load: (link: Link, entry: string) => Promise<Service>): void {
  const post: (message: RunEvent | InterpreterNotice) => void = port.postMessage.bind(port);
  const files = new Map<string, Promise<Blob>>();
  const awaited = new Map<string, { resolve(content: Blob): void; reject(error: Error): void }>();
  let service: Service;
  let spent = false;

  const link: Link = {
    emit: post,
    file(name) {
      if (!files.has(name)) {
        files.set(name, new Promise((resolve, reject) => awaited.set(name, { resolve, reject })));
        post({ type: 'need', name });
      }
      return files.get(name)!;
    },
    spend() {
      if (!spent) post({ type: 'spent' });
      spent = true;
    },
  };

  async function handle(command: InterpreterCommand): Promise<void> {
    switch (command.type) {
      case 'load':
        service = await load(link, command.entry);
        return post({ type: 'ready' });
      case 'file':
        files.delete(command.name);
        if (command.content) return awaited.get(command.name)!.resolve(command.content);
        return awaited.get(command.name)!.reject(new Error(command.error));
      case 'run':
        return service.run(command.job);
      case 'evaluate':
        return service.evaluate(command.text);
      case 'reset':
        return service.reset?.();
      case 'ping':
        return post({ type: 'pong' });
    }
  }

  port.onmessage = ({ data }: MessageEvent<InterpreterCommand>) => {
    handle(data).catch((error) => post({ type: 'unusable', reason: messageOf(error).replace(/[.\s]*$/, '.') }));
  };
}

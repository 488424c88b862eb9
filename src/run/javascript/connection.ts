import { SHORT_RUN_MS, type Command } from '../../../worker/protocol';
import { SandboxLost } from '../../sandbox/frame';
import type { Host, WorkerScript } from '../../sandbox/host';
import { readRunEvent } from '../../sandbox/read-event';
import type { Stage } from '../../sandbox/stage';
import { returnFocus } from '../../sandbox/typing';
import type { Session, SessionListener } from '../runner';

/** A worker or a preview frame, used for one run. */
export interface Connection extends Pick<Session, 'diagnose' | 'stop'> {
  send(command: Command): void;
}

export function connectWorker(host: Host, script: WorkerScript, listener: SessionListener): Connection {
  const worker = host.take(script);
  worker.onLost = (loss) => listener.fail(new SandboxLost(loss));
  const hear = (events: unknown[]): void => events.map(readRunEvent).forEach((event) => event && listener.event(event));
  /** How many events the journal has told. The port's first list repeats them. */
  let told = 0;
  const reading = setTimeout(worker.readJournal, SHORT_RUN_MS);
  worker.onJournal = (data) => {
    const events = [data].flat();
    told += events.length;
    hear(events);
  };
  worker.port.onmessage = ({ data }: MessageEvent<unknown>) => {
    const events = [data].flat().slice(told);
    clearTimeout(reading);
    worker.onJournal = () => {};
    told = 0;
    hear(events);
  };
  host.replaceSpare(script);
  return {
    send: (command) => worker.port.postMessage(command),
    diagnose: () => host.diagnose(),
    stop: worker.terminate,
  };
}

export function connectPreview(stage: Stage, timeout: number, listener: SessionListener): Connection {
  const frame = stage.take();
  frame.onLost = (loss) => listener.fail(new SandboxLost(loss));
  frame.onMessage = (data) => {
    const event = readRunEvent(data);
    if (event?.type === 'drawn' || event?.type === 'timeout') stage.show(frame);
    if (event?.type === 'focused') returnFocus(frame.element);
    if (event?.type === 'left' || event?.type === 'reload') {
      const isLost = event.type === 'reload' || !frame.intact;
      // Another page in its place would not be under the network policy.
      frame.remove();
      if (isLost) return frame.onLost('moved');
    }
    if (event) listener.event(event);
  };
  return {
    send: (command) => frame.send(command),
    diagnose: () => frame.diagnose(),
    stop: () => void stage.halt(frame, timeout),
  };
}

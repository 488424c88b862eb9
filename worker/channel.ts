import type { Command, RunEvent, Working } from './protocol';

export type Send = (message: RunEvent | Working, canWait?: boolean) => void;

/** Connects to the page, answering its pings. What the port needs is taken now, before learner code can patch it. */
export function openChannel(port: MessagePort, handle: (command: Command, emit: Send) => void): void {
  const post = port.postMessage.bind(port);
  const readData = Function.prototype.call.bind(Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data')!.get!);
  let waiting: Parameters<Send>[0][] = [];
  const emit: Send = (message, canWait) => {
    waiting.push(message);
    if (canWait) return;
    const messages = waiting;
    waiting = [];
    post(messages);
  };
  port.onmessage = (event) => {
    const command = readData(event) as Command;
    if (command.type === 'ping') emit({ type: 'pong' });
    else handle(command, emit);
  };
}

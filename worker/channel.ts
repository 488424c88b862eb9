import type { Command, Emit } from './protocol';

/** Connects to the page, answering its pings. What the port needs is taken now, before learner code can patch it. */
export function openChannel(port: MessagePort, handle: (command: Command, emit: Emit) => void): void {
  const emit: Emit = port.postMessage.bind(port);
  const readData = Function.prototype.call.bind(Object.getOwnPropertyDescriptor(MessageEvent.prototype, 'data')!.get!);
  port.onmessage = (event) => {
    const command = readData(event) as Command;
    if (command.type === 'ping') emit({ type: 'pong' });
    else handle(command, emit);
  };
}

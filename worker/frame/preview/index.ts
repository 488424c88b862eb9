import { openChannel } from '../../channel';
import type { Execution } from '../../execution';
import { containFocus } from './focus';
import { runPage } from './page';
import { provideStorage } from './storage';
import { restyle } from './styles';
import { haltTimers, keepFramesComing } from './timers';

export function servePreview(port: MessagePort, compilerCode: string): void {
  let execution: Execution | undefined;
  provideStorage();
  containFocus();
  keepFramesComing();

  openChannel(port, (command, emit) => {
    if (command.type === 'run') execution = runPage(command.job, command.page!, emit, compilerCode);
    if (command.type === 'evaluate') void execution?.evaluate(command.compiled!);
    if (command.type === 'restyle') command.sheets.forEach(({ index, text }) => restyle(index, text));
    if (command.type === 'halt') haltTimers();
  });
}

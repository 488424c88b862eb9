import { openChannel } from '../../channel';
import { evaluatePart } from '../../channel/parts';
import { hideAddedCode } from '../../evaluate/globals';
import type { Execution } from '../../javascript/execution';
import type { Command, Job, Viewport } from '../../protocol';
import { refuseDarkReader } from './dark-reader';
import { containFocus } from './focus';
import { runPage } from './page';
import { keepScroll } from './scroll';
import type { Site, SitePart } from './site';
import { provideStorage } from './storage';
import { restyle } from './styles';
import { haltTimers, keepFramesComing } from './timers';

const SIZE_POLL_MS = 10;
const SIZE_POLLS = 100;

/** Chromium tells a new frame its size some time after it has loaded, and code may measure the page at once. */
function whenSized(start: () => void, polls = SIZE_POLLS): void {
  if (innerWidth || !polls) start();
  else setTimeout(() => whenSized(start, polls - 1), SIZE_POLL_MS);
}

/**
 * Tests never start at the wrong size: if the right one does not come, the page's deadline ends the run with no mark.
 * It asks a media query, because on a scaled screen Chromium rounds `innerWidth` and `innerHeight` up.
 */
function whenSizedAs(viewport: Viewport, start: () => void): void {
  const isAbout = (side: keyof Viewport): boolean =>
    matchMedia(`(${viewport[side] - 1}px <= ${side} <= ${viewport[side] + 1}px)`).matches;
  if (isAbout('width') && isAbout('height')) start();
  else setTimeout(() => whenSizedAs(viewport, start), SIZE_POLL_MS);
}

export function servePreview(port: MessagePort, compilerCode: string): void {
  let execution: Execution | undefined;
  let job: Job;
  let site: Site | undefined;
  hideAddedCode();
  provideStorage();
  containFocus();
  keepFramesComing();
  refuseDarkReader();

  const halting = new AbortController();
  const channel = openChannel<Command>(port, (command) => {
    if (command.type === 'run') {
      const { viewport, scroll } = command;
      const scrolling = keepScroll(scroll, viewport !== undefined, channel.send);
      const plain = { job: command.job, page: command.page!, send: scrolling };
      site = command.site && evaluatePart<SitePart>(command.site.code).openSite(plain, command.site);
      const run = site ?? plain;
      job = run.job;
      const start = (): void => {
        execution = runPage(run.job, run.page, { ...channel, send: run.send }, compilerCode, halting.signal, site);
      };
      if (viewport) whenSizedAs(viewport, start);
      else whenSized(start);
    }
    if (command.type === 'evaluate') void execution?.evaluate(command);
    if (command.type === 'restyle') command.sheets.forEach(({ index, text }) => restyle(job, index, text));
    if (command.type === 'site') site?.obey(command.command);
    if (command.type === 'halt') {
      haltTimers();
      halting.abort();
    }
  });
}

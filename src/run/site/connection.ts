import code from 'built:parts/site';
import type { Command, CompiledFile, Job, RunEvent, SiteCommand, SiteNews, SiteStart } from '../../../worker/protocol';
import type { Previews } from '../../sandbox/previews';
import type { Silence } from '../../sandbox/supervisor';
import { forgetKey } from '../../sandbox/typing';
import { connectPreview, type Connection, type PreviewOptions } from '../javascript/connection';
import type { Program } from '../program';

type RunCommand = Extract<Command, { type: 'run' }>;
type Place = Extract<SiteNews, { type: 'address' }>;
type Arrival = Pick<SiteStart, 'stored' | 'redirects'>;

/** Where the learner is in each suite's site. It outlasts a run, so that an edit keeps the page. */
const places = new WeakMap<Previews, Place>();

const PROGRESS: RunEvent['type'][] = ['loading', 'step', 'settling', 'done'];
const FIRST_ARRIVAL: Arrival = { stored: undefined, redirects: 0 };

const focusedBeside = (frame: HTMLElement): Element | null => (frame.getRootNode() as Document).activeElement;

/** The job for a page that is only to be looked at. A replay of a dialogue would start from the first page, so there is none. */
function withoutTests(job: Job<CompiledFile>): Job<CompiledFile> {
  const blank = { language: 'text', role: 'helper', text: '', compiled: undefined, url: undefined } as const;
  return {
    ...job,
    files: job.files.map((file) => (file.role === 'test' ? { ...file, ...blank } : file)),
    order: job.order.filter((index) => job.files[index]?.role !== 'test'),
    dialogue: undefined,
    skipsTests: true,
  };
}

/**
 * A run in a preview that may go from page to page. Each page has a frame of its own, and the listener hears one run.
 * A graded run starts on the first page with no history, wherever the learner is. Their own page is opened again after it.
 */
class SiteConnection implements Connection {
  readonly #options: PreviewOptions;
  #page: Connection;
  #run: RunCommand | undefined;
  #redirects = 0;
  /** Until its result, a graded run does not move the learner's place. */
  #isGrading: boolean;
  #gradedPlace: Place | undefined;
  /** The listener is waiting for the end of the run, or of a console line. */
  #owesResult = true;
  #wantsFocus = false;
  #resumeDeadline: (() => void) | undefined;
  #isStopped = false;

  constructor(options: PreviewOptions) {
    this.#options = options;
    const { program, isTested } = options;
    const target = program.tabs[program.target ?? -1];
    this.#isGrading = isTested || Boolean(target?.submit);
    // The button of an HTML tab shows that tab.
    if (target?.mode.language === 'html') places.delete(options.previews);
    const willReturn = this.#isGrading && this.#isAway(places.get(options.previews));
    this.#page = this.#connect(willReturn ? { ...program, isHiddenCase: true } : program, isTested);
  }

  send(command: Command): void {
    if (command.type === 'run') {
      this.#run = command;
      return this.#page.send({ ...command, site: this.#siteStart(FIRST_ARRIVAL) });
    }
    if (command.type === 'evaluate') this.#owesResult = true;
    if (command.type === 'restyle') {
      for (const { index, text } of command.sheets) Object.assign(this.#run?.job.files[index] ?? {}, { text });
    }
    this.#page.send(command);
  }

  diagnose(): Promise<Silence> {
    return this.#page.diagnose();
  }

  stop(): void {
    this.#isStopped = true;
    this.#page.stop();
  }

  /** Whether the learner's page has to be opened again after tests that start, or have ended, somewhere else. */
  #isAway(place: Place | undefined): boolean {
    const { program, onSite } = this.#options;
    const isWatched = onSite !== undefined && program.purpose !== 'case' && !program.page?.startsEmpty;
    return isWatched && place !== undefined && place.isSite && !place.isAtStart;
  }

  #connect(program: Program, isTested: boolean): Connection {
    const listener = { ...this.#options.listener, event: (event: RunEvent) => this.#hear(event) };
    return connectPreview({ ...this.#options, program, isTested, listener });
  }

  #siteStart(arrival: Arrival): SiteStart {
    const { program, previews } = this.#options;
    return {
      ...arrival,
      code,
      visit: this.#isGrading ? undefined : places.get(previews)?.visit,
      isTested: this.#isGrading,
      shownTabs: program.tabs.flatMap((tab, index) => (tab.hidden ? [] : [index])),
      target: program.target,
    };
  }

  #hear(event: RunEvent): void {
    const { listener } = this.#options;
    this.#resumeDeadline?.();
    this.#resumeDeadline = undefined;
    if (event.type === 'site') return this.#take(event.news);
    if (event.type === 'drawn' && this.#wantsFocus) this.#takeFocus();
    // After its result, a run is watched by its signs of life.
    if (!this.#owesResult && PROGRESS.includes(event.type)) return listener.event({ type: 'pong' });
    if (event.type === 'done') this.#owesResult = false;
    listener.event(event);
    if (event.type === 'done' && this.#isGrading) this.#endGrading();
  }

  #take(news: SiteNews): void {
    const { previews, onSite } = this.#options;
    if (news.type === 'download') {
      if (news.bytes instanceof Uint8Array) onSite?.({ type: 'download', name: String(news.name), bytes: news.bytes });
    } else if (news.type === 'leave') {
      previews.scroll = news.scroll;
      this.#redirects = news.isByLearner ? 0 : this.#redirects + 1;
      this.#openPage({ stored: news.stored, redirects: this.#redirects });
    } else if (this.#isGrading) {
      this.#gradedPlace = news;
    } else {
      this.#moveTo(news);
    }
  }

  #moveTo(place: Place): void {
    const { previews, onSite } = this.#options;
    places.set(previews, place);
    if (!place.isSite) return onSite?.({ type: 'plain' });
    const order = (command: SiteCommand): void => this.#page.send({ type: 'site', command });
    onSite?.({
      type: 'address',
      address: String(place.address),
      canGoBack: Boolean(place.canGoBack),
      back: () => order({ type: 'back' }),
      open: (address) => order({ type: 'open', address }),
    });
  }

  #endGrading(): void {
    const { previews, program } = this.#options;
    const graded = this.#gradedPlace;
    this.#isGrading = false;
    // A listener that has the result may yet stop the run, as one does after hidden tests.
    if (this.#isAway(places.get(previews)) || this.#isAway(graded)) setTimeout(() => this.#openPage(FIRST_ARRIVAL));
    else if (graded && !program.page?.startsEmpty) this.#moveTo(graded);
  }

  #openPage(arrival: Arrival): void {
    const { program, previews, listener } = this.#options;
    if (this.#isStopped || !this.#run) return;
    const { frame } = this.#page;
    this.#wantsFocus ||= frame !== undefined && focusedBeside(frame) === frame;
    this.#page.stop();
    // A frame may take longer to start than the code is allowed to run. The deadline may be paused already, for the last.
    this.#resumeDeadline ??= listener.pause();
    this.#page = this.#connect(program, false);
    const { job, page } = this.#run;
    const site = this.#siteStart(arrival);
    this.#page.send({ type: 'run', job: withoutTests(job), page, scroll: previews.scroll, site });
  }

  /** Someone who followed a link by keyboard goes on in the new page. */
  #takeFocus(): void {
    this.#wantsFocus = false;
    const { frame } = this.#page;
    const focused = frame && focusedBeside(frame);
    const hasMovedOn = focused ? focused.localName !== 'iframe' : document.activeElement !== document.body;
    if (hasMovedOn) return;
    forgetKey();
    frame?.focus({ preventScroll: true });
  }
}

export const connectSite = (options: PreviewOptions): Connection => new SiteConnection(options);

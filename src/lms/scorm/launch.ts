import { fingerprint } from '../../util/fingerprint';
import type { Mark } from '../reported';
import { findAbove, ScormApi } from './api';
import { Backup } from './backup';
import { Gradebook } from './gradebook';
import { pack, unpack, type Progress, type Work } from './suspend-data';

const SHARED = Symbol.for('inline-code-suite.scorm-launch');
const SAVE_DELAY_MS = 2000;
const RETRY_MS = 15_000;
/** The editions of SCORM 2004 before the third promise only this many characters. */
const LEAST_SUSPEND_LIMIT = 4000;

/** Moodle answers "true" to a commit that never left the browser, so we ask the server that holds this page. */
async function isServerReachable(): Promise<boolean> {
  try {
    await fetch(location.href, { method: 'HEAD', cache: 'no-store', signal: AbortSignal.timeout(RETRY_MS) });
    return true;
  } catch {
    return false;
  }
}

/** One launch from an LMS. Every exercise in it, on any page, counts equally towards one score, at its best attempt. */
export class Launch {
  readonly learner: string | undefined;
  /** Where the learner was last time. */
  readonly bookmark: string;
  /** The LMS has closed the attempt, so nothing is written. */
  readonly isReview: boolean;
  private readonly progress: Progress;
  private readonly gradebook: Gradebook;
  private readonly backup: Backup;
  private readonly graded = new Set<string>();
  private readonly readings = new Set<string>();
  private readonly startedAt = Date.now();
  /** The attempt's id, once the LMS is known to have it. */
  private knownAttempt: number | undefined;
  /** A commit may have been lost, and none that repeats it is known to have arrived. */
  private isInDoubt = false;
  private restoring = Promise.resolve();
  private saveTimer: number | undefined;
  private retryTimer: number | undefined;
  private hasEnded = false;

  constructor(private readonly api: ScormApi) {
    const { learner, location, mode } = api.version;
    api.call('start');
    this.learner = api.get(learner) || undefined;
    this.bookmark = api.get(location);
    this.isReview = api.get(mode) === 'review';
    this.progress = unpack(api.get('cmi.suspend_data'));
    this.gradebook = new Gradebook(api);
    this.backup = new Backup(this.learner);
    this.knownAttempt = this.progress.attempt;
    addEventListener('pagehide', ({ persisted }) => (persisted ? this.save() : this.end()));
    if (this.isReview) return;

    this.restoring = this.restoreMarks();
    this.progress.attempt ??= this.startedAt;
    if (this.knownAttempt === undefined) this.send();
    // By then the page's exercises are known, which the score depends on.
    this.saveSoon();
    addEventListener('online', () => this.resend());
    // A phone may close a hidden page without warning.
    document.addEventListener('visibilitychange', () => {
      if (this.isInDoubt || this.saveTimer !== undefined) this.send();
    });
  }

  /** Readings count only in a course with nothing to grade. */
  expect(name: string, isGraded: boolean): void {
    (isGraded ? this.graded : this.readings).add(fingerprint(name));
  }

  markOf(name: string): Mark | undefined {
    return this.progress.marks.get(fingerprint(name));
  }

  workOn(name: string): Work | undefined {
    return this.progress.work.get(fingerprint(name));
  }

  record(name: string, mark: Mark): void {
    this.keepBest(fingerprint(name), mark);
    this.send();
  }

  keep(name: string, work: Work): void {
    // The learner may leave the page that made this object, so the launch keeps its own copy.
    this.progress.work.set(fingerprint(name), structuredClone(work));
    this.saveSoon();
  }

  setBookmark(place: string): void {
    const { location, locationLimit } = this.api.version;
    if (this.isOpen && place.length <= locationLimit) this.api.set(location, place);
    this.saveSoon();
  }

  private get isOpen(): boolean {
    return !this.isReview && !this.hasEnded;
  }

  private keepBest(key: string, { score, passed }: Mark): void {
    const best = this.progress.marks.get(key) ?? { score, passed };
    this.progress.marks.set(key, { score: Math.max(score, best.score), passed: passed || best.passed });
  }

  private async restoreMarks(): Promise<void> {
    const entries = await this.backup.read(this.knownAttempt);
    for (const [key, mark] of entries) this.keepBest(key, mark);
    if (entries.length) this.saveSoon();
  }

  /** Waits for the old copy to be read, so as not to overwrite it. */
  private backUpMarks(): void {
    void this.restoring.then(() => this.backup.write(this.knownAttempt, this.progress.marks));
  }

  private saveSoon(): void {
    this.saveTimer ??= window.setTimeout(() => this.send(), SAVE_DELAY_MS);
  }

  /** Saves, and keeps trying until the commit is known to have arrived. */
  private send(): void {
    if (!this.isOpen) return;
    this.backUpMarks();
    // A hidden page's commits go as beacons, which may arrive out of order.
    const wasInOrder = !document.hidden;
    if (!this.save()) return this.doubt();
    const { revision } = this.progress;
    void isServerReachable().then((isReachable) => {
      if (!isReachable) return this.doubt();
      if (wasInOrder && revision === this.progress.revision) this.isInDoubt = false;
      this.knownAttempt = this.progress.attempt;
      this.backUpMarks();
    });
  }

  private resend(): void {
    this.isInDoubt = true;
    this.send();
  }

  private doubt(): void {
    this.isInDoubt = true;
    clearTimeout(this.retryTimer);
    // Asks first, because a commit is a synchronous request that would freeze the page while it waited.
    const retry = async (): Promise<void> => ((await isServerReachable()) ? this.resend() : this.doubt());
    if (this.isOpen) this.retryTimer = window.setTimeout(retry, RETRY_MS);
  }

  /** False if the LMS refuses the commit. */
  private save(): boolean {
    clearTimeout(this.saveTimer);
    clearTimeout(this.retryTimer);
    this.saveTimer = undefined;
    if (!this.isOpen) return false;
    const { api, progress } = this;
    const { core, suspendLimit, formatTime } = api.version;
    const seconds = Math.round((Date.now() - this.startedAt) / 1000);
    progress.revision = (progress.revision ?? 0) + 1;
    if (!api.set('cmi.suspend_data', pack(progress, suspendLimit)))
      api.set('cmi.suspend_data', pack(progress, LEAST_SUSPEND_LIMIT));
    api.set(`${core}.exit`, 'suspend');
    api.set(`${core}.session_time`, formatTime(seconds));
    this.writeStanding();
    return api.call('commit');
  }

  private writeStanding(): void {
    const { gradebook } = this;
    const isGraded = this.graded.size > 0;
    const marks = [...(isGraded ? this.graded : this.readings)].map((key) => this.progress.marks.get(key));
    if (marks.length === 0) return;
    const standing = gradebook.standingFor(marks, isGraded);
    if (this.isInDoubt) {
      // Moodle sends only what has changed since the last commit, even if that one was lost.
      gradebook.write(gradebook.justShortOf(standing));
      this.api.call('commit');
    }
    gradebook.write(standing);
    gradebook.writeProgress(marks, standing);
  }

  private end(): void {
    if (this.hasEnded) return;
    this.save();
    this.api.call('end');
    this.hasEnded = true;
  }
}

/** The launch that this page or one above it has opened. A course keeps it in its launch page, which outlasts each lesson. */
export const currentLaunch = (): Launch | undefined => findAbove<Launch>(SHARED);

/** Undefined outside an LMS. `version` is the one to use where the LMS offers both. */
export function openLaunch(version?: string): Launch | undefined {
  const api = currentLaunch() ? undefined : ScormApi.find(version);
  if (api) Reflect.set(window, SHARED, new Launch(api));
  return currentLaunch();
}

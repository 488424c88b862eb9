import type { Submission } from '../../../../exercise/submission';
import { hostExercise, type HostSettings } from '../../../run/host';
import { Marker, type ReadWork } from '../../../run/marker';
import type { Pool } from '../../../run/pool';
import { withoutTestTabs } from '../../../submission/assignment';
import { solutionOf } from '../../../submission/solution';
import { messageOf, warn } from '../../../terminal';
import type { Verdict } from '../api';
import type { Catalogue, Offer } from '../catalogue';
import type { Store } from '../store/store';
import type { Unmarked } from '../store/submissions';
import { backoffMs, type Queue } from './dispatcher';
import { verdictOn } from './verdict';

const LONGEST_WAIT_MS = 600_000;

function workIn(submission: Submission): ReadWork {
  return (testTabs) => {
    const editors = withoutTestTabs(submission.editors, testTabs);
    return { submission: { ...submission, editors }, notes: [] };
  };
}

/** Marks the stored submissions, as `grade` would. */
export class Marking implements Queue<Unmarked> {
  private readonly markers = new Map<Offer, Promise<Marker>>();

  constructor(
    private readonly store: Store,
    private readonly catalogue: Catalogue,
    private readonly pool: Pool,
    private readonly hostSettings: HostSettings,
  ) {}

  next(active: readonly Unmarked[]): Unmarked | undefined {
    return this.store.submissions.next(active);
  }

  async run(unmarked: Unmarked): Promise<void> {
    const { work, submission, isSlow, faults } = unmarked;
    const path = this.store.work.ownerOf(work)?.exercise;
    let verdict: Verdict;
    try {
      const marker = await this.markerFor(this.catalogue.find(path));
      verdict = verdictOn(await marker.mark(workIn(submission)), isSlow);
    } catch (error) {
      warn(`A submission to \`${path}\` could not be marked, and will be tried again. ${messageOf(error)}`);
      this.store.submissions.noteFault(unmarked, Date.now() + backoffMs(faults, LONGEST_WAIT_MS));
      return;
    }
    this.store.noteVerdict(unmarked, verdict);
  }

  /** Runs the solution before the first submission comes, so that a broken exercise is reported early. */
  warm(offer: Offer): void {
    if (this.markers.has(offer)) return;
    this.markerFor(offer).catch((error: unknown) => warn(`\`${offer.path}\` cannot be marked. ${messageOf(error)}`));
  }

  private markerFor(offer: Offer): Promise<Marker> {
    const known = this.markers.get(offer);
    if (known) return known;
    const marker = this.prepare(offer);
    this.markers.set(offer, marker);
    // The cause may pass, so the next submission tries afresh.
    marker.catch(() => this.markers.delete(offer));
    return marker;
  }

  private async prepare({ local }: Offer): Promise<Marker> {
    const solution = solutionOf(local);
    const host = await hostExercise(local, this.hostSettings);
    try {
      const subject = { exercise: local.exercise, solution, run: this.pool.run.bind(this.pool, host) };
      return await Marker.prepare(local, subject, undefined);
    } catch (error) {
      host.close();
      throw error;
    }
  }
}

import { createExercise } from '../exercise/create';
import type { Exercise } from '../exercise/exercise';
import { loadExercise, loadStrings } from '../exercise/load';
import type { SuiteOptions } from '../exercise/options';
import { asReviewed } from '../review/as-reviewed';
import { isSameStore } from '../util/is-same-store';
import { NO_DRAFTS, openDrafts } from '../workspace/drafts';
import { Reviser } from '../workspace/reviser';
import type { OwnedWorkspace } from '../workspace/types';
import type { Opened } from './opening';
import type { OptionChange, OptionChanges } from './option-changes';

/** What an update needs of its suite. */
export interface UpdateTarget {
  changes: OptionChanges;
  workspace: OwnedWorkspace;
  isDestroyed(): boolean;
  /** Rejects if the exercise could not be opened. */
  opened(): Promise<Opened>;
  /** Tries again to open an exercise. */
  reopen(exercise: Exercise): Promise<unknown>;
  /** Redraws the widget, or its placeholder. */
  redraw(exercise: Exercise, before: Exercise): Promise<void>;
}

/** The last of some changes to give an option. */
const giverOf = (changes: readonly OptionChange[], option: keyof SuiteOptions): OptionChange | undefined =>
  changes.findLast((change) => option in change.options);

const keepDraftsInSamePlace = (a: Exercise, b: Exercise): boolean =>
  a.name === b.name && a.useLocalStorage === b.useLocalStorage && isSameStore(a.drafts, b.drafts);

/** Shows the changes that `update` has accepted. Those that come close together are shown as one. */
export class Updater {
  readonly #reviser: Reviser;
  /** Ends when the changes before the pending ones have been shown. It never rejects. */
  #finishing: Promise<unknown> | undefined;

  constructor(private readonly target: UpdateTarget) {
    this.#reviser = new Reviser(target.workspace);
  }

  /** Settles the pending changes. If there is another in the meantime, the call for that one takes over. */
  async showPending(): Promise<void> {
    const { changes } = this.target;
    const { pending } = changes;
    const isLate = (): boolean => pending !== changes.pending;
    await this.#finishing;
    const opened = await this.target.opened().catch(() => undefined);
    if (isLate() || !pending.length) return;

    let culprit: OptionChange | undefined;
    /** Only an option that was given has its files fetched, and a failure is the fault of the change that gave it. */
    const load = (part: Exercise, giver: OptionChange | undefined): Exercise | Promise<Exercise> => {
      if (opened && !giver) return opened.exercise;
      return loadExercise(part).catch((error: unknown) => {
        culprit ??= giver;
        throw error;
      });
    };

    try {
      const given = createExercise(changes.wanted, changes.baseUrl);
      const [{ tabs }, { scripts }] = await Promise.all([
        load({ ...given, scripts: [] }, giverOf(pending, 'editors')),
        load({ ...given, tabs: [] }, giverOf(pending, 'scripts')),
        giverOf(pending, 'strings') && loadStrings(given),
      ]);
      if (isLate()) return;
      changes.commit();
      const showing = this.#show({ ...given, tabs, scripts }, pending, opened);
      this.#finishing = showing.catch(() => {});
      for (const { resolve, reject } of pending) showing.then(resolve, reject);
    } catch (error) {
      if (isLate()) return;
      changes.drop(culprit ? [culprit] : pending, error);
      await this.showPending();
    }
  }

  async #show(loaded: Exercise, changes: readonly OptionChange[], opened: Opened | undefined): Promise<void> {
    const { target } = this;
    if (target.isDestroyed()) return;
    // What methods such as `addEditor` have changed stays, unless its option is given again.
    const replaced = {
      tabs: !opened || (!loaded.review && giverOf(changes, 'editors') !== undefined),
      preview: giverOf(changes, 'preview') !== undefined,
    };
    if (!opened) {
      this.#reviser.revise(loaded, replaced);
      await target.reopen(loaded);
      return target.redraw(loaded, loaded);
    }

    const before = opened.exercise;
    // An LMS may have named the learner.
    const exercise = { ...(loaded.review ? asReviewed(loaded) : loaded), learner: before.learner };
    // Work from a link or under review is somebody else's, and must not become a draft.
    const isOwnWork = !opened.link?.drafts && !exercise.review;
    const movesDrafts = isOwnWork && !keepDraftsInSamePlace(before, exercise);
    if (movesDrafts) {
      opened.drafts.close();
      opened.drafts = NO_DRAFTS;
      if (before.name !== exercise.name) target.workspace.setAttempts([]);
    }
    opened.exercise = exercise;
    this.#reviser.revise(exercise, replaced);
    await Promise.all([target.redraw(exercise, before), movesDrafts && this.#openDrafts(opened)]);
  }

  async #openDrafts(opened: Opened): Promise<void> {
    opened.drafts = await openDrafts(this.target.workspace, opened.exercise);
    if (this.target.isDestroyed()) opened.drafts.close();
  }
}

// The work that the LMS holds follows the rules of a draft, as the author may have changed the exercise since.
import type { Tab } from '../../exercise/exercise';
import type { Submission } from '../../exercise/submission';
import { fingerprint } from '../../util/fingerprint';
import { isEditable, rangesIn, withoutOtherFiles } from '../../workspace/submission';
import type { OwnedWorkspace, SavedText, Workspace } from '../../workspace/types';
import type { Work } from './suspend-data';

interface KeptTab {
  name: string;
  saved: SavedText;
  /** The fingerprint of the starter that it was begun from. Absent for a learner's file, or if it was not stored. */
  starter?: string;
}

const isEdited = ({ saved, starter }: KeptTab): boolean => fingerprint(saved.text) !== starter;

function tabsIn(
  { submission: { editors, regions, order = [] }, starters = {} }: Work,
  workspace: Workspace,
): KeptTab[] {
  const starterByName = new Map(Object.entries(starters));
  return Object.entries(editors)
    .sort(([a], [b]) => order.indexOf(a) - order.indexOf(b))
    .map(([name, text]) => {
      const starter = starterByName.get(name);
      const own = !starter && workspace.tab(name)?.own !== false;
      return { name, saved: { text, open: rangesIn(regions, name), own }, starter };
    });
}

function workOf(exerciseName: string, tabs: readonly KeptTab[], at: number): Work {
  const editors = Object.fromEntries(tabs.map(({ name, saved }) => [name, saved.text]));
  const submission: Submission = { format: 1, name: exerciseName, editors };
  // Without its ranges, what the learner wrote could not be told from locked text that has since changed.
  const regions = tabs.flatMap(({ name, saved }) => (saved.open ? [[name, saved.open]] : []));
  if (regions.length) submission.regions = Object.fromEntries(regions);
  const order = tabs.filter(({ saved }) => saved.own).map(({ name }) => name);
  if (order.length > 1) submission.order = order;
  const starters = Object.fromEntries(tabs.flatMap(({ name, starter }) => (starter ? [[name, starter]] : [])));
  return { at, submission, starters };
}

/** Puts stored work in a workspace, and gives the work to store next. */
export class KeptWork {
  /** Work for which the exercise has no place. It stays stored, in case there is one again. */
  #waiting: KeptTab[] = [];

  /** `isLater` says that the work is newer than this browser's draft. If not, it replaces only starters. */
  constructor(
    private readonly workspace: OwnedWorkspace,
    work: Work | undefined,
    private readonly isLater: boolean,
  ) {
    if (!work) return;
    const stored = tabsIn(work, workspace);
    const placed = stored.filter((tab) => this.#hasPlace(tab));
    this.#waiting = stored.filter((tab) => !placed.includes(tab) && isEdited(tab));
    if (isLater || workspace.tabs.every((tab) => this.#isUntouched(tab))) this.#show(placed, workspace.tabs);
    workspace.events.on('tabs', () => this.#showArrived());
  }

  toStore(at: number): Work {
    const { workspace } = this;
    const present = workspace.tabs
      .filter((tab) => isEditable(tab) && !this.#waiting.some(({ name }) => name === tab.name))
      .map(({ name, own, starter }) => ({
        name,
        saved: workspace.saved(name),
        starter: own ? undefined : fingerprint(starter),
      }));
    return workOf(workspace.exercise.name ?? '', [...present, ...this.#waiting], at);
  }

  #isUntouched({ name, starter }: Tab): boolean {
    return this.workspace.text(name) === starter;
  }

  #hasPlace({ name, saved }: KeptTab): boolean {
    const { workspace } = this;
    const tab = workspace.tab(name);
    if (tab) return isEditable(tab) && workspace.state(name) !== 'loading';
    return saved.own === true && workspace.exercise.allowFiles;
  }

  /** Gives their work to tabs that were added, or whose files loaded, after the exercise opened. */
  #showArrived(): void {
    for (const kept of this.#waiting) {
      const tab = this.workspace.tab(kept.name);
      if (!tab || !this.#hasPlace(kept)) continue;
      this.#waiting = this.#waiting.filter((other) => other !== kept);
      if (this.isLater || this.#isUntouched(tab)) this.#show([kept]);
    }
  }

  /** Of the learner's files in `replaced`, those that are not among `tabs` are deleted. */
  #show(tabs: readonly KeptTab[], replaced: readonly Tab[] = []): void {
    const { workspace } = this;
    const edited = tabs.filter(isEdited);
    const texts = tabs.map((kept) => ({ name: kept.name, saved: edited.includes(kept) ? kept.saved : undefined }));
    workspace.replace({ tabs: withoutOtherFiles(texts, replaced) }, 'api');

    for (const { name, saved, starter } of edited) {
      const tab = workspace.tab(name);
      // The author may since have taken the name of one of the learner's files.
      if (!tab) this.#waiting.push({ name, saved, starter });
      if (!tab || tab.own || this.#isUntouched(tab)) continue;
      const hasNewStarter = starter ? starter !== fingerprint(tab.starter) : workspace.text(name) !== saved.text;
      if (hasNewStarter) workspace.notify({ kind: 'starter-changed', name });
    }
  }
}

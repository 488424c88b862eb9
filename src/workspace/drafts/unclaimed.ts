// A draft that was saved with no `learner` may belong to anyone who has used the browser. So a named learner is asked
// before it is loaded.
import type { Exercise } from '../../exercise/exercise';
import { learnerKey } from '../learner-key';
import { isEditable } from '../submission';
import type { Notice, OwnedWorkspace, Snapshot } from '../types';
import { isEmpty } from '../undo-steps';
import { readLegacyDraft } from './legacy';
import { readLocal, writeLocal } from '../../util/local-storage';
import { merge, snapshotOf } from './record';
import { DraftStore } from './store';

/** An answer is stored as the time of the draft's last edit, so that work done after it is offered in its turn. */
const answerKey = (key: string): string => `inlineCodeSuite:offered:${key}`;

/** The parts of a draft that this exercise has a place for, and that differ from what it shows. */
function usableParts({ tabs, stdin }: Snapshot, workspace: OwnedWorkspace, exercise: Exercise): Snapshot {
  const usable = tabs.flatMap(({ name, saved }) => {
    const tab = workspace.tab(name);
    const fits = tab ? isEditable(tab) && saved?.text !== workspace.text(name) : saved?.own && exercise.allowFiles;
    // Its positions were counted in another draft. Without them, its files go after those of this learner.
    return saved && fits ? [{ name, saved: { ...saved, position: undefined } }] : [];
  });
  const hasNewStdin = exercise.stdin !== undefined && stdin !== workspace.stdin;
  return { tabs: usable, stdin: hasNewStdin ? stdin : undefined };
}

/** Offers the draft until this learner answers. Once anyone has taken it, it is offered to nobody else. */
export async function offerUnclaimedDraft(
  name: string,
  workspace: OwnedWorkspace,
  exercise: Exercise,
  signal: AbortSignal,
): Promise<void> {
  const store = new DraftStore(name);
  const journal = store.readJournal();
  const record = await store.read().catch(() => undefined);
  if (!record || signal.aborted) return;
  const hasDraft = record.state !== 'none' || journal.length > 0;
  const entries = hasDraft ? merge(record.entries, journal) : readLegacyDraft(name, workspace);

  const editedAt = Math.max(0, ...entries.map((entry) => entry.at));
  const takenKey = answerKey(name);
  const answeredKey = answerKey(learnerKey(name, exercise.learner));
  if ([takenKey, answeredKey].some((key) => Number(readLocal(key)) >= editedAt)) return;
  const work = usableParts(snapshotOf(entries), workspace, exercise);
  if (isEmpty(work)) return;

  const notice: Notice = {
    kind: 'unclaimed-draft',
    accept() {
      workspace.replace(work, 'reset');
      writeLocal(takenKey, editedAt);
      workspace.dismiss(notice);
    },
  };
  workspace.notify(notice);
  const stopListening = workspace.events.on('notices', () => {
    if (workspace.notices.includes(notice)) return;
    writeLocal(answeredKey, editedAt);
    stopListening();
  });
}

import type { Exercise } from '../exercise/exercise';
import { hasWork, savedTextOf, type TabState } from './tab-state';
import type { Snapshot, TabSnapshot } from './types';

const MAX_STEPS = 50;
const MAX_CHARACTERS = 2_000_000;

export function isEmpty({ tabs, stdin }: Snapshot): boolean {
  return tabs.length === 0 && stdin === undefined;
}

/** The present state of whatever `change` would alter. */
export function overwrittenBy(change: Snapshot, states: readonly TabState[], stdin: string | undefined): Snapshot {
  const tabs = change.tabs.flatMap(({ name, saved }): TabSnapshot[] => {
    const state = states.find(({ tab }) => tab.name === name);
    if (!state || !hasWork(state)) return saved ? [{ name }] : [];
    const isSame = saved?.text === state.content.text && saved.position === state.position;
    return isSame ? [] : [{ name, saved: savedTextOf(state) }];
  });
  const altersStdin = change.stdin !== undefined && change.stdin !== stdin;
  return { tabs, stdin: altersStdin ? stdin : undefined };
}

/** The parts of a snapshot that the learner wrote. */
export function workIn({ tabs, stdin }: Snapshot, exercise: Exercise): Snapshot {
  return { tabs: tabs.filter((tab) => tab.saved), stdin: stdin === exercise.stdin ? undefined : stdin };
}

function sizeOf({ tabs, stdin = '' }: Snapshot): number {
  return tabs.reduce((size, { saved }) => size + (saved?.text.length ?? 0), stdin.length);
}

/** As many steps as are worth storing with every draft. The first is kept whatever its size. */
export function limitSteps(steps: readonly Snapshot[]): Snapshot[] {
  let characters = 0;
  return steps.slice(0, MAX_STEPS).filter((step, index) => {
    characters += sizeOf(step);
    return index === 0 || characters <= MAX_CHARACTERS;
  });
}

/**
 * Makes a step follow a tab to its new name. A deleted file may have had the same name as that tab, and is told
 * from it by its position.
 */
export function renameInStep(step: Snapshot, from: string, to: string, position: number | undefined): Snapshot {
  // If one step held two texts under one name, putting it back would lose one of them.
  if (step.tabs.some(({ name }) => name === to)) return step;
  const isRenamed = ({ name, saved }: TabSnapshot): boolean => name === from && (!saved || saved.position === position);
  return { ...step, tabs: step.tabs.map((tab) => (isRenamed(tab) ? { ...tab, name: to } : tab)) };
}

import { UsageError } from '../../../command';
import { ReadFault } from '../../../files';
import { groupBy } from '../../../group-by';
import { listed } from '../../../terminal';
import type { Work } from '../work';
import { openDownload, type Entry } from './entry';
import { LAYOUTS } from './layouts';
import { byLearner } from './layouts/by-learner';
import type { Layout, Placement } from './layouts/layout';

/** A whole class's work. */
export interface Download {
  layout: Layout;
  works: Work[];
  /** The paths of what belongs to no learner. */
  unplaced: string[];
}

interface Reading {
  layout: Layout;
  entries: readonly Entry[];
  placements: Placement[];
}

function readAs(layout: Layout, folder: Entry, entries = folder.children()): Reading {
  return { layout, entries, placements: layout.place(entries, folder) };
}

function leftOver({ layout, entries, placements }: Reading): Entry[] {
  const placed = new Set(placements.map(({ entry }) => entry));
  return entries.filter((entry) => !placed.has(entry) && !layout.furniture?.test(entry.name));
}

const onlyFolderIn = (entries: readonly Entry[]): Entry | undefined =>
  entries.length === 1 && entries[0]?.kind === 'folder' ? entries[0] : undefined;

/** The layout that places most of the folder's entries. It looks inside folders that zipping wraps around them. */
function recognise(folder: Entry): Reading | undefined {
  const entries = folder.children();
  const readings = LAYOUTS.map((layout) => readAs(layout, folder, entries));
  const [best] = readings.toSorted((a, b) => b.placements.length - a.placements.length);
  // One name that happens to look like an LMS's does not make a download of a folder of learners.
  if (best?.placements.length && best.placements.length >= byLearner.place(leftOver(best), folder).length) return best;
  const wrapper = onlyFolderIn(entries);
  return wrapper && recognise(wrapper);
}

/** One learner's latest attempt. */
function workOf([first, ...others]: readonly [Placement, ...Placement[]]): Work {
  const all = [first, ...others];
  const timeOf = ({ attempt }: Placement): number => attempt?.time ?? 0;
  const last = others.reduce((later, each) => (timeOf(each) > timeOf(later) ? each : later), first);
  const latest = all.filter(({ attempt }) => attempt?.label === last.attempt?.label);
  const attempts = [...new Set(all.flatMap(({ attempt }) => attempt?.label ?? []))];
  const isOrderKnown = attempts.length < 2 || all.every(({ attempt }) => attempt?.time !== undefined);

  const notes = [...new Set(latest.flatMap(({ note }) => note ?? []))];
  if (attempts.length > 1 && isOrderKnown)
    notes.push(`The latest of ${attempts.length} attempts was graded, from ${last.attempt?.label}.`);
  return {
    submission: last.entry.path,
    learner: last.learner,
    paths: all.flatMap(({ entry }) => entry.onDisk ?? []),
    notes,
    isNamedForLearner: all.length === 1 && last.isNamedForLearner,
    files() {
      if (isOrderKnown) return latest.flatMap((placement) => placement.files());
      throw new ReadFault(
        `There is no telling which attempt is the latest: ${attempts.join('; ')}. Keep only that one.`,
      );
    },
  };
}

const learnerKeyOf = ({ learner }: Placement): string => JSON.stringify([learner.id, learner.name]).normalize();

/** Reads the zip or folder at `path`. `isSkipped` picks out the teacher's own files in a folder. */
export function readDownload(path: string, isSkipped: (path: string) => boolean = () => false): Download {
  const top = openDownload(path, isSkipped);
  const zippedFolder = top.onDisk === undefined ? onlyFolderIn(top.children()) : undefined;
  const reading = recognise(top) ?? readAs(byLearner, zippedFolder ?? top);
  const unplaced = leftOver(reading);
  if (!reading.placements.length) {
    const found = unplaced.length ? `It holds only ${listed(unplaced.map(({ name }) => name))}.` : 'It is empty.';
    throw new UsageError(`--class: no learner’s work was found in ${path}. ${found}`);
  }
  const works = [...groupBy(reading.placements, learnerKeyOf).values()].map(workOf);
  return { layout: reading.layout, works, unplaced: unplaced.map((entry) => entry.path) };
}

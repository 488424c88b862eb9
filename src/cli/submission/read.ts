import { basename } from 'node:path';
import type { Tab } from '../../exercise/exercise';
import type { Submission } from '../../exercise/submission';
import { isEditable } from '../../workspace/submission';
import { isFolder, readBytes, stat } from '../files';
import { readablePath } from '../raw-names';
import { ignoredNote, noteOnTestCopy, notesOnTabs, type Assignment, type Placed, type Received } from './assignment';
import { folded, withLatestCopies } from './copies';
import { guessFiles, isProjectFile } from './guess';
import { filesInFolder, isZip, nameOf, unzipped, type HandedIn } from './handed-in';
import { findWorkFolder, matchFiles, matchInOtherFolders, namesOf, type Matches } from './match';
import { ownFiles } from './own-files';
import { fromSaved, isJson, isSaved } from './saved';
import { codeFor, readIfPossible, readText } from './text';

export type { Received };

export interface ReadSettings {
  /** Editable tabs that hold only tests. A learner's copy of one is not used. */
  testTabs?: readonly Tab[];
  /** The only file is named for its learner, so that it has another name than its tab is not worth a note. */
  isNamedForLearner?: boolean;
}

/** A learner's files, seen from the folder that holds their work. */
interface Found {
  /** The files at the tabs' own paths, whether or not the learner may edit those tabs. */
  inPlace: Matches;
  /** The work that is under another name, or in another folder. */
  elsewhere: Matches;
  /** The other files in that folder. */
  rest: HandedIn[];
  /** The other files outside it, with their whole paths. */
  beside: HandedIn[];
}

const pathsOf = (files: readonly HandedIn[]): string[] => files.map(({ path }) => path).sort();

function findByName(files: readonly HandedIn[], { exercise, workTabs }: Assignment): Found {
  const folder = findWorkFolder(files, exercise.tabs, workTabs);
  const beside = files.filter(({ path }) => !path.startsWith(folder));
  const inside = files
    .filter(({ path }) => path.startsWith(folder))
    .map((file) => ({ ...file, path: file.path.slice(folder.length) }));
  const inPlace = matchFiles(inside, exercise.tabs);
  const taken = new Set(inPlace.values());
  const rest = inside.filter((file) => !taken.has(file));

  // Where learners may add files, `lib/main.js` is one of their own, and not `main.js` in the wrong place.
  const strays = exercise.allowFiles ? rest.filter(({ path }) => !path.includes('/')) : rest;
  const missing = workTabs.filter((tab) => !inPlace.has(tab));
  return { inPlace, elsewhere: matchInOtherFolders([...strays, ...beside], missing), rest, beside };
}

function fromMatches(found: Found, { exercise, workTabs, testTabs }: Assignment, settings: ReadSettings): Received {
  const { inPlace, elsewhere } = found;
  const texts: [name: string, text: string][] = [];
  const notes: string[] = [];
  // A copy of a read-only or hidden tab is neither used nor worth a note.
  for (const [tab, file] of [...inPlace, ...elsewhere].filter(([each]) => workTabs.includes(each))) {
    const { code, isFenced } = codeFor(tab, file);
    texts.push([tab.name, code]);
    if (isFenced) notes.push(`The fenced code in ${file.path} was graded as ${tab.name}.`);
    else if (elsewhere.has(tab) && !settings.isNamedForLearner) notes.push(`${file.path} was graded as ${tab.name}.`);
  }

  const moved = new Set(elsewhere.values());
  const rest = found.rest.filter((file) => !moved.has(file));
  const { own, refused, notes: ownNotes } = ownFiles(rest, exercise);
  texts.push(...own.map((file): [string, string] => [file.path, readText(file)]));
  const submission: Submission = { format: 1, name: '', editors: Object.fromEntries(texts) };

  const placed = new Set([...moved, ...own, ...refused]);
  const unmatched = [...found.beside, ...rest].filter((file) => !placed.has(file));
  notes.push(...notesOnTabs(pathsOf(unmatched), submission, workTabs), ...ownNotes);
  for (const [tab, file] of inPlace)
    if (testTabs.includes(tab)) notes.push(...noteOnTestCopy(tab, readIfPossible(file)));
  return { submission, notes };
}

/** A lone JSON file that can be no tab is taken for saved work, so that the learner hears what is wrong with it. */
function savedFilesIn(files: readonly HandedIn[], { workTabs }: Assignment): HandedIn[] {
  const hasJsonTab = workTabs.some((tab) => tab.mode.language === 'json');
  const mustBeSaved = files.length === 1 && !hasJsonTab;
  return files.filter((file) => (mustBeSaved && isJson(file) && !isProjectFile(file)) || isSaved(file));
}

/** Looks for files named as the tabs, then for saved JSON, then in zips, and last for files of other names. */
function fromLatestFiles(files: readonly HandedIn[], assignment: Assignment, settings: ReadSettings): Received {
  const { workTabs } = assignment;
  const found = findByName(files, assignment);
  const hasWork = found.elsewhere.size > 0 || workTabs.some((tab) => found.inPlace.has(tab));
  if (hasWork) return fromMatches(found, assignment, settings);

  const saved = savedFilesIn(found.rest, assignment);
  if (saved.length) {
    const { submission, notes, file } = fromSaved(saved, assignment);
    return { submission, notes: [...notes, ...ignoredNote(pathsOf(found.rest.filter((each) => each !== file)))] };
  }
  if (files.some(isZip)) {
    const opened = files.flatMap((file) => (isZip(file) ? unzipped(file) : file));
    return fromFiles(opened, assignment, {});
  }
  return fromMatches({ ...found, elsewhere: guessFiles(found.rest, workTabs) }, assignment, settings);
}

function fromFiles(all: readonly HandedIn[], assignment: Assignment, settings: ReadSettings): Received {
  const key = (path: string): string => folded(nameOf(path));
  const tabNames = new Set(assignment.exercise.tabs.flatMap(namesOf).map(key));
  const latest = withLatestCopies(all, (path) => tabNames.has(key(path)));
  const { submission, notes } = fromLatestFiles(latest.files, assignment, settings);
  return { submission, notes: [...latest.notes, ...notes] };
}

/** Finds one learner's work on an exercise among their files. Throws what the row should say. */
export function readFiles(files: readonly HandedIn[], placed: Placed, settings: ReadSettings = {}): Received {
  const { testTabs = [] } = settings;
  const workTabs = placed.exercise.tabs.filter((tab) => isEditable(tab) && !testTabs.includes(tab));
  return fromFiles(files, { ...placed, workTabs, testTabs }, settings);
}

/** The files in the folder at `path`, or else that one file. `isSkipped` picks out what is no part of the work. */
export function filesAt(path: string, isSkipped?: (file: string) => boolean): HandedIn[] {
  if (isFolder(path)) return filesInFolder(path, isSkipped);
  // This throws at once for a path that leads to no file, whatever its name is.
  if (!stat(path)?.isFile()) readBytes(path);
  return [{ path: readablePath(basename(path)), read: (maxBytes) => readBytes(path, maxBytes) }];
}

import { normalizeLineEnds } from '../exercise/dedent';
import type { Exercise, Tab } from '../exercise/exercise';
import type { Submission } from '../exercise/submission';
import { sourceOf } from '../exercise/regions/parts';
import { fail, isRecord, warn } from '../exercise/rules';
import { checkLength, createTab } from '../exercise/tab';
import { checkName } from './names';
import { isRanges } from './ranges';
import { fromFile, toSaved, type TabText } from './tab-text';
import type { SavedText, TabSnapshot } from './types';

export function isEditable(tab: Tab): boolean {
  return !tab.readOnly && !tab.hidden;
}

/** Text that was not typed into the tab. Throws if it is too long or changes locked text. */
export function acceptFile(tab: Tab, { text, open }: SavedText): TabText {
  const path = `\`${tab.name}\``;
  return (
    fromFile(tab, { text: normalizeLineEnds(checkLength(text, path)), open }) ??
    fail(path, 'its locked text has been changed or left out. Keep that text as it was given.')
  );
}

/** Whether a tab's hidden regions would land elsewhere if only its text were loaded. */
function needsRanges(tab: Tab, { text, parts }: TabText): boolean {
  if (!parts) return false;
  const reread = fromFile(tab, { text })?.parts;
  return !reread || sourceOf(reread).text !== sourceOf(parts).text;
}

export function writeSubmission(name: string, states: readonly { tab: Tab; content: TabText }[]): Submission {
  const editable = states.filter(({ tab }) => isEditable(tab));
  const editors = Object.fromEntries(editable.map(({ tab, content }) => [tab.name, content.text]));
  const submission: Submission = { format: 1, name, editors };

  const regions = editable
    .filter(({ tab, content }) => needsRanges(tab, content))
    .map(({ tab, content }) => [tab.name, toSaved(content).open]);
  if (regions.length) submission.regions = Object.fromEntries(regions);

  // The keys of `editors` cannot keep the order: JavaScript puts a name like `2` first, and databases may sort them.
  const order = editable.filter(({ tab }) => tab.own).map(({ tab }) => tab.name);
  if (order.length > 1) submission.order = order;
  return submission;
}

/** The entries of `editors`: first those that `order` leaves out, and then the others in that order. */
function inOrder(editors: Record<string, unknown>, order: unknown): [name: string, text: unknown][] {
  const places = new Map(Array.isArray(order) ? order.map((name, index) => [name, index]) : []);
  return Object.entries(editors).sort(([a], [b]) => (places.get(a) ?? -1) - (places.get(b) ?? -1));
}

/** The editable ranges that a submission's `regions` give for a tab. */
export function rangesIn(regions: unknown, name: string): SavedText['open'] {
  const ranges = isRecord(regions) && regions[name];
  return isRanges(ranges) ? ranges : undefined;
}

/** The texts that a submission gives to editable tabs. Throws if one of them cannot be loaded. */
export function readSubmission(submission: unknown, tabs: readonly Tab[], exercise: Exercise): TabSnapshot[] {
  if (!isRecord(submission) || !isRecord(submission.editors))
    fail('submission', 'must be an object with `editors`, as getSubmission() gives.');
  const { format = 1, editors, regions, order } = submission;
  if (format !== 1) fail('submission.format', `is ${JSON.stringify(format)}, and this version reads format 1.`);

  const known = tabs.filter((tab) => !tab.own);
  const unknown: string[] = [];
  const texts: TabSnapshot[] = [];
  for (const [name, text] of inOrder(editors, order)) {
    if (typeof text !== 'string') fail(`submission.editors.${name}`, 'must be a string.');
    let tab = known.find((other) => other.name === name);
    if (!tab && exercise.allowFiles) {
      tab = createTab({ name }, 'submission.editors', true);
      checkName(tab, known, exercise);
      known.push(tab);
    }
    if (!tab) unknown.push(name);
    if (!tab || !isEditable(tab)) continue;
    const open = rangesIn(regions, name);
    texts.push({ name, saved: { ...toSaved(acceptFile(tab, { text, open })), own: tab.own } });
  }

  if (unknown.length) {
    const names = tabs.filter(isEditable).map((tab) => tab.name);
    const message = `this exercise has no tab \`${unknown[0]}\`. It has: ${names.join(', ')}.`;
    if (unknown.length === Object.keys(editors).length) fail('submission', message);
    warn(`submission: ${message}`);
  }
  return texts;
}

/** `texts`, and a deletion for each of the learner's files in `tabs` that is not among them. */
export function withoutOtherFiles(texts: readonly TabSnapshot[], tabs: readonly Tab[]): TabSnapshot[] {
  const others = tabs.filter((tab) => tab.own && !texts.some(({ name }) => name === tab.name));
  return [...others.map(({ name }) => ({ name })), ...texts];
}

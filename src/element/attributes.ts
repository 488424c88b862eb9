import type { Fields, Rule } from '../exercise/rules';

export const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const words = (text: string): string[] => text.split(/\s+/).filter(Boolean);
const FLAGS = new Map([
  ['', true],
  ['true', true],
  ['false', false],
]);

/** How to read an attribute for a rule, if its values are simple. Text that does not fit is left for the validator to name. */
function readerFor(rule: Rule): ((text: string) => unknown) | undefined {
  if (rule === 'boolean') return (text) => FLAGS.get(text) ?? text;
  if (typeof rule === 'string') return rule === 'function' || rule === 'opaque' ? undefined : String;
  if ('oneOf' in rule) return String;
  if ('atLeast' in rule) return (text) => (text.trim() && Number.isFinite(Number(text)) ? Number(text) : text);
  if ('either' in rule) {
    const [first] = rule.either;
    return first === 'boolean' ? (text) => FLAGS.get(text) ?? words(text) : first && readerFor(first);
  }
  return 'list' in rule && rule.list === 'url' ? words : undefined;
}

export function attributeNames({ fields }: Fields): string[] {
  return Object.entries(fields)
    .filter(([, [rule]]) => readerFor(rule))
    .map(([option]) => kebab(option));
}

/** The simple options that attributes give: `auto-run="false"` is `autoRun: false`. */
export function readAttributes(
  { fields }: Fields,
  get: (attribute: string) => string | null | undefined,
): Record<string, unknown> {
  const options: Record<string, unknown> = {};
  for (const [option, [rule]] of Object.entries(fields)) {
    const [text, read] = [get(kebab(option)), readerFor(rule)];
    if (read && typeof text === 'string') options[option] = read(text);
  }
  return options;
}

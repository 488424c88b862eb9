import { availableParallelism } from 'node:os';
import { parseArgs } from 'node:util';
import { offerChoices } from '../exercise/nearest';

/** The command was called wrongly, which exits with 2. */
export class UsageError extends Error {}

/** By name, the value given. A flag that takes none has the value `true`. */
export type Flags = Readonly<Record<string, string | undefined>>;

export interface Command {
  name: string;
  /** Its arguments, as the help shows them. */
  usage: string;
  summary: string;
  arguments: readonly [least: number, most: number];
  /** By name: what its value is called, or nothing if it takes none, then what it does. */
  flags: Readonly<Record<string, readonly [value: string, meaning: string]>>;
  /** Resolves to the exit code. */
  run(paths: string[], flags: Flags): Promise<number>;
}

export function parseCall(command: Command, args: string[]): { paths: string[]; flags: Flags } {
  const known = new Map(Object.entries(command.flags));
  const options = Object.fromEntries(
    [...known].map(([name, [value]]) => [name, { type: value ? 'string' : 'boolean' } as const]),
  );
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Record<string, string> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const wanted = known.get(token.name)?.[0];
    if (wanted === undefined) {
      const choices = [...known.keys(), 'help'].map((name) => `--${name}`);
      throw new UsageError(`${token.rawName} is not an option.${offerChoices(token.rawName, choices)}`);
    }
    if (wanted && (!token.value || (!token.inlineValue && token.value.startsWith('--'))))
      throw new UsageError(`${token.rawName} needs a value: ${wanted}.`);
    if (!wanted && token.value !== undefined) throw new UsageError(`${token.rawName} takes no value.`);
    flags[token.name] = token.value ?? 'true';
  }
  const [least, most] = command.arguments;
  if (positionals.length < least) throw new UsageError(`Missing an argument. Give ${command.usage}.`);
  if (positionals.length > most)
    throw new UsageError(`Too many arguments, from \`${positionals[most]}\` on. Give ${command.usage}.`);
  return { paths: positionals, flags };
}

export function wholeNumber(flags: Flags, name: string, least: number, most: number): number | undefined {
  const text = flags[name];
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new UsageError(`--${name} must be a whole number from ${least} to ${most}, not \`${text}\`.`);
}

export function choice<Choice extends string>(
  flags: Flags,
  name: string,
  choices: readonly Choice[],
): Choice | undefined {
  const text = flags[name];
  if (text === undefined || choices.includes(text as Choice)) return text as Choice | undefined;
  throw new UsageError(`--${name}: \`${text}\` is not a choice.${offerChoices(text, choices)}`);
}

export const JOBS_FLAG = ['<n>', 'How many runs at a time. Default: one for each core, up to 8.'] as const;
export const readJobs = (flags: Flags): number =>
  wholeNumber(flags, 'jobs', 1, 64) ?? Math.min(availableParallelism(), 8);

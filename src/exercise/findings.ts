// One validator serves two callers. For the constructor, the first fault throws and warnings go to the console.
// Inside `collectFindings`, both are listed, and each `attempt` lets the validator go on to the next option.

/** A fault in the options, or something that is probably a mistake. */
export interface Finding {
  /** The option, such as `editors[1].mode`. Empty for the options as a whole. */
  path: string;
  /** What is wrong with it. */
  message: string;
  /** `error` where the constructor would throw. */
  severity: 'error' | 'warning';
  /** For a region marker, its line in the text as it was given, from 1. */
  line?: number;
}

/** Options that the constructor accepts, though the author can hardly have meant them. No run is needed to see it. */
export type Mistake = Omit<Finding, 'severity'>;

/** Present during `collectFindings`. Validation is synchronous, so two calls never share it. */
let collected: Finding[] | undefined;

/** Throws a TypeError. `place` is for a fault inside a text: its line, and how the error's message names it. */
export function fail(path: string, message: string, place?: { line: number; label: string }): never {
  collected?.push({ path, message, severity: 'error', ...(place && { line: place.line }) });
  throw new TypeError(`${place?.label ?? (path || 'options')}: ${message}`);
}

/** Runs a check that may `fail`. While findings are collected, a failure gives undefined and does not throw. */
export function attempt<Result>(check: () => Result): Result | undefined {
  const count = collected?.length;
  try {
    return check();
  } catch (error) {
    const wasCollected = collected?.length !== count;
    if (!wasCollected) throw error;
    return undefined;
  }
}

/** Like `fail`, for a fault that does not keep other checks from being made. */
export function fault(path: string, message: string): void {
  attempt(() => fail(path, message));
}

export function warn(message: string): void {
  console.warn(`InlineCodeSuite: ${message}`);
}

export function warnAt(path: string, message: string, inConsole = `${path}: ${message}`): void {
  if (collected) collected.push({ path, message, severity: 'warning' });
  else warn(inConsole);
}

export function collectFindings(validate: () => void): Finding[] {
  const findings: Finding[] = (collected = []);
  try {
    attempt(validate);
  } finally {
    collected = undefined;
  }
  return findings;
}

// The ways in which the deep comparisons of Jasmine, Jest and Vitest differ.

export interface Rules {
  /** The flags that count when two regular expressions are compared. */
  patternFlags: 'all' | 'gim';
  /** `new Number(1)` equals `1`. */
  unboxes: boolean;
  /** A hole in an array equals `undefined`, even in a strict comparison. */
  fillsHoles: boolean;
  /** The bytes of an ArrayBuffer count. */
  bufferBytes: boolean;
  /** A promise equals only itself. */
  promisesByIdentity: boolean;
  /** Meeting an expected object again ends the descent, as meeting a received one always does. */
  stopsAtExpectedCycle: boolean;
  /** Objects that were made by different constructors differ. */
  constructors: boolean;
  /** Looks inside Maps and Sets, from both sides, and then at their properties. */
  collections: boolean;
  /** Arrays of different lengths differ, even in a loose comparison. */
  lengths: boolean;
  /** An error's name, cause and properties count, and not only its message. */
  errorDetails: boolean;
  /** Compares Maps, Sets and other iterables by their items, from the received side. */
  iterables: boolean;
  /** The received object may have more properties. */
  subset: boolean;
  /** Classes count, by identity or by a built-in's name, and so do the bytes of a DataView. */
  types: boolean;
  /** An undefined property differs from a missing one. */
  strict: boolean;
  /** Inside an iterable the comparison stops being strict. With this, the next array makes it strict again. */
  strictArrays: boolean;
  /** Maps and Sets are compared from the expected side, as Jest's matchers of calls do. */
  reversed: boolean;
}

/** Jest's rules inside asymmetric and custom matchers. */
export const BARE: Rules = {
  patternFlags: 'all',
  unboxes: false,
  fillsHoles: false,
  bufferBytes: false,
  promisesByIdentity: false,
  stopsAtExpectedCycle: true,
  constructors: false,
  collections: false,
  lengths: false,
  errorDetails: false,
  iterables: false,
  subset: false,
  types: false,
  strict: false,
  strictArrays: false,
  reversed: false,
};
export const JASMINE: Rules = {
  ...BARE,
  patternFlags: 'gim',
  unboxes: true,
  fillsHoles: true,
  bufferBytes: true,
  promisesByIdentity: true,
  stopsAtExpectedCycle: false,
  constructors: true,
  collections: true,
  strict: true,
};
export const JEST: Rules = { ...BARE, iterables: true };
export const SUBSET: Rules = { ...JEST, subset: true };
export const STRICT: Rules = { ...JEST, types: true, bufferBytes: true, strict: true, strictArrays: true };

/** Rules that a dialect lays over those of every comparison, including those inside asymmetric and custom matchers. */
export interface Overrides extends Partial<Rules> {
  /** `expect.objectContaining` looks only at objects that are not arrays. Any other value fits neither it nor its `not`. */
  objectsOnly: boolean;
}

/** Gives a verdict, or undefined to pass the question on. */
export type Tester = (received: unknown, expected: unknown) => unknown;

/** What comparing and printing need from the harness. */
export interface Setting {
  overrides: Overrides;
  /** The custom equality testers in force. */
  testers(): Tester[];
  /** Whether the tests made this asymmetric matcher. On the received side any other is a plain object, so a learner cannot return one. */
  trusts(value: unknown): boolean;
  /** Jasmine's `matchersUtil`, for custom asymmetric matchers. */
  util(): object;
  print(value: unknown): string;
}

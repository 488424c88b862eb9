// The ways in which Jasmine's and Jest's deep comparisons differ.

export interface Rules {
  jasmine: boolean;
  /** Looks inside Maps, Sets and other iterables in Jest's way. */
  iterables: boolean;
  /** The received object may have more properties. */
  subset: boolean;
  /** Classes and the bytes of buffers count. */
  types: boolean;
  /** An undefined property differs from a missing one. */
  strict: boolean;
  /** The next array makes the comparison strict again, which Jest stops being inside an iterable. */
  strictArrays: boolean;
  /** Each expected member of a Map or Set needs its like, in place of each received one. So it is in Jest's matchers of calls. */
  reversed: boolean;
}

/** Jest's rules inside asymmetric and custom matchers. */
export const BARE: Rules = {
  jasmine: false,
  iterables: false,
  subset: false,
  types: false,
  strict: false,
  strictArrays: false,
  reversed: false,
};
export const JASMINE: Rules = { ...BARE, jasmine: true, strict: true };
export const JEST: Rules = { ...BARE, iterables: true };
export const SUBSET: Rules = { ...JEST, subset: true };
export const STRICT: Rules = { ...JEST, types: true, strict: true, strictArrays: true };

/** Gives a verdict, or undefined to pass the question on. */
export type Tester = (received: unknown, expected: unknown) => unknown;

/** What comparing and printing need from the harness. */
export interface Setting {
  /** The custom equality testers in force. */
  testers(): Tester[];
  /** Whether the tests made this asymmetric matcher. No other is believed on the received side. */
  trusts(value: unknown): boolean;
  /** Jasmine's `matchersUtil`, for custom asymmetric matchers. */
  util(): object;
  print(value: unknown): string;
}

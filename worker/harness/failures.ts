import { DETAILED, print } from '../../matchers/print';
import { LIMITS, type Failure, type Problem } from '../protocol';
import type { Assertions } from './expect/types';
import type { HarnessOptions } from './types';

/** An expectation in a long loop can fail without end. */
export const MOST_FAILURES = 100;

export function explain(thrown: unknown): string {
  try {
    if (thrown instanceof Error) return thrown.message ? `${thrown.name}: ${thrown.message}` : String(thrown.name);
  } catch {
    // Its getters throw; `print` copes with that.
  }
  return `Failed with ${print(thrown)}`;
}

/** The two values of a failed assertion from chai or Node. A negated one would show the same value twice. */
function comparedIn(thrown: unknown): Pick<Failure, 'expected' | 'actual'> {
  try {
    if (!(thrown instanceof Error) || thrown.name !== 'AssertionError') return {};
    const own = (key: string): unknown => Object.getOwnPropertyDescriptor(thrown, key)?.value;
    const expected = own('expected');
    const actual = own('actual');
    if (own('showDiff') === false || Object.is(expected, actual) || String(own('operator')).startsWith('not'))
      return {};
    return { expected: print(expected, DETAILED), actual: print(actual, DETAILED) };
  } catch {
    return {};
  }
}

export function shorten(failure: Failure): Failure {
  return { ...failure, message: failure.message.slice(0, LIMITS.textCharacters) };
}

/** `site` gives the place when what was thrown has no stack. */
export function failureFrom(
  thrown: unknown,
  site: unknown,
  assertions: Assertions,
  locate: HarnessOptions['locate'],
): Failure {
  const failure = assertions.failureOf(thrown) ?? { message: explain(thrown), place: undefined, ...comparedIn(thrown) };
  return { ...failure, place: failure.place ?? locate(thrown) ?? locate(site) };
}

/** A failure that belongs to no test becomes an error of the run. */
export function problemFrom({ message, place }: Failure, where: string): Problem {
  return { name: 'Error', message: `${where}: ${message}`, place };
}

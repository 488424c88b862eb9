// Waiting for a promise before a matcher runs.
import { promiseIs } from '../../../matchers/errors';
import { type Check, demand } from '../../../matchers/matcher';
import { isFunction, isThenable } from '../../../matchers/values';
import type { Assertion } from './scope';

/** Goes on with a check of how the received promise ended or, without `wait`, of how it stands now. */
export const onceSettled =
  (wait: boolean, next: Assertion): Assertion =>
  (check, conclude) => {
    demand(check, isThenable(check.received), 'a promise', check.received);
    const outcome: Check = { ...check, promise: 'pending' };
    const watch = async () => {
      try {
        outcome.received = await check.received;
        outcome.promise = 'resolved';
      } catch (reason) {
        outcome.received = reason;
        outcome.promise = 'rejected';
      }
    };
    return (async () => {
      const watching = watch();
      await (wait ? watching : undefined);
      await next(outcome, conclude);
    })();
  };

/** Fails, with or without `.not`, unless the promise is in this state. */
const provided =
  (state: string, next: Assertion): Assertion =>
  (outcome, conclude) => {
    const result = promiseIs(state)(outcome);
    return result.pass ? next(outcome, conclude) : conclude({ ...outcome, not: false }, result);
  };

/** Jest's `resolves` and `rejects`, which also take a function that returns the promise. */
export const unwrapped =
  (state: string, assertion: Assertion): Assertion =>
  (check, conclude) => {
    const { received } = check;
    return onceSettled(true, provided(state, assertion))(
      { ...check, received: isFunction(received) ? received() : received },
      conclude,
    );
  };

/** Jasmine's `already`. */
export const already =
  (assertion: Assertion): Assertion =>
  (check, conclude) =>
    onceSettled(
      false,
      provided('settled', () => assertion(check, conclude)),
    )(check, conclude);

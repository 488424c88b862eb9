// Matchers of what a function throws, and of how a promise ends.
import { equals } from './equality';
import { type Check, type Matchers, type Verdict, demand, equality, verdict } from './matcher';
import { BARE, JASMINE } from './rules';
import {
  classOf,
  invoke,
  isAsymmetric,
  isFunction,
  isInstance,
  isObject,
  isThenable,
  kindOf,
  matches,
  nameOf,
  read,
} from './values';

/** A condition on what was thrown or rejected, and its wording. */
interface Condition {
  test(error: unknown): unknown;
  words(): string;
}

const messageOf = (error: unknown) => read(error, 'message');
const looksLikeError = (value: unknown) =>
  typeof messageOf(value) === 'string' && typeof read(value, 'stack') === 'string';
const isError = (value: unknown) => kindOf(value) === 'Error' || looksLikeError(value);
const isErrorClass = (type: unknown) => isFunction(type) && kindOf(Object.create(type.prototype ?? null)) === 'Error';

const anything: Condition = { test: () => true, words: () => 'an error' };

const equalTo = ({ expected, setting, show }: Check): Condition => ({
  test: (error) => equals(error, expected, JASMINE, setting),
  words: () => show(expected),
});

function accepted(check: Check): Condition {
  const { expected } = check;
  demand(check, isFunction(expected), 'a function', expected);
  return { test: (error) => expected(error), words: () => 'an error that the given function accepts' };
}

/** Jasmine's: the whole message or a pattern. Either part may be undefined. */
function errorLike({ show }: Check, type: unknown, message: unknown): Condition {
  const pattern = kindOf(message) === 'RegExp';
  return {
    test: (error) =>
      isError(error) &&
      (!type || isInstance(error, type)) &&
      (message === undefined || (pattern ? matches(message, messageOf(error)) : messageOf(error) === message)),
    words: () =>
      nameOf(type ?? Error) +
      (message === undefined ? '' : ` with ${pattern ? 'a message matching' : 'the message'} ${show(message)}`),
  };
}

/** Where an error has a cause, Jest compares all its own properties but the stack. */
function contentsOf(error: unknown, depth = 0): unknown {
  // Causes may form a ring.
  if (depth > 99) return true;
  if (!isObject(error)) return error;
  const keys = Object.getOwnPropertyNames(error).filter(
    (key) => !['stack', 'fileName', 'lineNumber', 'columnNumber', 'line', 'column'].includes(key),
  );
  return keys.sort().map((key) => [key, key === 'cause' ? contentsOf(read(error, key), depth + 1) : read(error, key)]);
}

function jestCondition(check: Check): Condition {
  const { expected, show, setting } = check;
  const textOf = (error: unknown) => String(typeof messageOf(error) === 'string' ? messageOf(error) : error);
  const withMessage = (verb: string, test: Condition['test']) => ({
    test,
    words: () => `an error whose message ${verb} ${show(expected)}`,
  });
  if (expected === undefined) return anything;
  if (isFunction(expected)) return { test: (error) => isInstance(error, expected), words: () => nameOf(expected) };
  if (typeof expected === 'string') return withMessage('contains', (error) => textOf(error).includes(expected));
  if (kindOf(expected) === 'RegExp') return withMessage('matches', (error) => matches(expected, textOf(error)));
  demand(check, isObject(expected), 'a string, a regular expression, a class or an error', expected);
  const summary = (error: unknown) => (read(error, 'cause') ? contentsOf(error) : messageOf(error));
  const type = classOf(expected);
  const sameError = (error: unknown) =>
    textOf(error) === messageOf(expected) &&
    equals(summary(error), summary(expected), BARE, setting) &&
    (!looksLikeError(error) || kindOf(expected) !== 'Error' || nameOf(type) === 'Error' || isInstance(error, type));
  return {
    test: isAsymmetric(expected) ? (error) => invoke(expected, 'asymmetricMatch', error, setting.util()) : sameError,
    words: () => show(expected),
  };
}

function throws(check: Check, condition: Condition): Verdict {
  const { received, show } = check;
  const outcome = (pass: unknown, but: () => string) =>
    verdict(Boolean(pass), () => ({
      subject: check.promise ? 'the promise' : 'the function',
      claim: `to throw ${condition.words()}`,
      but: but(),
    }));
  const threw = (error: unknown) => outcome(condition.test(error), () => `it threw ${show(error)}`);
  if (check.promise && kindOf(received) === 'Error') return threw(received);
  if (check.promise && !isFunction(received))
    return outcome(false, () => `it gave ${show(received)}, which is not an Error`);
  demand(check, isFunction(received), 'a function in expect(), as in expect(() => run())', received);
  let returned: unknown;
  try {
    returned = received();
  } catch (error) {
    return threw(error);
  }
  return outcome(false, () => (isThenable(returned) ? 'it returned a promise' : `it returned ${show(returned)}`));
}

export const jasmineErrors: Matchers = {
  toThrow: (check) => throws(check, check.args.length ? equalTo(check) : anything),
  toThrowMatching: (check) => throws(check, accepted(check)),

  toThrowError(check) {
    const { expected } = check;
    const typed = check.args.at(1) || isErrorClass(expected);
    const message = (typed ? check.args.at(1) : expected) || undefined;
    demand(check, !typed || isErrorClass(expected), 'an Error class first', expected);
    demand(
      check,
      !message || typeof message === 'string' || kindOf(message) === 'RegExp',
      'an Error class, a string or a regular expression',
      message,
    );
    return throws(check, errorLike(check, typed ? expected : undefined, message));
  },
};

const jestThrows = (check: Check): Verdict => throws(check, jestCondition(check));

export const jestErrors: Matchers = { toThrow: jestThrows, toThrowError: jestThrows };

/** Vitest's is Jest's for a class. It looks for text as chai does, and compares any other value in full. */
function vitestCondition(check: Check): Condition {
  const { expected, rules, setting, show } = check;
  if (expected === undefined || isFunction(expected)) return jestCondition(check);
  if (typeof expected !== 'string' && kindOf(expected) !== 'RegExp') {
    return {
      test: (error) => (error || !isAsymmetric(expected)) && equals(error, expected, rules, setting),
      words: () => show(expected),
    };
  }
  // The empty string asks for an empty message.
  const onText = jestCondition({ ...check, expected: expected || /^$/ });
  return {
    // chai checks nothing of a falsy error, with `not` or without.
    test: (error) => (error ? typeof (messageOf(error) ?? error) === 'string' && onText.test(error) : !check.not),
    words: expected ? onText.words : () => 'an error with no message',
  };
}

function vitestThrows(check: Check): Verdict {
  const condition = vitestCondition(check);
  // Whatever a promise is rejected with counts as thrown, and nothing that it resolves to. Jest asks for an Error.
  const isJudgedByEnding = check.promise === 'rejected' || (check.promise && !isFunction(check.received));
  return isJudgedByEnding ? rejects(check, condition) : throws(check, condition);
}

export const vitestErrors: Matchers = { toThrow: vitestThrows, toThrowError: vitestThrows };

const howItEnded = ({ promise, received, show }: Check) =>
  promise === 'pending'
    ? 'it is still pending'
    : `it was ${promise} ${promise === 'resolved' ? 'to' : 'with'} ${show(received)}`;

const ends = (check: Check, pass: unknown, claim: () => string) =>
  verdict(Boolean(pass), () => ({ subject: 'the promise', claim: `to be ${claim()}`, but: howItEnded(check) }));

/** Whether the promise is in this state. */
export const promiseIs =
  (state: string) =>
  (check: Check): Verdict =>
    ends(check, state === 'settled' ? check.promise !== 'pending' : check.promise === state, () => state);

const rejects = (check: Check, condition: Condition) =>
  ends(
    check,
    check.promise === 'rejected' && condition.test(check.received),
    () => `rejected with ${condition.words()}`,
  );

/** The matchers of `expectAsync`. They are handed the value that the promise ended with. */
export const promiseMatchers: Matchers = {
  toBePending: promiseIs('pending'),
  toBeResolved: promiseIs('resolved'),
  toBeRejected: promiseIs('rejected'),
  toBeRejectedWith: (check) => rejects(check, equalTo(check)),
  toBeRejectedWithMatching: (check) => rejects(check, accepted(check)),

  toBeRejectedWithError(check) {
    const typed = isErrorClass(check.expected);
    return rejects(check, errorLike(check, typed ? check.expected : Error, check.args.at(typed ? 1 : 0)));
  },

  toBeResolvedTo(check) {
    const otherwise = ends(check, false, () => `resolved to ${check.show(check.expected)}`);
    return check.promise === 'resolved'
      ? equality(check, check.received, check.expected, JASMINE, otherwise.explain)
      : otherwise;
  },
};

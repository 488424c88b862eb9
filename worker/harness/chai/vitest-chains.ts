// Vitest's `expect` is chai's too: `expect(list).to.have.length(2)`.
import { Assertion, expect } from 'chai';
import type { Check } from '../../../matchers/matcher';
import { isFunction } from '../../../matchers/values';
import { followChain, noteChain, type NotedChain } from '../expect/deferred';
import { runAssertion, type Expectation } from '../expect/expectation';
import type { Assertion as Step } from '../expect/scope';
import type { Chains } from '../expect/types';
import { shield } from './shield';

function startChain(received: unknown, not: boolean, context: string, onCheck?: () => void): object {
  const chain = shield(expect(received, context.replace(/: $/, '') || undefined), onCheck);
  return not ? chain.not : chain;
}

/** The function for `throw` to call: one that ends as the promise did, unless that resolved to a function. */
function asFunction({ promise, received }: Check): unknown {
  if (promise === 'resolved') return isFunction(received) ? received : () => received;
  return () => {
    throw received;
  };
}

/** For a chain after `resolves` or `rejects`. */
function checkOnceSettled(expectation: Expectation, chain: NotedChain): void | Promise<void> {
  const follow: Step = (check, conclude) => {
    const subject = /^throws?$/i.test(check.name) ? asFunction(check) : check.received;
    followChain(startChain(subject, check.not, expectation.context), chain);
    conclude({ ...check, not: false }, true);
  };
  return runAssertion(expectation, String(chain.words.at(-1)), follow, []);
}

export const vitestChains: Chains = (expectation, word, refuse) => {
  if (!Object.hasOwn(Assertion.prototype, word)) return refuse();
  if (expectation.modify) return noteChain([word], (chain) => checkOnceSettled(expectation, chain));
  const { check, scope, call, context } = expectation;
  scope.assertionCount++;
  const chain = startChain(check.received, check.not, context, () => scope.unmatchedCalls.delete(call));
  return Reflect.get(chain, word);
};

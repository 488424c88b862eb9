import { format, formatWithOptions, inspect, stripVTControlCharacters } from 'node-inspect-extracted';
import { tagOf } from '../../matchers/print/reflect';
import { isDeepEqual } from './assert/equality';
import { checkFunction, refusals } from './errors';

const CUSTOM_PROMISIFY = Symbol.for('nodejs.util.promisify.custom');
const MISSING = 'MIMEType aborted getSystemErrorName parseArgs parseEnv styleText';

/** The kinds that `util.types` can tell by their tag, each as `is<Kind>`. */
const TAGS = 'ArrayBuffer DataView Date Map Promise RegExp Set Uint8Array WeakMap WeakSet';

/** In Node these two come with a promised form, as their callback is not their last argument. */
function promisedTimer(original: unknown): ((...values: unknown[]) => Promise<unknown>) | undefined {
  const { setTimeout: wait, setImmediate: soon } = globalThis as unknown as Record<string, (...v: unknown[]) => void>;
  if (original === wait) return (...values) => new Promise((resolve) => wait?.(resolve, ...values));
  if (original === soon) return (...values) => new Promise((resolve) => soon?.(resolve, ...values));
  return undefined;
}

function promisify(original: unknown): unknown {
  checkFunction('original', original);
  function promised(this: unknown, ...values: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const settle = (error: unknown, result: unknown): void => (error ? reject(error) : resolve(result));
      Reflect.apply(original as () => void, this, [...values, settle]);
    });
  }
  return Reflect.get(original, CUSTOM_PROMISIFY) ?? promisedTimer(original) ?? promised;
}

function callbackify(original: (...values: unknown[]) => Promise<unknown>): unknown {
  return function (this: unknown, ...values: unknown[]): void {
    const callback = values.pop();
    checkFunction('last argument', callback);
    Reflect.apply(original, this, values).then(
      (result) => queueMicrotask(() => callback(null, result)),
      (error) => queueMicrotask(() => callback(error || new Error('Promise was rejected with a falsy value'))),
    );
  };
}

function inherits(child: () => void, parent: () => void): void {
  Object.defineProperty(child, 'super_', { value: parent, writable: true, configurable: true });
  Object.setPrototypeOf(child.prototype, parent.prototype);
}

function createTypes(): object {
  const byTag = TAGS.split(' ').map((tag) => [`is${tag}`, (value: unknown) => tagOf(value) === tag]);
  return {
    ...Object.fromEntries(byTag),
    ...refusals('util.types', 'isProxy'),
    isNativeError: (value: unknown) => tagOf(value) === 'Error',
    isTypedArray: (value: unknown) => ArrayBuffer.isView(value) && tagOf(value) !== 'DataView',
    isAsyncFunction: (value: unknown) => /^Async.*Function$/.test(tagOf(value)),
    isGeneratorFunction: (value: unknown) => tagOf(value).endsWith('GeneratorFunction'),
    isGeneratorObject: (value: unknown) => tagOf(value).endsWith('Generator'),
  };
}

export function createUtil(): object {
  const show = (...values: Parameters<typeof inspect>): string => inspect(...values);
  return {
    ...refusals('util', MISSING),
    format,
    formatWithOptions,
    stripVTControlCharacters,
    // The real function carries options that would change what it shows to the other side.
    inspect: Object.assign(show, { custom: inspect.custom, defaultOptions: {} }),
    promisify: Object.assign((original: unknown) => promisify(original), { custom: CUSTOM_PROMISIFY }),
    callbackify,
    inherits,
    types: createTypes(),
    isDeepStrictEqual: (a: unknown, b: unknown) => isDeepEqual(a, b, true),
    isArray: Array.isArray,
    deprecate: (original: unknown) => original,
    debuglog: () => () => {},
    TextEncoder,
    TextDecoder,
  };
}

import { print } from '../../matchers/print';
import { isObjectOrFunction } from '../../matchers/print/reflect';
import type { Place, Problem } from '../protocol';
import { HOOK, IMPORTS } from './hooks';
import type { Frame, Scripts } from './sources';

export interface Problems {
  /** Records where a value was thrown. That place is used if its stack gives none. */
  blame<Thrown>(error: Thrown, place: Place | undefined): Thrown;
  /** Sets the place of an error that the sandbox made. That place wins over its stack. */
  pin(error: Error, place: Place | undefined): Error;
  locate(error: unknown): Place | undefined;
  framesOf(error: unknown): Frame[];
  describe(error: unknown): Problem;
}

const STACK_LENGTH = 6;
/** Enough for V8 to reach the learner's call from inside a library. */
const FRAMES_TO_CAPTURE = 40;

const loadFailures = new WeakSet<object>();

/** A library that could not be had. The run then gives no mark. */
export function loadFailure(url: string): Error {
  const error = Object.assign(new Error(`Could not load ${url}.`), { name: 'SetupError' });
  loadFailures.add(error);
  return error;
}

function nameOf(error: unknown, given: string | undefined, place: Place | undefined): string {
  // Firefox's name for a stack overflow.
  if (given === 'InternalError') return 'RangeError';
  // With that name and no place, an error of the learner's own would turn a zero into no mark.
  if (given === 'SetupError' && !place && !loadFailures.has(error as object)) return 'Error';
  return given || 'Error';
}

/** A thrown value may be a proxy, or have getters that throw. */
export function textOf(error: unknown, key: string): string | undefined {
  try {
    const value = isObjectOrFunction(error) ? error[key] : undefined;
    return typeof value === 'string' ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Leaves out what engines call unnamed and top-level code, and the names of our own wrappers. */
function tidyCall(call: string): string {
  const name = call
    .replace(/ \[as .*|\/?<$/g, '')
    .replace(/^(Object|Window|DedicatedWorkerGlobalScope|Module)\.|^.*\//, '');
  return name.includes(HOOK) || /^(new )?(<anonymous>|global code|eval)$/.test(name) ? '' : name;
}

function shortStack(frames: Frame[]): Problem['stack'] {
  const stack: NonNullable<Problem['stack']> = [];
  frames.forEach(({ call, place, file }) => {
    const name = tidyCall(call);
    const repeats = stack.some(
      (inner) => inner.place.tab === place.tab && inner.place.line === place.line && inner.call === name,
    );
    if (file.owner !== 'library' && !repeats && stack.length < STACK_LENGTH) stack.push({ call: name, place });
  });
  return stack;
}

export function createProblems(scripts: Scripts): Problems {
  const pinned = new WeakMap<object, Place | undefined>();
  const blamed = new WeakMap<object, Place | undefined>();
  let lastPrimitive: { value: unknown; place: Place | undefined } | undefined;
  Reflect.set(globalThis.Error, 'stackTraceLimit', FRAMES_TO_CAPTURE);

  function framesOf(error: unknown): Frame[] {
    // V8 starts the stack with the message, which may quote another stack.
    const message = textOf(error, 'message');
    const stack = textOf(error, 'stack') ?? '';
    return scripts.frames(message?.includes('\n') ? stack.replace(message, '') : stack);
  }

  function locate(error: unknown, frames = framesOf(error)): Place | undefined {
    if (!isObjectOrFunction(error))
      return lastPrimitive && Object.is(error, lastPrimitive.value) ? lastPrimitive.place : undefined;
    return (
      pinned.get(error) ??
      frames.find(({ file }) => file.owner !== 'library')?.place ??
      blamed.get(error) ??
      frames[0]?.place
    );
  }

  return {
    blame(error, place) {
      if (!isObjectOrFunction(error)) lastPrimitive = { value: error, place };
      else if (!blamed.get(error)) blamed.set(error, place);
      return error;
    },
    pin(error, place) {
      pinned.set(error, place);
      return error;
    },
    locate: (error) => locate(error),
    framesOf,
    describe(error) {
      const name = textOf(error, 'name');
      const message = textOf(error, 'message');
      const frames = framesOf(error);
      const place = locate(error, frames);
      const problem: Problem =
        message !== undefined && (name !== undefined || textOf(error, 'stack') !== undefined)
          ? {
              name: nameOf(error, name, place),
              message: message.replaceAll(`${IMPORTS}.`, ''),
            }
          : { name: 'Uncaught', message: typeof error === 'string' && error ? error : print(error) };
      const stack = shortStack(frames);
      return { ...problem, ...(place && { place }), ...(stack?.length && { stack }) };
    },
  };
}

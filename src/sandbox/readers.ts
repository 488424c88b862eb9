// What comes from the sandbox is rebuilt field by field, so that nothing else gets through.
import { LIMITS } from '../../worker/protocol';

/** Gives what is kept of a value. Throws if the value is malformed. */
export type Read = (value: unknown) => unknown;

export const refuse = (): never => {
  throw new TypeError();
};

export const when =
  (accepts: (value: unknown) => boolean): Read =>
  (value) =>
    accepts(value) ? value : refuse();

export const oneOf = (...choices: unknown[]): Read => when((value) => choices.includes(value));

export const optional =
  (read: Read): Read =>
  (value) =>
    value === undefined ? undefined : read(value);

export const list =
  (read: Read, most: number = LIMITS.tests): Read =>
  (value) =>
    Array.isArray(value) && value.length <= most ? Array.from(value, read) : refuse();

export const record =
  (fields: Record<string, Read>): Read =>
  (value) => {
    const copy: Record<string, unknown> = {};
    for (const [key, read] of Object.entries(fields)) {
      const field = read((value as Record<string, unknown>)[key]);
      if (field !== undefined) copy[key] = field;
    }
    return copy;
  };

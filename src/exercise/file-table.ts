import type { Fields } from './rules';
import { EXERCISE } from './table';

// The build makes the JSON Schema from this module's exports.
export { LENGTH, MAX_NUMBER } from './rules';

/** What an exercise file may hold. Nothing is required, as a file of shared settings has no tabs. */
export const EXERCISE_FILE: Fields = {
  fields: {
    $schema: ['text'],
    extends: [{ either: ['url', { list: 'url' }] }],
    ...Object.fromEntries(Object.entries(EXERCISE.fields).filter(([, [rule]]) => rule !== 'opaque')),
  },
};

// These read what `npm run build` made. The quick build is not minified.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'acorn';
import { expect, test } from 'vitest';
import { gzippedSize } from '../../src/build/size.mjs';

/** `dist/inline-code-suite.js` of inline-code-suite@0.10.2, gzipped in the same way. */
const PREDECESSOR_BYTES = 277_827;

test('the script-tag file is at most 0.95 times the size of 0.10.2', () => {
  expect(gzippedSize(readFileSync('dist/inline-code-suite.js'))).toBeLessThanOrEqual(0.95 * PREDECESSOR_BYTES);
});

test('the ES entry, with all that it imports statically, is at most 30 KB', () => {
  const files = new Set(['dist/esm/index.js']);
  let bytes = 0;
  for (const file of files) {
    const code = readFileSync(file, 'utf8');
    bytes += gzippedSize(code);
    for (const { source } of parse(code, { ecmaVersion: 'latest', sourceType: 'module' }).body) {
      if (source) files.add(join('dist/esm', source.value));
    }
  }
  expect(bytes).toBeLessThanOrEqual(30_000);
});

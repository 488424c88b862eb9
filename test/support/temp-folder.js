import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Vitest's global set-up: a browser that ends with its test process leaves its profile behind, so all go in one folder. */
export function setup() {
  const folder = (process.env.TMPDIR = mkdtempSync(join(tmpdir(), 'tests-')));
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 10 });
}

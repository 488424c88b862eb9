import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { letSignalsIn } from './signals';

const PARTIAL_NAME = '.inline-code-suite-partial';

/**
 * Writes a file in `top` or below it, so that a kill leaves either the old file or the new one. The bytes go first to
 * one spare name in `top`, where the next write clears away whatever a kill left.
 */
export async function writeWhole(file: string, bytes: Uint8Array | string, top = dirname(file)): Promise<void> {
  await letSignalsIn();
  const partial = join(top, PARTIAL_NAME);
  mkdirSync(dirname(file), { recursive: true });
  rmSync(partial, { force: true });
  writeFileSync(partial, bytes);
  renameSync(partial, file);
}

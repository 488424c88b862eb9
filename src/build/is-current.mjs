// Exits with 0 if `dist/` holds a whole build of the sources as they are. `npm ci` builds, so `npm start` need not do it again.
import { existsSync } from 'node:fs';
import { buildId } from './script-tag/build-id.mjs';

/** A part is named by the sources' hash, and the types are the last thing that a build writes. */
const SIGNS = [`dist/parts/widget-${buildId()}.js`, 'dist/cjs/index.d.cts'];

process.exitCode = SIGNS.every((path) => existsSync(path)) ? 0 : 1;

import { chmodSync, cpSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import resolve from '@rollup/plugin-node-resolve';
import { css, minify } from './minify.mjs';
import { banner } from './notices.mjs';
import { sourceText } from './sandbox/built-text.mjs';
import { stripTypes } from './strip-types.mjs';

const PAGE_SCRIPTS = { site: 'src/cli/site/client/main.ts', lti: 'src/cli/commands/lti/client/main.ts' };

const finish = {
  name: 'finish-command',
  writeBundle() {
    chmodSync('dist/cli/main.js', 0o755);
    // `init` copies this course. A site or SCORM package that was built from it in the checkout is left out.
    cpSync('examples/course', 'dist/cli/course', {
      recursive: true,
      filter: (path) => !/course[\\/](site|scorm-.*\.zip)$/.test(path),
    });
  },
};

/**
 * The `inline-code-suite` command, and the scripts of the pages that it makes. The command's libraries are bundled, so
 * that an author who installs the package for the widget alone does not have to install them.
 */
export const commandBuilds = (shared, output) => [
  {
    ...shared,
    plugins: [
      css(),
      sourceText,
      resolve({ exportConditions: ['node'], preferBuiltins: true, extensions: ['.mjs', '.js', '.json', '.ts'] }),
      commonjs(),
      json(),
      stripTypes(),
    ],
    input: 'src/cli/main.ts',
    // The command reads the descriptors of languages and servers, but only a page starts their workers and runners.
    external: [/^built:/, '../jupyter/runner'],
    output: output({
      dir: 'dist/cli',
      banner: ({ isEntry }) => (isEntry ? `#!/usr/bin/env node\n${banner()}` : banner()),
      plugins: [finish],
    }),
  },
  ...Object.entries(PAGE_SCRIPTS).map(([name, input]) => ({
    ...shared,
    input,
    output: output({ file: `dist/cli/${name}.js`, format: 'iife', plugins: [minify()] }),
  })),
];

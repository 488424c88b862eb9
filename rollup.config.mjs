import { rmSync } from 'node:fs';
import commonjs from '@rollup/plugin-commonjs';
import json from '@rollup/plugin-json';
import resolve from '@rollup/plugin-node-resolve';
import typescript from '@rollup/plugin-typescript';
import { dts } from 'rollup-plugin-dts';
import { commonjsFooter, commonjsTypes } from './src/build/commonjs.mjs';
import { exerciseSchema } from './src/build/exercise-schema.mjs';
import { css, minify } from './src/build/minify.mjs';
import { scriptTagOutput } from './src/build/script-tag.mjs';
import { printSize } from './src/build/size.mjs';
import { builtText, sandboxPage } from './worker/build/built-text.mjs';

// `npm run typecheck` checks types, so the build only strips them. One instance serves every bundle.
const stripTypes = typescript({
  include: ['{src,worker,matchers}/**/*.ts'],
  tsconfig: false,
  compilerOptions: {
    target: 'ES2022', module: 'ESNext', moduleResolution: 'bundler', verbatimModuleSyntax: true,
    noCheck: true, noResolve: true, lib: ['ES5'], types: [], sourceMap: false, rootDir: '.',
  },
});

const shared = {
  plugins: [resolve({ browser: true, preferBuiltins: false, extensions: ['.mjs', '.js', '.json', '.ts'] }), commonjs(), json(), stripTypes],
  onwarn(warning) {
    const inLibrary = [warning.id, ...(warning.ids ?? [])].some((id) => id?.includes('node_modules'));
    if (!inLibrary) throw new Error(warning.message);
  },
};
const page = { ...shared, plugins: [builtText(shared), css(), ...shared.plugins] };

const scriptTag = {
  ...page,
  input: { 'inline-code-suite': 'src/script-tag.ts' },
  preserveEntrySignatures: false,
  output: { dir: 'dist', ...scriptTagOutput([minify(), sandboxPage(shared), exerciseSchema(shared), printSize('script tag')]) },
};

const modules = {
  ...page,
  input: { index: 'src/index.ts' },
  preserveEntrySignatures: 'strict',
  output: [
    { dir: 'dist/esm', format: 'es', plugins: [minify(), printSize('ES entry')] },
    {
      dir: 'dist/cjs', format: 'cjs', exports: 'named', footer: commonjsFooter,
      entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs', plugins: [minify()],
    },
  ],
};

const types = {
  input: 'src/index.ts',
  plugins: [dts()],
  output: [{ file: 'dist/esm/index.d.ts' }, { file: 'dist/cjs/index.d.cts', plugins: [commonjsTypes()] }],
};

rmSync('dist', { recursive: true, force: true });

export default process.env.ONLY === 'script-tag' ? [scriptTag] : [scriptTag, modules, types];

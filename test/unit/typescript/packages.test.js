import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { startCdn } from '../../support/cdn.js';
import { useChecker } from './support.js';

vi.setConfig({ testTimeout: 120_000 });
const { errors } = useChecker();
let cdn;

beforeAll(async () => {
  cdn = await startCdn({
    'own@1.0.0': {
      'package.json': {
        exports: { '.': { types: './types/main.d.ts' }, './part': './lib/part.js' },
        dependencies: { unit: '^2' },
      },
      'types/main.d.ts': '/// <reference path="./global.d.ts" />\nexport * from "./inner";\nexport const id: Id;',
      'types/global.d.ts': 'type Id = number;',
      'types/inner/index.d.ts': 'import "../main.js";\nexport { unit } from "unit";',
      'lib/part.d.ts': 'export const part: number;',
    },
    'unit@1.0.0': { 'index.d.ts': 'export const unit: 1;' },
    'unit@2.0.0': { 'index.d.ts': 'export const unit: 2;' },
    '@scope/plain@3.1.0': {},
    '@types/scope__plain@3.0.5': { 'index.d.ts': 'export const size: 3;' },
    '@types/scope__plain@4.0.0': { 'index.d.ts': 'export const size: 4;' },
    'view@1.0.0': {},
    '@types/view@1.0.0': {
      'jsx-runtime.d.ts': 'export namespace JSX { interface IntrinsicElements { p: { id?: string } } }',
    },
    'untyped@1.0.0': {},
    'flaky@1.0.0': { 'index.d.ts': 'export const flaky: 1;' },
    'bare@1.0.0': {},
    '@types/bare@1.0.0': { 'index.d.ts': 'export const bare: 1;' },
  });
});
afterAll(() => cdn.close());

/** The type of each imported name, as told by the error of taking it for `never`. */
async function typesOf(imports, packages) {
  const lines = Object.entries(imports).map(
    ([name, from]) => `import { ${name} } from '${from}'; ${name} satisfies never;`,
  );
  const found = await errors({ 'a.ts': lines.join('\n') }, { packages, cdnBaseUrl: cdn.url });
  return found.map((error) => /Type '(.*?)' does not satisfy/.exec(error)?.[1] ?? error);
}

it('reads a package’s own types, through its exports, references and dependencies', async () => {
  const packages = { own: '1', unit: '1' };
  expect(await typesOf({ id: 'own', part: 'own/part', unit: 'own' }, packages)).toEqual(['number', 'number', '2']);
  expect(await typesOf({ unit: 'unit' }, packages)).toEqual(['1']);
});

it('takes the listed @types, or else that of the same major version', async () => {
  expect(await typesOf({ size: '@scope/plain' }, { '@scope/plain': '3' })).toEqual(['3']);
  expect(await typesOf({ size: '@scope/plain' }, { '@scope/plain': '3', '@types/scope__plain': '4' })).toEqual(['4']);
});

it('checks JSX by the types of its library', async () => {
  const tabs = { 'a.tsx': '/** @jsxImportSource view */\nexport const a = <p id={1} />;' };
  expect(await errors(tabs, { packages: { view: '1' }, cdnBaseUrl: cdn.url })).toEqual([
    "a.tsx:2 Type 'number' is not assignable to type 'string'.",
  ]);
});

it('gives no error for a package with no types, and one for a package that is not listed', async () => {
  const value =
    "import run, { type Task } from 'untyped';\nexport const task: Task = run((step) => step), later: Task = [(step) => step];\nimport 'own';";
  expect(await errors({ 'a.ts': value }, { packages: { untyped: '1' }, cdnBaseUrl: cdn.url })).toEqual([
    expect.stringMatching(/^a.ts:3 Cannot find module/),
  ]);
});

it('does not take a failed download for a package with no types', async () => {
  cdn.faults.set('flaky@1.0.0/index.d.ts', 503);
  await expect(typesOf({ flaky: 'flaky' }, { flaky: '1' })).rejects.toThrow('flaky@1.0.0/index.d.ts');
  cdn.faults.clear();
  expect(await typesOf({ flaky: 'flaky' }, { flaky: '1' })).toEqual(['1']);
});

it.each([
  ['an unlisted', 503, '1', { bare: '1' }],
  ['a listed', 404, '1.0', { bare: '1', '@types/bare': '1.0' }],
])('asks again for the manifest of %s @types package after a %i', async (_, status, range, packages) => {
  const manifest = `@types/bare@${range}/package.json`;
  cdn.faults.set(manifest, status);
  await expect(typesOf({ bare: 'bare' }, packages)).rejects.toThrow(manifest);
  cdn.faults.clear();
  expect(await typesOf({ bare: 'bare' }, packages)).toEqual(['1']);
});

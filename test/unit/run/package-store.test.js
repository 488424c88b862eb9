import 'fake-indexeddb/auto';
import { afterEach, expect, it, vi } from 'vitest';
import { MOST_STORED_CHARACTERS, readStored, writeStored } from '../../../src/run/packages/store.ts';

const CDN = 'https://cdn.test/';
const DAY_MS = 24 * 60 * 60 * 1000;

afterEach(() => vi.restoreAllMocks());

/** What a new page gets for `a@1`, where the server answers as `reply` does. */
async function versionOnNewPage(reply) {
  vi.resetModules();
  vi.spyOn(globalThis, 'fetch').mockImplementation(reply);
  const { PackageFiles } = await import('../../../src/run/packages/files.ts');
  return (await new PackageFiles(CDN).open('a', '1')).version;
}

it('asks again for a range after a day, and keeps the old answer while the network is down', async () => {
  const newer = async () => Response.json({ version: '1.1.0' });
  await writeStored(`${CDN}a@1/package.json`, '{ "version": "1.0.0" }');
  expect(await versionOnNewPage(newer)).toBe('1.0.0');
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + DAY_MS);
  expect(await versionOnNewPage(() => Promise.reject(new TypeError('offline')))).toBe('1.0.0');
  expect(await versionOnNewPage(newer)).toBe('1.1.0');
});

it('asks again after a day for the version of an `@types` package that nobody lists', async () => {
  async function typesOnNewPage() {
    vi.resetModules();
    const { packageAnswers } = await import('../../../src/run/type-check/packages.ts');
    const find = packageAnswers({ packages: {}, cdnBaseUrl: CDN })['typed-package'];
    return (await find({ name: '@types/b', describes: { name: 'b', version: '1.2.0' } })).id.version;
  }
  vi.spyOn(globalThis, 'fetch').mockImplementation(async () => Response.json({ version: '1.1.0' }));
  await writeStored(`${CDN}@types/b@1/package.json`, '{ "version": "1.0.0" }');
  expect(await typesOnNewPage()).toBe('1.0.0');
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + DAY_MS);
  expect(await typesOnNewPage()).toBe('1.1.0');
});

it('drops what it has kept when it is full', async () => {
  const half = 'x'.repeat(MOST_STORED_CHARACTERS / 2);
  await writeStored('first', half);
  expect(await readStored('first')).toBeDefined();
  await writeStored('second', half);
  expect([await readStored('first'), (await readStored('second')).text.length]).toEqual([undefined, half.length]);
});

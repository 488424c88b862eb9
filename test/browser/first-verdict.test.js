// This reads what `npm run build` made. The quick builds are not minified.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';
import { button } from '../support/roles.js';

const lab = useBrowser();
const gzippedSize = (bytes) => gzipSync(bytes, { level: 9 }).length;

it('gives a JavaScript lesson its first verdict, by the loader, in less than the 277.8 KB of version 0.10.2', async () => {
  const html = '<!doctype html><meta charset="utf-8"><script src="/dist/loader.js"></script><body>';
  const page = await lab.visit(lab.site.serve('/first-verdict.html', html));
  const lesson = challenge('const a = 1;', 'it("a", () => expect(a).toBe(1))');
  await page.evaluate((options) => new InlineCodeSuite({ root: document.body, ...options }).ready, lesson);
  await button(page, 'Check').click();
  await page.getByText('1 of 1 test').first().waitFor();
  const paths = new Set(lab.site.requests.filter((path) => path.startsWith('/dist/')));
  expect(paths.size).toBeGreaterThan(1);
  expect([...paths].reduce((sum, path) => sum + gzippedSize(readFileSync(`.${path}`)), 0)).toBeLessThan(277_800);
});

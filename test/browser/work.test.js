import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { previewOf, replaceCode } from '../support/widget.js';

const lab = useBrowser();
const button = (page, name) => page.getByRole('button', { name, exact: true });
const tabNames = (page) => page.getByRole('tablist', { name: 'Files' }).getByRole('tab').allInnerTexts();
const shownCode = (page) => page.locator('.cm-content').first().innerText();

async function nameFile(page, opener, name) {
  await button(page, opener).click();
  await page.getByLabel('File name').fill(name);
  await page.keyboard.press('Enter');
}

it('keeps files in order through a rename, a deletion, Undo and a reload, in the page, a download and a link', async () => {
  // The code is run by hand. A reload in the middle of an automatic run would keep the draft from running by itself.
  const body = `<div id="root"></div><script>
    new InlineCodeSuite({ root: '#root', name: 'Order', allowFiles: true, enableShare: true, enableDownload: true,
      autoRun: false, editors: [{ name: 'index.html', value: '<p></p>' }] });
  </script>`;
  const page = await lab.open({ body, permissions: ['clipboard-read', 'clipboard-write'] });
  await nameFile(page, 'New file', 'data.js');
  await replaceCode(page, 'const data = "in order"');
  await nameFile(page, 'New file', '1');
  await replaceCode(page, 'document.querySelector("p").append(data)');
  await page.getByRole('tab', { name: 'data.js' }).click();
  await nameFile(page, 'Rename file', '2');
  await button(page, 'Delete file').click();
  await button(page, 'Delete').click();
  await button(page, 'Undo').click();
  expect(await tabNames(page)).toEqual(['index.html', '2', '1']);

  await page.reload();
  await button(page, 'Run').click();
  await previewOf(page).getByText('in order').waitFor();
  expect(await tabNames(page)).toEqual(['index.html', '2', '1']);

  const [download] = await Promise.all([page.waitForEvent('download'), button(page, 'Download').click()]);
  const path = join(mkdtempSync(join(tmpdir(), 'download-')), 'work.html');
  await download.saveAs(path);
  expect(await (await lab.visit(pathToFileURL(path).href)).locator('p').textContent()).toBe('in order');

  await button(page, 'Copy link').click();
  await page.getByText('Link copied').first().waitFor();
  const linked = await lab.visit(await page.evaluate(() => navigator.clipboard.readText()));
  // The notice's two buttons must leave room for its text on a phone.
  await linked.setViewportSize({ width: 360, height: 700 });
  const notice = await linked.locator('[part=notice] p', { hasText: 'came from a link' }).boundingBox();
  expect(notice.width).toBeGreaterThan(200);
  await button(linked, 'Reset').click();
  await linked.reload();
  await button(linked, 'Use the link’s code').waitFor();
  expect(await tabNames(linked)).toEqual(['index.html']);
  await button(linked, 'Use the link’s code').click();
  await button(linked, 'Run this code').click();
  await previewOf(linked).getByText('in order').waitFor();
});

it('goes back through two Resets, with the focus staying on Undo', async () => {
  const page = await lab.mount({ autoRun: false, editors: [{ name: 'main.js', value: '// start' }] });
  for (const code of ['// solution', '// slip']) {
    await replaceCode(page, code);
    await button(page, 'Reset').click();
  }
  await page.getByText('Undo can go back 2 times.').first().waitFor();
  await button(page, 'Undo').press('Enter');
  expect(await shownCode(page)).toBe('// slip');
  await page.keyboard.press('Enter');
  expect(await shownCode(page)).toBe('// solution');
});

it('keeps learners apart in the element, and loads work of no learner only when asked', async () => {
  const page = await lab.open({
    body: '<inline-code-suite name="Shared" auto-run="false"><pre>// start</pre></inline-code-suite>',
  });
  const become = (learner) =>
    page.locator('inline-code-suite').evaluate((element, id) => {
      element.setAttribute('learner', id);
      return element.ready;
    }, learner);
  await replaceCode(page, '// by nobody');

  await become('ada');
  await button(page, 'Load my work').waitFor();
  expect(await shownCode(page)).toBe('// start');
  await button(page, 'Load my work').click();
  expect(await shownCode(page)).toBe('// by nobody');
  await replaceCode(page, '// by Ada');

  await become('bob');
  expect(await shownCode(page)).toBe('// start');
  await become('ada');
  expect(await shownCode(page)).toBe('// by Ada');
});

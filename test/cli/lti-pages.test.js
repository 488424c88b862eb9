import { afterAll, beforeAll, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { ITEMS } from '../support/lti/platform.js';
import { School } from '../support/lti/school.js';
import { adding, RIGHT, useFolders, WRONG } from './support.js';

const lab = useBrowser();
const folder = useFolders()({
  'course/add/exercise.json': adding({ autoRun: false }),
  'course/play/exercise.json': { editors: [{ name: 'main.js' }] },
});

let school;
beforeAll(async () => void (school = await School.open(folder, { flags: ['--jobs', '1'] })));
afterAll(() => school?.close());

/** A browser of its own, in which the tool's cookie does not last from the login to the launch. */
async function launch(visit, { isStorageBlocked = false } = {}) {
  const page = await lab.browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.route(`${school.platform.origin}/auth?*`, async (route) => {
    await page.context().clearCookies();
    await route.continue();
  });
  if (isStorageBlocked) {
    await page.addInitScript(() => {
      const get = () => {
        throw new DOMException('Blocked', 'SecurityError');
      };
      for (const name of ['sessionStorage', 'localStorage', 'indexedDB']) Object.defineProperty(window, name, { get });
    });
  }
  await page.goto(school.platform.pageFor({ exercise: 'add', ...visit }));
  const frame = page.frameLocator('[name=tool]');
  const editor = frame.locator('.cm-content').first();
  return {
    page,
    frame,
    sees: (text) => frame.getByText(text).first().waitFor(),
    // Chromium can hand the focus back to the LMS's page just after the frame has loaded, and the text then goes nowhere.
    async write(code) {
      do await editor.fill(code);
      while (!(await editor.evaluate((element) => element.ownerDocument.hasFocus())));
    },
    check: () => frame.getByRole('button', { name: 'Check' }).click(),
  };
}

it('a teacher picks an exercise', async () => {
  const { frame, sees } = await launch({ user: 'teacher', isPicker: true });
  await sees('play · gives no mark');
  await frame.getByLabel('Adding').check();
  await frame.getByRole('button', { name: 'Add' }).click();
  await sees('Added');
  expect(school.platform.picks.map((pick) => pick[ITEMS][0].custom)).toEqual([{ exercise: 'add' }]);
});

it('a learner is told their mark and when the gradebook has it, though the network and the LMS fail', async () => {
  const { page, sees, write, check } = await launch({ user: 'ada' });
  await sees('You have no mark yet.');
  school.platform.onScore = () => 503;
  await page.route('**/api/submit', (route) => route.abort());
  await write(RIGHT);
  await check();
  await sees('Your work has not reached the server yet.');
  await page.unroute('**/api/submit');
  await sees('Your mark is 3 of 3. It is on its way to the gradebook.');
  school.platform.onScore = () => undefined;
  await sees('Your mark is 3 of 3. It is in the gradebook.');

  await write(WRONG);
  await check();
  await sees('Your mark is 1 of 3. The mark that counts is your best so far, 3 of 3. It is in the gradebook.');
  expect(school.platform.markOf('ada')).toBe('3/3');
});

it('two devices that save one tab at once lose neither text', async () => {
  const phone = await launch({ user: 'bob' });
  // With no storage of its own, this one can be launched only through the platform's.
  const laptop = await launch({ user: 'bob', hasStorage: true }, { isStorageBlocked: true });
  const learner = await school.enter({ user: 'bob', exercise: 'add' });
  const stored = async () => JSON.stringify((await learner.call('draft')).body);

  // The laptop's save is held back until the phone's has landed.
  const held = new Promise((resolve) => {
    const hold = (route) => (route.request().method() === 'POST' ? resolve(route) : route.continue());
    laptop.page.route('**/api/draft', hold);
  });
  await laptop.write('// laptop');
  const save = await held;
  await phone.write('// phone');
  await expect.poll(stored).toContain('// phone');
  await laptop.page.route('**/api/draft', (route) => route.continue());
  await save.continue();

  await laptop.sees('// phone');
  await laptop.frame.getByRole('button', { name: 'Undo' }).click();
  await laptop.sees('// laptop');
  await expect.poll(stored).toMatch(/laptop.*phone/);
});

it('a browser that can keep nothing is told what to do', async () => {
  const { frame } = await launch({ user: 'cy' }, { isStorageBlocked: true });
  expect(await frame.getByRole('alert').textContent()).toContain('open in a new window');
});

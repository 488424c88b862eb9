// The widget under the display settings that learners choose.
import { expect, it } from 'vitest';
import { challenge, useBrowser } from '../support/browser.js';
import { button, press, tab } from '../support/roles.js';

const lab = useBrowser();
const TESTS = `it('passes', () => {}); it('fails', () => expect([1]).toEqual([2]))`;
const EXERCISE = challenge('const a = 1', TESTS, {
  autoRun: false,
  hints: ['Look again.'],
  stdin: 'Ada',
  allowFiles: true,
  enableFullscreen: true,
});

it.each(['none', 'active'])(
  'shows the focus at every stop, and a verdict by its shape and name, with forced colours %s',
  async (forcedColors) => {
    const page = await lab.mount(EXERCISE, { forcedColors, body: '<button>Before</button><div id="root"></div>' });
    await press(page, 'Check');
    await button(page, 'Before').focus();
    const stops = [];
    for (;;) {
      await page.keyboard.press('Escape');
      await page.keyboard.press('Tab');
      const stop = await page.evaluate(() => {
        const focused = document.querySelector('.inlineCodeSuite').shadowRoot.activeElement;
        if (!focused) return undefined;
        const { outlineStyle, outlineWidth, caretColor } = getComputedStyle(focused);
        const hasCaret = focused.isContentEditable && caretColor !== 'rgba(0, 0, 0, 0)';
        return {
          name: focused.ariaLabel ?? focused.textContent,
          isSeen: hasCaret || (outlineStyle !== 'none' && parseFloat(outlineWidth) > 0),
        };
      });
      if (!stop) break;
      stops.push(stop);
    }
    expect(stops.map(({ name }) => name)).toEqual(
      expect.arrayContaining(['main.js editor', 'Check', 'Reset', expect.stringContaining('fails')]),
    );
    expect(stops.filter(({ isSeen }) => !isSeen)).toEqual([]);

    const signs = await page
      .locator('.test-heading > [aria-label]')
      .evaluateAll((icons) => icons.map((icon) => [icon.ariaLabel, icon.innerHTML]));
    expect(signs.map(([name]) => name)).toEqual(['Passed', 'Failed']);
    expect(signs[0][1]).not.toBe(signs[1][1]);
    // Forced colours take away backgrounds and shadows, and leave borders.
    const markOf = (name) =>
      tab(page, name).evaluate((element) => parseFloat(getComputedStyle(element, '::after').borderTopWidth) > 0);
    if (forcedColors === 'active') expect([await markOf('main.js'), await markOf('tests.js')]).toEqual([true, false]);
  },
);

it('hides its one moving part where motion is to be reduced', async () => {
  const library = lab.site.serve('/never.js', () => {});
  const page = await lab.mount(
    { importScripts: [library], editors: [{ name: 'a.js' }] },
    { reducedMotion: 'no-preference' },
  );
  const opacity = () => page.getByRole('progressbar').evaluate((bar) => getComputedStyle(bar).opacity);
  expect(await opacity()).toBe('1');
  await page.emulateMedia({ reducedMotion: 'reduce' });
  expect(await opacity()).toBe('0');
});

it('keeps every control within reach at 200% zoom, with text that is larger again', async () => {
  const zoomed = {
    viewport: { width: 640, height: 360 },
    deviceScaleFactor: 2,
    head: '<style>html { font-size: 200% }</style>',
  };
  const page = await lab.mount(EXERCISE, zoomed);
  await press(page, 'Check');
  const controls = [...(await page.getByRole('button').all()), ...(await page.getByRole('tab').all())];
  expect(controls.length).toBeGreaterThan(8);
  for (const control of controls) await control.hover({ timeout: 10_000 });
  expect(await page.evaluate(() => [document.documentElement.scrollWidth, scrollX])).toEqual([640, 0]);
});

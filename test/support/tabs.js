const VIEWPORT = { width: 1100, height: 800 };
const WIPE_MS = 5000;

const watchErrors = (page) => page.on('pageerror', (error) => page.errors.push(error));

/**
 * Hands out pages, each in a context of its own. A new one costs Chromium more than most tests do, so with a `blankUrl` a page is
 * wiped after its test and serves the next. Playwright's clock and init scripts cannot be wiped: use them on a page with options.
 */
export function manageTabs(browser, blankUrl) {
  const inUse = new Map();
  let spare;

  async function create(options) {
    const context = await browser.newContext({ viewport: VIEWPORT, ...options });
    const page = await context.newPage();
    watchErrors(page);
    return { context, page, isReusable: blankUrl && !Object.keys(options).length };
  }

  async function wipe(tab) {
    const { context, page } = tab;
    if (context.pages().length > 1) return;
    const origins = new Set([page.url(), blankUrl].map((url) => new URL(url).origin));
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    await page.goto(blankUrl, { timeout: WIPE_MS });
    watchErrors(page.removeAllListeners('pageerror').removeAllListeners('request').removeAllListeners('response'));
    tab.session ??= await context.newCDPSession(page);
    await Promise.all([
      page.viewportSize().width === VIEWPORT.width || page.setViewportSize(VIEWPORT),
      page.emulateMedia({ colorScheme: 'light', reducedMotion: 'no-preference' }),
      page.mouse.move(0, 0),
      page.evaluate(() => sessionStorage.clear()),
      tab.session.send('Network.clearBrowserCache'),
      ...[...origins].map((origin) => tab.session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' })),
    ]);
    spare = tab;
  }

  return {
    /** Takes Playwright's context options. */
    async open(options) {
      const reused = Object.keys(options).length ? undefined : spare;
      if (reused) spare = undefined;
      const tab = reused ?? (await create(options));
      inUse.set(tab.page, tab);
      return Object.assign(tab.page, { errors: [] });
    },

    /** Leaves a page open until the browser closes. */
    keep: (page) => (inUse.delete(page), page),

    async release() {
      for (const tab of inUse.values()) {
        // A page that is closed or frozen cannot be wiped.
        if (tab.isReusable && !spare) await wipe(tab).catch(() => {});
        if (spare !== tab) await tab.context.close();
      }
      inUse.clear();
    },
  };
}

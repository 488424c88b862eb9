const VIEWPORT = { width: 1100, height: 800 };
/** What these set outlasts a navigation. */
const LASTING = ['addInitScript', 'context', 'emulateMedia', 'exposeFunction', 'on', 'route', 'setViewportSize'];
const WIPE_MS = 3000;

/**
 * Hands out pages, each in a context of its own. A new one costs Chromium more than most tests do, so with a `blankUrl`
 * a page that a test has only navigated is wiped, and serves the next.
 */
export function manageTabs(browser, blankUrl) {
  const inUse = new Map();
  let spare;

  async function create(options) {
    const context = await browser.newContext({ viewport: VIEWPORT, ...options });
    const page = await context.newPage();
    const tab = { context, page, isReusable: blankUrl && !Object.keys(options).length };
    page.on('pageerror', (error) => page.errors.push(error));
    for (const [owner, name] of tab.isReusable ? [...LASTING.map((each) => [page, each]), [page.clock, 'setFixedTime'], [page.clock, 'install']] : []) {
      const method = owner[name];
      owner[name] = (...given) => {
        // Playwright's own waits listen for a while, and ask for the context.
        if (!new Error().stack.split('\n')[2].includes('playwright-core')) tab.isReusable = false;
        return method.apply(owner, given);
      };
    }
    return tab;
  }

  async function wipe(tab) {
    const { context, page } = tab;
    const origins = new Set([page.url(), blankUrl].map((url) => new URL(url).origin));
    await page.goto(blankUrl, { timeout: WIPE_MS });
    await page.mouse.move(0, 0);
    tab.session ??= await context.newCDPSession(page);
    for (const origin of origins) await tab.session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'all' });
    await tab.session.send('Network.clearBrowserCache');
    await page.evaluate(() => sessionStorage.clear());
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

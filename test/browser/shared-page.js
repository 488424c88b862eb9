import { beforeAll } from 'vitest';
import { useBrowser } from '../support/browser.js';

/**
 * Like `useBrowser`, but each lesson loads in the page that the last one had, as opening a page costs more than most tests of the widget.
 * Drafts outlive a test, so no two may share a `name`. Any page option but `viewport` gets a page of its own.
 */
export function useSharedPage() {
  const lab = useBrowser();
  const visitAlone = lab.visit;
  let page;

  beforeAll(async () => {
    page = await lab.browser.newPage();
    page.on('pageerror', (error) => page.errors.push(error));
  });

  lab.visit = async (url, options = {}) => {
    const { viewport = { width: 1100, height: 800 }, ...others } = options;
    if (Object.keys(others).length) return visitAlone(url, options);
    page.errors = [];
    if (JSON.stringify(viewport) !== JSON.stringify(page.viewportSize())) await page.setViewportSize(viewport);
    await page.goto(new URL(url, lab.site.origin).href);
    return page;
  };
  return lab;
}

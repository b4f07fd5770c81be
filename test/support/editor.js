// Drives the preview's toolbar and editor in Chromium.
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { launchBrowser } from './browser.js';

/** Asks until the answer matches, through any reload. */
export const soon = (ask) => expect.poll(ask, { timeout: 30_000 });
export const button = (tab, name) => tab.getByRole('button', { name, exact: true });
export const field = (tab) => tab.locator('.panel textarea');
export const panelText = (tab) => tab.getByRole('dialog').textContent();
export const focused = (tab) =>
  tab.evaluate(() => {
    const element = document.querySelector('html-l10n-preview').shadowRoot.activeElement;
    return element?.labels?.[0]?.textContent ?? element?.ariaLabel ?? element?.textContent;
  });

export async function clickText(tab, selector) {
  await tab.locator(selector).click({ position: { x: 6, y: 9 } });
}

/** Runs a browser for the tests of a file. A test fails if a script throws in one of its tabs. */
export function browserTabs() {
  let browser;
  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser?.close());

  async function visit(url, options) {
    const tab = await browser.newPage(options);
    const errors = [];
    tab.on('pageerror', (error) => errors.push(error));
    onTestFinished(async () => {
      await tab.close();
      expect(errors).toEqual([]);
    });
    await tab.goto(url);
    return tab;
  }

  /** Opens a page, and the editor for the text in one element. */
  async function editing(site, path, selector, options) {
    const tab = await visit(site.origin + path, options);
    await button(tab, 'Edit').click();
    await clickText(tab, selector);
    return tab;
  }

  return { visit, editing };
}

import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser, serveFolder } from '../support/browser.js';
import { buildExample } from '../support/example.js';

test("the example's web component counts seats in its locale, and switches it, under a strict policy", async () => {
  const policy =
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; require-trusted-types-for 'script'";
  const origin = await serveFolder(buildExample().site.at('_site'), { 'content-security-policy': policy });
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  await page.goto(`${origin}/pl/visit/`);

  const summary = page.locator('seat-picker output');
  const shown = [await summary.textContent()];
  for (let click = 0; click < 4; click++) {
    await page.getByRole('button', { name: 'Więcej miejsc' }).click();
    shown.push(await summary.textContent());
  }
  expect(shown).toEqual(['Jedno miejsce', '2 miejsca', '3 miejsca', '4 miejsca', '5 miejsc']);

  const switchTo = (locale) =>
    page.evaluate((wanted) => {
      const fired = new Promise((resolve) =>
        document.addEventListener('l10n.locale.switch', (event) => resolve(event.detail.locale)),
      );
      document.querySelector('seat-picker').setAttribute('locale', wanted);
      return fired;
    }, locale);
  for (const [locale, text] of Object.entries({ 'de-AT': '5 Plätze', ar: '5 مقاعد', fi: '5 seats' })) {
    expect(await switchTo(locale)).toBe(locale);
    expect(await summary.textContent()).toBe(text);
  }
  expect(faults).toEqual([]);
});

import { expect, onTestFinished, test } from 'vitest';
import { config, eleventyProject, RAW_MARK, template, until } from '../eleventy/support.js';
import { launchBrowser } from '../support/browser.js';
import { po } from '../support/fixtures.js';

// Reports every state of the page, so that a mark that shows for a moment is caught too.
function watchPage() {
  new MutationObserver(() => window.record(document.documentElement?.outerHTML ?? '')).observe(document, {
    subtree: true,
    childList: true,
    characterData: true,
  });
}

test('under --serve, open pages follow templates and catalogs in their own language', async () => {
  const site = eleventyProject({
    'eleventy.config.js': config(),
    'l10n/de.po': po('de', { Hello: 'Hallo', Goodbye: 'Tschüss' }),
    'src/index.md': template('# <l10n:t>Hello</l10n:t>', 'title: <l10n:t>Hello</l10n:t>'),
  });
  const server = await site.serve();
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const states = [];
  const open = async (url) => {
    const tab = await browser.newPage();
    let isConnected = false;
    tab.on('request', (request) => request.isNavigationRequest() && (isConnected = false));
    tab.on('websocket', (socket) => socket.on('framereceived', () => (isConnected = true)));
    await tab.exposeFunction('record', (html) => states.push(html));
    await tab.addInitScript(watchPage);
    await tab.goto(server.origin + url);
    /** Waits until the page has this heading and would hear of the next change. */
    return (heading) =>
      until(async () => {
        expect(await tab.textContent('h1')).toBe(heading);
        expect(isConnected).toBe(true);
      });
  };
  const [english, german] = [await open('/'), await open('/de/')];
  await Promise.all([english('Hello'), german('Hallo')]);

  await server.save({ 'src/index.md': template('# <l10n:t>Goodbye</l10n:t>') });
  await Promise.all([english('Goodbye'), german('Tschüss')]);

  await server.save({ 'l10n/de.po': po('de', { Goodbye: 'Ade' }) });
  await Promise.all([english('Goodbye'), german('Ade')]);

  const before = states.length;
  await server.save({ 'l10n/de.po': po('de', 'msgid "Goodbye"\nmsgstr "Ad\n') });
  await until(() => expect(server.log()).toMatch(/l10n\/de\.po:8\b.*error/));
  await until(() => expect(states.slice(before).join()).toContain('Ade'));
  await Promise.all([english('Goodbye'), german('Ade')]);

  await server.save({ 'l10n/de.po': po('de', { Goodbye: 'Servus' }) });
  await german('Servus');
  expect(states.filter((html) => RAW_MARK.test(html))).toEqual([]);
});

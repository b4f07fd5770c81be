import { build } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { FILES, HOME, previewed } from '../preview/support.js';
import { serveFolder } from '../support/browser.js';
import { browserTabs, button, clickText, field, focused, panelText, soon } from '../support/editor.js';
import { entry, page, po } from '../support/fixtures.js';

const GERMAN = FILES['l10n/de.po'];

const { visit, editing } = browserTabs();

describe('translating', () => {
  test('a missing message is found, translated, and seen in the catalog and the page', async () => {
    const site = await previewed();
    const tab = await visit(site.preview.url);
    expect(await button(tab, 'Edit').isDisabled()).toBe(true);
    await tab.getByLabel('Locale').selectOption({ label: 'Deutsch · de' });
    await tab.getByRole('img', { name: '5 translated, 1 fuzzy, 2 missing, 1 invalid' }).waitFor();
    const outlines = () => tab.locator('.outline').evaluateAll((all) => all.map(({ classList }) => classList[1]));
    await soon(outlines).toEqual(['missing', 'invalid', 'fuzzy', 'missing']);
    await button(tab, 'Outline').click();
    await soon(outlines).toEqual([]);

    await button(tab, 'Edit').click();
    await button(tab, 'Next').click();
    expect(await panelText(tab)).toMatch(/missing.*Open late.*On the door\./);
    await field(tab).fill('Lange offen');
    await button(tab, 'Save').click();
    await soon(() => tab.textContent('#late')).toBe('Lange offen');
    await soon(() => tab.textContent('.coverage')).toBe('6/9');
    expect(site.read('l10n/de.po')).toContain(entry('Open late', 'Lange offen'));
  });

  test('a plural has a field for each form, and the count goes in by a click', async () => {
    const site = await previewed();
    const tab = await editing(site, '/pl/', '#seats');
    await tab.getByLabel('For 1', { exact: true }).fill('Jedno');
    await tab.getByLabel('For 0, 5, 6, 7').fill('%#num% miejsc');
    await tab.getByLabel('For 2, 3, 4, 22').focus();
    await button(tab, '%#num%').click();
    await tab.keyboard.type(' miejsca');
    await button(tab, 'Save').click();
    await soon(() => tab.textContent('#seats')).toBe('3 miejsca');
    expect(site.read('l10n/pl.po')).toContain(
      entry('One seat', ['Jedno', '%#num% miejsca', '%#num% miejsc'], { plural: '%#num% seats' }),
    );
  });

  test('an invalid translation is flagged as one types and refused, and a tag goes around the selection', async () => {
    const site = await previewed();
    const tab = await editing(site, '/de/', '#map a');
    await field(tab).fill('Zum Plan %x%<a>.</a>');
    await soon(() => panelText(tab)).toContain('no placeholder %x%');
    expect(await field(tab).getAttribute('aria-invalid')).toBe('true');
    const [refused] = await Promise.all([tab.waitForResponse(/save$/), button(tab, 'Save').click()]);
    expect([refused.status(), site.read('l10n/de.po')]).toEqual([422, GERMAN]);

    await field(tab).fill('Zum Plan.');
    await field(tab).evaluate((element) => element.setSelectionRange(4, 8));
    await button(tab, '<a>…</a>').click();
    await soon(() => field(tab).getAttribute('aria-invalid')).toBe('false');
    await button(tab, 'Save').click();
    await soon(() => tab.textContent('#map a[href="/de/about/"]')).toBe('Plan');
  });

  test('the editor shows the previous source and the context, and a save clears fuzzy', async () => {
    const site = await previewed();
    const tab = await editing(site, '/de/', '#book');
    expect(await panelText(tab)).toContain('Context: verb');
    await clickText(tab, '#dark');
    expect(await tab.textContent('.previous .source')).toBe('Come at "dusk"');
    await button(tab, 'Save').click();
    await soon(() => tab.textContent('#dark')).toBe('Kommt abends');
    expect(site.read('l10n/de.po')).not.toContain('fuzzy');
  });

  test('the list has the messages that cannot be clicked', async () => {
    const hidden = '<details><summary>x</summary><p translate>Folded</p></details></body>';
    const site = await previewed({ 'dist/index.html': HOME.replace('</body>', hidden) });
    const tab = await visit(`${site.origin}/de/`);
    await button(tab, 'Messages').click();
    const rows = tab.locator('.rows').first().locator('.row > :first-child');
    expect(await rows.allTextContents()).toEqual(['Home', 'Logo', 'Tea', 'Folded']);
    await rows.first().click();
    await field(tab).fill('Anfang');
    await button(tab, 'Save').click();
    await soon(() => tab.title()).toBe('Anfang');
  });

  test.each([
    ['Save mine over it', 'Moin'],
    ['Take theirs', 'Servus'],
  ])('a conflict shows both texts, and "%s" settles it', async (choice, kept) => {
    const site = await previewed();
    const tab = await editing(site, '/de/', 'h1');
    await field(tab).fill('Moin');
    site.write({ 'l10n/de.po': GERMAN.replace('Hallo', 'Servus') });
    await button(tab, 'Save').click();
    await soon(() => tab.locator('.conflict .source').allTextContents()).toEqual(['Servus', 'Moin']);
    expect(site.read('l10n/de.po')).toContain('Servus');
    await button(tab, choice).click();
    if (choice === 'Take theirs') await button(tab, 'Cancel').click();
    await soon(() => tab.textContent('h1')).toBe(kept);
    expect(site.read('l10n/de.po')).toBe(GERMAN.replace('Hallo', kept));
  });

  test('saves from two tabs both land, and neither loses what is being typed', async () => {
    const site = await previewed();
    const [one, other] = [await editing(site, '/de/', 'h1'), await editing(site, '/de/', '#late')];
    await field(other).fill('Lange offen');
    await field(one).fill('Moin');
    await button(one, 'Save').click();
    await soon(() => one.textContent('h1')).toBe('Moin');
    await button(other, 'Save').click();
    for (const tab of [one, other])
      await soon(() => tab.locator('h1, #late').allTextContents()).toEqual(['Moin', 'Lange offen']);
  });

  test('unsaved text is discarded only on a yes', async () => {
    const tab = await editing(await previewed(), '/de/', 'h1');
    await field(tab).fill('Moin');
    tab.once('dialog', (dialog) => dialog.dismiss());
    await tab.keyboard.press('Escape');
    expect(await field(tab).inputValue()).toBe('Moin');
    tab.once('dialog', (dialog) => dialog.accept());
    await tab.keyboard.press('Escape');
    expect(await field(tab).count()).toBe(0);
  });

  test('it all works by keyboard', async () => {
    const site = await previewed();
    const tab = await visit(`${site.origin}/ar/`);
    const { keyboard } = tab;
    await soon(async () => (await keyboard.press('Tab'), focused(tab))).toBe('Locale');
    await keyboard.press('ArrowDown');
    await tab.waitForURL('**/de/');
    await soon(() => focused(tab)).toBe('Locale');

    await keyboard.press('Alt+Shift+E');
    await keyboard.press('Alt+Shift+N');
    await keyboard.type('Lange offen');
    await keyboard.press('Control+Shift+Enter');
    await soon(() => panelText(tab)).toContain('the map');
    expect([await tab.textContent('#late'), await focused(tab)]).toEqual(['Lange offen', 'Deutsch']);
    await keyboard.press('Escape');
    expect(await focused(tab)).toBe('Messages');

    for (const key of ['Alt+Shift+M', 'ArrowDown', 'ArrowDown', 'Enter', 'Control+A']) await keyboard.press(key);
    await keyboard.type('Marke');
    await keyboard.press('Control+Enter');
    await soon(() => tab.getAttribute('img', 'alt')).toBe('Marke');
  });

  test('the overview leads to a page in a locale', async () => {
    const tab = await visit((await previewed()).preview.url);
    await tab.getByRole('link', { name: 'Overview' }).click();
    await tab
      .getByRole('row', { name: /^index/ })
      .getByRole('link', { name: '55.5%' })
      .click();
    await soon(() => tab.textContent('h1')).toBe('Hallo');
  });
});

describe('changes on disk', () => {
  test('a saved page or catalog shows by itself, also after the whole folder was remade', async () => {
    const site = await previewed();
    const tab = await visit(`${site.origin}/de/`);
    site.write({ 'l10n/de.po': GERMAN.replace('Hallo', 'Servus') });
    await soon(() => tab.textContent('h1')).toBe('Servus');
    site.write({ 'dist/index.html': page('<h1 translate>Tea</h1>') });
    await soon(() => tab.textContent('h1')).toBe('Tee');
    site.remove('dist');
    await soon(() => tab.textContent('.faults')).toContain('no-input');
    site.write({ 'dist/index.html': HOME });
    await soon(() => tab.textContent('h1')).toBe('Servus');
  });

  test('a broken catalog shows its diagnostic over the last good text, until it is mended', async () => {
    const site = await previewed();
    const tab = await visit(`${site.origin}/de/`);
    site.write({ 'l10n/de.po': po('de', 'msgid "oops\n') });
    await soon(() => tab.getByRole('alert').textContent()).toContain('de.po:7: error bad-catalog');
    expect(await tab.textContent('h1')).toBe('Hallo');
    site.write({ 'l10n/de.po': po('de', { Hello: 'Servus' }) });
    await soon(() => tab.textContent('h1')).toBe('Servus');
    expect(await tab.getByRole('alert').count()).toBe(0);
  });
});

describe('beside the site', () => {
  test.each(['de', 'ar'])('nothing in the layout moves, in %s', async (locale) => {
    const style = `<style>body { display: grid; gap: 9px } body > :last-child, p > :first-child { padding: 7px }
      div, button, nav, section { margin: 40px !important; display: none }</style></head>`;
    const html = HOME.replace('</head>', style).replace('<img', '<pre translate>\nHello\n</pre><img');
    const site = await previewed({ 'dist/index.html': html });
    await build({ ...site.settings, out: site.at('out') });
    const layout = (tab) =>
      tab.evaluate(() => [
        [document.documentElement.scrollWidth, document.documentElement.scrollHeight],
        ...Array.from(document.querySelectorAll('body, body *'), (element) => element.getBoundingClientRect().toJSON()),
      ]);
    const built = await layout(await visit(`${await serveFolder(site.at('out'))}/${locale}/`));
    const tab = await visit(`${site.origin}/${locale}/`);
    await button(tab, 'Edit').click();
    await button(tab, 'Next').click();
    await field(tab).waitFor();
    expect(await layout(tab)).toEqual(built);
  });

  test('in a narrow window, the tools fit and the edited text stays in sight, down to the last line', async () => {
    const html = page(
      `<div style="height:1500px"></div><p id="a" translate>One</p><div style="height:1500px"></div><p id="b" translate>Two</p>`,
    );
    const site = await previewed({ 'dist/index.html': html });
    const tab = await visit(`${site.origin}/de/`, { viewport: { width: 375, height: 640 } });
    const { x, width } = await tab.getByRole('link', { name: 'Overview' }).boundingBox();
    expect(x + width).toBeLessThanOrEqual(375);
    const isInSight = (selector) =>
      tab.locator(selector).evaluate((element) => {
        const { top, height } = element.getBoundingClientRect();
        return document.elementFromPoint(30, top + height / 2) === element;
      });
    await button(tab, 'Edit').click();
    await button(tab, 'Next').click();
    expect(await isInSight('#a')).toBe(true);
    await field(tab).fill('Eins');
    await button(tab, 'Save and next').click();
    await soon(() => panelText(tab)).toContain('Two');
    await tab.waitForLoadState();
    await soon(() => isInSight('#b')).toBe(true);
  });

  test('right-to-left text is typed right to left, and shown with its tags in one piece', async () => {
    const tab = await editing(await previewed(), '/ar/', '#map a');
    await field(tab).fill('انظر <a>الخريطة</a>');
    expect(await field(tab).evaluate((element) => getComputedStyle(element).direction)).toBe('rtl');
    expect(await tab.locator('.reading [dir=rtl] code[dir=ltr]').allTextContents()).toEqual(['<a>', '</a>']);
  });

  test('it follows light and dark', async () => {
    const tab = await visit((await previewed()).preview.url, { colorScheme: 'light' });
    const red = () => tab.locator('.bar').evaluate((bar) => Number(/\d+/.exec(getComputedStyle(bar).backgroundColor)));
    expect(await red()).toBeGreaterThan(200);
    await tab.emulateMedia({ colorScheme: 'dark' });
    expect(await red()).toBeLessThan(60);
  });

  test("it asks no other address, passes a policy of 'self', and keeps typing from the site's shortcuts", async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="default-src 'self' data:"><script src="/keys.js"></script>`;
    const site = await previewed({
      'dist/index.html': page('<h1 translate>Hello</h1>', policy),
      'dist/keys.js': "addEventListener('keydown', (event) => event.preventDefault());",
    });
    const tab = await visit('about:blank');
    const origins = new Set();
    tab.on('request', (request) => origins.add(new URL(request.url()).origin));
    await tab.goto(`${site.origin}/de/`);
    await button(tab, 'Edit').click();
    await clickText(tab, 'h1');
    await field(tab).clear();
    await tab.keyboard.type('Moin');
    await button(tab, 'Save').click();
    await soon(() => tab.textContent('h1')).toBe('Moin');
    expect([...origins]).toEqual([site.origin]);
  });
});

describe('guards', () => {
  test('catalog text is shown as text', async () => {
    const markup = `</textarea></script>"'><img src=x onerror=window.ran=1>`;
    const catalog = (text) =>
      po('de', `# ${markup}\n#, fuzzy\n#| msgid ${JSON.stringify(markup)}\n${entry('Hello', text)}`);
    const site = await previewed({ 'l10n/de.po': catalog(markup) });
    const tab = await editing(site, '/de/', 'h1');
    expect(await field(tab).inputValue()).toBe(markup);
    await field(tab).fill('Moin');
    site.write({ 'l10n/de.po': catalog(`${markup}!`) });
    await button(tab, 'Save').click();
    const shown = () => tab.locator('.previous .source, .notes li, .conflict .source').allTextContents();
    await soon(shown).toEqual([markup, markup, `${markup}!`, 'Moin']);
    expect([await tab.locator('img[src=x]').count(), await tab.evaluate('window.ran')]).toEqual([0, undefined]);
  });

  test('another name for the same address is refused', async () => {
    const { port } = await previewed();
    const tab = await visit(`http://other.localhost:${port}/de/`);
    expect(await tab.textContent('body')).toBe('The preview answers only at its own address.');
  });

  test('a page of another origin can link to it, but not read, embed or write', async () => {
    const site = await previewed({ 'other/index.html': page('<a id="link">Preview</a>') });
    const { token, message } = await site.open('/de/', 'Hello');
    const edit = { file: 'index.html', locale: 'de', key: message.key, base: message.base, forms: ['Moin'] };
    const tab = await visit(await serveFolder(site.at('other')));
    const outcomes = await tab.evaluate(
      async ([origin, token, body]) => {
        const embed = (name, path) =>
          new Promise((onload, onerror) =>
            document.body.append(Object.assign(document.createElement(name), { src: origin + path, onload, onerror })),
          );
        document.querySelector('a').href = `${origin}/de/`;
        const tries = [
          fetch(`${origin}/de/`),
          fetch(`${origin}/__l10n/save`, { method: 'POST', headers: { 'x-l10n-token': token }, body }),
          fetch(`${origin}/__l10n/save`, { method: 'POST', mode: 'no-cors', body }),
          embed('img', '/logo.svg'),
        ];
        const settled = await Promise.allSettled(tries);
        await embed('iframe', '/de/');
        return settled.map(({ status }) => status);
      },
      [site.origin, token, JSON.stringify(edit)],
    );
    expect(outcomes).toEqual(Array(4).fill('rejected'));
    expect(await tab.frames()[1].content()).not.toContain('Hallo');
    expect(site.read('l10n/de.po')).toBe(GERMAN);
    await tab.click('#link');
    await soon(() => tab.textContent('h1')).toBe('Hallo');
  });

  test('a page from an earlier run cannot save, keeps its text, and renews itself once the editor is closed', async () => {
    const site = await previewed();
    const tab = await editing(site, '/de/', 'h1');
    await field(tab).fill('Moin');
    await site.restart();
    await button(tab, 'Save').click();
    await soon(() => panelText(tab)).toContain('from an earlier run');
    expect([await field(tab).inputValue(), site.read('l10n/de.po')]).toEqual(['Moin', GERMAN]);

    await field(tab).fill('Hallo');
    await Promise.all([tab.waitForEvent('load'), button(tab, 'Cancel').click()]);
    await clickText(tab, 'h1');
    await field(tab).fill('Moin');
    await button(tab, 'Save').click();
    await soon(() => tab.textContent('h1')).toBe('Moin');
  });

  test('a text past the size limit is refused in the editor', async () => {
    const site = await previewed();
    const tab = await editing(site, '/de/', 'h1');
    await field(tab).evaluate((element) => (element.value = 'Moin moin '.repeat(105_000)));
    await tab.keyboard.press('Control+Enter');
    await soon(() => panelText(tab)).toContain('Shorten the text');
    expect(site.read('l10n/de.po')).toBe(GERMAN);
  });

  test("the site's scripts get no file from outside it, and no service worker", async () => {
    const site = await previewed({ 'private.txt': 'PRIVATE', 'dist/worker.js': '' });
    const tab = await visit(site.preview.url);
    for (const path of ['/../private.txt', '/..%2fprivate.txt', '/..%2fl10n%2fde.po'])
      expect(await tab.evaluate(async (path) => (await fetch(path)).status, path)).toBe(404);
    await expect(tab.evaluate(() => navigator.serviceWorker.register('/worker.js'))).rejects.toThrow('403');
  });
});

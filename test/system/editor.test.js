import { describe, expect, test } from 'vitest';
import { FILES, HOME, previewed } from '../preview/support.js';
import { browserTabs, button, clickText, field, focused, panelText, soon } from '../support/editor.js';
import { entry, page, po } from '../support/fixtures.js';

const { visit, editing } = browserTabs();

const fuzzy = (previous, id, text) => `#, fuzzy\n#| msgid ${JSON.stringify(previous)}\n${entry(id, text)}`;
const rows = (tab) => tab.locator('.row > :first-child').allTextContents();
const source = (tab) => tab.locator('#source').textContent();

/** Whether the middle of an element is in the window, with nothing over it. */
const isInSight = (locator) =>
  locator.evaluate((element) => {
    const { left, top, width, height } = element.getClientRects()[0];
    return element.contains(element.getRootNode().elementFromPoint(left + width / 2, top + height / 2));
  });

describe('a fuzzy paragraph', () => {
  const paragraph = (sentences, ending) => `${'The dome opens when the sky is clear. '.repeat(sentences)}${ending}`;
  const withParagraph = (sentences, locale, sentence) =>
    previewed({
      'dist/index.html': page(`<p translate>${paragraph(sentences, 'Bring a warm coat.')}</p>`),
      [`l10n/${locale}.po`]: po(
        locale,
        fuzzy(
          paragraph(sentences, 'Bring a hat.'),
          paragraph(sentences, 'Bring a warm coat.'),
          sentence.repeat(sentences),
        ),
      ),
    });

  test.each([
    ['de', 'Bei klarem Himmel öffnet sich die Kuppel. '],
    ['ar', 'تفتح القبة عندما تكون السماء صافية. '],
  ])('of 280 words shows its whole source and field at 1280 by 800, in %s', async (locale, sentence) => {
    const site = await withParagraph(35, locale, sentence);
    const tab = await editing(site, `/${locale}/`, 'body > p', { viewport: { width: 1280, height: 800 } });
    const [left, right] = [await tab.locator('#source').boundingBox(), await field(tab).boundingBox()];
    const panes = await tab.locator('.panes').boundingBox();
    expect(left.x + left.width).toBeLessThan(right.x);
    expect(Math.min(left.y, right.y)).toBeGreaterThan(Math.max(panes.y, 0));
    expect(Math.max(left.y + left.height, right.y + right.height)).toBeLessThan(panes.y + panes.height);
    expect(await isInSight(button(tab, 'Keep as it is'))).toBe(true);
  });

  test('in a narrow window opens on its change, with the start of its field in sight', async () => {
    const site = await withParagraph(35, 'de', 'Bei klarem Himmel öffnet sich die Kuppel. ');
    const tab = await editing(site, '/de/', 'body > p', { viewport: { width: 375, height: 640 } });
    for (const part of [tab.locator('del'), tab.locator('.field label'), button(tab, 'Save and next')])
      expect(await isInSight(part)).toBe(true);
  });

  test('marks the changed words, also for a screen reader, until they are switched off', async () => {
    const tab = await editing(await withParagraph(1, 'de', 'Alt.'), '/de/', 'body > p');
    expect(await tab.locator('del, ins').allTextContents()).toEqual(['hat', 'warm coat']);
    const session = await tab.context().newCDPSession(tab);
    const { nodes } = await session.send('Accessibility.getFullAXTree');
    const { description } = nodes.find(({ role }) => role?.value === 'textbox');
    expect(description.value).toMatch(/Bring a removed: hat.*added: warm coat/);
    await button(tab, '1 change').click();
    expect(await source(tab)).toBe(paragraph(1, 'Bring a warm coat.'));
  });
});

describe('keys', () => {
  test('"keep as it is" clears fuzzy and goes on, but not once the text was changed', async () => {
    const site = await previewed();
    const tab = await editing(site, '/de/', '#dark');
    await tab.keyboard.type('!');
    expect(await button(tab, 'Keep as it is').isDisabled()).toBe(true);
    await tab.keyboard.press('Alt+Enter');
    await tab.keyboard.press('Backspace');
    await tab.keyboard.press('Alt+Enter');
    await soon(() => source(tab)).toContain('One seat');
    expect(site.read('l10n/de.po')).toContain(`#, keep-me\n${entry('Come at night', 'Kommt abends')}`);
    expect(await button(tab, 'Keep as it is').count()).toBe(0);
  });

  test('"keep as it is" refuses a translation that the new source has made invalid', async () => {
    const catalog = po('de', fuzzy('See the map.', 'See <a>the map</a>.', 'Zur Karte.'));
    const site = await previewed({ 'l10n/de.po': catalog });
    const tab = await editing(site, '/de/', '#map a');
    const [answer] = await Promise.all([tab.waitForResponse(/save$/), tab.keyboard.press('Alt+Enter')]);
    expect([answer.status(), site.read('l10n/de.po')]).toEqual([422, catalog]);
  });

  test('"copy source" can be undone, and works on an Arabic keyboard', async () => {
    const tab = await editing(await previewed(), '/de/', '#map a');
    await tab.keyboard.press('Control+b');
    expect(await field(tab).inputValue()).toBe('See <a>the map</a>.');
    await tab.keyboard.press('Control+z');
    expect(await field(tab).inputValue()).toBe('Zur Karte.');
    await field(tab).dispatchEvent('keydown', { key: 'لا', code: 'KeyB', ctrlKey: true });
    expect(await field(tab).inputValue()).toBe('See <a>the map</a>.');
  });

  test('"copy source" gives each plural form its own source', async () => {
    const tab = await editing(await previewed(), '/de/', '#seats');
    for (const key of ['Control+b', 'Tab', 'Control+b']) await tab.keyboard.press(key);
    expect(await field(tab).evaluateAll((all) => all.map(({ value }) => value))).toEqual(['One seat', '%#num% seats']);
  });

  test('"skip" goes on without saving, and asks before it drops text', async () => {
    const site = await previewed();
    const tab = await editing(site, '/de/', '#late');
    await tab.keyboard.type('Lange');
    tab.once('dialog', (dialog) => dialog.dismiss());
    await tab.keyboard.press('Alt+PageDown');
    expect(await field(tab).inputValue()).toBe('Lange');
    await field(tab).clear();
    await tab.keyboard.press('Alt+PageDown');
    expect([await source(tab), site.read('l10n/de.po')]).toEqual(['See <a>the map</a>.', FILES['l10n/de.po']]);
  });
});

test('a similar translation is shown as text, with how its source differs, and can be used', async () => {
  const text = 'Heute <img src=x onerror=window.ran=1>lange offen';
  const tab = await editing(await previewed({ 'l10n/de.po': po('de', { 'Open later': text }) }), '/de/', '#late');
  await soon(() => tab.locator('.similar :is(del, ins)').allTextContents()).toEqual(['later', 'late']);
  expect(await tab.locator('img[src=x]').count()).toBe(0);
  await button(tab, 'Use').click();
  expect([await field(tab).inputValue(), await focused(tab)]).toEqual([text, 'Deutsch']);
});

describe('the list of messages', () => {
  test('is searched in sources, translations and contexts, whatever the case and accents', async () => {
    const tab = await visit(`${(await previewed()).origin}/de/`);
    await button(tab, 'Messages').click();
    for (const [search, found] of [
      ['NIGHT come', ['Come at night']],
      ['zéichen', ['Logo']],
      ['verb', ['Book']],
      ['nowhere', []],
    ]) {
      await tab.getByRole('searchbox').fill(search);
      expect(await rows(tab)).toEqual(found);
    }
    expect(await tab.getByRole('dialog').getByRole('status').textContent()).toBe('0 of 9 match');
    await tab.getByRole('searchbox').fill('hallo');
    await tab.keyboard.press('Enter');
    expect(await field(tab).inputValue()).toBe('Hallo');
  });

  test('is narrowed to a status, which "save and next" then follows', async () => {
    const tab = await visit(`${(await previewed()).origin}/de/`);
    await button(tab, 'Messages').click();
    await button(tab, 'missing 2').click();
    expect(await rows(tab)).toEqual(['Open late', 'One seat']);
    await tab.locator('.row').first().click();
    await tab.keyboard.type('Lange offen');
    await tab.keyboard.press('Control+Shift+Enter');
    await soon(() => panelText(tab)).toMatch(/2 of 2.*One seat/);
    await button(tab, 'Skip').click();
    expect(await rows(tab)).toEqual(['One seat']);
  });

  test('draws a long list in parts, and searches all of it', async () => {
    const lines = Array.from({ length: 310 }, (_, index) => `<p translate>Line ${index}</p>`);
    const tab = await visit(`${(await previewed({ 'dist/index.html': page(lines.join('')) })).origin}/de/`);
    await button(tab, 'Messages').click();
    await button(tab, 'Show more').click();
    expect([(await rows(tab)).length, await focused(tab)]).toEqual([310, 'Line 300missing']);
    await tab.getByRole('searchbox').fill('309');
    expect(await rows(tab)).toEqual(['Line 309']);
  });
});

describe('the review queue', () => {
  const files = {
    'dist/about/index.html': page('<p translate>Come at night</p><p translate>Open late</p><p translate>Our dome</p>'),
    'l10n/de.po': `${FILES['l10n/de.po']}\n${fuzzy('The dome', 'Our dome', 'Die Kuppel')}`,
  };

  test('is worked through by keyboard, from page to page, and ends on what was skipped', async () => {
    const site = await previewed(files);
    const tab = await visit(`${site.origin}/de/`);
    await button(tab, 'Review').waitFor();
    await tab.keyboard.press('Alt+Shift+R');
    await soon(() => rows(tab)).toEqual(['Come at night', 'Our dome', 'See the map.']);
    await tab.keyboard.press('Enter');
    await soon(() => panelText(tab)).toContain('1 of 3');
    expect(tab.url()).toBe(`${site.origin}/de/about/`);
    await tab.keyboard.press('Alt+Enter');
    await soon(() => panelText(tab)).toContain('2 of 3');
    await tab.keyboard.press('Alt+PageDown');
    await soon(() => panelText(tab)).toContain('3 of 3');
    expect([tab.url(), await focused(tab)]).toEqual([`${site.origin}/de/`, 'Deutsch']);
    await field(tab).fill('Zur <a>Karte</a>.');
    await tab.keyboard.press('Control+Shift+Enter');
    await soon(() => rows(tab)).toEqual(['Our dome']);
    await tab.keyboard.press('Enter');
    await soon(() => panelText(tab)).toContain('1 of 1');
    await tab.keyboard.press('Alt+Enter');
    await soon(() => panelText(tab)).toContain('Nothing on the site needs review.');
    expect(site.read('l10n/de.po')).not.toContain('fuzzy');
  });

  test('opens from the overview, and passes over what someone else has reviewed meanwhile', async () => {
    const site = await previewed(files);
    const tab = await visit(site.preview.overviewUrl);
    await tab.getByRole('link', { name: 'Review de' }).click();
    await tab.locator('.row').first().click();
    await soon(() => panelText(tab)).toContain('1 of 3');
    await (await site.open('/de/about/', 'Our dome')).save(['Unsere Kuppel']);
    await tab.keyboard.press('Alt+Enter');
    await soon(() => panelText(tab)).toContain('3 of 3');
  });
});

describe('after a save', () => {
  /** Saves a text, and tells whether the page was loaded again for it. */
  async function reloadsToSave(tab, text) {
    await tab.evaluate('window.isSameDocument = true');
    await field(tab).fill(text);
    await button(tab, 'Save').click();
    await soon(() => tab.textContent('.notice')).toContain('Saved.');
    return !(await tab.evaluate('window.isSameDocument'));
  }
  const markup = (tab) => tab.evaluate(() => [document.head.outerHTML, document.body.outerHTML]);

  test.each([
    ['de', 'Open late', 'Lange offen'],
    ['de', 'the map', '<a>Die Karte</a> hilft.'],
    ['de', 'Hello', ''],
    ['de', 'Home', 'Anfang'],
    ['de', 'Logo', 'Marke "1" <'],
    ['de', 'Tea', 'Chai'],
    ['ar', 'the map', 'انظر <a>الخريطة</a>'],
  ])('the page is, without a reload, what a reload would give: %s, %s', async (locale, search, text) => {
    const tab = await visit(`${(await previewed()).origin}/${locale}/`);
    const before = await markup(tab);
    await button(tab, 'Messages').click();
    await tab.getByRole('searchbox').fill(search);
    await tab.keyboard.press('Enter');
    expect(await reloadsToSave(tab, text)).toBe(false);
    const patched = await markup(tab);
    const fresh = await visit(tab.url());
    await button(fresh, 'Edit').waitFor();
    expect(patched).not.toEqual(before);
    // The order of attributes does not matter.
    const isEqual = ([one, other]) => {
      const parse = (parts) => new DOMParser().parseFromString(parts.join(''), 'text/html');
      return parse(one).isEqualNode(parse(other));
    };
    expect(await tab.evaluate(isEqual, [patched, await markup(fresh)])).toBe(true);
    expect(await tab.textContent('.coverage')).toBe(await fresh.textContent('.coverage'));
  });

  test("listeners, typed text and what the site's scripts added all stay, through two saves", async () => {
    const html = page(`<input><p id="ask" translate>Say <b id="yes">yes</b> or <b id="no">no</b>.</p>
<script>for (const each of document.querySelectorAll('b')) each.onclick = () => (window.said = each.id);
document.body.prepend(Object.assign(document.createElement('p'), { id: 'banner' }));</script>`);
    const tab = await visit(`${(await previewed({ 'dist/index.html': html })).origin}/de/`);
    await tab.fill('body > input', 'typed');
    await button(tab, 'Edit').click();
    for (const verb of ['Sag', 'Sprich']) {
      await clickText(tab, '#ask');
      const text = `${verb} <b id="2">nein</b> oder <b id="1">ja</b>.`;
      expect(await reloadsToSave(tab, text)).toBe(false);
      expect(await tab.textContent('#ask')).toBe(`${verb} nein oder ja.`);
    }
    await button(tab, 'Edit').click();
    await tab.getByText('nein', { exact: true }).click();
    const state = [await tab.evaluate('window.said'), await tab.inputValue('body > input')];
    expect([...state, await tab.locator('#banner').count()]).toEqual(['no', 'typed', 1]);
  });

  test.each([
    ['a script has changed the sentence', "<script>document.querySelector('h1').childNodes[1].data += '!'</script>"],
    ['a script has copied it', "<script>document.body.append(document.querySelector('h1').cloneNode(true))</script>"],
    ['a template has it too', '<template><b translate>Hello</b></template>'],
  ])('the page reloads if %s', async (_, extra) => {
    const site = await previewed({ 'dist/index.html': HOME.replace('</body>', `${extra}</body>`) });
    const tab = await editing(site, '/de/', 'h1 >> nth=0');
    expect(await reloadsToSave(tab, 'Moin')).toBe(true);
    expect(await tab.textContent('h1')).toContain('Moin');
  });

  test('the page reloads if another file changed while the editor was open', async () => {
    const site = await previewed();
    const tab = await editing(site, '/de/', 'h1');
    site.write({ 'dist/style.css': '' });
    expect(await reloadsToSave(tab, 'Moin')).toBe(true);
  });

  test('a later change on disk still shows by itself', async () => {
    const site = await previewed();
    const tab = await editing(site, '/de/', 'h1');
    expect(await reloadsToSave(tab, 'Moin')).toBe(false);
    site.write({ 'l10n/de.po': po('de', { Hello: 'Servus' }) });
    await soon(() => tab.textContent('h1')).toBe('Servus');
  });
});

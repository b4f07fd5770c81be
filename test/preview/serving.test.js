import { build, serve } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { elements, failureOf, MANIFEST } from '../support/site.js';
import { dataOf, FILES, previewed } from './support.js';

const BROKEN = `${FILES['l10n/de.po']}\nmsgid "oops\n`;
const withoutPreview = (html) =>
  html.replace(/<script [^>]*data-l10n-preview="[^"]*"><\/script>|<!--\/?l10n(?::\d+)?-->/g, '');

describe('rendering', () => {
  test.each([
    {},
    { auto: true },
    { includeFuzzy: true },
    { assets: 'copy' },
    { layout: 'prefixed' },
    { translatePaths: true },
    { baseUrl: 'https://example.org/wiki/' },
  ])('every file is as build writes it, under %j', async (options) => {
    const site = await previewed(
      {
        'dist/café.html': page('<p>Plain</p><pre translate>\nHello</pre><a href="about/">x</a>'),
        'dist/part.html': '<p translate>Hello</p>',
        'dist/de/about/index.html': page('Von Hand'),
        'dist/logo.de.svg': '<svg/>',
        'dist/feed.xml': '<feed><title><l10n:t>Hello</l10n:t></title></feed>',
        'l10n/pl.po': po('pl', { Hello: 'Cześć' }, 'msgctxt "url"\nmsgid "about"\nmsgstr "o-nas"\n'),
      },
      options,
    );
    await build({ ...site.settings, out: site.at('out') });
    const built = Object.entries(site.tree('out')).filter(([file]) => file !== MANIFEST && file !== 'sitemap.xml');
    expect(built.length).toBeGreaterThan(15);
    for (const [file, text] of built) {
      const served = await site.get(new URL(file, site.preview.url).pathname);
      expect([file, served.status, withoutPreview(served.text)]).toEqual([file, 200, text]);
    }
  });

  test('the pseudo-locales are served, but the site does not link to them', async () => {
    const site = await previewed();
    expect((await site.get('/en-XA/')).text).toMatch(/<h1>(?:<!--.*?-->)\[[^\]]*[^\0-\x7f]/);
    expect(elements((await site.get('/ar-XB/')).text, 'html')[0]).toMatchObject({ lang: 'ar-XB', dir: 'rtl' });
    const { text } = await site.get('/de/about/');
    expect(dataOf(text).page.versions.map(({ locale }) => locale)).toEqual(['en', 'ar', 'de', 'pl', 'en-XA', 'ar-XB']);
    expect(withoutPreview(text)).not.toContain('en-XA');
  });

  test('the separate layout is served as folders of one address', async () => {
    const baseUrl = { en: 'https://example.org/', de: 'https://example.de/' };
    const site = await previewed({}, { layout: 'separate', locales: ['de'], baseUrl });
    expect((await site.get('/de/about/')).text).toContain('Hallo');
    expect((await site.get('/de/logo.svg')).text).toBe(FILES['dist/logo.svg']);
  });

  test('it answers as a static host does', async () => {
    const site = await previewed({ 'dist/404.html': page('<p translate>Hello</p>'), 'dist/faq.html': page('Asked') });
    expect(await site.get('/de/about?a=1')).toMatchObject({ status: 302, headers: { location: '/de/about/?a=1' } });
    expect(await site.get('/de/faq')).toMatchObject({ status: 200, text: expect.stringContaining('Asked') });
    expect(await site.get('/de/nowhere')).toMatchObject({ status: 404, text: expect.stringContaining('Hallo') });
    expect((await site.get('/logo.svg')).headers['content-type']).toBe('image/svg+xml');
  });

  test('a page that a script fetches has nothing of the preview', async () => {
    const site = await previewed({ 'dist/part.html': '<p translate>Hello</p>' });
    expect((await site.get('/de/part.html', { 'sec-fetch-dest': 'empty' })).text).toBe('<p>Hallo</p>');
  });

  test('it writes nothing, and nothing of it reaches a build', async () => {
    const site = await previewed();
    for (const path of ['/', '/de/', '/en-XA/', '/__l10n/']) expect((await site.get(path)).status).toBe(200);
    expect(site.tree('.')).toEqual(FILES);

    await (await site.open('/de/', 'Open late')).save(['Lange offen']);
    await build({ ...site.settings, out: site.at('out') });
    expect(site.read('out/de/index.html')).toContain('<p id="late">Lange offen</p>');
    expect(JSON.stringify(site.tree('out'))).not.toMatch(/__l10n|l10n-preview|<!--\/?l10n|en-XA/);
  });
});

describe('changes on disk', () => {
  test('pages, catalogs and locales are followed', async () => {
    const site = await previewed();
    site.write({ 'dist/new.html': page('<p translate>Hello</p>'), 'l10n/fr.po': po('fr', { Hello: 'Bonjour' }) });
    expect((await site.get('/fr/new.html')).text).toContain('Bonjour');
    site.write({ 'l10n/fr.po': po('fr', { Hello: 'Salut' }) });
    expect((await site.get('/fr/new.html')).text).toContain('Salut');
    site.remove('dist/new.html');
    expect((await site.get('/fr/new.html')).status).toBe(404);
  });

  test('a broken catalog shows its diagnostic, and the last good one stays in use', async () => {
    const site = (await previewed()).write({ 'l10n/de.po': BROKEN.replace('Hallo', 'Servus') });
    const { text } = await site.get('/de/');
    expect(text).toContain('>Hallo<');
    expect(dataOf(text).faults).toEqual([expect.stringMatching(/de\.po:\d+: error bad-catalog/)]);

    const mended = await site.write({ 'l10n/de.po': po('de', { Hello: 'Servus' }) }).get('/de/');
    expect(mended.text).toContain('>Servus<');
    expect(dataOf(mended.text).faults).toEqual([]);
  });

  test('an entry that stands twice makes a catalog broken too', async () => {
    const site = (await previewed()).write({ 'l10n/de.po': po('de', { Hello: 'Moin' }, { Hello: 'Servus' }) });
    const { text } = await site.get('/de/');
    expect(text).toContain('>Hallo<');
    expect(dataOf(text).faults).toHaveLength(1);
  });

  test('a broken strings.json leaves the last good one in use', async () => {
    const site = await previewed({ 'dist/key.html': page('<^name^>'), 'l10n/strings.json': '{"name":"Zorbo"}' });
    const { text } = await site.write({ 'l10n/strings.json': '{"name":' }).get('/key.html');
    expect(text).toContain('>Zorbo<');
    expect(dataOf(text).faults).toEqual([expect.stringContaining('bad-json')]);
  });

  test('a catalog that is broken at the start stops it only under strict, and only if it is in use', async () => {
    const site = await previewed({ 'l10n/de.po': BROKEN });
    expect(site.preview.diagnostics).toMatchObject([{ code: 'bad-catalog' }]);
    expect((await site.get('/pl/')).text).toContain('Cześć');
    expect((await failureOf(serve({ ...site.settings, port: 0, strict: true }))).kind).toBe('input');
    expect((await previewed({ 'l10n/de.po': BROKEN }, { locales: ['pl'] })).preview.diagnostics).toEqual([]);
  });

  test('a malformed mark is shown on its page alone', async () => {
    const site = await previewed({ 'dist/bad.html': page('<l10n:t>Hello') });
    expect(dataOf((await site.get('/de/bad.html')).text).faults).toEqual([expect.stringContaining('bad.html:2:')]);
    expect(dataOf((await site.get('/de/')).text).faults).toEqual([]);
  });
});

test('the overview has coverage by locale and by page, with links that lead there', async () => {
  const site = await previewed({ 'dist/a&b.html': page('') });
  const { text } = await site.get(new URL(site.preview.overviewUrl).pathname);
  const textsOf = (name) => elements(text, name).map((element) => element.text.replaceAll('\u00a0', ' '));
  expect(textsOf('li')[1]).toBe('55.5%Deutsch5 translated · 1 fuzzy · 2 missing · 1 invalidReview');
  expect(textsOf('tr').slice(0, 2)).toEqual(['Pageardepl', 'index.html11.1% 1/955.5% 5/911.1% 1/9']);
  const links = elements(text, 'a').map(({ href }) => href);
  expect(links).toContain('/de/about/');
  for (const link of links) expect([link, (await site.get(link)).status]).toEqual([link, 200]);
});

import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import {
  alternates,
  built,
  canonicals,
  CATALOGS,
  elements,
  hrefs,
  locations,
  ORIGIN,
  render,
  resolve,
} from '../support/site.js';

const baseUrl = ORIGIN;
const path = 'about/index.html';
const catalogs = { de: po('de'), ar: po('ar'), 'pt-BR': po('pt-BR') };
const DOMAINS = { en: 'https://example.org/', de: 'https://example.de/', fr: 'https://example.fr/' };
const property = (html, name) =>
  elements(html, 'meta')
    .filter((meta) => meta.property === name)
    .map(({ content }) => content);

describe('lang and dir', () => {
  test.each([
    ['<html>', 'de', { lang: 'de' }],
    ['<HTML LANG=en class=a>', 'pt-BR', { lang: 'pt-BR', class: 'a' }],
    ['<html lang>', 'de', { lang: 'de' }],
    ['<html lang="en" xml:lang="en">', 'de', { lang: 'de', 'xml:lang': 'de' }],
    ['<html lang="en">', 'ar', { lang: 'ar', dir: 'rtl' }],
    ['<html dir="ltr">', 'ar', { lang: 'ar', dir: 'rtl' }],
    ['<html dir="rtl">', 'de', { lang: 'de', dir: 'ltr' }],
    ['', 'ar', { lang: 'ar', dir: 'rtl' }],
  ])('%j in %s', async (tag, locale, attributes) => {
    const { html } = await render(`<!doctype html>${tag}<title>x</title>`, { catalogs, locale });
    expect(elements(html, 'html')).toEqual([{ ...attributes, text: 'x' }]);
  });

  test.each([
    ['he', 'rtl'],
    ['fa', 'rtl'],
    ['ur', 'rtl'],
    ['ckb', 'rtl'],
    ['ar-XB', 'rtl'],
    ['pa-Arab', 'rtl'],
    ['pa', undefined],
    ['ar-Latn', undefined],
  ])('%s has dir %s', async (locale, dir) => {
    const { html } = await render(page(''), { catalogs: { [locale]: po(locale) }, locale });
    expect(elements(html, 'html')[0].dir).toBe(dir);
  });

  test('are set nowhere else', async () => {
    const body = '<p lang="en" dir="ltr">x</p><svg lang="en"></svg>';
    expect((await render(page(body), { catalogs, locale: 'ar' })).html).toContain(`<body>${body}</body>`);
  });
});

describe('alternates', () => {
  test.each([
    [{}, ['/about/', '/de/about/', '/fr/about/', '/about/']],
    [{ baseUrl }, ['/about/', '/de/about/', '/fr/about/', '/about/'].map((url) => ORIGIN + url)],
    [
      { baseUrl: `${ORIGIN}/w/`, layout: 'prefixed' },
      ['en/', 'de/', 'fr/', ''].map((tree) => `${ORIGIN}/w/${tree}about/`),
    ],
    [{ baseUrl: DOMAINS, layout: 'separate' }, ['en', 'de', 'fr', 'en'].map((locale) => `${DOMAINS[locale]}about/`)],
  ])('are the same on every version with %j', async (options, [en, de, fr, fallback]) => {
    for (const locale of ['en', 'de', 'fr']) {
      const { html } = await render(page(''), { ...options, path, locale });
      expect(alternates(html)).toEqual({ en, de, fr, 'x-default': fallback });
    }
  });

  test('replace any that were there, but not feeds', async () => {
    const feed = '<link rel="alternate" type="application/rss+xml" hreflang="en" href="/feed.xml">';
    const old = '<link rel="alternate" hreflang="es" href="/es/"><LINK HREFLANG=de REL=Alternate HREF=/old>';
    const { html } = await render(page('', old + feed), { path });
    expect(alternates(html)).toEqual(alternates((await render(page(''), { path })).html));
    expect(html).toContain(feed);
  });

  test.each([
    '<!doctype html><title>x</title><p>y',
    '<!doctype html><html><body>y</body></html>',
    '<html><head><title>x</title><body>y',
    '<html><head><!-- </head> --><script>"</head>"</script></head><body>y',
    '<html><head><title>x</title><img src="/pixel.gif"></head><body>y',
  ])('are in the head of %j as a browser reads it', async (source) => {
    const { html } = await render(source);
    expect(Object.keys(alternates(html.slice(0, html.search(/<(body|p|img)\b/))))).toHaveLength(4);
  });

  test('are percent-encoded', async () => {
    const name = 'a b/é#1?100%.html';
    const { html } = await render(page(''), { baseUrl, files: [name], path: name });
    expect(alternates(html).de).toBe(`${ORIGIN}/de/a%20b/%C3%A9%231%3F100%25.html`);
  });

  test('a fragment gets no head', async () => {
    const { html } = await render('<nav><a href="/about/" translate>Hello</a></nav>', { baseUrl });
    expect(html).toBe('<nav><a href="/de/about/">Hallo</a></nav>');
  });
});

describe('canonical and Open Graph', () => {
  const head = (url) => `<link rel="canonical" href="${url}"><meta property="og:url" content="${url}">`;

  test.each([
    ['de', 'de_DE'],
    ['pt-BR', 'pt_BR'],
    ['en', 'en_GB'],
  ])('og:locale in %s is %s', async (locale, value) => {
    const { html } = await render(page('', '<meta property="og:locale" content="en_GB">'), { catalogs, locale });
    expect(property(html, 'og:locale')).toEqual([value]);
  });

  test.each([
    [`${ORIGIN}/about/`, `${ORIGIN}/de/about/`],
    [`${ORIGIN}/blog/post`, `${ORIGIN}/de/blog/post`],
    ['/about/', '/de/about/'],
    ['https://other.example/about/', 'https://other.example/about/'],
  ])('%s becomes %s', async (url, expected) => {
    const { html } = await render(page('', head(url)), { baseUrl, path });
    expect([...canonicals(html), ...property(html, 'og:url')]).toEqual([expected, expected]);
  });

  test('a missing canonical is added only with a base URL', async () => {
    expect(canonicals((await render(page(''), { baseUrl, path })).html)).toEqual([`${ORIGIN}/de/about/`]);
    expect(canonicals((await render(page(''), { path })).html)).toEqual([]);
  });

  test.each([head(`${ORIGIN}/`), `<meta property="og:url" content="${ORIGIN}/">`])(
    '%s with no base URL gives one warning for the site',
    async (markup) => {
      const { diagnostics, read } = await built({ 'index.html': page('', markup), 'b.html': page('', markup) });
      expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/base-?url/i) }]);
      expect(read('out/de/index.html')).toContain(markup);
    },
  );
});

describe('the sitemap', () => {
  const files = { 'index.html': page(''), 'about/index.html': page('') };
  const options = { baseUrl, locales: ['de'] };
  const all = ['/', '/about/', '/de/', '/de/about/'].map((url) => ORIGIN + url);
  const XMLNS = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"';
  const urlset = (...entries) =>
    `<?xml version="1.0" encoding="UTF-8"?>\n<urlset ${XMLNS}>${entries.map((entry) => `<url>${entry}</url>`).join('')}</urlset>`;
  const entryOf = (xml, url) => xml.split('<url>').find((entry) => locations(entry)[0] === url);

  test('lists each version with the alternates of its page', async () => {
    const { read } = await built(files, options);
    const xml = read('out/sitemap.xml');
    expect(locations(xml).sort()).toEqual(all);
    expect(xml).toContain('xmlns:xhtml="http://www.w3.org/1999/xhtml"');
    const entry = entryOf(xml, `${ORIGIN}/de/about/`).replaceAll('xhtml:link', 'link');
    expect(alternates(entry)).toEqual(alternates(read('out/de/about/index.html')));
  });

  test.each([undefined, '/wiki/'])('is not written with the base URL %s', async (baseUrl) => {
    expect((await built(files, { baseUrl })).exists('out/sitemap.xml')).toBe(false);
  });

  test.each([
    ['noindex', page('', '<meta name="robots" content="nofollow, NOINDEX">')],
    ['robots none', page('', '<meta name="ROBOTS" content="none">')],
    ['a redirect', page('', '<meta http-equiv="refresh" content="0; url=/about/">')],
    ['a copy of another page', page('', `<link rel="canonical" href="${ORIGIN}/about/">`)],
    ['a copy of a page on another site', page('', '<link rel="canonical" href="https://other.example/a/">')],
    ['a fragment', '<p>x</p>'],
  ])('leaves out %s', async (_, html) => {
    const { read } = await built({ ...files, 'other.html': html }, options);
    expect(locations(read('out/sitemap.xml')).sort()).toEqual(all);
  });

  test('leaves out only the version that says noindex', async () => {
    const own = page('', '<meta name="robots" content="noindex">');
    const { read } = await built({ ...files, 'de/about/index.html': own }, options);
    expect(locations(read('out/sitemap.xml')).sort()).toEqual(all.slice(0, 3));
  });

  test('lists a page by the URL that its canonical gives', async () => {
    const { read } = await built({ 'post.html': page('', `<link rel="canonical" href="${ORIGIN}/post">`) }, options);
    const [canonical] = canonicals(read('out/de/post.html'));
    expect(locations(read('out/sitemap.xml'))).toContain(canonical);
    expect(alternates(read('out/de/post.html')).de).toBe(canonical);
  });

  test('escapes URLs', async () => {
    const xml = (await built({ 'q&a é.html': page('') }, options)).read('out/sitemap.xml');
    expect(xml).toMatch(/\/de\/q(&amp;|%26)a%20%C3%A9\.html</);
    expect(xml).not.toMatch(/&(?!amp;)/);
  });

  test('an existing one is extended', async () => {
    const sitemap = urlset(
      `<loc>${ORIGIN}/about/</loc><lastmod>2020-02-03</lastmod>`,
      `<loc>${ORIGIN}/app?a=1&amp;b=2</loc>`,
    );
    const xml = (await built({ ...files, 'sitemap.xml': sitemap }, options)).read('out/sitemap.xml');
    expect(locations(xml).sort()).toEqual(['/about/', '/app?a=1&amp;b=2', '/de/about/'].map((url) => ORIGIN + url));
    expect(entryOf(xml, `${ORIGIN}/about/`)).toContain('<lastmod>2020-02-03</lastmod>');
    expect(entryOf(xml, `${ORIGIN}/about/`)).toContain('hreflang="de"');
    expect(xml.match(/xmlns:xhtml=/g)).toHaveLength(1);
  });

  test.each([
    ['index.html', urlset(`<loc>${ORIGIN}/about/index.html</loc>`)],
    ['CDATA', urlset(`<loc><![CDATA[${ORIGIN}/about/]]></loc>`)],
    ['white space', urlset(`<loc>\n  ${ORIGIN}/about/\n</loc>`)],
    ['a version that we add too', urlset(`<loc>${ORIGIN}/about/</loc>`, `<loc>${ORIGIN}/de/about/</loc>`)],
    ['no entries', `<urlset ${XMLNS}/>`, 4],
  ])('an existing one with %s lists each page once', async (_, sitemap, count = 2) => {
    const xml = (await built({ ...files, 'sitemap.xml': sitemap }, options)).read('out/sitemap.xml');
    expect(locations(xml)).toHaveLength(count);
    expect(xml.trim()).toMatch(/<\/urlset>$/);
  });

  test('an existing one loses no entry, however its tags are spelt', async () => {
    const sitemap = `<urlset ${XMLNS}><url xmlns:x="urn:x"><loc>${ORIGIN}/a</loc></url><url\n><loc>${ORIGIN}/b</loc></url\n></urlset>`;
    const xml = (await built({ ...files, 'sitemap.xml': sitemap }, options)).read('out/sitemap.xml');
    expect(locations(xml).sort()).toEqual([...all, `${ORIGIN}/a`, `${ORIGIN}/b`].sort());
  });

  test('marks in an existing one are resolved', async () => {
    const sitemap = urlset(`<loc>${ORIGIN}/</loc><video:title><l10n:t>Hello</l10n:t></video:title>`);
    const xml = (await built({ ...files, 'sitemap.xml': sitemap }, options)).read('out/sitemap.xml');
    expect(entryOf(xml, `${ORIGIN}/`)).toContain('<video:title>Hello</video:title>');
  });

  test('an entry in a comment stays out', async () => {
    const sitemap = urlset().replace('</urlset>', `<!-- <url><loc>${ORIGIN}/draft</loc></url> --></urlset>`);
    const xml = (await built({ ...files, 'sitemap.xml': sitemap }, options)).read('out/sitemap.xml');
    expect(locations(xml.replace(/<!--.*?-->/gs, '')).sort()).toEqual(all);
  });

  test('an existing index keeps its sitemaps, and leads to every page', async () => {
    const index = `<sitemapindex ${XMLNS}><sitemap><loc>${ORIGIN}/posts.xml</loc></sitemap></sitemapindex>`;
    const { read } = await built(
      { ...files, 'sitemap.xml': index, 'posts.xml': urlset(`<loc>${ORIGIN}/</loc>`, `<loc>${ORIGIN}/about/</loc>`) },
      options,
    );
    const parts = locations(read('out/sitemap.xml'));
    expect(read('out/sitemap.xml')).toContain('<sitemapindex');
    expect(parts).toContain(`${ORIGIN}/posts.xml`);
    expect(new Set(parts.flatMap((url) => locations(read(url.replace(ORIGIN, 'out')))))).toEqual(new Set(all));
  });

  test('under separate, each tree lists only its own URLs', async () => {
    const sitemap = urlset(...['/', '/about/', '/app'].map((url) => `<loc>${ORIGIN}${url}</loc>`));
    const { read } = await built({ ...files, 'sitemap.xml': sitemap }, { layout: 'separate', baseUrl: DOMAINS });
    const urls = locations(read('out/de/sitemap.xml'));
    expect(urls).toEqual(expect.arrayContaining([DOMAINS.de, `${DOMAINS.de}about/`]));
    expect(urls.filter((url) => !url.startsWith(DOMAINS.de))).toEqual([]);
  });

  test.each([
    [25_000, false],
    [25_001, true],
  ])('%i pages in two locales: split is %s', async (count, isSplit) => {
    const files = Array.from({ length: count }, (_, index) => `page-${index}.html`);
    const localizer = await createLocalizer({ config: false, catalogs: CATALOGS, files, ...options });
    for (const path of files) localizer.parse('<!doctype html>', { path });
    const written = new Map(localizer.siteFiles().map(({ path, content }) => [`${ORIGIN}/${path}`, content]));
    const main = written.get(`${ORIGIN}/sitemap.xml`);
    expect(main.includes('<sitemapindex')).toBe(isSplit);
    const parts = isSplit ? locations(main).map((url) => locations(written.get(url))) : [locations(main)];
    expect(Math.max(...parts.map((urls) => urls.length))).toBeLessThanOrEqual(50_000);
    expect(new Set(parts.flat()).size).toBe(count * 2);
  });
});

describe('the switcher', () => {
  const SWITCHER = '<l10n:switcher></l10n:switcher>';

  test.each([
    SWITCHER,
    '<l10n-switcher>\n</l10n-switcher>',
    '<l10n:switcher/>',
    '&lt;l10n:switcher&gt;&lt;/l10n:switcher&gt;',
  ])('%j is a list of this page in each locale', async (markup) => {
    const { html } = await render(page(`${markup}<p>After</p>`), { path, catalogs: { de: po('de'), ja: po('ja') } });
    const links = elements(html, 'a');
    expect(links).toMatchObject([
      { href: '/about/', lang: 'en', hreflang: 'en', text: 'English' },
      { href: '/de/about/', lang: 'de', hreflang: 'de', text: 'Deutsch' },
      { href: '/ja/about/', lang: 'ja', hreflang: 'ja', text: '日本語' },
    ]);
    expect(links.map((link) => link['aria-current'])).toEqual([undefined, 'page', undefined]);
    expect(elements(html, 'li')).toHaveLength(3);
    expect(html).toContain('</ul><p>After</p>');
    expect(html).not.toMatch(/<script|<\/?l10n/);
  });

  test('tells variants of a language apart', async () => {
    const locales = ['pt-BR', 'pt-PT', 'zh-Hans', 'zh-Hant', 'en-XA', 'ar-XB'];
    const { html } = await render(page(SWITCHER), {
      locale: 'en',
      catalogs: Object.fromEntries(locales.map((name) => [name, po(name)])),
    });
    expect(new Set(elements(html, 'a').map(({ text }) => text)).size).toBe(7);
  });

  test('crosses domains under separate', async () => {
    const { html } = await render(page(SWITCHER), { path, layout: 'separate', baseUrl: DOMAINS });
    expect(hrefs(html).map((href) => new URL(href, DOMAINS.de).href)).toEqual(
      Object.values(DOMAINS).map((root) => `${root}about/`),
    );
  });

  test('stays on the site under a <base> on another', async () => {
    const { html } = await render(page(SWITCHER, '<base href="https://cdn.example/">'), { path, baseUrl });
    expect(resolve(hrefs(html)[0], 'https://cdn.example/')).toBe('/about/');
  });

  test("takes the author's own item", async () => {
    const item = '<a class="%locale%" href="%url%" dir="%dir%" data-on="%current%">%name%</a>';
    const { html } = await render(page(`<l10n:switcher>${item}</l10n:switcher>`), {
      path,
      catalogs,
      locales: ['ar'],
      locale: 'ar',
    });
    expect(elements(html, 'a')).toMatchObject([
      { class: 'en', href: '/about/', dir: 'ltr', 'data-on': 'false', hreflang: 'en', text: 'English' },
      { class: 'ar', href: '/ar/about/', dir: 'rtl', 'data-on': 'page', hreflang: 'ar', text: 'العربية' },
    ]);
  });

  test("own items in the author's own list get no second list", async () => {
    const { html } = await render(page('<ul><l10n:switcher><li><a href="%url%">%name%</a></li></l10n:switcher></ul>'));
    expect(html).not.toMatch(/<ul[^>]*><ul/);
    expect(elements(html, 'li')).toHaveLength(3);
  });

  test('works within a marked element', async () => {
    const { html } = await render(page(`<div translate>Hello ${SWITCHER}</div>`), { path });
    expect(html).toContain('Hallo');
    expect(hrefs(html)).toEqual(['/about/', '/de/about/', '/fr/about/']);
  });

  test('an own item may be an option', async () => {
    const markup = '<select><l10n:switcher><option value="%url%">%name%</option></l10n:switcher></select>';
    const { html } = await render(page(markup), { path });
    expect(elements(html, 'option').map(({ value }) => value)).toEqual(['/about/', '/de/about/', '/fr/about/']);
  });

  test('a relative flag in an own item still resolves', async () => {
    const markup = '<l10n:switcher><a href="%url%"><img src="flags/%locale%.png" alt="%name%"></a></l10n:switcher>';
    const files = ['index.html', 'flags/en.png', 'flags/de.png'];
    const { html } = await render(page(markup), { files, path: 'index.html', locales: ['de'] });
    expect(elements(html, 'img').map(({ src }) => resolve(src, '/de/'))).toEqual(['/flags/en.png', '/flags/de.png']);
  });

  test('auto mode leaves an own item alone', async () => {
    const markup = '<nav><l10n:switcher><li><a href="%url%" title="%name%">%name%</a></li></l10n:switcher></nav>';
    const { html } = await render(page(markup), { auto: true, locales: ['de', 'en-XA'], locale: 'en-XA' });
    expect(elements(html, 'a')[1]).toMatchObject({ title: 'Deutsch', text: 'Deutsch' });
  });

  test('leads to pages that exist from a page that only one locale has', async () => {
    const { read, exists } = await built({ 'index.html': page(''), 'de/impressum.html': page(SWITCHER) });
    const targets = hrefs(read('out/de/impressum.html'));
    expect(targets).toContain('/de/impressum.html');
    expect(targets.filter((url) => !exists(`out${url}`))).toEqual([]);
  });
});

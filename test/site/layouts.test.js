import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import {
  alternates,
  built,
  canonicals,
  elements,
  failureOf,
  hrefs,
  locations,
  ORIGIN,
  render,
  resolve,
  site,
} from '../support/site.js';

const HELLO = page('<p translate>Hello</p><a href="/about/">x</a>');
const FILES = { 'index.html': HELLO, 'about/index.html': HELLO, 'img/a.png': 'a' };
const DOMAINS = { en: 'https://example.org/', de: 'https://example.de/', fr: 'https://example.fr/' };
const locales = ['de'];

describe('layouts', () => {
  test('root is the default, and keeps the existing URLs', async () => {
    const { paths, read } = await built(FILES, { locales });
    expect(paths()).toEqual(['about/index.html', 'de/about/index.html', 'de/index.html', 'img/a.png', 'index.html']);
    expect(read('out/index.html')).toContain('<p>Hello</p><a href="/about/">');
    expect(read('out/de/index.html')).toContain('<p>Hallo</p><a href="/de/about/">');
  });

  test('prefixed moves the source locale, and leaves a page that picks a language', async () => {
    const { read, exists } = await built(FILES, { layout: 'prefixed' });
    expect(read('out/en/index.html')).toContain('<p>Hello</p><a href="/en/about/">');
    expect(elements(read('out/about/index.html'), 'a')).toMatchObject([
      { href: '/en/about/', hreflang: 'en', text: 'English' },
      { href: '/de/about/', hreflang: 'de', text: 'Deutsch' },
      { href: '/fr/about/', hreflang: 'fr', text: expect.stringMatching(/^français$/i) },
    ]);
    expect([exists('out/img/a.png'), exists('out/en/img')]).toEqual([true, false]);
  });

  test('a picker under a sub-path', async () => {
    const { read, exists } = await built(FILES, { layout: 'prefixed', locales, baseUrl: '/wiki/' });
    const picker = read('out/about/index.html');
    expect(hrefs(picker)).toEqual(['/wiki/en/about/', '/wiki/de/about/']);
    expect(exists(elements(picker, 'script')[0].src.replace(/^\/wiki\//, 'out/'))).toBe(true);
  });

  test('separate makes each tree a site root', async () => {
    const baseUrl = 'https://{locale}.example.org/';
    const { paths, read } = await built({ ...FILES, 'robots.txt': '' }, { layout: 'separate', locales, baseUrl });
    const tree = ['about/index.html', 'img/a.png', 'index.html', 'robots.txt', 'sitemap.xml'];
    expect(paths()).toEqual(['de', 'en'].flatMap((locale) => tree.map((file) => `${locale}/${file}`)));
    expect(read('out/de/index.html')).toContain('<p>Hallo</p><a href="/about/">');
    expect(canonicals(read('out/de/index.html'))).toEqual(['https://de.example.org/']);
  });

  test('separate, with a sub-path for each locale', async () => {
    const baseUrl = { en: `${ORIGIN}/docs/`, de: 'https://example.de/hilfe/' };
    const source = page('<a href="/docs/about/">x</a><img src="/docs/img/a.png">');
    const { html } = await render(source, { layout: 'separate', locales, baseUrl });
    expect(html).toContain('<a href="/hilfe/about/">x</a><img src="/hilfe/img/a.png">');
  });

  test.each([
    ['one base URL for all the separate trees', { layout: 'separate', baseUrl: ORIGIN }],
    ['a locale with no base URL', { layout: 'separate', baseUrl: { en: ORIGIN } }],
    ['a base URL for each locale in one tree', { baseUrl: DOMAINS }],
  ])('%s is wrong usage', async (_, options) => {
    expect((await failureOf(site(FILES, options).build())).kind).toBe('usage');
  });

  test('folders have the BCP 47 name, and the source locale need not be English', async () => {
    const { paths } = await built({ 'index.html': HELLO }, { sourceLocale: 'de', catalogs: { pt_BR: po('pt_BR') } });
    expect(paths()).toEqual(['index.html', 'pt-BR/index.html']);
  });
});

describe('assets', () => {
  const HOST_FILES = [
    'robots.txt',
    'CNAME',
    '_redirects',
    '_headers',
    '.well-known/security.txt',
    '.well-known/proof.html',
    '.nojekyll',
  ];
  const hostFiles = Object.fromEntries(HOST_FILES.map((file) => [file, page(file)]));

  test('keep their bytes', async () => {
    const data = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
    const { at } = await built({ ...FILES, 'a.bin': data, 'old.css': data, 'old.xml': data });
    for (const file of ['a.bin', 'old.css', 'old.xml']) expect(fs.readFileSync(at(`out/${file}`))).toEqual(data);
  });

  test.each(['root', 'prefixed'])(
    'are copied to each tree under %s, but host files stay at the root',
    async (layout) => {
      const files = { ...hostFiles, 'index.html': page('<img src="img/a.png">'), 'img/a.png': 'a' };
      const { paths, read } = await built(files, { layout, assets: 'copy' });
      expect(paths('out/de')).toEqual(['img/a.png', 'index.html']);
      expect(read('out/de/index.html')).toContain('<img src="img/a.png">');
      for (const file of HOST_FILES) expect(read(`out/${file}`)).toBe(hostFiles[file]);
    },
  );

  test('a relative link to a host file works from a tree of copies', async () => {
    const { html } = await render(page('<a href="../robots.txt">x</a>'), { assets: 'copy' });
    expect(resolve(hrefs(html)[0], '/de/blog/')).toBe('/robots.txt');
  });

  test.each([[{ exclude: ['about/**'] }], [{ include: ['index.html'] }]])(
    'a page left out by %j is one',
    async (options) => {
      const { read, exists } = await built(FILES, options);
      expect(read('out/about/index.html')).toBe(HELLO);
      expect(exists('out/de/about')).toBe(false);
      expect(hrefs(read('out/de/index.html'))).toEqual(['/about/']);
    },
  );

  describe.each([
    ['root', 'shared'],
    ['root', 'copy'],
    ['prefixed', 'shared'],
    ['prefixed', 'copy'],
    ['separate', 'shared'],
  ])('logo.de.png under %s, %s', (layout, assets) => {
    test('replaces logo.png on German pages only', async () => {
      const body =
        '<img src="logo.png"><img src="/logo.png?v=2"><img srcset="logo.png 2x"><p style="background:url(logo.png)">';
      const files = { 'index.html': page(body), 'logo.png': 'plain', 'logo.de.png': 'German' };
      const { read } = await built(files, { layout, assets, ...(layout === 'separate' && { baseUrl: DOMAINS }) });
      for (const [locale, logo] of [
        ['de', 'German'],
        ['fr', 'plain'],
      ]) {
        const [root, from] = layout === 'separate' ? [`out/${locale}`, '/'] : ['out', `/${locale}/`];
        const urls = read(`out/${locale}/index.html`).match(/[\w./]*logo[\w.]*/g);
        expect(urls.map((url) => read(root + resolve(url, from)))).toEqual(Array(4).fill(logo));
      }
    });
  });

  test.each([
    ['de', 'root'],
    ['html-l10n.js', 'prefixed'],
  ])('one named %s, a name that %s needs, is reported by its input file', async (file, layout) => {
    const { diagnostics } = await site({ ...FILES, [file]: 'mine' }, { layout })
      .build()
      .catch((failure) => failure);
    expect(diagnostics.map(({ file, message }) => `${file} ${message}`).join()).toMatch(new RegExp(`dist.${file}`));
  });

  test('a German Open Graph image', async () => {
    const head = `<meta property="og:image" content="${ORIGIN}/img/logo.png">`;
    expect((await render(page('', head), { baseUrl: ORIGIN })).html).toContain(`${ORIGIN}/img/logo.de.png`);
  });
});

describe('pages already written for a locale', () => {
  const files = {
    'index.html': page('<a href="/faq/">x</a><a href="/de/impressum.html">x</a>'),
    'faq/index.html': page('Questions'),
    'de/faq/index.html': page('Fragen <a href="/">x</a><a href="../">x</a><img src="bild.png"><img src="../../a.png">'),
    'de/faq/bild.png': 'b',
    'de/impressum.html': page('Impressum'),
    'a.png': 'a',
  };

  test.each(['root', 'prefixed'])('take the place of the generated page under %s', async (layout) => {
    const { read, paths } = await built(files, { layout });
    const german = read('out/de/faq/index.html');
    expect(german).toContain('Fragen');
    expect(elements(german, 'html')[0].lang).toBe('de');
    expect(hrefs(german).map((href) => resolve(href, '/de/faq/'))).toEqual(['/de/', '/de/']);
    expect(elements(german, 'img').map(({ src }) => read(`out${resolve(src, '/de/faq/')}`))).toEqual(['b', 'a']);
    expect(read('out/fr/faq/index.html')).toContain('Questions');
    expect(paths().filter((file) => /^(en|de|fr)\/de\//.test(file))).toEqual([]);
    expect(hrefs(read('out/fr/index.html'))).toEqual(['/fr/faq/', '/de/impressum.html']);
    expect(alternates(german)).toEqual(alternates(read('out/fr/faq/index.html')));
  });

  test('keep their assets under separate', async () => {
    const { read } = await built(files, { layout: 'separate', baseUrl: DOMAINS });
    const images = elements(read('out/de/faq/index.html'), 'img');
    expect(images.map(({ src }) => read(`out/de${resolve(src, '/faq/')}`))).toEqual(['b', 'a']);
    expect(hrefs(read('out/fr/index.html'))).toEqual(['/faq/', 'https://example.de/impressum.html']);
  });

  test.each(['pt-br', 'pt_BR'])('the folder may be spelt %s', async (folder) => {
    const own = { 'faq.html': HELLO, [`${folder}/faq.html`]: page('<img src="a.png">'), [`${folder}/a.png`]: 'a' };
    const { read } = await built(own, { catalogs: { 'pt-BR': po('pt-BR') } });
    expect(read(`out${resolve(elements(read(`out/${folder}/faq.html`), 'img')[0].src, `/${folder}/`)}`)).toBe('a');
  });

  test('their assets are not copied to other locales', async () => {
    const { paths } = await built(files, { assets: 'copy' });
    expect(paths().filter((file) => file.includes('bild'))).toEqual(['de/faq/bild.png']);
  });

  test('one that no other locale has names no version that is missing', async () => {
    const { read } = await built(files, { baseUrl: ORIGIN });
    const own = `${ORIGIN}/de/impressum.html`;
    expect(Object.values(alternates(read('out/de/impressum.html'))).filter((url) => url !== own)).toEqual([]);
    expect(locations(read('out/sitemap.xml')).filter((url) => url.includes('impressum'))).toEqual([own]);
  });

  test.each(['design/index.html', 'de.html', 'blog/de/index.html', 'es/index.html'])('%s is not one', async (file) => {
    const { paths } = await built({ [file]: HELLO });
    expect(paths()).toEqual([file, `de/${file}`, `fr/${file}`].sort());
  });
});

describe('translated URLs', () => {
  const withPaths = (segments) => ({
    translatePaths: true,
    catalogs: { de: po('de', ...Object.entries(segments).map(([id, text]) => entry(id, text, { context: 'url' }))) },
  });
  const files = {
    'index.html': page(
      '<a href="/about/?a#b">x</a><a href="about/team.html">x</a><a href="/about/team">x</a><a href="/news/">x</a>',
    ),
    'about/index.html': page('<a href="team.html">x</a><img src="us.png">'),
    'about/team.html': page('<l10n:switcher></l10n:switcher>'),
    'about/us.png': 'us',
    'news/index.html': HELLO,
  };
  const german = withPaths({ about: 'über-uns', team: 'leute' });
  const about = '/de/%C3%BCber-uns/';

  test('files, links, alternates, switcher and sitemap follow', async () => {
    const { paths, read } = await built(files, { ...german, baseUrl: ORIGIN });
    expect(paths('out/de')).toEqual(['index.html', 'news/index.html', 'über-uns/index.html', 'über-uns/leute.html']);
    expect(hrefs(read('out/de/index.html')).map((href) => resolve(href, '/de/'))).toEqual([
      `${about}?a#b`,
      `${about}leute.html`,
      `${about}leute`,
      '/de/news/',
    ]);
    expect(alternates(read('out/about/team.html')).de).toBe(`${ORIGIN}${about}leute.html`);
    expect(hrefs(read('out/about/team.html'))).toEqual(['/about/team.html', `${about}leute.html`]);
    expect(locations(read('out/sitemap.xml'))).toContain(`${ORIGIN}${about}leute.html`);
  });

  test.each(['shared', 'copy'])('%s assets beside a page still load', async (assets) => {
    const { read } = await built(files, { ...german, assets });
    const [{ src }] = elements(read('out/de/über-uns/index.html'), 'img');
    expect(read(`out${decodeURI(resolve(src, about))}`)).toBe('us');
  });

  test('copied assets are still beside their page, for its scripts', async () => {
    expect((await built(files, { ...german, assets: 'copy' })).paths()).toContain('de/über-uns/us.png');
  });

  test('a picker leads to them', async () => {
    const { read } = await built(files, { ...german, layout: 'prefixed' });
    expect(hrefs(read('out/about/index.html'))).toEqual(['/en/about/', about]);
  });

  test.each(['C# & 100%', '%2e%2e', "l'été"])('the segment %s is escaped in links', async (segment) => {
    const { read } = await built(files, withPaths({ about: segment }));
    const { pathname } = new URL(hrefs(read('out/de/index.html'))[1], `${ORIGIN}/de/`);
    expect(decodeURIComponent(pathname)).toBe(`/de/${segment}/team.html`);
  });

  test('are off by default', async () => {
    expect((await built(files, { catalogs: german.catalogs })).paths()).toContain('de/about/team.html');
  });

  test('extract gives the segments the context url', () => {
    const { run, read } = site({ ...files, '404.html': HELLO }).write({
      'html-l10n.config.json': '{"translatePaths":true}',
    });
    run('extract dist --locales de');
    const ids = Array.from(read('l10n/messages.pot').matchAll(/msgctxt "url"\nmsgid "(.*)"/g), ([, id]) => id);
    expect(ids.sort()).toEqual(['about', 'news', 'team']);
  });

  test.each([
    { about: 'news' },
    { about: 'x', news: 'x' },
    { team: 'index' },
    { about: 'index.html' },
    { about: '..' },
    { about: '.' },
    { about: '../x' },
    { about: '/x' },
    { about: '..\\x' },
    { about: 'a\u0001b' },
  ])('%j is an error, and nothing is written', async (segments) => {
    const { build, paths } = site(files, withPaths(segments));
    expect((await failureOf(build())).kind).toBe('input');
    expect(paths('.').filter((file) => !file.startsWith('dist/'))).toEqual([]);
  });
});

describe('404.html', () => {
  const files = { ...FILES, '404.html': page('<p translate>Hello</p><a href="about/">x</a><img src="img/a.png">') };

  test.each(['root', 'prefixed'])('is a real page at the root and in each locale under %s', async (layout) => {
    const { read } = await built(files, { layout, baseUrl: ORIGIN });
    expect(read('out/404.html')).toContain('<p>Hello</p>');
    expect(read('out/de/404.html')).toContain('<p>Hallo</p>');
    expect(read('out/sitemap.xml')).not.toContain('404');
    expect(canonicals(read('out/de/404.html'))).toEqual([]);
  });

  test('its links and assets work at whatever URL the host shows it', async () => {
    const html = (await built(files)).read('out/de/404.html');
    expect(resolve(hrefs(html)[0], '/de/no/such/page')).toBe('/de/about/');
    expect(resolve(elements(html, 'img')[0].src, '/de/no/such/page')).toBe('/img/a.png');
  });
});

describe('marks in other text files are resolved to the source locale', () => {
  const variables = { name: { en: 'Tom & "Jo"', de: 'Tim', fr: 'Tim' } };
  const resolved = async (file, text) => (await built({ ...FILES, [file]: text }, { variables })).read(`out/${file}`);

  test.each([
    [
      'feed.xml',
      '<rss><title><l10n:t>Hello</l10n:t></title><link>/about/</link></rss>',
      '<rss><title>Hello</title><link>/about/</link></rss>',
    ],
    [
      'feed.rss',
      '<rss><description><![CDATA[<p><l10n-t>Hello</l10n-t></p>]]></description></rss>',
      '<rss><description><![CDATA[<p>Hello</p>]]></description></rss>',
    ],
    [
      'feed.atom',
      '<feed><content>&lt;p&gt;&lt;l10n:t&gt;A &amp;amp; B&lt;/l10n:t&gt;&lt;/p&gt;</content></feed>',
      '<feed><content>&lt;p&gt;A &amp;amp; B&lt;/p&gt;</content></feed>',
    ],
    [
      'feed.xml',
      '<rss><title><l10n:t who="Jo">Hi %who%</l10n:t> <^locale^></title></rss>',
      '<rss><title>Hi Jo en</title></rss>',
    ],
    [
      'feed.xml',
      '<rss><description>&lt;p translate&gt;Hello&lt;/p&gt;</description></rss>',
      '<rss><description>&lt;p&gt;Hello&lt;/p&gt;</description></rss>',
    ],
    [
      'a.svg',
      '<svg viewBox="0 0 1 1"><title><l10n:t>Hello</l10n:t></title><text translate>Hello</text></svg>',
      '<svg viewBox="0 0 1 1"><title>Hello</title><text>Hello</text></svg>',
    ],
    ['feed.json', '{ "title": "<l10n:t>Hello</l10n:t>",\n "n": 1.0 }', '{ "title": "Hello",\n "n": 1.0 }'],
    ['feed.json', '{"title":"\\u003cl10n:t\\u003eHello\\u003c/l10n:t\\u003e"}', '{"title":"Hello"}'],
    ['feed.json', '{"title":"<l10n:t who=\\"Jo\\">Hi %who%<\\/l10n:t>"}', '{"title":"Hi Jo"}'],
  ])('%s: %s', async (file, text, expected) => {
    expect(await resolved(file, text)).toBe(expected);
  });

  test('a value is escaped for JSON in a web manifest', async () => {
    expect(JSON.parse(await resolved('site.webmanifest', '{"name":"<^name^>"}'))).toEqual({ name: variables.name.en });
  });

  test('a value is escaped for XML in a feed', async () => {
    expect(await resolved('feed.xml', '<rss><title>{^name^}</title></rss>')).toMatch(/<title>Tom &amp; ("|&quot;)Jo/);
  });

  test('a feed in another encoding says what it is written in', async () => {
    const feed = '<?xml version="1.0" encoding="ISO-8859-1"?><rss><title><l10n:t>Caf\xe9</l10n:t></title></rss>';
    expect(await resolved('feed.xml', Buffer.from(feed, 'latin1'))).toMatch(/encoding="utf-8".*<title>Café</i);
  });

  test('in every copy', async () => {
    const files = {
      ...FILES,
      'a.svg': '<svg><l10n:t>Hello</l10n:t></svg>',
      'a.de.svg': '<svg><l10n:t>Hi</l10n:t></svg>',
    };
    const tree = (await built(files, { assets: 'copy' })).tree('out');
    expect(tree['fr/a.svg']).toBe('<svg>Bonjour</svg>');
    expect(Object.keys(tree).filter((file) => tree[file].includes('l10n:t'))).toEqual([]);
  });

  test.each([
    ['scene.xml', '<scene><node><translate>1 0 0</translate></node></scene>'],
    ['config.xml', '<config><i18n><default>en</default></i18n><field translate="label" /></config>'],
    ['search.json', '{"text":"Run <p>git translate file=a</p> or a <^ b"}'],
    ['a.svg', '<svg><g transform="translate(1)" class="a translate b"/></svg>'],
  ])('but %s, which only looks marked, keeps its bytes', async (file, text) => {
    expect(await resolved(file, text)).toBe(text);
  });

  test('a feed past the size limit is not passed on with its marks', async () => {
    const feed = `<rss><title><l10n:t>Hello</l10n:t></title>${' '.repeat(999)}</rss>`;
    const { build, read } = site({ ...FILES, 'feed.xml': feed }, { limits: { pageBytes: 500 } });
    const outcome = await build().then(
      () => read('out/feed.xml'),
      ({ message }) => message,
    );
    expect(outcome).toMatch(/<title>Hello<|feed\.xml.*pageBytes/);
  });

  test('but not in scripts', async () => {
    const script = 'const mark = "<l10n:t>Hello</l10n:t>";';
    expect(await resolved('app.js', script)).toBe(script);
  });
});

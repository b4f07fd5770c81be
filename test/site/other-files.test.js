import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { FEED_CATALOGS, FEED_SITE } from '../support/feeds.js';
import { entry, page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { built, elements, failureOf, hrefs, ORIGIN, resolve, site } from '../support/site.js';

const AUTO = { catalogs: FEED_CATALOGS, auto: true, baseUrl: ORIGIN };
const catalogs = { de: po('de', { Tea: 'Tee' }), ar: po('ar', { Tea: 'شاي' }) };
const HOME = { 'index.html': page('') };

describe('feeds in auto mode', () => {
  test('only texts, links, the language and ids change', async () => {
    const { read, diagnostics } = await built(FEED_SITE, AUTO);
    expect(diagnostics).toEqual([]);
    for (const file of ['rss.xml', 'atom.xml', 'feed.json']) expect(read(`out/${file}`)).toBe(FEED_SITE[file]);
    expect(read('out/de/rss.xml')).toBe(
      FEED_SITE['rss.xml']
        .replaceAll('News', 'Neues')
        .replaceAll(`${ORIGIN}/`, `${ORIGIN}/de/`)
        .replace('en-us', 'de')
        .replace('feed.xsl', '../feed.xsl')
        .replace('We moved', 'Umzug & "mehr" ]]]]><![CDATA[>')
        .replace(/See .*\./, `Zur &lt;a href="${ORIGIN}/de/"&gt;Karte&lt;/a&gt; &amp;lt;b&amp;gt;`),
    );
    expect(read('out/de/atom.xml')).toMatch(/xml:lang="de".*2026:news#de<.*2026:1#de</s);
    expect(read('out/de/atom.xml')).toContain(
      `<p>Zur <a href="${ORIGIN}/de/">Karte</a> &lt;b&gt;</p><img src="map.png"/>`,
    );
    expect(JSON.parse(read('out/de/feed.json'))).toMatchObject({
      title: 'Neues',
      language: 'de',
      feed_url: `${ORIGIN}/de/feed.json`,
      items: [
        {
          id: '1#de',
          url: `${ORIGIN}/de/moved/`,
          content_html: `<p>Zur <a href="${ORIGIN}/de/">Karte</a> &lt;b&gt;</p>`,
        },
      ],
    });
  });

  test.each(['root', 'prefixed', 'separate'])("pages point to their locale's feed under %s", async (layout) => {
    const baseUrl = layout === 'separate' ? { en: ORIGIN, de: 'https://example.de' } : ORIGIN;
    const { read } = await built(FEED_SITE, { ...AUTO, layout, baseUrl });
    const [home, folder] = layout === 'separate' ? ['/', 'out/de'] : ['/de/', 'out'];
    const html = read('out/de/index.html');
    for (const url of [hrefs(html)[0], elements(html, 'link')[0].href])
      expect(read(folder + resolve(url, home))).toContain('Neues');
    expect(read('out/de/rss.xml')).toContain(
      layout === 'separate' ? 'https://example.de/moved/' : `${ORIGIN}/de/moved/`,
    );
  });

  test('an id stays the same when the path is translated', async () => {
    const de = FEED_CATALOGS.de + entry('moved', 'umzug', { context: 'url' });
    const { read } = await built(FEED_SITE, { ...AUTO, catalogs: { de }, translatePaths: true });
    expect(read('out/de/rss.xml')).toContain(
      `<link>${ORIGIN}/de/umzug/</link><guid isPermaLink="false">${ORIGIN}/de/moved/</guid>`,
    );
  });

  test('what fell back says so under labelFallbacks', async () => {
    const { read } = await built(FEED_SITE, {
      ...AUTO,
      catalogs: { de: po('de', { News: 'Neues' }) },
      labelFallbacks: true,
    });
    expect(read('out/de/atom.xml')).toMatch(/<title>Neues<.*<title xml:lang="en" type="html">We moved/s);
  });

  test('without a base URL, one warning says that their links stay', async () => {
    const { diagnostics } = await built(FEED_SITE, { ...AUTO, baseUrl: undefined });
    expect(diagnostics).toMatchObject([{ code: 'no-base-url', file: expect.stringContaining('atom.xml') }]);
  });

  test.each([
    ['is excluded', {}, { exclude: ['rss.xml'] }, '/rss.xml'],
    ['is in another language', { 'rss.xml': FEED_SITE['rss.xml'].replace('en-us', 'fr') }, {}, '/rss.xml'],
    ['has a stand-in', { 'rss.de.xml': '<rss><title>Eigen</title></rss>' }, {}, '/rss.de.xml'],
    ['has a hand-written version', { 'de/rss.xml': '<rss><title>Eigen</title></rss>' }, {}, '/de/rss.xml'],
  ])('a feed that %s is not generated', async (_, files, options, url) => {
    const { read } = await built({ ...FEED_SITE, ...files }, { ...AUTO, ...options });
    expect(hrefs(read('out/de/index.html'))).toEqual([url]);
    expect(read(`out${url}`)).toBe({ ...FEED_SITE, ...files }[url.slice(1)]);
  });

  test.each([
    ['a byte order mark', (text) => `\ufeff${text}`],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text.replace('UTF-8', 'UTF-16')}`, 'utf16le')],
    ['Latin-1', (text) => Buffer.from(text.replace('UTF-8', 'ISO-8859-1').replace('Jo', 'Jö'), 'latin1')],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ])('one saved with %s is translated alike', async (_, save) => {
    const { read } = await built({ ...FEED_SITE, 'rss.xml': save(FEED_SITE['rss.xml']) }, AUTO);
    const clean = (text) =>
      text
        .replace(/\ufeff|\r/g, '')
        .replace('utf-8', 'UTF-8')
        .replace('Jö', 'Jo');
    expect(clean(read('out/de/rss.xml'))).toBe((await built(FEED_SITE, AUTO)).read('out/de/rss.xml'));
  });

  test('the localizer gives the same files', async () => {
    const files = Object.keys(FEED_SITE);
    const localizer = await createLocalizer({ config: false, ...AUTO, files, read: (file) => FEED_SITE[file] });
    const { read } = await built(FEED_SITE, AUTO);
    expect(localizer.parse(FEED_SITE['index.html']).render('de').html).toBe(read('out/de/index.html'));
    expect(localizer.asset('rss.xml')).toEqual([
      { path: 'rss.xml' },
      { path: 'de/rss.xml', content: read('out/de/rss.xml') },
    ]);
  });
});

test('extract, status, check and build agree on the messages of such files', () => {
  const { run, read } = project({
    'dist/index.html': page('<p translate>Tea</p>'),
    'dist/feed.xml':
      '<feed><title translate>News</title><content type="html" translate>&lt;p>Body&lt;/p></content><summary>No</summary></feed>',
    'dist/sign.svg': '<svg><text translate>Open</text><text>No</text></svg>',
    'dist/menu.json': '[{"name":"Cake"}]',
    'html-l10n.config.json': '{"input":"dist","locales":["de"],"data":{"menu.json":["*.name"]}}',
  });
  run('extract');
  expect(
    read('l10n/de.po')
      .match(/(?<=msgid ")\w+/g)
      .sort(),
  ).toEqual(['Body', 'Cake', 'News', 'Open', 'Tea']);
  expect(read('l10n/de.po')).toContain('#: sign.svg');
  for (const command of ['extract', 'status', 'check', 'build'])
    expect(JSON.parse(run(`${command} --format json`).stdout).locales.at(-1), command).toMatchObject({
      messages: 5,
      missing: 5,
    });
});

test('a manifest starts the app in its locale', async () => {
  const manifest = {
    name: 'Tea',
    id: '/',
    lang: 'en',
    dir: 'ltr',
    start_url: '/app/?pwa',
    scope: '/app/',
    icons: [{ src: 'a.png' }],
    shortcuts: [{ name: 'Tea', url: '/' }],
  };
  const files = { ...HOME, 'app/index.html': page(''), 'a.png': '', 'manifest.json': JSON.stringify(manifest) };
  const { read } = await built(files, { catalogs, auto: true });
  expect(JSON.parse(read('out/ar/manifest.json'))).toEqual({
    name: 'شاي',
    id: '/',
    lang: 'ar',
    dir: 'rtl',
    start_url: '/ar/app/?pwa',
    scope: '/ar/app/',
    icons: [{ src: '../a.png' }],
    shortcuts: [{ name: 'شاي', url: '/ar/' }],
  });
});

test("other JSON, a bundler's manifest and a plain picture get no versions in auto mode", async () => {
  const files = {
    ...HOME,
    'a.json': '{"name":"Tea"}',
    'manifest.json': '{"main.js":{"name":"Tea"}}',
    'a.svg': '<svg><text>Tea</text></svg>',
  };
  expect((await built(files, { catalogs, auto: true })).paths('out/de')).toEqual(['index.html']);
});

test('a picture with marks is translated, and what it loads still loads', async () => {
  const svg = (text, url, lang) => `<svg xml:lang="${lang}"><text>${text}</text><image href="${url}"/></svg>`;
  const files = {
    'index.html': page('<img src="img/a.svg"><a href="img/a.svg" hreflang="en"></a>'),
    'img/a.svg': svg('<l10n:t>Tea</l10n:t>', 'b.png', 'en'),
    'img/b.png': '',
  };
  const { read } = await built(files, { catalogs });
  expect(read('out/de/index.html')).toContain('<img src="img/a.svg"><a href="../img/a.svg"');
  expect(read('out/de/img/a.svg')).toBe(svg('Tee', '../../img/b.png', 'de'));
  expect(read('out/img/a.svg')).toBe(svg('Tea', 'b.png', 'en'));
});

describe('data', () => {
  test.each([
    [
      ['items.*.name'],
      '{ "items": [ {"name":"Tea", "code":"Tea", "n":1.50} ], "name":"Tea" }',
      '{ "items": [ {"name":"Tee", "code":"Tea", "n":1.50} ], "name":"Tea" }',
    ],
    [['tags'], '{"tags":["Tea",1,["Tea"],"Tea"]}', '{"tags":["Tee",1,["Tea"],"Tee"]}'],
    [['1.*'], '[{"a":"Tea","b":[1,2]},{"a,\\"":"T\\u0065a"}]', '[{"a":"Tea","b":[1,2]},{"a,\\"":"Tee"}]'],
    [['body'], '{"body":"<p class=\\"a\\">Tea<\\/p>"}', '{"body":"<p class=\\"a\\">Tee<\\/p>"}'],
  ])('%j in %s', async (paths, json, expected) => {
    const { read, diagnostics } = await built(
      { ...HOME, 'data/a.json': json },
      { catalogs, data: { 'data/*.json': paths } },
    );
    expect([read('out/de/data/a.json'), read('out/data/a.json'), diagnostics]).toEqual([expected, json, []]);
  });

  test('a file or a path that is not there is reported', async () => {
    const { diagnostics } = await built(
      { ...HOME, 'a.json': '{"a":"Tea"}' },
      { catalogs, data: { 'a.json': ['b'], 'b.json': ['a'] } },
    );
    expect(diagnostics.map(({ code, message }) => `${code} ${message.slice(13, 17)}`)).toEqual([
      'unknown-data "b.j',
      'unknown-data "b",',
    ]);
  });

  test('invalid JSON is an error with its place', async () => {
    const { diagnostics } = await failureOf(
      site({ ...HOME, 'a.json': '{\n"a":"Tea",\n}' }, { data: { 'a.json': ['a'] } }).build(),
    );
    expect(diagnostics).toMatchObject([{ code: 'bad-json', line: 3 }]);
  });
});

import fs from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { createLocalizer } from 'html-l10n';
import { expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { alternates, built, canonicals, hrefs, locations, ORIGIN } from '../support/site.js';

const OPTIONS = { baseUrl: ORIGIN, locales: ['de'] };
const SEPARATE = { locales: ['de'], layout: 'separate', baseUrl: { en: ORIGIN, de: 'https://example.de' } };
const PAGE = page('<l10n:switcher></l10n:switcher>');
const FILES = { 'index.html': PAGE, 'about.html': PAGE, 'shop/index.html': PAGE, 'thanks.html': PAGE, 'terms.pdf': '' };
const list = (root, name, paths) =>
  `<${root}>${paths.map((path) => `\n  <${name}><loc>${ORIGIN}${path}</loc></${name}>`).join('')}\n</${root}>`;
const urlset = (...paths) => list('urlset', 'url', paths);
const index = (...paths) => list('sitemapindex', 'sitemap', paths);
const pathsIn = (xml) => locations(xml).map((url) => url.replace(ORIGIN, ''));

test('no entry is lost, and no page that it leaves out is added', async () => {
  const files = {
    ...FILES,
    'old.html': page('', '<meta name="robots" content="noindex">'),
    'de/shop/index.html': PAGE,
  };
  const sitemap = urlset('/', '/old.html', '/terms.pdf', '/?page=2', '/shop/').replace('\n', '\n<!-- mine -->');
  const xml = (await built({ ...files, 'sitemap.xml': sitemap }, OPTIONS)).read('out/sitemap.xml');
  expect(pathsIn(xml)).toEqual(['/', '/de/', '/old.html', '/terms.pdf', '/?page=2', '/shop/']);
  expect(xml.match(/<!-- mine -->/g)).toHaveLength(1);
});

test('extending it again changes nothing', async () => {
  const once = (await built({ ...FILES, 'sitemap.xml': urlset('/', '/about') }, OPTIONS)).read('out/sitemap.xml');
  expect((await built({ ...FILES, 'sitemap.xml': once }, OPTIONS)).read('out/sitemap.xml')).toBe(once);
});

test.each([
  [
    ['/', '/about', '/shop'],
    { 'index.html': '/de', 'about.html': '/de/about', 'thanks.html': '/de/thanks', 'shop/index.html': '/de/shop' },
  ],
  [['/', '/about', '/shop/'], { 'index.html': '/de/', 'shop/index.html': '/de/shop/' }],
  [['/index.html', '/about.html'], { 'index.html': '/de/index.html', 'about.html': '/de/about.html' }],
])('the spelling of %j is used in canonicals, alternates and the switcher', async (paths, expected) => {
  const { read } = await built({ ...FILES, 'sitemap.xml': urlset(...paths) }, OPTIONS);
  for (const [file, url] of Object.entries(expected)) {
    const [source, german] = [read(`out/${file}`), read(`out/de/${file}`)];
    expect([canonicals(german)[0], alternates(source).de, ORIGIN + hrefs(source)[1]]).toEqual(
      Array(3).fill(ORIGIN + url),
    );
  }
  expect(canonicals(read('out/index.html'))).toEqual([ORIGIN + paths[0]]);
  expect(pathsIn(read('out/sitemap.xml')).slice(0, 2)).toEqual([paths[0], expected['index.html']]);
});

const NAMED = {
  ...FILES,
  'robots.txt': `User-agent: *\r\nSITEMAP: ${ORIGIN}/maps/all.xml # ours\r\nSitemap: https://other.example/a.xml\r\n`,
  'maps/all.xml': index('/maps/pages.xml.gz', '/maps/more.txt'),
  'maps/pages.xml.gz': gzipSync(urlset('/', '/terms.pdf')),
  'maps/more.txt': `${ORIGIN}/about.html\n`,
};
const unpacked = (file) => gunzipSync(fs.readFileSync(file)).toString();

test('one that robots.txt names is extended through its index, gzipped or as text', async () => {
  const { read, at, exists } = await built(NAMED, { ...OPTIONS, assets: 'copy' });
  expect(pathsIn(unpacked(at('out/maps/pages.xml.gz')))).toEqual(['/', '/de/', '/terms.pdf']);
  expect(read('out/maps/more.txt')).toBe(`${ORIGIN}/about.html\n${ORIGIN}/de/about.html\n`);
  for (const file of ['robots.txt', 'maps/all.xml']) expect(read(`out/${file}`)).toBe(NAMED[file]);
  expect([exists('out/sitemap.xml'), exists('out/de/maps')]).toEqual([false, false]);
});

test('under separate, each site has its own', async () => {
  const { read, at } = await built(NAMED, SEPARATE);
  for (const file of ['robots.txt', 'maps/all.xml', 'maps/more.txt']) {
    expect(read(`out/de/${file}`)).toBe(NAMED[file].replaceAll(ORIGIN, 'https://example.de'));
    expect(read(`out/en/${file}`)).toBe(NAMED[file]);
  }
  expect(locations(unpacked(at('out/de/maps/pages.xml.gz')))).toEqual([
    'https://example.de/',
    'https://example.de/terms.pdf',
  ]);
});

test('the localizer finds it through "read"', async () => {
  const localizer = await createLocalizer({
    config: false,
    catalogs: { de: po('de') },
    ...OPTIONS,
    files: Object.keys(NAMED),
    read: (file) => NAMED[file],
  });
  localizer.parse(PAGE);
  const { bytes } = localizer.siteFiles().find(({ path }) => path === 'maps/pages.xml.gz');
  expect(pathsIn(gunzipSync(bytes).toString())).toContain('/de/');
});

test('under prefixed, its address stays as the default beside those of the locales', async () => {
  const { read } = await built({ ...FILES, 'sitemap.xml': urlset('/about') }, { ...OPTIONS, layout: 'prefixed' });
  expect(pathsIn(read('out/sitemap.xml'))).toEqual(['/about', '/en/about', '/de/about']);
});

test('an index that lists no page gets a sitemap of them all', async () => {
  const { read } = await built({ 'index.html': PAGE, 'sitemap.xml': index('/elsewhere.xml') }, OPTIONS);
  expect(pathsIn(read('out/sitemap.xml'))).toEqual(['/elsewhere.xml', '/sitemap-l10n-1.xml']);
  expect(pathsIn(read('out/sitemap-l10n-1.xml'))).toEqual(['/', '/de/']);
});

test('one that cannot be unpacked is copied, with a warning', async () => {
  const damaged = gzipSync(urlset('/')).subarray(0, 20);
  const { at, diagnostics } = await built({ ...FILES, 'sitemap.xml.gz': damaged }, OPTIONS);
  expect(diagnostics).toMatchObject([{ code: 'unextended-rules', file: expect.stringContaining('sitemap.xml.gz') }]);
  expect(fs.readFileSync(at('out/sitemap.xml.gz'))).toEqual(damaged);
});

test.each([
  ['a.html', 'index, max-image-preview:none', true],
  ['a.html', 'max-image-preview: none, noimageindex', true],
  ['a.html', 'nofollow noindex', false],
  ['a.html', 'max-snippet:0,none', false],
  ['posts/404/index.html', 'all', true],
  ['posts/404.html', 'all', true],
  ['404/index.html', 'all', false],
  ['es/404.html', 'all', false],
])('%s with robots "%s" is listed: %s', async (file, content, isListed) => {
  const { read } = await built({ [file]: page('', `<meta name="robots" content="${content}">`) }, OPTIONS);
  expect(locations(read('out/sitemap.xml'))).toHaveLength(isListed ? 2 : 0);
});

test.each([' ', '<news:news>', '<xhtml:link '])('an entry with a long run of "%s" takes linear time', async (piece) => {
  const sitemap = urlset('/').replace('</loc>', `</loc>${piece.repeat(300_000)}<lastmod/>`);
  const { read } = await built({ ...FILES, 'sitemap.xml': sitemap }, OPTIONS);
  expect(pathsIn(read('out/sitemap.xml'))).toEqual(['/', '/de/']);
});

test.each(['sitemap.xml', '/größe.xml', `${ORIGIN}/sitemap.xml`])(
  'with no base URL, robots.txt goes on naming %s',
  async (url) => {
    const robots = `Sitemap: ${url}\n`;
    const { read } = await built({ ...FILES, 'robots.txt': robots }, { ...SEPARATE, baseUrl: undefined });
    expect(read('out/de/robots.txt')).toBe(robots);
  },
);

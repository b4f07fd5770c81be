import fc from 'fast-check';
import { entry, page, po } from '../support/fixtures.js';
import { plural } from '../support/messages.js';

const PAGES = [
  'index.html',
  'a.html',
  'b.html',
  'blog/index.html',
  'blog/café.html',
  '404.html',
  'de/a.html',
  'de/only.html',
  'en/b.html',
  'fr/blog/index.html',
];

const BODIES = [
  '<p translate>Tea</p>',
  '<p translate>See <a href="/a.html">the map</a></p>',
  '<p>Cake with <b>cream</b></p>',
  '<l10n:t who="Al">Hi %who%</l10n:t>',
  plural(1),
  plural(5),
  '<^home.title^>',
  '<p translate></p>',
  '<a href="blog/">…</a><a href="../b.html">…</a><a href="/de/only.html">…</a>',
  '<img src="/logo.png" alt="Tea" translate><img src="logo.png">',
  '<a href="/wiki/terms.pdf" translate-attrs="href">…</a>',
  '<l10n:switcher></l10n:switcher>',
];

const HEADS = [
  '',
  '',
  '<link rel="canonical" href="https://example.org/wiki/a">',
  '<meta name="robots" content="noindex">',
];

const ASSETS = {
  'logo.png': 'common',
  'logo.de.png': 'German',
  'blog/style.css': 'p {}',
  'robots.txt': 'User-agent: *\nDisallow: /wiki/blog/\n',
  _redirects: '/old /a.html\n',
  'blog/.htaccess': 'Require all denied',
  'vercel.json': '{"headers":[{"source":"/blog/(.*)"}]}',
  'sign.svg': '<svg><text><l10n:t>Tea</l10n:t></text></svg>',
  'feed.xml': '<feed><title><^feed.title^></title></feed>',
  'sitemap.xml': '<urlset><url><loc>https://example.org/wiki/a.html</loc><lastmod>2026-04-23</lastmod></url></urlset>',
};

/** For each message, entries that are right, doubtful and wrong. */
const ENTRIES = [
  [entry('Tea', 'Tee'), entry('Tea', 'Tee', { flags: 'fuzzy' }), entry('Tea', '<i>Tee')],
  [entry('See <a>the map</a>', 'Zur <a>Karte</a>'), entry('See <a>the map</a>', 'Zur Karte')],
  [entry('Cake with <b>cream</b>', '<b>Sahne</b>torte')],
  [entry('Hi %who%', 'Hallo %who%'), entry('Hi %who%', 'Hallo')],
  [
    ['Platz', 'Plätze'],
    ['Platz', ''],
    ['Platz', '<b>'],
  ].map((forms) => entry('One seat', forms, { plural: '%#num% seats' })),
  [entry('home.title', 'Start')],
  [entry('/wiki/terms.pdf', '/wiki/agb.pdf'), entry('/wiki/terms.pdf', 'javascript:x')],
  [entry('a', 'eins', { context: 'url' }), entry('a', 'zwei', { context: 'url' })],
  [entry('b', 'zwei', { context: 'url' })],
  [entry('blog', 'notizen', { context: 'url' })],
];

const catalog = (locale) =>
  fc.tuple(...ENTRIES.map((choices) => fc.constantFrom(...choices, ''))).map((entries) => po(locale, ...entries));

const html = fc
  .tuple(fc.subarray(BODIES), fc.constantFrom(...HEADS, undefined))
  .map(([bodies, head]) => (head === undefined ? bodies.join('\n') : page(bodies.join('\n'), head)));

/** A small site: its files by path, its catalogs by locale, and a config. */
export const generatedSite = fc.record({
  files: fc
    .tuple(
      fc.dictionary(fc.constantFrom(...PAGES), html, { minKeys: 2, maxKeys: 7 }),
      fc.subarray(Object.entries(ASSETS)),
    )
    .map(([pages, assets]) => ({ ...pages, ...Object.fromEntries(assets) })),
  catalogs: fc.record({ de: catalog('de'), 'de-AT': catalog('de-AT'), fr: catalog('fr') }),
  config: fc
    .record({
      layout: fc.constantFrom('root', 'prefixed', 'separate'),
      baseUrl: fc.constantFrom(undefined, '/wiki/', 'https://example.org/wiki/'),
      assets: fc.constantFrom('shared', 'copy'),
      auto: fc.boolean(),
      translatePaths: fc.boolean(),
      includeFuzzy: fc.boolean(),
    })
    .map((config) =>
      config.layout === 'separate' && config.baseUrl?.startsWith('https')
        ? { ...config, baseUrl: 'https://{locale}.example.org/wiki/' }
        : config,
    ),
});

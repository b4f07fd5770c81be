// Two copies of a project get the same edits. One is built with the cache, and the other without.
import fs from 'node:fs';
import fc from 'fast-check';
import { build, L10nError } from 'html-l10n';
import { expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { rewriteInPlace } from './support.js';

const SEED = Number(process.env.SEED ?? 20261219);
const RUNS = Number(process.env.RUNS ?? 30);

const PAGES = ['index.html', 'about/index.html', 'faq.html', 'de/faq.html', 'shop/tea.html', '404.html'];
const BLOCKS = [
  '<p translate>Hello</p>',
  '<p translate>Hullo</p>',
  '<p translate>See <a href="/about/">the map</a>.</p>',
  '<p translate>Be <b class="x">bold</b> now</p>',
  '<h2>2.1. Prices</h2><p>Unmarked text</p>',
  '<l10n:n #num="5"><l10n:singular>One cup</l10n:singular><l10n:plural>%#num% cups</l10n:plural></l10n:n>',
  '<a href="faq.html">?</a><a href="/shop/tea">?</a><a href="/old">?</a><a href="/feed.xml">?</a>',
  '<img src="/logo.png" alt=""><script src="/app.js" integrity="sha256-x"></script>',
  '<l10n:switcher></l10n:switcher><l10n:untranslated>Sorry</l10n:untranslated>',
  '<l10n:t>Never closed',
];
const ENTRIES = {
  Hello: ['Hallo', 'Hallö', '<script>', ''],
  Hullo: ['Na'],
  'See <a>the map</a>.': ['Zur <a>Karte</a>.', 'Zur <a>Karte', 'Zur <a href="https://example.net/">Karte</a>.'],
  'Be <b class="x">bold</b> now': ['Sei <b class="x">kühn</b>', 'Nur <b class="x">Mut</b>'],
  'Be <b>bold</b> now': ['Jetzt <b>fett</b>'],
  Prices: ['Preise'],
  '2.1. Prices': ['2.1. Kosten'],
  'Unmarked text': ['Ohne Marke'],
  'One cup': [['Eine Tasse', '%#num% Tassen', '%#num% Tässchen']],
  about: ['ueber', 'info'],
  News: ['Neues'],
};
const feed = (title) => `<rss version="2.0"><channel><title>${title}</title></channel></rss>`;
const sitemap = (path) =>
  `<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><url><loc>https://example.org/${path}</loc></url></urlset>`;
const ASSETS = {
  'logo.png': ['a', 'b'],
  'logo.de.png': ['c'],
  'app.js': ['say("Yes")'],
  'app.de.js': ['say("Ja")', 'say("Jo")', 'other.code()'],
  'style.css': ['p {}', 'p { background: url(logo.de.png) }'],
  'feed.xml': [feed('News'), feed('<l10n:t>News</l10n:t>')],
  'sitemap.xml': [sitemap('faq'), sitemap('faq.html')],
  _redirects: ['/old /about/ 301', '/new /about/ 301'],
  _headers: ["/*\n  Content-Security-Policy: script-src 'none'", '/*\n  X-Frame-Options: DENY'],
};
const OPTIONS = {
  auto: [true, false],
  layout: ['root', 'prefixed', 'separate'],
  baseUrl: ['https://example.org/', undefined],
  translatePaths: [true, false],
  minPageCoverage: [0, 60],
  includeFuzzy: [true, false],
  labelFallbacks: [true, false],
  strict: [true, false],
  only: [['de'], undefined],
};

const pick = (record) =>
  fc
    .constantFrom(...Object.entries(record))
    .chain(([key, values]) => fc.tuple(fc.constant(key), fc.constantFrom(...values)));
const path = fc.constantFrom(...PAGES);
const locale = fc.constantFrom('de', 'de-AT', 'pl');
const blocks = fc.subarray(BLOCKS.slice(0, -1), { minLength: 2 });
const edit = (kind, ...parts) => fc.tuple(fc.constant(kind), ...parts);
const weighted = (weight, arbitrary) => ({ weight, arbitrary });
const translation = edit('translate', locale, pick(ENTRIES), fc.constantFrom('', '', 'fuzzy'));
const asset = edit('asset', pick(ASSETS));
const option = edit('option', pick(OPTIONS));
const anyEdit = fc.oneof(
  weighted(10, translation),
  weighted(3, edit('untranslate', locale, fc.constantFrom(...Object.keys(ENTRIES)))),
  weighted(2, edit('comment', locale)),
  weighted(1, edit('pluralRule', locale)),
  weighted(3, edit('page', path, fc.oneof(weighted(9, blocks), weighted(1, fc.constant(BLOCKS))))),
  weighted(2, edit('retype', path)),
  weighted(1, edit('rename', path, path)),
  weighted(1, edit('remove', fc.constantFrom(...PAGES.slice(1), ...Object.keys(ASSETS)))),
  weighted(5, asset),
  weighted(2, option),
  weighted(3, edit('output', fc.nat(), fc.boolean())),
);

class Copy {
  site = project({ 'node_modules/.keep': '', 'html-l10n.config.json': '{}' });
  catalogs = { de: {}, 'de-AT': {}, pl: {} };
  rules = { de: 'de', 'de-AT': 'de', pl: 'pl' };
  options = { baseUrl: 'https://example.org/' };

  constructor(cache) {
    this.options.cache = cache;
    for (const name of Object.keys(this.catalogs)) this.saveCatalog(name);
  }

  saveCatalog(name) {
    this.site.write({ [`l10n/${name}.po`]: po(this.rules[name], ...Object.values(this.catalogs[name])) });
    // A catalog that was saved a moment ago is waited for.
    fs.utimesSync(this.site.at(`l10n/${name}.po`), 1e9, 1e9);
  }

  translate(name, [id, text], flags) {
    const context = id === 'about' ? 'url' : undefined;
    this.catalogs[name][id] = entry(id, text, { flags, context, plural: '%#num% cups' });
    this.saveCatalog(name);
  }

  untranslate(name, id) {
    delete this.catalogs[name][id];
    this.saveCatalog(name);
  }

  comment(name) {
    // A key that is a number comes first.
    this.catalogs[name][0] = `# More\n${this.catalogs[name][0] ?? entry('Unused', 'x')}`;
    this.saveCatalog(name);
  }

  pluralRule(name) {
    this.rules[name] = this.rules[name] === 'pl' ? 'de' : 'pl';
    this.saveCatalog(name);
  }

  page(file, parts) {
    this.site.write({ [`dist/${file}`]: page(parts.join('\n')) });
  }

  retype(file) {
    if (this.site.exists(`dist/${file}`))
      rewriteInPlace(this.site.at(`dist/${file}`), (text) => text.replace('Hello', 'Hullo'));
  }

  rename(from, to) {
    if (this.site.exists(`dist/${from}`) && from !== to && from !== 'index.html') {
      this.site.write({ [`dist/${to}`]: this.site.read(`dist/${from}`) });
      this.remove(from);
    }
  }

  remove(file) {
    fs.rmSync(this.site.at(`dist/${file}`), { force: true });
  }

  asset([file, content]) {
    this.site.write({ [`dist/${file}`]: content });
  }

  option([key, value]) {
    this.options[key] = value;
  }

  output(number, removes) {
    const files = Object.keys(this.tree()).filter((file) => file.endsWith('.html'));
    const file = files.length > 0 && this.site.at(`out/${files[number % files.length]}`);
    if (file && removes) fs.rmSync(file);
    else if (file) rewriteInPlace(file, (text) => text.replace('<html', '<HTML'));
  }

  tree() {
    return this.site.exists('out') ? this.site.tree('out') : {};
  }

  async build() {
    const { at, dir } = this.site;
    const paths = { config: at('html-l10n.config.json'), input: at('dist'), out: at('out'), catalogs: at('l10n') };
    const result = await build({ ...paths, ...this.options }).catch((failure) => {
      if (failure instanceof L10nError) return { failed: failure.diagnostics };
      throw failure;
    });
    return { ...JSON.parse(JSON.stringify(result).replaceAll(dir, '')), files: this.tree() };
  }
}

/** Builds both copies after each list of edits, and returns the last two results. */
async function compareBuilds(steps) {
  const [cached, clean] = [new Copy(true), new Copy(false)];
  const results = [];
  for (const edits of steps) {
    for (const [kind, ...args] of edits) for (const copy of [cached, clean]) copy[kind](...args);
    results.push(await clean.build());
    expect(await cached.build()).toEqual(results.at(-1));
  }
  return results.slice(-2);
}

// Chance seldom sets up all that one of these needs in order to show.
test.each([
  ['a redirect', [], ['asset', ['_redirects', '/new /about/ 301']]],
  [
    "a host's policy",
    [
      ['option', ['layout', 'prefixed']],
      ['asset', ['_headers', ASSETS._headers[1]]],
    ],
    ['asset', ['_headers', ASSETS._headers[0]]],
  ],
  ["a sitemap's spelling", [], ['asset', ['sitemap.xml', sitemap('faq.html')]]],
  ['marks in a feed', [], ['asset', ['feed.xml', ASSETS['feed.xml'][1]]]],
  ["a stand-in's content", [], ['asset', ['app.de.js', 'say("Jo")']]],
  ['a style sheet that names a stand-in', [], ['asset', ['style.css', ASSETS['style.css'][1]]]],
  ['a translated path', [['option', ['translatePaths', true]]], ['translate', 'de', ['about', 'ueber']]],
  [
    'the line of a warning',
    [
      ['comment', 'de'],
      ['translate', 'de', ['Hello', '<script>']],
    ],
    ['comment', 'de'],
  ],
  ['a plural rule', [['translate', 'pl', ['One cup', ENTRIES['One cup'][0]]]], ['pluralRule', 'pl']],
  ['a fallback', [], ['translate', 'de', ['Hello', 'Hallo']]],
  ["a page's coverage", [['option', ['minPageCoverage', 1]]], ['translate', 'pl', ['Hello', 'Cześć']]],
  ['the source of a hand-written page', [['option', ['minPageCoverage', 1]]], ['page', 'faq.html', []]],
])('a change to %s reaches the pages that it concerns', async (_, setUp, change) => {
  const pages = PAGES.map((file) => ['page', file, BLOCKS.slice(0, -1)]);
  const assets = Object.entries(ASSETS).map(([file, [content]]) => ['asset', [file, content]]);
  const [before, after] = await compareBuilds([[...pages, ...assets, ...setUp], [change]]);
  const pagesOf = ({ files, diagnostics }) => [
    Object.entries(files).filter(([file]) => file.endsWith('.html')),
    diagnostics,
  ];
  expect(after.failed).toBeUndefined();
  expect(pagesOf(after)).not.toEqual(pagesOf(before));
});

test('a cached build cannot be told from one without the cache', async () => {
  const start = fc.tuple(
    fc.tuple(...PAGES.slice(0, 5).map((file) => edit('page', fc.constant(file), blocks))),
    fc.array(translation, { minLength: 10, maxLength: 20 }),
    fc.constant(Object.entries(ASSETS).map(([file, [content]]) => ['asset', [file, content]])),
    fc.array(option, { maxLength: 4 }),
  );
  const steps = fc.array(fc.array(anyEdit, { maxLength: 2 }), { minLength: 8, maxLength: 12 });
  const property = fc.asyncProperty(start, steps, async (first, later) => {
    await compareBuilds([first.flat(), ...later]);
  });
  await fc.assert(property, { seed: SEED, numRuns: RUNS, endOnFailure: true });
});

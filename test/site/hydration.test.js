import fs from 'node:fs';
import { gzipSync } from 'node:zlib';
import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { built, CATALOGS, elements, failureOf, site } from '../support/site.js';

const MASK = 'html-l10n-mask.js';
const SIGNS = {
  Next: '<script>self.__next_f.push([1,"Hello"])</script>',
  Nuxt: '<script>window.__NUXT__={};window.__NUXT__.config={public:{},app:{baseURL:"/",buildAssetsDir:"/_nuxt/",cdnURL:""}}</script>',
  SvelteKit: '<script>__sveltekit_1a = { base: "" };</script>',
  VitePress: '<script>window.__VP_SITE_DATA__=JSON.parse("{}")</script>',
  Docusaurus: '<div id="__docusaurus"></div>',
  Gatsby: '<div id="___gatsby"></div>',
  Astro: '<astro-island><p>Hello</p></astro-island>',
};
const app = (name, body = '<p>Hello</p>', head = '') => page(body + SIGNS[name], head);
const KEEP = { auto: true, keepTranslated: true };

describe('without the option', () => {
  test.each(Object.keys(SIGNS))('%s gets one warning, and no mask', async (name) => {
    const self = await built({ 'a.html': app(name), 'b.html': app(name) }, { auto: true });
    expect(self.diagnostics).toMatchObject([{ code: 'hydration', file: expect.stringMatching(/a\.html$/) }]);
    expect(self.diagnostics[0].message).toMatch(new RegExp(`^${name} .*visitors will see.*--keep-translated`));
    expect(JSON.stringify(self.tree('out'))).not.toMatch(/l10n-mask|data-l10n/);
  });

  test('a page that writes about frameworks is not taken for one', async () => {
    const text = '<p>self.__next_f, &lt;astro-island&gt;</p><pre>window.__NUXT__ = 1; id="__docusaurus"</pre>';
    const data = '<!-- <astro-island> --><script type="application/ld+json">{"name":"self.__next_f"}</script>';
    expect((await built({ 'index.html': page(text + data) }, { auto: true })).diagnostics).toEqual([]);
  });

  test('init turns it on only for a site that hydrates', () => {
    const configFor = (html) => {
      const self = project({ 'dist/index.html': html });
      self.run('init --locales de --auto');
      return JSON.parse(self.read('html-l10n.config.json'));
    };
    expect(configFor(app('Nuxt')).keepTranslated).toBe(true);
    expect(configFor(page('<p>Hello</p>'))).not.toHaveProperty('keepTranslated');
  });
});

describe('the mask', () => {
  test('goes on the locale pages that hydrate, and on no other', async () => {
    const files = { 'index.html': app('Next'), 'plain.html': page('<p>Hello</p>') };
    const self = await built(files, KEEP);
    const without = (await built(files, { auto: true })).tree('out');
    const changed = self.paths().filter((file) => self.read(`out/${file}`) !== without[file]);
    expect([changed, self.diagnostics]).toEqual([['de/index.html', 'fr/index.html', MASK], []]);
    expect(elements(self.read('out/de/index.html'), 'script')[0].src).toBe(`/${MASK}`);
    const added = /<template data-l10n-mask=.*?<\/script>| data-l10n-\w+='[^']*'/g;
    expect(self.read('out/de/index.html').replace(added, '')).toBe(without['de/index.html']);
  });

  test('is not written for a site that does not hydrate', async () => {
    expect((await built({ 'index.html': page('<p>Hello</p>') }, KEEP)).paths()).not.toContain(MASK);
  });

  test('is in each translated tree under the separate layout', async () => {
    const self = await built({ 'index.html': app('VitePress') }, { ...KEEP, layout: 'separate' });
    expect(self.paths().filter((file) => file.endsWith(MASK))).toEqual([`de/${MASK}`, `fr/${MASK}`]);
  });

  test('is at most 5 kB gzipped, and makes neither code nor markup from text', async () => {
    const code = (await built({ 'index.html': app('Next') }, KEEP)).read(`out/${MASK}`);
    expect(gzipSync(code).length).toBeLessThanOrEqual(5000);
    expect(code).not.toMatch(/\beval\b|\bFunction\(|\.(?:inner|outer)HTML|DOMParser/);
  });

  test('adds the same to a page however large the site is', async () => {
    const others = Array.from({ length: 20 }, (_, index) => [`p${index}.html`, app('Next', `<p>Text ${index}</p>`)]);
    const options = { ...KEEP, locales: ['en-XA'] };
    const small = await built({ 'index.html': app('Next') }, options);
    const large = await built({ 'index.html': app('Next'), ...Object.fromEntries(others) }, options);
    expect(large.read('out/en-XA/index.html')).toBe(small.read('out/en-XA/index.html'));
  });

  test('is left off, with one warning, where the policy would block it', async () => {
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'nonce-a'">`;
    const self = await built(
      { 'a.html': app('Next', '<p>Hello</p>', policy), 'b.html': app('Next', '', policy) },
      KEEP,
    );
    expect(self.diagnostics).toMatchObject([{ code: 'hydration', message: expect.stringContaining("Allow 'self'") }]);
    expect(self.read('out/de/a.html')).not.toContain('data-l10n');
  });

  test('comes from the localizer as it does from a build', async () => {
    const html = app('Nuxt', '<p>Hello</p><a href="/">Hello</a>');
    const self = await built({ 'index.html': html }, KEEP);
    const localizer = await createLocalizer({ config: false, catalogs: CATALOGS, files: ['index.html'], ...KEEP });
    expect(localizer.parse(html).render('de').html).toBe(self.read('out/de/index.html'));
    expect(localizer.siteFiles()).toEqual([{ path: MASK, content: self.read(`out/${MASK}`) }]);
  });

  test('cannot come from a localizer that knows no files, which says so', async () => {
    const localizer = await createLocalizer({ config: false, catalogs: CATALOGS, ...KEEP });
    expect(localizer.parse(app('Next')).render('de').diagnostics).toMatchObject([
      { code: 'hydration', message: expect.stringContaining('"files"') },
    ]);
  });
});

describe('routers', () => {
  test("Nuxt's and SvelteKit's get the locale's folder as their base, and their data in it", async () => {
    const options = { ...KEEP, localeFolders: { de: 'deutsch' } };
    const nuxt = await built({ 'index.html': app('Nuxt'), '_payload.json': '[]' }, options);
    expect(nuxt.read('out/deutsch/index.html')).toContain('app:{baseURL:"/deutsch/"');
    expect(nuxt.read('out/index.html')).toContain(SIGNS.Nuxt);
    expect(nuxt.paths()).toContain('deutsch/_payload.json');
    const kit = await built(
      { 'index.html': app('SvelteKit'), '_app/immutable/entry/start.a.js': '', '__data.json': '{}' },
      options,
    );
    expect(kit.read('out/deutsch/index.html')).toContain('{ base: "/deutsch" }');
    expect(kit.paths()).toContain('deutsch/__data.json');
  });

  test.each([
    ['VitePress', {}],
    ['Docusaurus', { layout: 'prefixed' }],
    [
      'Docusaurus',
      {
        layout: 'separate',
        baseUrl: { en: 'https://a.example/', de: 'https://a.example/de/', fr: 'https://b.example/' },
      },
    ],
  ])("%s's is refused at a path that it was not built for, with %o", async (name, options) => {
    const self = site({ 'a.html': app(name), 'b.html': app(name) }, { ...KEEP, ...options });
    const { diagnostics } = await failureOf(self.build());
    expect(diagnostics).toMatchObject([
      { code: 'router-layout', message: expect.stringContaining('--layout separate') },
    ]);
    expect(self.exists('out/de')).toBe(false);
  });

  test('translated paths are refused, except with Astro', async () => {
    const options = {
      ...KEEP,
      translatePaths: true,
      catalogs: { de: po('de', 'msgctxt "url"\nmsgid "about"\nmsgstr "uns"\n') },
    };
    const { diagnostics } = await failureOf(site({ 'about.html': app('Next') }, options).build());
    expect(diagnostics).toMatchObject([
      { code: 'router-layout', message: expect.stringContaining('--translate-paths') },
    ]);
    expect((await built({ 'about.html': app('Astro') }, options)).paths()).toContain('de/uns.html');
  });

  test("a switcher's links are marked for a full load, also on pages with no mask", async () => {
    const links =
      '<l10n:switcher></l10n:switcher><l10n:switcher><a>%name%</a></l10n:switcher><a href="/de/" hreflang="de"></a>';
    const self = await built({ 'index.html': app('VitePress', links) }, { ...KEEP, layout: 'separate' });
    expect(elements(self.read('out/en/index.html'), 'a').map(({ target }) => target)).toEqual(Array(7).fill('_self'));
  });
});

describe('script-texts.json', () => {
  const withTexts = (texts, translations = {}) =>
    project({
      'dist/index.html': app('Next'),
      'dist/shop.html': app('Next'),
      'l10n/script-texts.json': typeof texts === 'string' ? texts : JSON.stringify(texts),
      'l10n/de.po': po('de', translations),
    });
  const BUILD = 'build dist --auto --keep-translated';

  test('its texts are extracted as they are written, and count toward coverage', () => {
    const ids = [
      'Sold out',
      'See <a id="1">this</a> or <a id="2">that</a>',
      '<span/> has <code>1 &lt; 2</code><br/>now',
    ];
    const self = withTexts({ '*': ids }, { Hello: 'Hallo' });
    expect(self.run('extract dist --auto').stderr).toBe('');
    for (const id of ids)
      expect(self.read('l10n/de.po')).toContain(`#: script-texts.json\nmsgid ${JSON.stringify(id)}`);
    expect(self.run(BUILD).stdout).toMatch(/^de .* 25%$/m);
  });

  test('a page gets those for every page, and its own', () => {
    const self = withTexts({ '*': ['Close'], 'shop.html': ['Pay'] }, { Close: 'Zu', Pay: 'Zahlen' });
    self.run(BUILD);
    const textsOf = (file) => elements(self.read(`dist-l10n/de/${file}`), 'div').map(({ text }) => text);
    expect([textsOf('index.html'), textsOf('shop.html')]).toEqual([['Zu'], ['Zu', 'Zahlen']]);
  });

  test.each([
    '</template><script>go()</script>',
    'A <script>go()</script>',
    'A <img src=x onerror=go()> b',
    '<p>A</p>',
    '',
  ])('%j is left out, with a warning', (id) => {
    const self = withTexts({ '*': [id] }, { [id || 'x']: 'B' });
    expect(self.run('extract dist --auto').stderr).toMatch(/script-texts\.json.*is not a message id/);
    self.run(BUILD);
    expect(self.read('dist-l10n/de/index.html')).toMatch(/'><\/template>/);
  });

  test.each(['[]', '{"*": "Close"}', '{"*": [1]}'])('%s is an error that shows the right form', (json) => {
    const self = withTexts(json);
    expect(self.run(BUILD, 1).stderr).toMatch(/script-texts\.json.*Write it as in/);
    expect(fs.existsSync(self.at('dist-l10n/de'))).toBe(false);
  });

  test('a key that names no page is reported', () => {
    expect(withTexts({ 'gone.html': ['Pay'] }).run('extract dist --auto').stderr).toMatch(
      /script-texts\.json.*"gone.html" is not a page/,
    );
  });
});

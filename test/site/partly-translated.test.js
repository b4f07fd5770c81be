import { createLocalizer } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { alternates, built, canonicals, elements, failureOf, hrefs, locations, ORIGIN, site } from '../support/site.js';

const NOTICE = '<l10n:untranslated><aside>Not yet translated into your language</aside></l10n:untranslated>';
const SWITCHER = '<l10n:switcher></l10n:switcher>';
const NEWS = page(`${NOTICE}${SWITCHER}<p translate>Tea</p><p translate>We moved away.</p>`);
const FILES = { 'index.html': page(`${NOTICE}<p translate>Tea</p>`), 'news.html': NEWS };
const catalogs = {
  de: po('de', { Tea: 'Tee', 'Not yet translated into your language': 'Noch nicht übersetzt' }),
  fr: po('fr', { Tea: 'Thé', 'We moved away.': 'Nous avons déménagé.' }),
};
const OPTIONS = { catalogs, baseUrl: ORIGIN, minPageCoverage: 50 };
const robots = (html) => elements(html, 'meta').flatMap(({ name, content }) => (name === 'robots' ? content : []));

describe('a page under minPageCoverage', () => {
  test('is built and linked, but search engines are offered the source page', async () => {
    const { read } = await built(FILES, OPTIONS);
    const german = read('out/de/news.html');
    expect(canonicals(german)).toEqual([`${ORIGIN}/news.html`]);
    expect(alternates(german)).toEqual({});
    for (const file of ['news.html', 'fr/news.html']) {
      expect(Object.keys(alternates(read(`out/${file}`)))).toEqual(['en', 'fr', 'x-default']);
      expect(hrefs(read(`out/${file}`))).toContain('/de/news.html');
    }
    expect(read('out/sitemap.xml')).not.toContain('/de/news.html');
    expect(locations(read('out/sitemap.xml'))).toEqual(
      expect.arrayContaining([`${ORIGIN}/de/`, `${ORIGIN}/fr/news.html`]),
    );
  });

  test.each([
    ['Tea', 'We moved away.', '/de/'],
    ['Cake', 'Tea', '/'],
  ])('is judged by what it shows, "%s", and not by its JSON-LD', async (shown, articleBody, canonical) => {
    const data = `<script type="application/ld+json" translate>${JSON.stringify({ articleBody })}</script>`;
    const { read } = await built({ 'index.html': page(`${data}<p translate>${shown}</p>${NOTICE}`) }, OPTIONS);
    expect(canonicals(read('out/de/index.html'))).toEqual([ORIGIN + canonical]);
  });

  test('alone shows the notice, which does not count', async () => {
    const tree = (await built(FILES, OPTIONS)).tree('out');
    expect(Object.keys(tree).filter((file) => tree[file].includes('<aside'))).toEqual(['de/news.html']);
    expect(tree['de/news.html']).toContain('<body><aside>Noch nicht übersetzt</aside><ul');
  });

  test.each([
    [25, false],
    [26, true],
  ])('one word in four is judged by words: at %i, held back is %s', async (minPageCoverage, isHeldBack) => {
    const { read } = await built(FILES, { ...OPTIONS, minPageCoverage });
    expect(read('out/de/news.html').includes('<aside')).toBe(isHeldBack);
  });

  test.each([
    ['an invalid translation', { 'We moved away.': '<a>Weg</a>' }, {}, true],
    ['a fuzzy one', entry('We moved away.', 'Weg.', { flags: 'fuzzy' }), {}, true],
    ['a fuzzy one that is shown', entry('We moved away.', 'Weg.', { flags: 'fuzzy' }), { includeFuzzy: true }, false],
  ])('%s', async (_, part, options, isHeldBack) => {
    const { read } = await built(FILES, { ...OPTIONS, ...options, catalogs: { de: po('de', { Tea: 'Tee' }, part) } });
    expect(read('out/de/news.html').includes('<aside')).toBe(isHeldBack);
  });

  test.each([
    [{}, `${ORIGIN}/news`],
    [{ layout: 'prefixed' }, `${ORIGIN}/en/news`],
    [
      { layout: 'separate', baseUrl: { en: ORIGIN, de: 'https://example.de', fr: 'https://example.fr' } },
      `${ORIGIN}/news`,
    ],
  ])("the author's canonical and og:url name the source page with %j", async (options, url) => {
    const head = `<link rel="canonical" href="${ORIGIN}/news"><meta property="og:url" content="${ORIGIN}/news">`;
    const { read } = await built(
      { 'news.html': page('<p translate>We moved away.</p>', head) },
      { ...OPTIONS, ...options },
    );
    expect(read('out/de/news.html')).toContain(head.replaceAll(`${ORIGIN}/news`, url));
  });

  test('needs no base URL, and gets noindex where the source page has no known address', async () => {
    const options = { ...OPTIONS, baseUrl: undefined };
    expect(canonicals((await built(FILES, options)).read('out/de/news.html'))).toEqual(['/news.html']);
    expect(robots((await built(FILES, { ...options, layout: 'separate' })).read('out/de/news.html'))).toEqual([
      'noindex',
    ]);
  });

  test('is left out by a hand-written version and by the picker too', async () => {
    const { read } = await built({ ...FILES, 'fr/news.html': page('Salut') }, { ...OPTIONS, layout: 'prefixed' });
    for (const file of ['news.html', 'en/news.html', 'fr/news.html'])
      expect(Object.keys(alternates(read(`out/${file}`))), file).toEqual(['en', 'fr', 'x-default']);
  });

  test('is left out by a build of only another locale', async () => {
    const [whole, part] = await Promise.all([built(FILES, OPTIONS), built(FILES, { ...OPTIONS, only: ['fr'] })]);
    for (const file of ['out/fr/news.html', 'out/sitemap.xml']) expect(part.read(file)).toBe(whole.read(file));
  });

  test('is the same through the localizer', async () => {
    const localizer = await createLocalizer({ config: false, files: Object.keys(FILES), ...OPTIONS });
    const { read } = await built(FILES, OPTIONS);
    const parsed = localizer.parse(NEWS, { path: 'news.html' });
    for (const { path, html } of parsed.locales.map(parsed.render)) expect(html).toBe(read(`out/${path}`));
  });
});

describe('unlisted locales', () => {
  test.each(['root', 'prefixed'])('are built with noindex, and nothing names them under %s', async (layout) => {
    const options = { catalogs, baseUrl: ORIGIN, layout, locales: ['de'], unlistedLocales: ['fr'] };
    const tree = (await built(FILES, options)).tree('out');
    expect(tree['fr/news.html']).toContain('Nous avons');
    expect(robots(tree['fr/news.html'])).toEqual(['noindex']);
    expect(robots(tree['de/news.html'])).toEqual([]);
    const naming = Object.keys(tree).filter(
      (file) => /\.(?:html|xml)$/.test(file) && /hreflang="fr"|<loc>.*\/fr\//.test(tree[file]),
    );
    expect(naming).toEqual([]);
  });

  test('cannot include the source locale', async () => {
    expect((await failureOf(site(FILES, { unlistedLocales: ['en'] }).build())).message).toContain('source locale');
  });
});

describe('the command', () => {
  const files = { 'dist/news.html': NEWS, 'l10n/de.po': catalogs.de };

  test('names the flag while pages are untranslated, and the base URL while there is none', () => {
    const { run } = project(files);
    expect(run('build dist').stdout).toMatch(/1 in de\. --min-page-coverage[^]*--base-url/);
    const { stdout } = run(`build dist --min-page-coverage 50 --base-url ${ORIGIN}`);
    expect(stdout).toContain('not offered to search engines: 1 in de');
    expect(stdout).not.toMatch(/--base-url|--min-page-coverage/);
  });

  test.each([
    ['', 50],
    [' --min-page-coverage 80', 80],
  ])('init%s writes the keys', (flags, minPageCoverage) => {
    const { run, read } = project(files);
    run(`init dist${flags}`);
    expect(JSON.parse(read('html-l10n.config.json'))).toMatchObject({ minPageCoverage, labelFallbacks: true });
  });
});

describe('locale folders', () => {
  const options = { catalogs: { 'pt-BR': po('pt-BR') }, localeFolders: { pt_BR: 'br' }, baseUrl: ORIGIN };
  const files = {
    'index.html': page(`<a href="/faq.html">x</a><img src="a.png">${SWITCHER}`),
    'faq.html': page('FAQ'),
    'br/faq.html': page('Perguntas'),
    'a.png': 'a',
    'robots.txt': 'User-agent: *\nDisallow: /faq.html\n',
  };

  test('pages, links, assets, rules and the sitemap use the name from the config', async () => {
    const { read, paths } = await built(files, { ...options, assets: 'copy' });
    expect(paths('out/br')).toEqual(['a.png', 'faq.html', 'index.html']);
    expect(read('out/br/faq.html')).toMatch(/lang="pt-BR".*Perguntas/);
    expect(hrefs(read('out/br/index.html'))).toEqual(['/br/faq.html', '/', '/br/']);
    expect(read('out/robots.txt')).toContain('Disallow: /br/faq.html');
    expect(read('out/sitemap.xml')).toContain(`hreflang="pt-BR" href="${ORIGIN}/br/"`);
  });

  test('so do the trees of the separate layout', async () => {
    const { paths } = await built(files, { ...options, layout: 'separate', baseUrl: undefined });
    expect(new Set(paths().map((file) => file.split('/')[0]))).toEqual(new Set(['br', 'en']));
  });

  test('a folder that the input has keeps its spelling for generated pages too', async () => {
    const { paths, read } = await built(
      { 'index.html': page(''), 'zh-cn/a.html': page('') },
      { catalogs: { zh_CN: po('zh_CN') } },
    );
    expect(paths()).toEqual(['index.html', 'zh-cn/a.html', 'zh-cn/index.html']);
    expect(alternates(read('out/index.html'))['zh-CN']).toBe('/zh-cn/');
  });

  test.each(['../up', 'a/b', '.git', 'FR'])('%s is refused', async (folder) => {
    const failure = await failureOf(site(FILES, { localeFolders: { de: folder } }).build());
    expect([failure.kind, failure.message]).toEqual(['usage', expect.stringContaining('localeFolders')]);
  });
});

test('the summary counts a held-back page once, whatever other versions are written by hand', () => {
  const { run } = project({
    'dist/index.html': page('<p translate>Tea</p>'),
    'dist/fr/index.html': page('<p>Thé</p>'),
    'dist/es/index.html': page('<p>Té</p>'),
  });
  expect(run('build dist --locales de,fr,es --min-page-coverage 50').stdout).toContain('search engines: 1 in de.');
});

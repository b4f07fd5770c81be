import { spawnSync } from 'node:child_process';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, serveFolder } from '../support/browser.js';
import { buildExample } from '../support/example.js';
import { page as wholePage, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { indexedProject } from '../support/search.js';

let browser;
beforeAll(async () => (browser = await launchBrowser()) && undefined);
afterAll(() => browser.close());

/** Opens a page. What it asks of other hosts, such as a theme's fonts, is never sent. */
async function open(origin, path) {
  const context = await browser.newContext({ viewport: { width: 1400, height: 900 } });
  onTestFinished(() => context.close());
  await context.route(
    (url) => url.origin !== origin,
    (route) => route.fulfill({ body: '' }),
  );
  const missing = [];
  context.on('response', (response) => response.status() >= 400 && missing.push(response.url().slice(origin.length)));
  const page = await context.newPage();
  await page.goto(origin + path);
  return { page, missing };
}

/** Each case has the build's flags, the folder that is served, and the address of the German home page in it. */
const LAYOUTS = [
  ['--out out', 'out', '/de/'],
  ['--out out --layout prefixed', 'out', '/de/'],
  ['--out out --layout separate', 'out/de', '/'],
  ['--out out/wiki --base-url /wiki/', 'out', '/wiki/de/'],
  ['--out out --assets copy', 'out', '/de/'],
];

describe('Pagefind', () => {
  test.each(LAYOUTS)('its own search box finds a German word after build %s', async (flags, folder, home) => {
    const box = `<script src="pagefind/pagefind-ui.js"></script><div id="box"></div>
<script>new PagefindUI({ element: '#box' })</script>`;
    const site = indexedProject({ 'dist/index.html': wholePage(box, '<link rel="icon" href="data:,">') });
    site.run(`build dist ${flags}`);
    const origin = await serveFolder(site.at(folder));
    const { page, missing } = await open(origin, home);
    await page.locator('#box input').fill('mirror');
    await page.getByText('Keine Ergebnisse').waitFor();
    await page.locator('#box input').fill('Spiegel');
    await page.locator('.pagefind-ui__result-excerpt').getByText('Spiegel').waitFor();
    expect(missing).toEqual([]);
    await page.goto(origin + (await page.locator('.pagefind-ui__result-link').getAttribute('href')));
    expect(page.url()).toBe(`${origin}${home}guide/`);
    expect(await page.locator('p').textContent()).toBe('Wir polieren den Spiegel.');
  });

  test("the example's search finds each language's own words", async () => {
    const origin = await serveFolder(buildExample().site.at('_site'));
    for (const [home, word] of Object.entries({ '/': 'mirror', '/de/': 'Spiegel', '/ar/': 'المرآة' })) {
      const { page, missing } = await open(origin, `${home}search/`);
      await page.getByRole('searchbox').fill(word);
      await page.locator(`site-search a[href="${home}journal/new-mirror/"]`).click();
      await page.waitForURL(`${origin}${home}journal/new-mirror/`);
      expect(await page.locator('h1').textContent()).toContain(word);
      expect(missing).toEqual([]);
    }
  });
});

describe('MkDocs', () => {
  const CLOTH = 'We use a soft cloth.';
  const TRANSLATIONS = {
    de: 'Wir nehmen ein weiches Tuch („Öltuch“).',
    ru: 'Мы берём мягкую ткань.',
    ar: 'نستخدم قطعة قماش ناعمة.',
    zh: '我们使用柔软的棉布。',
  };
  const WORDS = { de: 'Öltuch', ru: 'ткань', ar: 'قماش', zh: '柔软' };

  function mkdocsProject(theme, siteUrl = '') {
    const site = project({
      'mkdocs.yml': `site_name: Dome\nsite_url: "${siteUrl}"\nsite_dir: dist\ntheme:\n  name: ${theme}\n`,
      'docs/index.md': '# Welcome\n\nThe dome is open.\n',
      'docs/guide/mirror.md': `# Mirror\n\nWe polish it.\n\n## Tools\n\n${CLOTH}\n`,
    });
    for (const [locale, text] of Object.entries(TRANSLATIONS))
      site.write({ [`l10n/${locale}.po`]: po(locale, { [CLOTH]: text, '1 matching document': 'Ein Treffer' }) });
    const result = spawnSync('mkdocs', ['build', '--quiet'], { cwd: site.dir, encoding: 'utf8' });
    if (result.error) throw new Error('These tests need MkDocs with the Material theme. Install mkdocs-material.');
    expect(result.status, result.stderr).toBe(0);
    return site;
  }

  async function searchInMaterial(origin, path, word) {
    const { page, missing } = await open(origin, path);
    await page.locator('.md-search__input').click();
    await page.getByText('Type to start searching').waitFor();
    await page.keyboard.type(word);
    await page.keyboard.press('End');
    await page.getByText('1 more on this page').click();
    return { page, missing };
  }

  test.each(LAYOUTS)("Material's search finds a German word after build %s", async (flags, folder, home) => {
    const site = mkdocsProject('material', flags.includes('wiki') ? 'https://example.org/wiki/' : '');
    expect(site.run(`build dist --auto ${flags}`).stderr).not.toContain('untranslated-search');
    const origin = await serveFolder(site.at(folder));
    for (const from of ['', '404.html']) {
      const { page, missing } = await searchInMaterial(origin, home + from, 'weiches');
      expect(await page.locator('.md-search-result__meta').textContent()).toBe('Ein Treffer');
      await page.locator('.md-search-result__link[href$="#tools"]').click();
      await page.waitForURL(`${origin}${home}guide/mirror/#tools`);
      expect(await page.locator('article.md-content__inner').textContent()).toContain(TRANSLATIONS.de);
      expect(missing).toEqual([]);
    }
  });

  test("Material's search finds words of other alphabets, and still the source's", async () => {
    const site = mkdocsProject('material');
    site.run('build dist --auto --out out --layout prefixed');
    const origin = await serveFolder(site.at('out'));
    for (const [locale, word] of Object.entries({ ...WORDS, en: 'cloth' })) {
      const { page } = await searchInMaterial(origin, `/${locale}/guide/mirror/`, word);
      const link = await page.locator('.md-search-result__link[href$="#tools"]').getAttribute('href');
      expect(link).toBe(`${origin}/${locale}/guide/mirror/#tools`);
    }
  });

  test.each([
    ['mkdocs', 'guide/mirror/'],
    ['mkdocs', '404.html'],
    ['readthedocs', 'search.html'],
  ])('the theme %s finds translated words from %s', async (theme, from) => {
    const site = mkdocsProject(theme);
    site.run('build dist --auto --out out');
    const origin = await serveFolder(site.at('out'));
    for (const [locale, word] of Object.entries(WORDS)) {
      const { page } = await open(origin, `/${locale}/${from}?q=${word}`);
      const link = page.locator('#mkdocs-search-results a[href$="#tools"]');
      expect(await link.evaluate(({ href }) => href)).toBe(`${origin}/${locale}/guide/mirror/#tools`);
    }
  });
});

// Builds a small site with each real generator, translates it with the command, and uses it in Chromium.
import fs from 'node:fs';
import path from 'node:path';
import { serve } from 'html-l10n';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launchBrowser, serveFolder } from '../support/browser.js';
import { project } from '../support/project.js';
import { watchedPage } from '../support/watched-page.js';
import { catalogFor, generate, marked, wordsOf } from './support.js';

const GENERATORS = [
  { site: 'astro', name: 'Astro', out: 'dist' },
  { site: 'starlight', out: 'dist' },
  { site: 'sveltekit', name: 'SvelteKit', out: 'build' },
  { site: 'nuxt', name: 'Nuxt', out: '.output/public' },
  { site: 'next', name: 'Next', out: 'out' },
  { site: 'vitepress', name: 'VitePress', out: '.vitepress/dist', forGerman: { args: ['--base', '/de/'] } },
  { site: 'docusaurus', name: 'Docusaurus', out: 'build', forGerman: { env: { BASE_URL: '/de/' } } },
];
/** Words from both pages and from the widget, as they are before translation. */
const SOURCE_WORDS = /(?:loose|harbour|poured|empty|story|Fresh|weekday)(?!\p{L})/u;
/** Texts that no page's HTML has. The preview lists such texts. */
const SCRIPT_TEXTS = ['The pot is empty.', 'On this page'];

let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

/** A project with a generator's output in `dist`, set up as the manual says and fully translated. */
function translated(folder) {
  const self = project({ 'l10n/script-texts.json': JSON.stringify({ '*': SCRIPT_TEXTS }) });
  fs.cpSync(folder, self.at('dist'), { recursive: true });
  self.run('init dist --locales de --auto');
  return self.write({ 'l10n/de.po': catalogFor(self.read('l10n/messages.pot')) });
}

async function expectTranslated(tab, heading) {
  await expect.poll(() => tab.locator('h1').innerText(), { timeout: 20_000 }).toContain(marked(heading));
  await expect.poll(() => tab.title()).toContain(marked(heading));
  await tab.waitForLoadState('networkidle');
  const { all, untranslated } = await wordsOf(tab);
  expect(all.length).toBeGreaterThan(20);
  expect(1 - untranslated.length / all.length, untranslated.join(' ')).toBeGreaterThanOrEqual(0.97);
  expect(await tab.locator('html').getAttribute('lang')).toBe('de');
}

async function useWidget(tab, site) {
  if (site === 'starlight') {
    await tab.getByRole('tab', { name: marked('Black') }).click();
    return tab.getByText(marked('Use boiling water.')).waitFor();
  }
  for (const cups of [3, 4]) {
    await tab.click('#pour');
    await expect.poll(() => tab.innerText('#cups')).toBe(marked(`Aus der blauen Kanne kamen heute ${cups} Tassen.`));
  }
  expect(await tab.innerText('#empty')).toBe(marked('The pot is empty.'));
  expect(await tab.getAttribute('#pour', 'title')).toBe(marked('Adds one cup'));
}

/** Loads the German home page, uses its widget, follows a link, goes back and forward, and reloads. */
async function visit(home, { site, name }) {
  const { tab, faults } = await watchedPage(browser, SOURCE_WORDS);
  await tab.goto(home);
  await expectTranslated(tab, 'Fresh tea');
  expect(tab.url()).toBe(home);
  await useWidget(tab, site);

  await tab.evaluate(() => (window.isFirstLoad = true));
  // This click has no hover before it, so the next page's translations arrive late.
  await tab
    .getByRole('link', { name: marked('Our story') })
    .first()
    .evaluate((link) => link.click());
  await expectTranslated(tab, 'About the shop');
  expect(tab.url().replace(/(?:\.html|\/)$/, '')).toBe(`${home}about`);
  expect(await tab.evaluate(() => window.isFirstLoad)).toBe(name && true);
  expect(await tab.locator('meta[name=description]').count()).toBeLessThan(2);

  await tab.goBack();
  await expectTranslated(tab, 'Fresh tea');
  expect(tab.url()).toBe(home);
  await tab.goForward();
  await expectTranslated(tab, 'About the shop');
  await tab.reload();
  await expectTranslated(tab, 'About the shop');
  await tab.goBack();
  await expectTranslated(tab, 'Fresh tea');
  await useWidget(tab, site);
  expect(faults).toEqual([]);
}

/** Follows the switcher from German to English and back. */
async function switchLocales(origin) {
  const { tab, faults } = await watchedPage(browser);
  await tab.goto(`${origin}/de/`, { waitUntil: 'networkidle' });
  await tab.click('a[hreflang=en]');
  await tab.waitForURL(`${origin}/`, { waitUntil: 'networkidle' });
  expect(await tab.innerText('h1')).toContain('Fresh tea');
  await tab.click('a[hreflang=de]');
  await tab.waitForURL(`${origin}/de/`);
  await expectTranslated(tab, 'Fresh tea');
  expect(faults).toEqual([]);
}

describe.each(GENERATORS)('$site', (generator) => {
  const { site, name, out, forGerman } = generator;
  let folder;
  beforeAll(async () => void (folder = path.join(await generate(site), out)));

  test('init turns the option on where it is needed, and a build without it warns once', () => {
    const self = translated(folder);
    const { keepTranslated, ...config } = JSON.parse(self.read('html-l10n.config.json'));
    expect(keepTranslated).toBe(name && true);
    self.write({ 'html-l10n.config.json': JSON.stringify(config) });
    const warnings = self.run('build').stderr.match(/\w+(?= takes over.*--keep-translated)/g);
    expect(warnings).toEqual(name ? [name] : null);
  });

  test('works on a host of its own', async () => {
    const self = translated(folder);
    self.run('build --layout separate');
    await visit(`${await serveFolder(self.at('dist-l10n/de'))}/`, generator);
  });

  if (!forGerman)
    test('works under /de/', async () => {
      const self = translated(folder);
      self.run('build');
      const origin = await serveFolder(self.at('dist-l10n'));
      await visit(`${origin}/de/`, generator);
      if (name) await switchLocales(origin);
    });

  if (name && !forGerman)
    test('stays in /en/ under the prefixed layout', async () => {
      const self = translated(folder);
      self.run('build --layout prefixed');
      const origin = await serveFolder(self.at('dist-l10n'));
      const { tab, faults } = await watchedPage(browser);
      await tab.goto(`${origin}/en/`, { waitUntil: 'networkidle' });
      await tab.click('#pour');
      await tab.getByText('3 cups').waitFor();
      await tab.click('#to-about');
      await tab.getByRole('heading', { name: 'About the shop' }).waitFor();
      expect([tab.url(), faults]).toEqual([`${origin}/en/about/`, []]);
    });

  if (site === 'next')
    test.each([
      ['the App Router', 'notes/', 'About the shop'],
      ['the Pages Router', 'old/first/', 'Old page'],
    ])('%s follows anchors, queries and its own calls under /de/', async (_, start, nextHeading) => {
      const self = translated(folder);
      self.run('build');
      const home = `${await serveFolder(self.at('dist-l10n'))}/de/`;
      const { tab, faults } = await watchedPage(browser, SOURCE_WORDS);
      await tab.goto(`${home}${start}?from=mail`, { waitUntil: 'networkidle' });
      await tab.evaluate(() => (window.isFirstLoad = true));
      await useWidget(tab, site);
      await tab.click('#anchor');
      await tab.waitForURL(`${home}${start}?from=mail#cups`);
      await tab.click('#query');
      await tab.waitForURL(`${home}${start}?page=2`);
      await tab.click('#push');
      await expectTranslated(tab, nextHeading);
      expect([tab.url().startsWith(home), await tab.evaluate(() => window.isFirstLoad), faults]).toEqual([
        true,
        true,
        [],
      ]);
    });

  if (name)
    test('goes on working if the mask does not load', async () => {
      const self = translated(folder);
      self.run('build --layout separate');
      self.remove('dist-l10n/de/html-l10n-mask.js');
      const { tab } = await watchedPage(browser);
      await tab.goto(await serveFolder(self.at('dist-l10n/de')), { waitUntil: 'networkidle' });
      await tab.click('#pour');
      await expect.poll(() => tab.innerText('#cups')).toContain('3');
    });

  if (name)
    test('runs in the preview', async () => {
      const self = translated(folder);
      const preview = await serve({
        config: self.at('html-l10n.config.json'),
        layout: forGerman && 'separate',
        port: 0,
      });
      onTestFinished(() => preview.close());
      const { tab } = await watchedPage(browser);
      await tab.goto(`${preview.url}de/`);
      await visit(tab.url(), generator);
    });

  // This builds the site again, so it comes last.
  if (forGerman)
    test('is refused under /de/, and works there with a build for that path', { timeout: 600_000 }, async () => {
      const self = translated(folder);
      expect(self.run('build', 1).stderr).toMatch(
        /router was built for \/ and cannot work under \/de\/.*--layout separate/,
      );
      await generate(site, forGerman);
      fs.cpSync(folder, self.at('dist-de'), { recursive: true });
      const flags = '--layout separate --base-url en=https://example.org/,de=https://example.org/de/';
      self.run(`build dist ${flags} --only en --out out-en`);
      self.run(`build dist-de ${flags} --only de --out out-de`);
      fs.cpSync(self.at('out-en/en'), self.at('public'), { recursive: true });
      fs.cpSync(self.at('out-de/de'), self.at('public/de'), { recursive: true });
      expect(self.read('public/de/sitemap.xml')).not.toContain('/de/de/');
      const origin = await serveFolder(self.at('public'));
      await visit(`${origin}/de/`, generator);
      await switchLocales(origin);
    });
});

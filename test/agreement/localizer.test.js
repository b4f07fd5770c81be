import { createLocalizer } from 'html-l10n';
import { expect, test } from 'vitest';
import { codesOf } from '../catalog/workspace.js';
import { entry, page, po } from '../support/fixtures.js';
import { failure, plural } from '../support/messages.js';

const localizerOf = (options) =>
  createLocalizer({ config: false, catalogs: { de: po('de', { Tea: 'Tee' }) }, ...options });
const CANONICAL = page('Hi', '<link rel="canonical" href="https://example.org/a.html">');

test('a plural form that the page does not show is checked too', async () => {
  const de = po('de', entry('One seat', ['Ein Platz', '<b>Plätze'], { plural: '%#num% seats' }));
  const localizer = await localizerOf({ catalogs: { de } });
  const result = localizer.parse(plural(1)).render('de');
  expect(result.html).toBe('Ein Platz');
  expect(codesOf(result)).toEqual(['invalid-translation']);
});

test('one page is warned of for the lack of a base URL', async () => {
  const localizer = await localizerOf({ files: ['a.html', 'b.html'] });
  const codes = ['a.html', 'b.html'].map((path) => codesOf(localizer.parse(CANONICAL, { path }).render('de')));
  expect(codes).toEqual([['no-base-url'], []]);
});

test('with no list of files, URLs are not its concern', async () => {
  expect(codesOf((await localizerOf()).parse(CANONICAL).render('de'))).toEqual([]);
});

test('its diagnostics grow by those of pages, feeds and the sitemap', async () => {
  const localizer = await localizerOf({ files: ['index.html', 'feed.xml'], baseUrl: 'https://example.org/' });
  expect(localizer.diagnostics).toEqual([]);
  localizer.parse('<p translate></p>').render('de');
  localizer.asset('feed.xml', '<feed><title><^feed.title^></title></feed>');
  localizer.siteFiles({ sitemap: '<urlset><l10n:date value="2026-04-23">Then</l10n:date></urlset>' });
  expect(localizer.diagnostics.map(({ file, code }) => `${file} ${code}`)).toEqual([
    // Once for each locale.
    'feed.xml unknown-key',
    'feed.xml unknown-key',
    'index.html empty-mark',
    'sitemap.xml dropped-content',
  ]);
});

test('a malformed mark in the sitemap throws', async () => {
  const sitemap = '<urlset><l10n:tt/></urlset>';
  expect(codesOf(await failure(localizerOf().then(({ siteFiles }) => siteFiles({ sitemap }))))).toEqual([
    'unknown-mark',
  ]);
});

test('coverage counts the pages parsed so far, each once', async () => {
  const localizer = await localizerOf();
  localizer.parse('<p translate>Tea</p>', { path: 'a.html' });
  expect(localizer.coverage()[1]).toMatchObject({ locale: 'de', pages: 1, messages: 1, percent: 100 });
  for (const path of ['b.html', 'b.html']) localizer.parse('<p translate>Tea</p><p translate>Cake</p>', { path });
  expect(localizer.coverage()[1]).toMatchObject({ locale: 'de', pages: 2, messages: 2, percent: 50 });
});

test('a page that is parsed again takes the place of its earlier version', async () => {
  const localizer = await localizerOf({ catalogs: { de: po('de', { Tea: 'Tee', Cake: '<b>' }) } });
  localizer.parse('<p translate>Cake</p><p translate>Typo</p><^no.key^>', { path: 'a.html' }).render('de');
  localizer.parse('<p translate>Cake</p>', { path: 'b.html' });
  localizer.parse('<p translate>Tea</p>', { path: 'a.html' }).render('de');
  expect(localizer.coverage()[1]).toMatchObject({ messages: 2, translated: 1, invalid: 1 });
  expect(codesOf(localizer)).toEqual(['invalid-translation']);
});

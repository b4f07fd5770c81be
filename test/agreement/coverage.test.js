import { build, check, extract, serve, status } from 'html-l10n';
import { expect, onTestFinished, test } from 'vitest';
import { pageOf, workspace } from '../catalog/workspace.js';
import { request } from '../preview/support.js';
import { entry, po } from '../support/fixtures.js';
import { elements } from '../support/site.js';

/** Each locale's share of translated messages, as the preview's overview shows it. */
async function overview(options) {
  const preview = await serve({ ...options, port: 0 });
  const { text } = await request(new URL(preview.url).origin, '/__l10n/').finally(preview.close);
  const locales = elements(text, 'a').flatMap(({ lang }) => lang ?? []);
  return elements(text, 'strong').map((strong, index) => ({
    locale: locales[index],
    percent: parseFloat(strong.text),
  }));
}

const percents = (locales) =>
  Object.fromEntries(locales.filter(({ locale }) => locale !== 'en').map(({ locale, percent }) => [locale, percent]));

const TEA = { 'site/index.html': pageOf('Tea') };
const german = (...parts) => ({ 'l10n/de.po': po('de', ...parts) });
const french = (...parts) => ({ 'l10n/fr.po': po('fr', ...parts) });

test.each([
  [
    'a fallback language',
    { ...TEA, ...german({ Tea: 'Tee' }), 'l10n/de-AT.po': po('de-AT') },
    {},
    { de: 100, 'de-AT': 100 },
  ],
  [
    'a fallback that is no locale of the site',
    { ...TEA, ...german({ Tea: 'Tee' }) },
    { locales: ['de-AT'] },
    { 'de-AT': 100 },
  ],
  [
    'a fallback whose obsolete entry returns',
    { ...TEA, ...german('#~ msgid "Tea"\n#~ msgstr "Tee"\n') },
    { locales: ['de-AT', 'de'] },
    { de: 100, 'de-AT': 100 },
  ],
  [
    'a sibling that a new catalog displaces',
    { ...TEA, 'l10n/de-DE.po': po('de-DE', { Tea: 'Tee' }) },
    { locales: ['de-AT'] },
    { 'de-AT': 0 },
  ],
  [
    'a page that only German has',
    { ...TEA, 'site/de/legal.html': pageOf('Legal'), ...german({ Tea: 'Tee' }), ...french({ Tea: 'Thé' }) },
    {},
    { de: 50, fr: 100 },
  ],
  [
    'a page that German has its own version of',
    {
      ...TEA,
      'site/faq.html': pageOf('Why'),
      'site/de/faq.html': 'Warum',
      ...german({ Tea: 'Tee' }),
      ...french({ Tea: 'Thé' }),
    },
    {},
    { de: 100, fr: 50 },
  ],
  [
    'the path of a page that only German has',
    { ...TEA, 'site/de/legal.html': '', ...german({ Tea: 'Tee' }), ...french({ Tea: 'Thé' }) },
    { translatePaths: true },
    { de: 50, fr: 100 },
  ],
  [
    'a message that is being renamed',
    { 'site/index.html': '<html><p>Your <b>tea</b></p>', ...german({ 'Your <b>chai</b>': 'Ihr <b>Chai</b>' }) },
    { auto: true, replacements: { '': { 'Your <b>tea</b>': 'Your <b>chai</b>' } } },
    { de: 100 },
  ],
  ['a script', { ...TEA, 'app.js': "l10n.t('Cake')", ...german({ Tea: 'Tee' }) }, { sources: ['app.js'] }, { de: 50 }],
  [
    'a translation that suits a script, but not the page',
    { ...TEA, 'app.js': "l10n.t('Tea')", ...german({ Tea: '<a>Tee' }) },
    { sources: ['app.js'] },
    { de: 0 },
  ],
  [
    'a plural with an empty form',
    {
      'site/a.html': pageOf('Cup'),
      'site/b.html': '<p translate translate-n="1" translate-plural="Cups">Cup</p>',
      ...german(entry('Cup', ['Tasse', ''], { plural: 'Cups' })),
    },
    {},
    { de: 0 },
  ],
])('%s counts the same in every job', async (_, files, more, expected) => {
  const site = workspace(files);
  const options = { ...site.options, ...more, sources: more.sources?.map(site.at) };
  for (const job of [extract, status, check, build])
    expect(percents((await job(options)).locales), job.name).toEqual(expected);
  expect(percents(await overview(options))).toEqual(expected);
});

test('a key with no text counts against the source locale', async () => {
  const site = workspace({ 'site/index.html': '<p translate>Tea</p><^home.title^>', ...german() });
  for (const job of [extract, build])
    expect((await job(site.options)).locales[0]).toMatchObject({ locale: 'en', percent: 50 });
});

test('status lists a page only in the locales that have it', async () => {
  const site = workspace({ ...TEA, 'site/de/legal.html': pageOf('Legal'), ...german(), ...french() });
  const { pages, locales } = await status({ ...site.options, pages: true });
  expect(pages.map(({ locale, page }) => `${locale} ${page}`)).toEqual([
    'de de/legal.html',
    'de index.html',
    'fr index.html',
  ]);
  expect(locales.map(({ wordsLeft }) => wordsLeft)).toEqual([2, 1]);
});

test('a build does without sources that are absent or broken', async () => {
  const site = workspace({ ...TEA, 'broken.js': 'l10n.t(', ...german({ Tea: 'Tee' }) });
  for (const source of ['absent.js', 'broken.js'])
    expect(await build({ ...site.options, sources: [site.at(source)], strict: true })).toMatchObject({
      diagnostics: [],
    });
});

test('a wrong translation that only a script shows fails check, and no strict build', async () => {
  const site = workspace({ ...TEA, 'card.html': pageOf('Cake'), ...german({ Tea: 'Tee', Cake: '<b>Kuchen' }) });
  const options = { ...site.options, sources: [site.at('card.html')], strict: true };
  expect((await build(options)).locales[1]).toMatchObject({ invalid: 1 });
  expect((await check(options)).diagnostics).toMatchObject([{ code: 'invalid-translation' }]);
});

test('the overview follows a script that changes', async () => {
  const site = workspace({ ...TEA, 'app.js': "l10n.t('Cake')", ...german({ Tea: 'Tee' }) });
  const preview = await serve({ ...site.options, sources: [site.at('app.js')], port: 0 });
  onTestFinished(preview.close);
  const shown = async () => elements((await request(new URL(preview.url).origin, '/__l10n/')).text, 'strong')[0].text;
  expect(await shown()).toBe('50%');
  site.write({ 'app.js': "l10n.t('Tea')" });
  expect(await shown()).toBe('100%');
});

import { createRequire } from 'node:module';
import { build, extract, resolveConfig } from 'html-l10n';
import { expect, test } from 'vitest';
import { entry, page, po } from '../support/fixtures.js';
import { project } from '../support/project.js';

test('every language of the registry is accepted', async () => {
  const registered = createRequire(import.meta.url)('language-subtag-registry/data/json/language.json');
  const locales = Object.keys(registered).filter((code) => !code.includes('..'));
  expect(locales.length).toBeGreaterThan(8000);
  expect((await resolveConfig({ config: false, locales })).locales).toEqual(locales);
});

test.each([
  ['azb', 'azb', 'rtl', 'azb_IR', 2],
  ['skr', 'skr', 'rtl', 'skr_PK', 2],
  ['apc', 'apc', 'rtl', 'apc_SY', 6],
  ['ajp', 'ajp', 'rtl', 'ajp_SY', 2],
  ['prs', 'prs', 'rtl', 'prs_AF', 2],
  ['phn', 'phn', 'rtl', 'phn_LB', 2],
  ['pa_PK', 'pa-PK', 'rtl', 'pa_PK', 2],
  ['ku_Arab', 'ku-Arab', 'rtl', 'ku_IQ', 2],
  ['ar_Latn', 'ar-Latn', 'ltr', 'ar_EG', 6],
  ['cnr', 'cnr', 'ltr', 'cnr_ME', 3],
  ['ger', 'ger', 'ltr', 'ger_DE', 2],
  ['cdo_Hant', 'cdo-Hant', 'ltr', 'cdo_TW', 1],
  ['nan_Hntl_tailo', 'nan-Hntl-tailo', 'ltr', 'nan_CN', 1],
  ['sr@ijekavian_Latn', 'sr-Latn-ijekavsk', 'ltr', 'sr_RS', 3],
  ['en@pirate', 'en-pirate', 'ltr', 'en_US', 2],
])('%s is built as %s, %s, with og:locale %s and %i plural forms', async (name, tag, direction, openGraph, forms) => {
  const site = project({
    'site/index.html': page('<p translate>Hi</p>', '<meta property="og:locale" content="en_GB">'),
  });
  const options = { config: false, input: site.at('site'), catalogs: site.at('l10n'), locales: [name] };
  await extract(options);
  await build(options);
  const html = site.read(`site-l10n/${tag}/index.html`);
  expect(html).toContain(`lang="${tag}"`);
  expect(html.includes('dir="rtl"')).toBe(direction === 'rtl');
  expect(html).toContain(`"og:locale" content="${openGraph}"`);
  expect(site.read(`l10n/${tag}.po`)).toContain(`nplurals=${forms};`);
});

test('a language that Intl has no name for has its English name in the switcher', () => {
  const site = project({ 'site/index.html': page('<l10n:switcher></l10n:switcher>') });
  site.run('build site --locales aao,aao-MA');
  expect(site.read('site-l10n/index.html')).toContain('>Algerian Saharan Arabic<');
  expect(site.read('site-l10n/index.html')).toContain('>Algerian Saharan Arabic (Morocco)<');
});

test.each([
  ['jp', 'Did you mean "ja"?'],
  ['cz', 'Did you mean "cs"?'],
  ['xx', 'Did you mean'],
  ['zh|Hans', 'is not a locale'],
])('%s is no locale', async (name, hint) => {
  await expect(resolveConfig({ config: false, locales: [name] })).rejects.toThrow(hint);
});

test('a catalog is in a rare language only if its header or the options say so', () => {
  const site = project({
    'site/index.html': '<p translate>Hi</p>',
    'l10n/aao.po': po('aao', { Hi: 'Salam' }),
    'l10n/app.po': entry('Hi', 'Hallo'),
  });
  expect(site.run('build site').stderr).toContain('app.po: warning unknown-catalog');
  expect(Object.keys(site.tree('site-l10n')).filter((file) => file.includes('/'))).toEqual(['aao/index.html']);
  site.run('build site --locales app');
  expect(site.read('site-l10n/app/index.html')).toBe('<p>Hallo</p>');
});

test('import does not take a name such as app.json for a locale', () => {
  const site = project({ 'en/app.json': '{ "a": "Tea" }', 'de/app.json': '{ "a": "Tee" }' });
  site.run('import en de');
  expect(site.read('l10n/de.po')).toContain('Tee');
  expect(site.exists('l10n/app.po')).toBe(false);
});

import { compile, createLocalizer } from 'html-l10n';
import L10n from 'html-l10n/runtime';
import { expect, test } from 'vitest';
import { configured } from '../sources/extracting.js';
import { entry, po } from '../support/fixtures.js';

const RULES = {
  ar: 'nplurals=6; plural=n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5;',
  // Not Dutch at all: the catalog's own header counts, with every operator.
  nl: 'nplurals=3; plural=!(n - 5 > 9) ? (n * 3 + 1) / 2 % 3 : 0;',
};
const withRule = (locale, text) => (RULES[locale] ? text.replace(/nplurals[^\\]*/, RULES[locale]) : text);
const car = (...forms) => entry('car', forms, { plural: 'cars' });
const catalog = (locale, ...parts) => [locale, withRule(locale, po(locale, ...parts))];

const CATALOGS = Object.fromEntries([
  catalog('ar', car('ar0', 'ar1', 'ar2', 'ar3', 'ar4', 'ar5')),
  catalog('de', { Hello: 'de', Bye: 'de bye' }, car('de0', 'de1')),
  catalog('de-AT', { Hello: 'at', Bye: ' ' }, car('at0', '')),
  catalog('de-CH', entry('Hello', 'unsure', { flags: 'fuzzy' }), { car: 'ch' }),
  catalog('fr', car('fr0', 'fr1')),
  catalog('ja', car('ja0')),
  catalog('nl', car('nl0', 'nl1', 'nl2')),
  catalog('pl', car('pl0', 'pl1')),
  catalog('pt-PT', { Hello: 'pt' }),
  catalog('pt-BR', { Hello: 'br' }),
  catalog('zh-CN', { Hello: 'cn' }),
]);
const WITHOUT_CATALOG = ['de-LU', 'pt', 'pt-AO', 'zh-TW', 'zh-SG', 'ko'];
const COUNTS = [0, 1, 1.5, 2, 3, 5, 7, 11, 12, 14, 21, 22, 100, 102, 1_000_000, -1, -2];
const PAGE = [
  '<l10n:t>Hello</l10n:t>',
  '<l10n:t>Bye</l10n:t>',
  ...COUNTS.map((n) => `<l10n:n #num=${n}><l10n:singular>car</l10n:singular><l10n:plural>cars</l10n:plural></l10n:n>`),
].join('\n');

test.each([
  ['English', { sourceLocale: 'en' }],
  ['Hindi, where 0 is singular', { sourceLocale: 'hi' }],
  ['English, with fallbacks', { fallbacks: { pl: ['fr', 'de'], 'de-AT': [] } }],
])('the runtime says what the build says, from %s', async (_, config) => {
  const listed = [...Object.keys(CATALOGS), 'en-XA'];
  const { site, options } = configured(
    { ...config, targets: { 'all.json': ['a.js'], '{locale}.json': ['a.js'] } },
    {
      'a.js': `l10n.t('Hello'); l10n.t('Bye'); l10n.n('car', 'cars', n)`,
      ...Object.fromEntries(Object.entries(CATALOGS).map(([locale, text]) => [`l10n/${locale}.po`, text])),
    },
  );
  await compile({ ...options, locales: listed });
  const localizer = await createLocalizer({ ...options, locales: [...listed, ...WITHOUT_CATALOG] });
  const page = localizer.parse(PAGE);

  for (const locale of localizer.locales) {
    for (const file of listed.includes(locale) ? ['all.json', `${locale}.json`] : ['all.json']) {
      const l10n = new L10n(JSON.parse(site.read(file)), locale);
      const texts = [l10n.t('Hello'), l10n.t('Bye'), ...COUNTS.map((count) => l10n.n('car', 'cars', count))];
      expect(texts, `${locale} from ${file}`).toEqual(page.render(locale).html.split('\n'));
    }
  }
});

import { extract } from 'html-l10n';
import { expect, test } from 'vitest';
import cldr from 'cldr-core/supplemental/plurals.json' with { type: 'json' };
import { entry, po } from '../support/fixtures.js';
import { failure, german, localizer, plural, render } from '../support/messages.js';
import { project } from '../support/project.js';

const seats = (forms) => entry('One seat', forms, { plural: '%#num% seats' });
const withRule = (locale, rule, forms) =>
  po(locale, seats(forms)).replace(/"Plural-Forms.*\n/, rule ? `"Plural-Forms: ${rule}\\n"\n` : '');
const counts = (list) => list.map((count) => plural(count)).join(' ');

test.each([
  ['de', ['a', 'b'], 'b a b b b b'],
  ['fr', ['a', 'b'], 'a a b b b b'],
  ['ja', ['a'], 'a a a a a a'],
  ['pl', ['a', 'b', 'c'], 'c a b c c b'],
])('%s picks its forms, which may drop the count', async (locale, forms, html) => {
  const result = await render(counts([0, 1, 2, 5, 12, 22]), locale, {
    catalogs: { [locale]: po(locale, seats(forms)) },
  });
  expect(result).toMatchObject({ html, diagnostics: [] });
});

test('the singular of a translation may show the count', async () => {
  const result = await german(plural(1), seats(['%#num% Platz', '%#num% Plätze']));
  expect(result).toMatchObject({ html: '1 Platz', diagnostics: [] });
});

test.each([
  ['n%3', 'a b c a'],
  ['n==0 ? 2 : n>2 ? 1 : 0', 'c a a b'],
  ['!(n-1) || n/2*2==n && n!=0', 'a b b a'],
])("the catalog's own formula decides: %s", async (formula, html) => {
  const catalogs = { de: withRule('de', `nplurals=3; plural=${formula};`, ['a', 'b', 'c']) };
  expect((await render(counts([0, 1, 2, 3]), 'de', { catalogs })).html).toBe(html);
});

test.each([
  '',
  'nplurals=INTEGER; plural=EXPRESSION;',
  'nplurals=3; plural=(n',
  'nplurals=3; plural=Math.min(n,2);',
  'nplurals=3; plural=n;',
  'nplurals=3; plural=n%0;',
])('the header %j gives a warning and the usual rule', async (rule) => {
  const polish = await localizer({ catalogs: { pl: withRule('pl', rule, ['a', 'b', 'c']) } });
  const { html, diagnostics } = polish.parse(counts([1, 2, 5])).render('pl');
  expect(html).toBe('a b c');
  expect([...polish.diagnostics, ...diagnostics]).toMatchObject([{ severity: 'warning' }]);
});

test('a formula past the limit is an error', async () => {
  const catalogs = { de: withRule('de', `nplurals=2; plural=n!=1${'+0'.repeat(600)};`, ['a', 'b']) };
  expect((await failure(localizer({ catalogs }))).message).toMatch(/de\.po.*1,?000/);
});

test('text that falls back uses the rule of its own language', async () => {
  const catalogs = { fr: po('fr'), pl: po('pl', seats(['a', '', ''])), ja: po('ja') };
  expect((await render(plural(0), 'fr', { catalogs })).html).toBe('0 seats');
  expect((await render(plural(5), 'pl', { catalogs })).html).toBe('5 seats');
  expect((await render(plural(0), 'ja', { catalogs, sourceLocale: 'fr' })).html).toBe('One seat');
  const chained = { catalogs: { ...catalogs, pl: po('pl', seats(['a', 'b', 'c'])) }, fallbacks: { ja: ['pl'] } };
  expect((await render(counts([1, 2, 5]), 'ja', chained)).html).toBe('a b c');
});

test('the rule of a new catalog groups numbers as Intl.PluralRules does', async () => {
  // GNU's rule is kept for these, and has fewer forms than CLDR's, or puts zero elsewhere.
  const differsInGnu = ['ga', 'he', 'lv', 'pt'];
  const locales = Object.keys(cldr.supplemental['plurals-type-cardinal']).filter(
    (locale) =>
      !['en', 'und', ...differsInGnu].includes(locale) && Intl.PluralRules.supportedLocalesOf(locale)[0] === locale,
  );
  const site = project({ 'dist/index.html': plural(1) });
  await extract({ config: false, input: site.at('dist'), catalogs: site.at('l10n'), locales });
  const filled = (locale) => site.read(`l10n/${locale}.po`).replace(/msgstr\[(\d)\] ""/g, 'msgstr[$1] "$1"');
  const all = await localizer({ catalogs: Object.fromEntries(locales.map((locale) => [locale, filled(locale)])) });
  const numbers = [...Array(125).keys(), 200, 1000, 1001, 1011];
  const parsed = all.parse(counts(numbers));
  const grouping = (forms) => forms.map((form) => forms.indexOf(form)).join();
  const wrong = locales.filter((locale) => {
    const rules = new Intl.PluralRules(locale);
    return grouping(parsed.render(locale).html.split(' ')) !== grouping(numbers.map((n) => rules.select(n)));
  });
  expect(locales.length).toBeGreaterThan(150);
  expect(all.diagnostics).toEqual([]);
  expect(wrong).toEqual([]);
});

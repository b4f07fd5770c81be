import { expect, test } from 'vitest';
import { faultsOf, pageOf } from '../catalog/workspace.js';
import { entry, po } from '../support/fixtures.js';
import { AWKWARD, FORMATS, withCatalog } from './support.js';

const SEATS = { plural: '%#num% seats' };

test.each(FORMATS)('%s brings every text back as it was', async (to, file) => {
  const catalog = (translate) => [
    ...AWKWARD.map((text, index) => entry(`Text ${index}`, translate(text))),
    ...AWKWARD.map((text) => entry(text, translate('Tekst'))),
    entry(
      '<a id="1">A</a> or <a id="2"><b>B</b></a><br/>',
      translate('<a id="2"><b>B</b></a>, <em>lub</em> <a id="1">A</a>'),
    ),
    entry('Use &lt;div> for %name%', translate('%name%: &lt;div>')),
    entry('a < b, </script>', translate('b > a, </script>')),
    entry('\nEnds ', translate('\nKońce ')),
    entry('Book', translate('Zarezerwuj'), { context: 'verb' }),
    entry('Book', translate('Książka')),
    entry('One seat', ['%#num% miejsce', '%#num% miejsca', '%#num% miejsc'].map(translate), SEATS),
  ];
  const site = withCatalog('pl', ...catalog((text) => text), entry('Maybe', 'Może', { flags: 'fuzzy' }));
  const before = site.entries('pl');
  await site.export(file, { to });
  expect(await site.import(file)).toMatchObject({ written: [], diagnostics: [] });
  site.setCatalog(...catalog(() => ''), { Maybe: '' });
  expect((await site.import(file)).diagnostics).toEqual([]);
  expect(site.entries('pl')).toEqual(before);
});

test('a sheet has the context, the state, the notes and a row for each plural form', async () => {
  const site = withCatalog(
    'pl',
    `# Ask Ola\n#. A button\n#: a.html b.html\n${entry('Book', 'Zarezerwuj', { context: 'verb' })}`,
    `#, fuzzy\n#| msgid "At nine"\n${entry('At ten', 'O dziewiątej')}`,
    entry('One seat', ['', '', ''], SEATS),
    { 'See <a>it</a>': 'Zobacz' },
    '#~ msgid "Gone"\n#~ msgstr "Nie ma"\n',
  );
  expect((await site.export('out.csv')).locales).toMatchObject([{ locale: 'pl', messages: 4, words: 9 }]);
  expect(site.rows().map((row) => row.slice(1))).toEqual([
    ['Context', 'Source (en)', 'Translation (pl)', 'State', 'Notes', 'Used in'],
    ['verb', 'Book', 'Zarezerwuj', 'translated', 'A button\nAsk Ola', 'a.html b.html'],
    ['', 'At ten', 'O dziewiątej', 'needs review', 'The translation was written for: At nine', ''],
    ['', 'One seat', '', 'new', 'Plural form 1 of 3, for counts such as 1', ''],
    ['', '%#num% seats', '', 'new', 'Plural form 2 of 3, for counts such as 2, 3, 4, 22', ''],
    ['', '%#num% seats', '', 'new', 'Plural form 3 of 3, for counts such as 0, 5, 6, 7', ''],
    ['', 'See <a>it</a>', 'Zobacz', 'needs review', 'The translation must be corrected: <a> is missing', ''],
  ]);
});

test('no cell starts a formula, whichever separator a spreadsheet expects', async () => {
  const site = withCatalog('de', ...AWKWARD.map((text) => `#. =A1\n${entry(text, text, { context: '=A2' })}`));
  await site.export('out.csv');
  expect(site.read('out.csv')).not.toMatch(/(?:^|[,;\t])"*[=+@-]/m);
});

test.each([
  [
    'xliff-1.2',
    '<bpt id="1">&lt;a&gt;</bpt>Hi <ph id="2">%name%</ph><ept id="1">&lt;/a&gt;</ept> &lt; <ph id="3">{{ n }}</ph>',
  ],
  [
    'xliff-2.0',
    '<pc id="1" dataRefStart="d1" dataRefEnd="d3">Hi <ph id="2" dataRef="d2"/></pc> &lt; <ph id="3" dataRef="d4"/>',
  ],
])('%s has tags, placeholders and expressions as inline codes', async (to, source) => {
  const site = withCatalog('de', { '<a>Hi %name%</a> &lt; {{ n }}': '' });
  await site.export('out.xlf', { to });
  expect(site.read('out.xlf')).toContain(`<source>${source}</source>`);
});

test('a key is exported with its text, and a translation of an earlier text is not taken', async () => {
  const site = withCatalog('de', entry('nav.home', '', { flags: 'l10n-key' }));
  await site.write({ 'l10n/en.po': po('en', { 'nav.home': 'Go <a>home</a>' }) }).export('out.csv');
  site.type({ 'Go <a>home</a>': 'Zur <a>Startseite</a>' });
  site.write({ 'l10n/en.po': po('en', { 'nav.home': 'Leave' }) });
  expect(await site.import('out.csv')).toMatchObject({ locales: [{ outdated: 1 }], written: [] });
  await site.write({ 'l10n/en.po': po('en', { 'nav.home': 'Go <a>home</a>' }) }).import('out.csv');
  expect(site.texts()).toEqual({ 'nav.home': 'Zur <a>Startseite</a>' });
});

test('the command exports what is left of chosen pages, in a file for each locale', () => {
  const site = withCatalog('de', { Tea: 'Tee', 'See <a>it</a>': 'Siehe' }, entry('Milk', 'Milch', { flags: 'fuzzy' }));
  site.write({ 'site/blog/a.html': pageOf('Tea', 'Milk', 'Cake', 'See <a href="/">it</a>') }).show('Home');
  site.run('extract site --locales de,fr');
  expect(site.run('export site --page blog --unfinished --output out/{locale}.csv').stdout).toMatch(/de +3 +4/);
  const sources = (file) =>
    site
      .rows(file)
      .slice(1)
      .map((row) => row[2]);
  expect(sources('out/de.csv')).toEqual(['Milk', 'Cake', 'See <a>it</a>']);
  expect(sources('out/fr.csv')).toEqual(['Tea', 'Milk', 'Cake', 'See <a>it</a>']);

  site.type({ Cake: 'Kuchen' }, 'out/de.csv').type({ Cake: 'Gâteau' }, 'out/fr.csv');
  expect(site.write({ 'out/~$de.xlsx': 'lock' }).run('import out').stdout).toContain('Wrote l10n/de.po, l10n/fr.po.');
  site.run('build site --out public');
  expect(site.read('public/fr/blog/a.html')).toContain('Gâteau');
});

test('nothing is written when nothing is left', () => {
  const site = withCatalog('de', { Tea: 'Tee' });
  expect(site.run('export --unfinished --output de.xlf').stdout).toContain('no message to export');
  expect(site.exists('de.xlf')).toBe(false);
});

test.each([
  ['--output all.xlf', 2, '{locale}'],
  ['--locales de --output de.po', 2, '.xlf, .xlsx or .csv'],
  ['--locales de --output de.csv --to xlsx', 2, 'does not fit'],
  ['--locales it --output it.csv', 1, 'missing-catalog'],
  ['--locales de --output l10n/de.po --to csv', 1, 'would-overwrite'],
  ['--locales de --output prices.csv', 1, 'would-overwrite'],
])('export %s is refused', (args, status, text) => {
  const site = withCatalog('de', { Tea: '' }).write({ 'l10n/fr.po': po('fr'), 'prices.csv': 'Tea,3\n' });
  const before = site.tree('.');
  expect(site.run(`export ${args}`, status).stderr).toContain(text);
  expect(site.tree('.')).toEqual(before);
});

test('an export is replaced only while the catalog has all of its translations', async () => {
  const site = withCatalog('de', { Tea: '', Milk: 'Milch' });
  await site.export('out.csv');
  await site.setCatalog({ Tea: '', Milk: 'Vollmilch' }).export('out.csv');
  expect(site.read('out.csv')).toContain('Vollmilch');
  site.type({ Tea: 'Tee' });
  expect(await faultsOf(site.export('out.csv'))).toMatchObject([{ code: 'would-overwrite' }]);
  await site.import('out.csv');
  expect((await site.export('out.csv')).written).toHaveLength(1);
});

test('a text that no cell can hold is an error', async () => {
  const site = withCatalog('de', { ['Tea '.repeat(9000)]: '' });
  expect(await faultsOf(site.export('out.xlsx'))).toMatchObject([{ code: 'limit' }]);
});

import { createLocalizer, fill } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { SPELLINGS } from './spellings.js';
import { codesOf, faultsOf, workspace } from './workspace.js';

const german = (...parts) => workspace({ 'l10n/de.po': po('de', ...parts) });
const price = async (site) => (await createLocalizer(site.options)).parse('<l10n:t>Price</l10n:t>').render('de').html;
const translate = (texts) => texts.map((text) => `${text}!`);

test.each(SPELLINGS)('a catalog with %s is read, before and after extract', async (_, file, text) => {
  const site = workspace({ 'l10n/de.po': file }).show('Price', 'Zebra');
  expect(await price(site)).toBe(text);
  await site.extract();
  expect(await price(site)).toBe(text);
  expect((await site.extract()).written).toEqual([]);
});

test('an empty context serves a message that has none, and loses nothing beside one', async () => {
  const empty = 'msgctxt ""\nmsgid "Price"\nmsgstr "Wert"\n';
  expect(await price(german(empty))).toBe('Wert');
  const site = german(empty, { Price: 'Preis' }).show('Price');
  await site.extract();
  expect(site.read('l10n/de.po')).toContain('#~ msgctxt ""\n#~ msgid "Price"\n#~ msgstr "Wert"\n');
});

test('of two domains with one id the first is used, and the other is kept as a comment', async () => {
  const site = german({ Price: 'Preis' }, 'domain "shop"\n', po('de', { Price: 'Wert' })).show('Price');
  await site.extract();
  expect(site.entries().Price).toMatchObject({ forms: ['Preis'], translator: 'Earlier translation: Wert' });
});

test('fill changes one of two entries on a line, and keeps the other', async () => {
  const site = german('msgid "a" msgstr "A" msgid "b" msgstr ""\n');
  await fill({ ...site.options, translate });
  expect(site.entries()).toMatchObject({ a: { forms: ['A'] }, b: { forms: ['b!'] } });
});

test('a comment that ends in a backslash swallows no line', async () => {
  const site = german('# See C:\\\nmsgid "Gone"\nmsgstr "Fort"\n').show('Price');
  await site.extract();
  expect(site.read('l10n/de.po')).toContain('# See C:\\ \n#~ msgid "Gone"');
});

test('invalid bytes in a comment give a warning, and the comment stays', async () => {
  const site = workspace({ 'l10n/de.po': Buffer.from(po('de', '# Jürgen\nmsgid "a"\nmsgstr "b"\n'), 'latin1') });
  expect(codesOf(await site.show('a').extract())).toEqual(['guessed-encoding']);
  expect(site.entries().a.translator).toBe('Jürgen');
});

test.each([
  ['# a\nmsgstr "b"\n', 8, 'has no msgid'],
  ['# a\n"b"\n', 8, 'belongs to no msgid'],
  ['msgid\nmsgstr "b"\n', 7, 'has no quoted string'],
  ['msgid[0] "a"\nmsgstr "b"\n', 7, 'takes no index'],
  ['msgid "a"\n# c\nmsgstr "b"\n', 8, 'comment stands inside'],
  ['msgid "a"\n#~ msgstr "b"\n', 8, 'Only part'],
  ['msgid "a"\nmsgstr[0] "b"\n', 8, 'needs a msgid_plural'],
  ['msgid "a"\nmsgstr "b"\nmsgstr "c"\n', 9, 'stands twice'],
  ['msgid "a"\nmsgstr "b"\nmsgid_plural "c"\n', 9, 'right after a msgid'],
  ['msgid "a"\nmsgid_plural "b"\nmsgstr "c"\n', 9, 'needs msgstr[0]'],
  ['msgid "a"\nmsgid_plural "b"\nmsgstr[999999999] "c"\n', 9, 'larger than any'],
  ['msgid "a"\nmsgstr "\\ä"\n', 8, '\\ä is not an escape'],
  ['msgid "a"\nmsgstr "\\351"\n"b"\n', 8, '\\351 is not valid UTF-8'],
  ['msgid "a"\nmsgstr "the "domain" name"\n', 8, 'Text follows'],
  ['msgid "a"\nmsgstr "b\\\nc"\n\nmsgid "d"\nmsgstr "e\n', 12, 'no closing quote'],
])('%j is refused at line %i', async (text, line, words) => {
  const [fault] = await faultsOf(createLocalizer(german(text).options));
  expect(fault).toMatchObject({ code: 'bad-catalog', line, message: expect.stringContaining(words) });
});

describe('flags', () => {
  test.each(['#= fuzzy', '#=fuzzy, other', '#! fuzzy', '#, fuzzy c-format'])('%s is not published', async (line) => {
    expect(await price(german(`${line}\nmsgid "Price"\nmsgstr "Preis"\n`))).toBe('Price');
  });

  test('stay on their lines, and a new one goes after the comma', async () => {
    const site = german('#, range: 1..5\n#= reviewed\nmsgid "Price"\nmsgstr ""\n').show('Price', 'Zebra');
    await site.extract();
    await fill({ ...site.options, translate });
    expect(site.read('l10n/de.po')).toContain('#, fuzzy, range: 1..5\n#= reviewed\nmsgid "Price"');
  });
});

test('the empty dates of version 0.1 are replaced once', async () => {
  const site = workspace().show('Price');
  await site.extract({ locales: ['de'] });
  const current = site.tree('l10n');
  for (const [name, text] of Object.entries(current))
    site.write({ [`l10n/${name}`]: text.replace('YEAR-MO-DA HO:MI+ZONE', '') });
  expect((await site.extract()).written).toHaveLength(2);
  expect(site.tree('l10n')).toEqual(current);
});

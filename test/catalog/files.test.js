import { mo, po as parser } from 'gettext-parser';
import { createLocalizer, status } from 'html-l10n';
import { describe, expect, test } from 'vitest';
import { page, po } from '../support/fixtures.js';
import { codesOf, faultsOf, PO_SAVINGS, SAVINGS, workspace } from './workspace.js';

const PRICE = { Price: 'Größe: 5 €' };
const compiled = (text) => mo.compile(parser.parse(text));

async function rendered(site, html = '<l10n:t>Price</l10n:t>', locale = 'de') {
  return (await createLocalizer(site.options)).parse(html).render(locale).html;
}

describe('a catalog', () => {
  test.each(PO_SAVINGS)('saved %s reads like a clean one, and is rewritten as UTF-8', async (_, save) => {
    const site = workspace({ 'l10n/de.po': save(po('de', PRICE)) }).show('Price', 'Zebra');
    expect(await rendered(site)).toBe(PRICE.Price);
    await site.extract();
    expect(site.read('l10n/de.po')).toMatch(/^msgid ""\n[^\r]*charset=UTF-8[^\r]*msgstr "Größe: 5 €"\n/);
  });

  test.each([
    [String.raw`"\101\x42"`, 'AB'],
    [String.raw`"Gr\303\266\303\237e"`, 'Größe'],
    [String.raw`"Nr. \"#1\""`, 'Nr. "#1"'],
    ['""\n"a" "b"\n  "c"', 'abc'],
  ])('reads msgstr %s', async (string, text) => {
    expect(await rendered(workspace({ 'l10n/de.po': po('de', `msgid "Price"\nmsgstr ${string}\n`) }))).toBe(text);
  });

  test('reads plural forms by their indexes', async () => {
    const site = workspace({ 'l10n/de.po': po('de', 'msgid "a"\nmsgid_plural "b"\nmsgstr[1] "B"\nmsgstr[0] "A"\n') });
    const html = '<l10n:n #num=1><l10n:singular>a</l10n:singular><l10n:plural>b</l10n:plural></l10n:n>';
    expect(await rendered(site, html)).toBe('A');
  });

  test.each([
    ['an unescaped quote', 'msgid "a"\nmsgstr "Zum <a href="#top">Anfang</a>"\n', 'bad-catalog', 8],
    ['a cut-off last string', 'msgid "a"\nmsgstr "Anf', 'bad-catalog', 8],
    ['curly quotes', 'msgid "a"\nmsgstr “b”\n', 'bad-catalog', 8],
    ['no msgstr', 'msgid "a"\n\nmsgid "b"\nmsgstr ""\n', 'bad-catalog', 7],
    ['no msgstr before a comment', 'msgid "a"\n\n#: a.html\nmsgid "b"\nmsgstr ""\n', 'bad-catalog', 7],
    ['a merge conflict', '<<<<<<< HEAD\nmsgid "a"\nmsgstr "b"\n', 'bad-catalog', 7],
    ['two translations of one id', 'msgid "a"\nmsgstr "b"\n\nmsgid "a"\nmsgstr "c"\n', 'duplicate-entry', 11],
    ['Latin-1 under a UTF-8 header', 'msgid "a"\nmsgstr "Größe"\n', 'bad-encoding', 8],
  ])('with %s is refused with its line', async (_, text, code, line) => {
    const site = workspace({ 'l10n/de.po': Buffer.from(po('de', text), code === 'bad-encoding' ? 'latin1' : 'utf8') });
    expect(await faultsOf(createLocalizer(site.options))).toMatchObject([{ code, line }]);
  });

  test.each([
    ['pt_BR.po', 'pt-BR'],
    ['pt-br.po', 'pt-BR'],
    ['DE.PO', 'de'],
    ['sr@latin.po', 'sr-Latn'],
    ['de/LC_MESSAGES/site.po', 'de'],
  ])('named %s serves %s, and takes its changes', async (name, locale) => {
    const site = workspace({ [`l10n/${name}`]: po(locale, PRICE) }).show('Price', 'Zebra');
    expect(await rendered(site, undefined, locale)).toBe(PRICE.Price);
    await site.extract();
    expect(Object.keys(site.tree('l10n')).sort()).toEqual([name, 'messages.pot'].sort());
    expect(site.read(`l10n/${name}`)).toContain('Zebra');
  });

  test('is read from a .mo only where there is no .po', async () => {
    const site = workspace({ 'l10n/de.mo': compiled(po('de', PRICE)) }).show('Price');
    expect(await rendered(site)).toBe(PRICE.Price);
    await site.extract();
    expect(site.entries().Price.forms).toEqual([PRICE.Price]);
    expect(await rendered(site.write({ 'l10n/de.po': po('de', { Price: 'Preis' }) }))).toBe('Preis');
  });

  test('borrows from the other domains of its locale, and leaves them alone', async () => {
    const others = { 'admin.po': po('de', PRICE), 'mail.po': po('de', { Bye: 'Tschüs' }) };
    const site = workspace().show('Price');
    for (const [name, text] of Object.entries(others)) site.write({ [`l10n/de/LC_MESSAGES/${name}`]: text });
    await site.extract();
    expect(site.tree('l10n/de/LC_MESSAGES')).toEqual({ ...others, 'messages.po': expect.stringContaining('Größe') });
  });

  test.each([
    ['has a rival', { 'l10n/pt_BR.po': po('pt'), 'l10n/pt-br.po': po('pt') }, 'duplicate-catalog'],
    ['is a cut-off .mo', { 'l10n/de.mo': compiled(po('de', PRICE)).subarray(0, -5) }, 'bad-catalog'],
  ])('that %s is refused', async (_, files, code) => {
    expect(await faultsOf(workspace(files).show('Price').extract())).toMatchObject([{ code }]);
  });

  test('that is named for no locale gets a warning', async () => {
    const site = workspace({ 'l10n/de.po': po('de'), 'l10n/de copy.po': po('de') }).show('Price');
    expect(codesOf(await status(site.options))).toEqual(['unknown-catalog']);
  });
});

describe('strings.json', () => {
  const withStrings = (json) =>
    workspace({ 'l10n/strings.json': json, 'l10n/de.po': po('de'), 'site/index.html': page('<^a^>') });

  test.each(SAVINGS)('saved %s reads like a clean one', async (_, save) => {
    const site = withStrings(save('{\n  "menu": { "items": ["Café €", 2] }\n}\n'));
    expect(await rendered(site, '<^menu.items{0}^> <^menu.items.1^>')).toBe('Café € 2');
  });

  test.each([
    ['a trailing comma', '{\n"a": "b",\n}', { code: 'bad-json', line: 3 }],
    ['a comment', '{\n// note\n"a": "b"}', { code: 'bad-json', line: 2 }],
    ['single quotes', `{\n"a": 'b'}`, { code: 'bad-json', line: 2 }],
    ['a repeated key', '{"a": "b",\n"a": "c"}', { code: 'bad-json', line: 2 }],
    ['a key repeated with an escape', '{"é": "b",\n"\\u00e9": "c"}', { code: 'bad-json', line: 2 }],
    ['Latin-1', Buffer.from('{\n"a": "é"}', 'latin1'), { code: 'bad-encoding', line: 2 }],
    ['nothing', '', { code: 'bad-json' }],
    ['a key both nested and dotted', '{"a": {"b": "c"}, "a.b": "d"}', { code: 'bad-strings' }],
    ['a list at the top', '["a"]', { code: 'bad-strings' }],
  ])('with %s is refused', async (_, json, fault) => {
    expect(await faultsOf(withStrings(json).extract())).toMatchObject([fault]);
  });
});

test.each(SAVINGS)('a page and a config saved %s read like clean ones', async (_, save) => {
  const site = workspace({
    'site/index.html': save('<!doctype html>\n<p translate>Café\n€</p>\n<p translate>Résumé</p>\n'),
    'config.json': save('{\n  "locales": ["de"],\n  "ignoreMessages": ["Résumé"]\n}\n'),
  });
  await site.extract({ config: site.at('config.json') });
  expect(Object.keys(site.entries())).toEqual(['Café €']);
});

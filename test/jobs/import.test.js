import { build, check, importTranslations } from 'html-l10n';
import { expect, test } from 'vitest';
import { codesOf, faultsOf, SAVINGS, workspace } from '../catalog/workspace.js';
import { entry, page, po } from '../support/fixtures.js';

const EN = { home: { title: 'Welcome', tips: ['Eat', 'Drink <b>tea</b>\n  &amp; rest '] } };
const DE = { home: { title: 'Grüß dich', tips: ['Iss', 'Trink <b>Tee</b>'] } };

function withJson(files, save = (text) => text) {
  const texts = Object.entries(files).map(([name, json]) => [
    `old/${name}`,
    save(`${JSON.stringify(json, null, 2)}\n`),
  ]);
  const site = workspace(Object.fromEntries(texts));
  site.import = () => importTranslations({ ...site.options, files: [site.at('old')] });
  return site;
}

test.each([
  ['a file for each locale', { 'en.json': EN, 'de.json': DE }],
  ['names in capitals', { 'EN.JSON': EN, 'De.json': DE }],
  ['names with a prefix', { 'site.en.json': EN, 'site.de.json': DE }],
  ['a folder for each locale', { 'en/texts.json': EN, 'de/texts.json': DE }],
  ['one file keyed by locale', { 'texts.json': { EN, de: DE } }],
  ['files that repeat their locale', { 'en.json': { en: EN }, 'de.json': { de: DE } }],
])('%s gives a site that builds', async (_, files) => {
  const site = withJson(files).write({ 'site/index.html': page('<^home.title^>|<^home.tips{0}^>|<^home.tips{1}^>') });
  expect(await site.import()).toMatchObject({ strings: 3, locales: [{ locale: 'de', added: 3, kept: 0 }] });
  expect(JSON.parse(site.read('l10n/strings.json'))).toEqual(EN);
  expect((await check({ ...site.options, minCoverage: 100 })).diagnostics).toEqual([]);
  await build({ ...site.options, out: site.at('out') });
  expect(site.read('out/de/index.html')).toContain('Grüß dich|Iss|Trink <b>Tee</b>');
  expect((await site.import()).written).toEqual([]);
});

test.each(SAVINGS)('files saved %s read like clean ones', async (_, save) => {
  const site = withJson({ 'en.json': EN, 'pt_br.json': DE }, save);
  await site.import();
  expect(site.entries('pt-BR')['home.title|Welcome'].forms).toEqual(['Grüß dich']);
});

test('several files for a locale are namespaces', async () => {
  const site = withJson({ 'en/nav.json': { a: 'A' }, 'en/app.json': { a: 'B' }, 'de/nav.json': { a: 'Ä' } });
  await site.import();
  expect(JSON.parse(site.read('l10n/strings.json'))).toEqual({ app: { a: 'B' }, nav: { a: 'A' } });
  expect(site.entries()['nav.a|A'].forms).toEqual(['Ä']);
});

test('nothing is overwritten, and a translation of another wording is fuzzy', async () => {
  const site = withJson({ 'en.json': { a: 'A', b: 'B', c: 'C' }, 'de.json': { a: 'Neu', b: 'Be', c: '' } }).write({
    'l10n/strings.json': '{ "a": "A", "b": "Other" }',
    'l10n/de.po': po('de', entry('A', 'Alt', { context: 'a' })),
  });
  expect((await site.import()).locales).toEqual([{ locale: 'de', added: 1, kept: 1 }]);
  expect(JSON.parse(site.read('l10n/strings.json'))).toEqual({ a: 'A', b: 'Other', c: 'C' });
  expect(site.entries()).toMatchObject({ 'a|A': { forms: ['Alt'] }, 'b|Other': { forms: ['Be'], fuzzy: true } });
});

test('a key with no source text is kept under its own name, with a warning', async () => {
  const site = withJson({ 'en.json': { a: 'A' }, 'de.json': { extra: 'Mehr' } });
  expect(codesOf(await site.import())).toEqual(['unknown-key']);
  expect(site.entries().extra.forms).toEqual(['Mehr']);
});

test.each([
  ['no source locale', { 'old/de.json': '{"a": "b"}' }, 'bad-import'],
  ['a file of no locale', { 'old/en.json': '{}', 'old/texts.json': '{"a": "b"}' }, 'bad-import'],
  ['broken JSON', { 'old/en.json': '{"a": "b"}', 'old/de.json': '{"a": }' }, 'bad-json'],
  ['a broken catalog', { 'old/en.json': '{"a": "b"}', 'old/de.json': '{}', 'l10n/de.po': 'oops' }, 'bad-catalog'],
  ['a broken strings.json', { 'old/en.json': '{"a": "b"}', 'l10n/strings.json': '["mine"]' }, 'bad-strings'],
])('with %s, nothing is written', async (_, files, code) => {
  const site = withJson({}).write(files);
  expect(await faultsOf(site.import())).toMatchObject([{ code }]);
  expect(site.tree('.')).toEqual(files);
});

test('the command takes files and a source locale', () => {
  const site = withJson({ 'en.json': EN, 'de.json': DE });
  expect(site.run('import old/en.json old/de.json --source-locale de').stdout).toContain('strings.json has 3 texts');
  expect(site.entries('en')['home.title|Grüß dich'].forms).toEqual(['Welcome']);
});

test('a rare language is imported if the options name it', async () => {
  const site = workspace({ 'texts/en.json': '{"a":"Tea"}', 'texts/azb.json': '{"a":"چای"}' });
  await importTranslations({ ...site.options, files: [site.at('texts')], locales: ['azb'] });
  expect(site.entries('azb')['a|Tea'].forms).toEqual(['چای']);
});

import fs from 'node:fs';
import { mo } from 'gettext-parser';
import { compile } from 'html-l10n';
import L10n from 'html-l10n/runtime';
import { expect, test } from 'vitest';
import { entry, po } from '../support/fixtures.js';
import { project } from '../support/project.js';
import { configured } from './extracting.js';

const FILES = {
  'a.js': `l10n.t('A'); l10n.t('Fuzzy'); l10n.t('Empty'); l10n.t('Old'); l10n.n('Car', 'Cars', n)`,
  'b.js': `l10n.t('B'); l10n.x('verb', 'B')`,
  'l10n/de.po': po(
    'de',
    { A: 'Ä <b>', B: 'Be', Empty: '' },
    entry('B', 'Buchen', { context: 'verb' }),
    entry('Car', ['Auto', 'Autos'], { plural: 'Cars' }),
    entry('Fuzzy', 'Unklar', { flags: 'fuzzy' }),
    '#~ msgid "Old"\n#~ msgstr "Alt"\n',
  ),
  'l10n/pt_BR.po': po('pt_BR', { A: 'Á' }),
};
const json = (site, file) => JSON.parse(site.read(file));

test('each table has the finished messages of its own sources, and is written only on change', async () => {
  const { site, options } = configured({ targets: { 'a.json': ['a.js'], 'out/{locale}.json': ['b.js'] } }, FILES);
  await compile(options);
  expect(Object.keys(json(site, 'a.json').locales)).toEqual(['en', 'de', 'pt-BR']);
  expect(Object.keys(json(site, 'a.json').locales.de.messages)).toEqual(['A', 'Car']);
  expect(new L10n(json(site, 'a.json'), 'de').t('A')).toBe('Ä <b>');
  expect(Object.keys(site.tree('out'))).toEqual(['de.json', 'en.json', 'pt-BR.json']);
  expect(json(site, 'out/de.json').locales).toEqual({
    de: { rules: [], messages: { B: 'Be', 'verb\x04B': 'Buchen' } },
  });
  expect((await compile(options)).written).toEqual([]);
});

test('with no targets, one table has everything', () => {
  const site = project(FILES);
  expect(site.run('compile').stdout).toContain('translations.json');
  expect(Object.keys(json(site, 'l10n/translations.json').locales.de.messages)).toHaveLength(4);
});

test('--to easygettext', () => {
  const site = project(FILES);
  site.run('compile --to easygettext --output out.json');
  expect(json(site, 'out.json')).toEqual({
    de: { A: 'Ä <b>', B: { '': 'Be', verb: 'Buchen' }, Car: ['Auto', 'Autos'] },
    pt_BR: { A: 'Á' },
  });
});

test('--to mo writes beside each catalog', () => {
  const site = project(FILES);
  site.run('compile --to mo');
  const { translations } = mo.parse(fs.readFileSync(site.at('l10n/de.mo')));
  expect(Object.keys(translations['']).sort()).toEqual(['', 'A', 'B', 'Car']);
  expect(translations.verb.B.msgstr).toEqual(['Buchen']);
  expect(site.exists('l10n/pt_BR.mo')).toBe(true);
});

test.each([
  ['mo', 'all.mo'],
  ['mo', 'l10n/{locale}.po'],
  ['json', 'a.js'],
  ['xml', 'out.xml'],
])('%s to %s is refused', async (to, output) => {
  const { site, options } = configured({}, FILES);
  const before = site.tree('.');
  await expect(compile({ ...options, to, output: site.at(output) })).rejects.toMatchObject({ kind: 'usage' });
  expect(site.tree('.')).toEqual(before);
});

test('a syntax error in one source stops every table', async () => {
  const targets = { 'a.json': ['a.js'], 'b.json': ['b.js'] };
  const { site, options } = configured({ targets }, { ...FILES, 'b.js': '(' });
  await expect(compile(options)).rejects.toMatchObject({ diagnostics: [{ code: 'syntax-error' }] });
  expect(site.exists('a.json')).toBe(false);
});

test.each([
  ['lxg/l10n', { instance: 'this._l10n', sources: ['src/*'], targets: { 'src/t.json': ['src/*', 'l10n:date:days'] } }],
  ['tuicom/l10n', { extract: ['|src/.*|'], tables: { 'src/t.json': ['|src/.*|'] } }],
])('the package.json of %s works as it is', (_, config) => {
  const site = project({
    'package.json': JSON.stringify({ l10n: { directory: 'po', locales: ['de-DE', 'fr-FR'], ...config } }),
    'src/app.js': config.instance ? `this._l10n.t('A')` : `l10n.t('A')`,
    'po/de-DE.po': po('de_DE', { A: 'Ä' }),
  });
  site.run('extract');
  site.run('compile');
  expect(site.exists('po/fr-FR.po')).toBe(true);
  const l10n = new L10n(json(site, 'src/t.json'), 'de-AT');
  expect([l10n.t('A'), l10n.tl('A', 'en-GB')]).toEqual(['Ä', 'A']);
});

import { createLocalizer } from 'html-l10n';
import { expect, test } from 'vitest';
import { po } from '../support/fixtures.js';
import { failure, localizer } from '../support/messages.js';
import { project } from '../support/project.js';

const SITE = { 'www/index.html': '<p translate>Hi</p>', 'po/de.po': po('de', { Hi: 'Hallo' }), 'po/fr.po': po('fr') };
const CONFIG = { input: 'www', catalogs: 'po', locales: ['de'] };
const json = JSON.stringify;

test.each([
  ['html-l10n.config.json', json(CONFIG)],
  ['html-l10n.config.mjs', `export default ${json(CONFIG)};`],
  ['html-l10n.config.js', `module.exports = ${json(CONFIG)};`],
  ['package.json', json({ 'html-l10n': CONFIG })],
])('%s is found, and no argument is needed', (name, content) => {
  const site = project({ ...SITE, [name]: content });
  site.run('build');
  expect(site.read('www-l10n/de/index.html')).toBe('<p>Hallo</p>');
  expect(site.exists('www-l10n/fr')).toBe(false);
});

test.each([
  ['@lxg/l10n', { directory: 'po', locales: ['de'] }],
  ['l10n', { directory: 'po', locales: ['de'] }],
  ['@lxg/l10n', { directory: 'po', locales: ['de'], sources: ['src/*.js'], targets: { 'a.json': ['src/*.js'] } }],
  [
    'l10n',
    { directory: 'po', locales: ['de'], extract: ['src/*.js'], tables: { 'a.js': ['src/*.js'] }, instance: 'l10n' },
  ],
])("another tool's %s is read: %j", async (key, config) => {
  const site = project({ ...SITE, 'package.json': json({ [key]: config }) });
  const configured = await createLocalizer({ config: site.at('package.json') });
  expect(configured.parse('<l10n:t>Hi</l10n:t>').render('de').html).toBe('Hallo');
});

test('flags override the config, whose paths count from its own folder', () => {
  const site = project({
    ...SITE,
    'conf/my.json': json({ input: '../www', catalogs: '../po', locales: ['de'], out: 'x' }),
  });
  site.run('build --config conf/my.json --locales fr --out public');
  expect(['public/fr/index.html', 'public/de', 'conf/x'].map(site.exists)).toEqual([true, false, false]);
});

test('a misspelt key exits 2, and names the file and the right key', () => {
  const { stderr } = project({ ...SITE, 'html-l10n.config.json': json({ ...CONFIG, sourceLocal: 'en' }) }).run(
    'build',
    2,
  );
  expect(stderr).toMatch(/^html-l10n\.config\.json.*error.*"sourceLocale"/);
});

test.each([
  ['a.json', '{ "locales": '],
  ['a.json', '[]'],
  ['a.json', 'null'],
  ['a.mjs', 'export default {'],
  ['a.mjs', 'export const locales = [];'],
  ['missing.json', ''],
])('%s with %j is wrong config', async (name, content) => {
  const site = project(content ? { [name]: content } : {});
  const error = await failure(createLocalizer({ config: site.at(name) }));
  expect(error).toMatchObject({ kind: 'usage', message: expect.stringContaining(name) });
});

test.each([
  [{ locale: ['de'] }, /"locales"/],
  [{ 'base-url': '/' }, /"baseUrl"/],
  [{ limits: { nestng: 1 } }, /nesting/],
  [{ catalog: 'a', atuo: true }, /"auto"[^]*"catalogs"|"catalogs"[^]*"auto"/],
  [{ auto: 'yes', jobs: 0 }, /auto[^]*jobs|jobs[^]*auto/],
  [{ layout: 'prefix' }, /prefixed/],
  [{ locales: ['german'] }, /"de"/],
  [{ locales: ['jp'] }, /"ja"/],
  [{ locales: ['cz'] }, /"cs"/],
  [{ locales: ['../de'] }, /\.\.\/de/],
  [{ sourceLocale: 'english' }, /"en"/],
  [{ fallbacks: { de: ['french'] } }, /"fr"/],
])('%j is refused with a hint', async (options, hint) => {
  expect(await failure(localizer(options))).toMatchObject({ kind: 'usage', message: expect.stringMatching(hint) });
});

test('locales take their BCP 47 form, once each, with the source first', async () => {
  const { locales } = await localizer({ locales: ['pt_BR', 'pt-br', 'en', 'sr@latin'] });
  expect(locales).toEqual(['en', 'pt-BR', 'sr-Latn']);
});

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { compile, fill, importTranslations } from 'html-l10n';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { po } from '../support/fixtures.js';
import { faultsOf, workspace } from './workspace.js';

const translate = (texts) => texts.map((text) => `${text}!`);
const GERMAN = po('de', { One: '', Two: '' });
const SAVED = po('de', { One: 'Eins', Two: '' });
const german = (files) =>
  workspace({ 'l10n/de.po': GERMAN, 'all.json': '{"en": {"k": "Key"}, "de": {"k": "Taste"}}', ...files }).show(
    'One',
    'Two',
  );

/** Each job that saves a catalog, and a text that it adds. */
const JOBS = [
  ['extract', (site) => site.extract({ locales: ['de'] }), '#: index.html'],
  ['fill', (site) => fill({ ...site.options, translate }), 'Two!'],
  ['import', (site) => importTranslations({ ...site.options, files: [site.at('all.json')] }), 'Taste'],
];

/** Runs `action` once, just before the first call of `fs[name]` on a path that matches. */
function before(name, pattern, action) {
  const real = fs[name];
  const spy = vi.spyOn(fs, name).mockImplementation((...args) => {
    if (pattern.test(String(args[0]))) {
      spy.mockRestore();
      action();
    }
    return real(...args);
  });
  onTestFinished(() => spy.mockRestore());
}

describe.each(JOBS)('%s', (_, run, added) => {
  test.each([
    ['while the new file is written', 'writeFileSync', /de\.po\..*tmp$/],
    ['while the folder is locked', 'writeFileSync', /lock$/],
    ['just before the rename', 'renameSync', /de\.po\..*tmp$/],
  ])('keeps what an editor saves %s', async (_, call, pattern) => {
    const site = german();
    before(call, pattern, () => site.write({ 'l10n/de.po': SAVED }));
    await run(site);
    expect(site.entries().One.forms).toEqual(['Eins']);
    expect(site.read('l10n/de.po')).toContain(added);
    expect(fs.readdirSync(site.at('l10n')).filter((name) => name.startsWith('.'))).toEqual([]);
  });

  test('refuses a read-only catalog, and writes nothing', async () => {
    const site = german();
    fs.chmodSync(site.at('l10n/de.po'), 0o444);
    expect(await faultsOf(run(site))).toMatchObject([{ code: 'read-only', file: site.at('l10n/de.po') }]);
    expect(site.tree('l10n')).toEqual({ 'de.po': GERMAN });
  });

  test('keeps the mode, and symbolic and hard links', async () => {
    const site = german({ 'common/de.po': GERMAN });
    site.remove('l10n/de.po');
    fs.symlinkSync('../common/de.po', site.at('l10n/de.po'));
    fs.linkSync(site.at('common/de.po'), site.at('twin.po'));
    fs.chmodSync(site.at('twin.po'), 0o640);
    await run(site);
    expect(site.read('twin.po')).toContain(added);
    expect(site.tree('common')).toEqual({ 'de.po': site.read('twin.po') });
    expect(fs.statSync(site.at('l10n/de.po')).mode & 0o777).toBe(0o640);
  });
});

test('a catalog that appears while extract makes it is merged', async () => {
  const site = workspace().show('One', 'Two');
  before('linkSync', /de\.po/, () => site.write({ 'l10n/de.po': SAVED }));
  const { locales } = await site.extract({ locales: ['de'] });
  expect([site.entries().One.forms, locales[0].percent]).toEqual([['Eins'], 50]);
});

test('import keeps a text that is added to strings.json meanwhile', async () => {
  const site = german({ 'l10n/strings.json': '{}' });
  before('writeFileSync', /strings\.json\..*tmp$/, () => site.write({ 'l10n/strings.json': '{"mine": "Mine"}' }));
  await importTranslations({ ...site.options, files: [site.at('all.json')] });
  expect(JSON.parse(site.read('l10n/strings.json'))).toEqual({ mine: 'Mine', k: 'Key' });
});

test('a read-only catalog that needs no change is no fault', async () => {
  const site = german();
  await site.extract();
  fs.chmodSync(site.at('l10n/de.po'), 0o444);
  expect((await site.extract()).written).toEqual([]);
});

test('the temporary file of a run that has ended is removed, and that of a live run is not', async () => {
  const [ended, live] = [spawnSync(process.execPath, ['-v']).pid, process.pid].map((pid) => `l10n/.de.po.${pid}.tmp`);
  const site = german({ [ended]: '', [live]: '' });
  await site.extract();
  expect([site.exists(ended), site.exists(live)]).toEqual([false, true]);
});

test('prune says how many translations it deleted', async () => {
  const gone = [{ One: 'Eins', Bread: 'Brot', Empty: '' }, '#~ msgid "Milk"\n#~ msgstr "Milch"\n'];
  const files = { 'l10n/de.po': po('de', ...gone), 'l10n/fr.po': po('fr', { Bread: 'Pain' }) };
  const site = german(files);
  expect(site.run('extract site --prune').stdout).toContain('Deleted 3 translations');
  expect(await site.write(files).extract()).toMatchObject({ pruned: 0 });
  expect(await site.extract({ prune: true })).toMatchObject({ pruned: 3 });
});

describe('a template', () => {
  const conflict = (text) => `${po('de')}\n<<<<<<< HEAD\nmsgid "One"\nmsgstr ${text}\n=======\n>>>>>>> other\n`;

  test.each([
    ['a translation', SAVED, 8],
    ['an obsolete translation', po('de', '#~ msgid "Old"\n#~ msgstr "Alt"\n'), 8],
    ['a translation in a merge conflict', conflict('""\n"Eins"'), 9],
    ['a translation in curly quotes', conflict('“Eins”'), 9],
  ])('with %s is not replaced', async (_, text, line) => {
    const site = german({ 'l10n/messages.pot': text });
    expect(await faultsOf(site.extract())).toMatchObject([{ code: 'translated-template', line }]);
    expect(site.tree('l10n')).toEqual({ 'de.po': GERMAN, 'messages.pot': text });
  });

  test.each([
    ['a merge conflict', conflict('""')],
    ['copies of the ids', po('en', { Old: 'Old' })],
  ])('with only %s is replaced', async (_, text) => {
    const site = german({ 'l10n/messages.pot': text });
    await site.extract();
    expect(site.read('l10n/messages.pot')).toContain('msgid "Two"');
  });
});

describe('an output', () => {
  const OWN_FILES = {
    'shares-a-text.json': '{\n "de": { "One": "Eins", "Only": "Hier" }\n}\n',
    'more-locales.json': '{\n "de": { "One": "Eins" }, "fr": { "One": "Un" }\n}\n',
    'l10n/strings.json': '{}',
    'l10n/fr.po': po('fr', { One: '' }),
    'package.json': '{"name": "site"}',
    'html-l10n.config.json': '{}',
    'texts.json': '{"en":{"title":"Hi"},"de":{"title":"Hallo"}}',
    'notes.txt': '# Only a comment\n',
    'slides.pot': 'Not a template',
  };

  test.each([...Object.keys(OWN_FILES), 'site/index.html', 'l10n/pl.mo'])('does not replace %s', async (file) => {
    const site = german({ ...OWN_FILES, 'l10n/de.po': SAVED, 'l10n/pl.po': po('pl', { One: 'Jeden' }) });
    await compile({ ...site.options, to: 'mo', locales: ['pl'] });
    site.remove('l10n/pl.po');
    const tree = site.tree('.');
    const options = { ...site.options, locales: ['de'], output: site.at(file) };
    expect(await faultsOf(site.extract(options))).toMatchObject([{ code: 'would-overwrite' }]);
    for (const to of ['json', 'mo', 'easygettext'])
      expect((await faultsOf(compile({ ...options, to })))[0].code).toMatch(/would-overwrite|bad-option/);
    expect(site.tree('.')).toEqual(tree);
  });

  test.each(['json', 'mo', 'easygettext'])('replaces an earlier table in the format %s', async (to) => {
    const site = german({ 'l10n/de.po': SAVED });
    const options = { ...site.options, to, output: site.at('table') };
    await compile(options);
    site.write({ 'l10n/de.po': po('de', { Two: 'Zwei' }) });
    await compile(options);
    expect(site.read('table')).toContain('Zwei');
  });

  test.each(['json', 'easygettext'])('replaces a table in the format %s that a formatter has changed', async (to) => {
    const site = german({ 'l10n/de.po': SAVED });
    const options = { ...site.options, to, output: site.at('table.json') };
    await compile(options);
    site.write({ 'table.json': JSON.stringify(JSON.parse(site.read('table.json')), null, 2) });
    expect((await compile(options)).written).toHaveLength(1);
  });

  test.each(['out.pot', 'out.po', 'out.txt'])('replaces an earlier template named %s', async (name) => {
    const site = german();
    await site.extract({ output: site.at(name) });
    await site.show('Three').extract({ output: site.at(name) });
    expect(site.read(name)).toContain('Three');
  });
});

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { compile, fill, importTranslations } from 'html-l10n';
import { expect, test } from 'vitest';
import { SPELLINGS } from '../catalog/spellings.js';
import { workspace } from '../catalog/workspace.js';
import { po } from '../support/fixtures.js';

const READER = `
import json, sys
from babel.messages import mofile, pofile
def read(name):
    with open(name, 'rb') as file:
        return mofile.read_mo(file) if name.endswith('.mo') else pofile.read_po(file, abort_invalid=True)
print(json.dumps([{str(m.id): m.string for m in read(name) if m.id} for name in sys.argv[1:]]))`;

/** The translations that Babel finds in each file of the catalog folder, by the file's name. */
function babel(site) {
  const names = fs.readdirSync(site.at('l10n')).filter((name) => !name.endsWith('.json'));
  const run = spawnSync('/usr/bin/python3', ['-c', READER, ...names], { cwd: site.at('l10n'), encoding: 'utf8' });
  expect(run.status, run.error?.message ?? run.stderr).toBe(0);
  return Object.fromEntries(JSON.parse(run.stdout).map((texts, index) => [names[index], texts]));
}

const translate = (texts) => texts.map((text) => `¡${text}`);

test('Babel reads the template, new catalogs and MO files', async () => {
  const locales = ['de', 'pt-BR', 'sr-Latn', 'es-419', 'ca-ES-valencia', 'de-x-formal', 'de-CH-1996', 'ar-u-nu-latn'];
  const site = workspace().show('Say "hi" \\ 😀');
  await site.extract({ locales });
  await fill({ ...site.options, translate });
  await compile({ ...site.options, to: 'mo' });
  const read = babel(site);
  for (const locale of locales) expect(read[`${locale}.po`]).toEqual({ 'Say "hi" \\ 😀': '¡Say "hi" \\ 😀' });
});

test.each([
  ['PO-Revision-Date: ', 'PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE'],
  ['PO-Revision-Date: 2020-01-02T03:04:05+01:00', 'PO-Revision-Date: 2020-01-02 03:04+0100'],
  ['PO-Revision-Date: last May', 'X-PO-Revision-Date: last May'],
  ['POT-Creation-Date: ', 'MIME-Version: 1.0'],
  ['Language: ', 'Language: de'],
  ['Language: German (formal)', 'X-Language: German (formal)'],
])('Babel reads what each job makes of a header with "%s"', async (field, repaired) => {
  const site = workspace({ 'all.json': '{"en": {"k": "a"}, "de": {"k": "b"}}' }).show('Price');
  for (const job of [
    () => site.extract(),
    () => fill({ ...site.options, translate }),
    () => importTranslations({ ...site.options, files: [site.at('all.json')] }),
  ]) {
    site.write({ 'l10n/de.po': po('de', { Price: '' }).replace('Language: de', field) });
    await job();
    expect(babel(site)['de.po']).toHaveProperty('Price');
    expect(site.read('l10n/de.po')).toContain(`"${repaired}\\n"`);
  }
});

test.each(SPELLINGS)('Babel reads what fill makes of a catalog with %s', async (_, file) => {
  const site = workspace({ 'l10n/de.po': Buffer.concat([Buffer.from(file), Buffer.from('\nmsgid "z"\nmsgstr ""\n')]) });
  await fill({ ...site.options, translate });
  expect(babel(site)['de.po'].z).toBe('¡z');
});

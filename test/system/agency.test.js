import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { AWKWARD, withCatalog } from '../agency/support.js';
import { entriesOf } from '../catalog/workspace.js';
import { entry } from '../support/fixtures.js';

function run(site, command, ...args) {
  const result = spawnSync(command, args, { cwd: site.dir, encoding: 'utf8' });
  expect(result.status, result.error?.message ?? result.stderr).toBe(0);
  return result.stdout;
}

const TRANSLATOR = `
from translate.storage import xliff
store = xliff.xlifffile.parsefile('out.xlf')
tea, milk, link = store.units
tea.target = 'Tee & mehr'
milk.markfuzzy(False)
link.target = link.source.replace('See', 'Siehe')
link.markfuzzy(True)
store.savefile('back.xlf')`;

test('translate-toolkit reads our XLIFF, with its tags, notes and states', async () => {
  const site = withCatalog(
    'de',
    `#. A link\n${entry('See <a>%name%</a> & more', 'Siehe <a>%name%</a> & mehr')}`,
    entry('Milk', 'Milch', { flags: 'fuzzy' }),
    entry('One seat', ['', ''], { plural: '%#num% seats' }),
  );
  await site.export('out.xlf');
  run(site, 'xliff2po', '--progress=none', 'out.xlf', 'toolkit.po');
  expect(entriesOf(site.read('toolkit.po'))).toMatchObject({
    'See <a>%name%</a> & more': { forms: ['Siehe <a>%name%</a> & mehr'], fuzzy: false, extracted: 'A link' },
    Milk: { forms: ['Milch'], fuzzy: true },
    'One seat': { forms: [''] },
    '%#num% seats': { forms: [''] },
  });
});

test('what translate-toolkit saves comes back', async () => {
  const site = withCatalog('de', { Tea: '' }, entry('Milk', 'Milch', { flags: 'fuzzy' }), { 'See <a>it</a>': '' });
  await site.export('out.xlf');
  run(site, '/usr/bin/python3', '-c', TRANSLATOR);
  expect((await site.import('back.xlf')).diagnostics).toEqual([]);
  expect(site.entries()).toMatchObject({
    Tea: { forms: ['Tee & mehr'], fuzzy: false },
    Milk: { forms: ['Milch'], fuzzy: false },
    'See <a>it</a>': { forms: ['Siehe <a>it</a>'], fuzzy: true },
  });
});

// The options of LibreOffice's CSV filter start with the separator, the quote and the charset, where 76 is UTF-8 and
// 65535 is UTF-16. The eighth makes it detect dates and other special numbers.
const CSV = 'Text - txt - csv (StarCalc)';

test.each([
  ['out.xlsx', 'xlsx'],
  ['out.xlsx', `csv:${CSV}:59,34,76`],
  ['out.csv', 'xlsx'],
  ['out.csv', `csv:${CSV}:9,34,65535`],
])('%s survives LibreOffice, saved as %s', async (file, target) => {
  const catalog = (translate) =>
    AWKWARD.flatMap((text, index) => [entry(`Text ${index}`, translate(text)), entry(text, translate('Text'))]);
  const site = withCatalog('de', ...catalog((text) => text));
  const before = site.entries();
  await site.export(file);
  const filter = file.endsWith('.csv') ? [`--infilter=${CSV}:44,34,76,1,,1033,false,true`] : [];
  const profile = `-env:UserInstallation=${pathToFileURL(site.at('profile'))}`;
  const convert = (to) =>
    run(site, 'soffice', profile, '--headless', ...filter, '--convert-to', to, '--outdir', 'back', file);
  convert(target);
  site.setCatalog(...catalog(() => ''));
  expect((await site.import('back')).diagnostics).toEqual([]);
  expect(site.entries()).toEqual(before);
  if (target !== 'xlsx') return;
  convert('fods');
  expect(site.read('back/out.fods')).toContain('SUM(A1)');
  expect(site.read('back/out.fods')).not.toMatch(/table:formula=|office:value-type="(?!string)/);
});

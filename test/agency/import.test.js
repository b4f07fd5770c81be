import { fill } from 'html-l10n';
import { expect, test } from 'vitest';
import { codesOf, faultsOf } from '../catalog/workspace.js';
import { entry, po } from '../support/fixtures.js';
import { withCatalog } from './support.js';

const fuzzy = (id, text) => entry(id, text, { flags: 'fuzzy' });

async function exported(...entries) {
  const site = withCatalog('de', ...entries);
  await site.export('out.csv');
  return site;
}

// Each row has the catalog at the export, what is typed, the catalog at the import, the outcome and the entry after it.
test.each([
  ['a new translation is live', { Tea: '' }, 'Tee', undefined, 'added', 'Tee', false],
  ['a doubtful one is fuzzy', { Tea: '' }, ['Tee', 'Needs review'], undefined, 'added', 'Tee', true],
  ['a correction replaces', { Tea: 'Te' }, 'Tee', undefined, 'updated', 'Tee', false],
  ['a corrected suggestion is live', fuzzy('Tea', 'Te'), 'Tee', undefined, 'updated', 'Tee', false],
  ['an approved suggestion is live', fuzzy('Tea', 'Tee'), ['Tee', 'translated'], undefined, 'updated', 'Tee', false],
  ['an untouched suggestion stays fuzzy', fuzzy('Tea', 'Te'), 'Te', undefined, 'kept', 'Te', true],
  ['a reviewer can flag a translation', { Tea: 'Te' }, ['Te', 'needs review'], undefined, 'updated', 'Te', true],
  ['an untouched row leaves newer work', { Tea: 'Te' }, 'Te', { Tea: 'Tee' }, 'kept', 'Tee', false],
  ['newer work beats a translation', { Tea: '' }, 'Tee', { Tea: 'Chai' }, 'conflicts', 'Chai', false],
  ['a newer draft beats it too', { Tea: '' }, 'Tee', fuzzy('Tea', 'Chai'), 'conflicts', 'Chai', true],
  ['a newer approval beats a correction', fuzzy('Tea', 'Te'), 'Tee', { Tea: 'Te' }, 'conflicts', 'Te', false],
  ['newer work beats an approval', fuzzy('Tea', 'Te'), ['Te', 'done'], { Tea: 'Tee' }, 'conflicts', 'Tee', false],
  ['a newer doubt stays', { Tea: '' }, 'Tee', fuzzy('Tea', 'Tee'), 'conflicts', 'Tee', true],
  ['the same work twice is no conflict', { Tea: '' }, 'Tee', { Tea: 'Tee' }, 'kept', 'Tee', false],
])('%s', async (_, before, typed, meanwhile, outcome, text, isFuzzy) => {
  const site = (await exported(before)).type({ Tea: typed }).setCatalog(meanwhile ?? before);
  const result = await site.import('out.csv');
  expect(result.locales).toMatchObject([{ [outcome]: 1 }]);
  expect(codesOf(result)).toEqual(outcome === 'conflicts' ? ['import-conflict'] : []);
  expect(site.entries().Tea).toMatchObject({ forms: [text], fuzzy: isFuzzy });
  expect((await site.import('out.csv')).written).toEqual([]);
});

test('an emptied cell deletes nothing', async () => {
  const site = (await exported({ Tea: 'Tee' })).type({ Tea: ' ' });
  expect(await site.import('out.csv')).toMatchObject({ written: [], diagnostics: [] });
});

test('--overwrite takes a second delivery, and keeps what it replaces as a comment', async () => {
  const site = (await exported({ Tea: '' })).type({ Tea: 'Te' });
  site.run('import out.csv');
  expect(site.type({ Tea: 'Tee' }).run('import out.csv').stderr).toMatch(
    /out\.csv:2: warning import-conflict.*--overwrite/,
  );
  site.run('import out.csv --overwrite');
  expect(site.entries().Tea).toMatchObject({ forms: ['Tee'], translator: 'Earlier translation: Te' });
});

test("a person's translation replaces what an engine suggested meanwhile", async () => {
  const site = (await exported({ Tea: '' })).type({ Tea: 'Tee' });
  await fill({ ...site.options, translate: (texts) => texts.map(() => 'Abschlag') });
  expect((await site.import('out.csv')).diagnostics).toEqual([]);
  expect(site.entries().Tea).toEqual({ forms: ['Tee'], fuzzy: false, obsolete: false });
});

test.each([
  ['See <a>it</a>', 'Siehe', '<a> is missing'],
  ['Tea', 'Tee<script>alert(1)</script>', '<script>'],
  ['Tea', 'Tee {{ secret }}', 'template expression'],
  ['Hi %name%', 'Hallo', 'lacks %name%'],
  ['/terms.pdf', 'javascript:alert(1)', 'scheme javascript'],
  ['Tea', '#NAME?', 'formula'],
  ['Tea', ['Tee', 'vielleicht'], '"vielleicht"'],
])('for %s, %s is refused and the rest is imported', async (source, typed, cause) => {
  const site = await exported({ Milk: '' }, entry(source, '', { flags: source.startsWith('/') && 'l10n-not-prose' }));
  site.type({ Milk: 'Milch', [source]: typed });
  await faultsOf(site.import('out.csv', { strict: true }));
  expect(site.texts().Milk).toBe('');
  const { diagnostics } = await site.import('out.csv');
  expect(diagnostics).toMatchObject([
    { code: 'refused-translation', line: 3, message: expect.stringContaining(cause) },
  ]);
  expect(site.texts()).toEqual({ Milk: 'Milch', [source]: '' });
});

test('a plural needs all of its forms', async () => {
  const site = await exported(entry('One seat', ['', ''], { plural: '%#num% seats' }));
  const { diagnostics } = await site.type({ 'One seat': 'Ein Platz' }).import('out.csv');
  expect(diagnostics[0].message).toContain('a plural form is empty');
  await site.type({ '%#num% seats': '%#num% Plätze' }).import('out.csv');
  expect(site.texts()).toEqual({ 'One seat': 'Ein Platz|%#num% Plätze' });
});

test('the translation of a message that has changed is kept, and suggested for the new wording', async () => {
  const site = withCatalog('de').show('We open at nine', 'Use &lt;b&gt;');
  await site.extract();
  await site.export('out.csv');
  await site.show('We open at ten').extract();
  await site.export('second.csv');
  const result = await site.type({ 'We open at nine': 'Ab neun', 'Use &lt;b>': 'Nimm &lt;b>' }).import('out.csv');
  expect(result.locales).toMatchObject([{ added: 0, fuzzy: 1, outdated: 2 }]);
  expect(codesOf(result)).toEqual(['outdated-translation', 'outdated-translation']);
  expect(site.entries()).toMatchObject({
    'We open at nine': { forms: ['Ab neun'], obsolete: true },
    'We open at ten': { forms: ['Ab neun'], fuzzy: true, previous: 'msgid "We open at nine"' },
  });
  await site.type({ 'We open at ten': 'Ab zehn' }, 'second.csv').import('second.csv');
  await site.show('We open at ten', 'Use &lt;b&gt;').extract();
  expect(site.entries()).toMatchObject({
    'We open at ten': { forms: ['Ab zehn'], fuzzy: false },
    'Use &lt;b>': { forms: ['Nimm &lt;b>'], obsolete: false, fuzzy: false },
  });
});

test('copies of one export add up, except where they disagree', async () => {
  const site = await exported({ Tea: 'Te', Milk: '', Cake: '' });
  site.write({ 'copy.csv': site.read('out.csv') });
  site.type({ Tea: 'Tee', Cake: 'Kuchen' }).type({ Milk: 'Milch', Cake: 'Torte' }, 'copy.csv');
  expect(codesOf(await site.import(['out.csv', 'copy.csv']))).toEqual(['import-conflict']);
  expect(site.texts()).toEqual({ Tea: 'Tee', Milk: 'Milch', Cake: '' });
});

test('rows without ids fill the empty entries that have their source', async () => {
  const site = withCatalog('de', { Tea: '', Milk: 'Milch' }, entry('Tea', '', { context: 'meal' }));
  site.write({ 'de.csv': 'Source,Target,Context\nTea,Tee,\nTea,Vesper,meal\nMilk,Sahne,\nCake,Kuchen,\n' });
  expect(codesOf(await site.import('de.csv'))).toEqual(['import-conflict', 'outdated-translation']);
  expect(site.texts()).toEqual({ Tea: 'Tee', 'meal|Tea': 'Vesper', Milk: 'Milch' });
});

test.each([
  ['de_DE', undefined, 'Tee'],
  ['de-AT', ['de'], 'Tee'],
  ['de-AT', undefined, /pass --locales de/],
  ['fr', ['de'], /This is for fr/],
  ['Deutsch', undefined, /Nothing tells which locale/],
])('a file for %s, with the locales %s', async (language, locales, expected) => {
  const site = (await exported({ Tea: '' })).type({ Tea: 'Tee' }).write({ 'l10n/fr.po': po('fr', { Tea: '' }) });
  const job = site.edit('out.csv', (text) => text.replace('(de)', `(${language})`)).import('out.csv', { locales });
  if (expected instanceof RegExp) expect((await faultsOf(job))[0].message).toMatch(expected);
  else expect(await job.then(site.texts)).toEqual({ Tea: expected });
});

test("a copy of one language's sheet that was filled in for another is an error", async () => {
  const site = (await exported({ Tea: '' })).type({ Tea: 'Thé' });
  site.write({ 'l10n/fr.po': po('fr', { Tea: '' }), 'fr.csv': site.read('out.csv') });
  expect((await faultsOf(site.import('fr.csv')))[0].message).toContain('named for fr');
});

test('a plural form that the language lacks is kept as a comment', async () => {
  const site = await exported(entry('One seat', ['Ein Platz', 'Platze', 'Sitze'], { plural: '%#num% seats' }));
  await site.type({ '%#num% seats': 'Plätze' }).import('out.csv');
  expect(site.entries()['One seat']).toMatchObject({
    forms: ['Ein Platz', 'Plätze'],
    translator: 'Earlier translation: Sitze',
  });
});

test('a bad file stops the whole import, and JSON is imported apart', async () => {
  const site = (await exported({ Tea: '' }))
    .type({ Tea: 'Tee' })
    .write({ 'a.xlf': '', 'b.xlsx': 'PK\x03\x04', 'en.json': '{}' });
  expect(site.run('import out.csv a.xlf b.xlsx', 1).stderr).toMatch(/a\.xlf.*empty[^]*b\.xlsx.*damaged/);
  expect(site.run('import out.csv en.json', 2).stderr).toContain('apart');
  expect(site.texts()).toEqual({ Tea: '' });
});

test('the ids of files that are already out keep their meaning', async () => {
  const site = withCatalog('de', { 'Green tea': 'Te' });
  await site.write({ 'de.csv': 'ID,Translation\nm61baa8bfbe0454-0-t7566ad8d,Grüner Tee\n' }).import('de.csv');
  expect(site.texts()).toEqual({ 'Green tea': 'Grüner Tee' });
});

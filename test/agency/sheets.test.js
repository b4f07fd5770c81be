import { stringify } from 'csv-stringify/sync';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { codesOf, faultsOf, SAVINGS } from '../catalog/workspace.js';
import { withCatalog } from './support.js';

const GERMAN = { Greetings: 'Grüße, "Welt"; hallo', 'See <a>it</a>': '<a>Sieh</a> her', 2024: '2024' };
const emptied = (texts) => Object.fromEntries(Object.keys(texts).map((id) => [id, '']));

async function translated(texts = GERMAN, locale = 'de') {
  const site = withCatalog(locale, emptied(texts));
  await site.export('out.csv');
  return site.type({ ...texts, "'2024": '2024' });
}

const LAYOUTS = [
  ['a title and empty rows', (rows) => [['Our site, for Ada'], [], ...rows.flatMap((row) => [row, ['', '']])]],
  ['reordered and extra columns', (rows) => rows.map((row, index) => [index ? 'ok' : 'Checked', ...row.toReversed()])],
  ['sorted rows', ([header, ...rows]) => [header, ...rows.toReversed()]],
  ['headings in capitals', ([header, ...rows]) => [header.map((cell) => ` ${cell.toUpperCase()} `), ...rows]],
  ['full-width brackets', ([header, ...rows]) => [header.with(3, 'Translation（de）'), ...rows]],
  ['repeated headings', (rows) => rows.toSpliced(2, 0, rows[0])],
  ['only ids and translations', (rows) => rows.map((row) => [row[0], row[3]])],
  ['no ids', (rows) => rows.map((row) => row.slice(1))],
  ['numbers in place of text', (rows) => rows.map((row) => row.map((cell) => (/^'?2024$/.test(cell) ? 2024 : cell)))],
];

test.each([
  ...SAVINGS.map(([name, save]) => [name, (rows) => save(stringify(rows))]),
  ...[';', '\t', '|'].map((delimiter) => [
    `with ${JSON.stringify(delimiter)}`,
    (rows) => stringify(rows, { delimiter }),
  ]),
  ['with spaces around quotes', (rows) => stringify(rows, { delimiter: ' , ', quoted: true })],
  ['with a line that names the separator', (rows) => `sep=;\n${stringify(rows, { delimiter: ';' })}`],
  ...LAYOUTS.map(([name, change]) => [`with ${name}`, (rows) => stringify(change(rows))]),
  ...LAYOUTS.map(([name, change]) => [
    `as a workbook with ${name}`,
    (rows) => writeXlsxFile([{ data: [['Read me']] }, { data: change(rows) }]).toBuffer(),
  ]),
])('a sheet saved %s gives the same result', async (_, save) => {
  const site = await translated();
  const content = await save(site.rows());
  const name = content.toString().startsWith('PK') ? 'BACK.XLSX' : 'BACK.CSV';
  expect((await site.write({ [name]: content }).import(name)).diagnostics).toEqual([]);
  expect(site.texts()).toEqual(GERMAN);
});

test.each([
  ['de', 'Grüße', '4772fcdf65', 'windows-1252'],
  ['pl', 'Cześć', '437a659ce6', 'windows-1250'],
  ['ru', 'Чай', 'd7e0e9', 'windows-1251'],
  ['ja', '表示', '955c8ea6', 'shift_jis'],
])("CSV for %s is read in that language's code page, with a warning", async (locale, text, hex, encoding) => {
  const site = await translated({ Tea: 'TEXT' }, locale);
  site.edit('out.csv', (csv) => Buffer.from(csv.replace('TEXT', Buffer.from(hex, 'hex').toString('latin1')), 'latin1'));
  const { diagnostics } = await site.import('out.csv');
  expect(diagnostics).toMatchObject([
    { code: 'guessed-encoding', message: expect.stringContaining(`${encoding}. If "${text}"`) },
  ]);
  expect(site.texts()).toEqual({ Tea: text });
});

test.each([
  ['Tea', 'Tee ☕', 'Tee ?', 'lost letters'],
  ['Tea', '', '???', 'lost letters'],
  ['Thanks', '', 'Dzi?kuj?', 'lost letters'],
  ['Agent', '007', '7', 'the number 7'],
  ['Price', '1.50', '1.5', 'the number 1.5'],
])('for %s, "%s" is not replaced by the damaged %s', async (source, current, damaged, cause) => {
  const site = withCatalog('de', { [source]: current });
  await site.export('out.csv');
  const result = await site.type({ [source]: damaged }).import('out.csv');
  expect(result).toMatchObject({ written: [], diagnostics: [{ message: expect.stringContaining(cause) }] });
});

test.each([
  [{ value: 0.5, format: '0%' }, 'the number 0.5'],
  [{ value: new Date(0), format: 'd mmm' }, 'a date'],
  [true, 'a truth value'],
])('a cell that became %o is refused with its row', async (cell, cause) => {
  const site = await translated({ Half: '' });
  const [header, row] = site.rows();
  site.write({ 'out.xlsx': await writeXlsxFile([[], [], header, row.with(3, cell)]).toBuffer() });
  expect((await site.import('out.xlsx')).diagnostics).toMatchObject([
    { line: 4, message: expect.stringContaining(cause) },
  ]);
});

test('an apostrophe that was copied from the source is not part of the translation', async () => {
  const site = await translated({ '- Tea': '' });
  await site.type({ "'- Tea": "'– Tee" }).import('out.csv');
  expect(site.texts()).toEqual({ '- Tea': '– Tee' });
});

test.each([
  ['a translation that was typed over its source', (csv) => csv.replace('Tea,Tee', 'Tee,'), 'typed over'],
  ['a comma without quotes', (csv) => csv.replace('Tee,new,,', 'Tee, bitte,new,,a.html'), 'more cells'],
])('%s is refused', async (_, change, cause) => {
  const result = await (await translated({ Tea: 'Tee' })).edit('out.csv', change).import('out.csv');
  expect(codesOf(result)).toEqual(['refused-translation']);
  expect(result.diagnostics[0].message).toContain(cause);
});

test.each([
  ['no headings', (csv) => csv.replace(/.*\n/, ''), 'bad-import', undefined],
  ['two columns of translations', (csv) => csv.replace('Notes', 'Target'), 'bad-import', 1],
  ['an unclosed quote', (csv) => csv.replace('Milch', '"Milch'), 'bad-import', 3],
  ['damaged UTF-8', (csv) => Buffer.concat([Buffer.from(csv), Buffer.from([0xfc])]), 'bad-encoding', 4],
])('CSV with %s is an error', async (_, change, code, line) => {
  const site = (await translated({ Greetings: 'Grüße', Milk: 'Milch' })).edit('out.csv', change);
  expect(await faultsOf(site.import('out.csv'))).toMatchObject([{ code, line }]);
});

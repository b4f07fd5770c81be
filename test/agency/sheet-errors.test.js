import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { codesOf } from '../catalog/workspace.js';
import { withCatalog } from './support.js';

async function exported(typed) {
  const site = withCatalog('de', Object.fromEntries(Object.keys(typed).map((id) => [id, ''])));
  await site.export('out.csv');
  return site.type(typed);
}

test('a cell of a workbook whose formula gives an error is refused', async () => {
  const site = await exported({ Tea: 'typed', Milk: 'Milch' });
  const parts = unzipSync(await writeXlsxFile(site.rows()).toBuffer());
  const name = 'xl/worksheets/sheet1.xml';
  const cell = '<c r="D2" t="e"><f>-Tee</f><v>#NAME?</v></c>';
  parts[name] = strToU8(strFromU8(parts[name]).replace(/<c r="D2".*?<\/c>/, cell));
  const { diagnostics } = await site.write({ 'back.xlsx': Buffer.from(zipSync(parts)) }).import('back.xlsx');
  expect(diagnostics).toMatchObject([{ line: 2, message: expect.stringContaining('formula and saved #NAME?') }]);
  expect(site.texts()).toEqual({ Tea: '', Milk: 'Milch' });
});

test.each(['#ERROR!', '#SPILL!', '#WERT!', '#¿NOMBRE?', '#ИМЯ?', '#NV', 'Fehler:509'])(
  '%s is refused',
  async (text) => {
    const site = await exported({ Tea: text });
    expect(codesOf(await site.import('out.csv'))).toEqual(['refused-translation']);
  },
);

test('a hashtag is no error', async () => {
  const site = await exported({ '#SALE!': '#RABATT!' });
  expect(codesOf(await site.import('out.csv'))).toEqual([]);
});

import readXlsxFile from 'read-excel-file/node';
import { badImport, type ReturnedPart } from './returned.js';
import { noHeader, readTable, type Row } from './table.js';
import { withErrorsAsText } from './xlsx-errors.js';

function cellOf(value: unknown): Row['cells'][number] {
  if (typeof value === 'string') return value.replace(/\r\n?/g, '\n');
  return typeof value === 'number' ? value : value === null && '';
}

/** Reads every sheet that has our headings. Others, such as a page of instructions, are skipped. */
export async function readXlsx(bytes: Buffer, file: string): Promise<ReturnedPart[]> {
  const read = async (): ReturnType<typeof readXlsxFile<number>> =>
    readXlsxFile(withErrorsAsText(bytes), { trim: false });
  const sheets = await read().catch(() => {
    throw badImport(
      'This is no .xlsx workbook, or it is damaged or has a password. Save it again as plain .xlsx.',
      file,
    );
  });
  const parts = sheets.flatMap(({ data }) => {
    const rows = data.map((cells, index) => ({ line: index + 1, cells: cells.map(cellOf) }));
    return readTable(rows, file) ?? [];
  });
  if (parts.length === 0) throw noHeader(file);
  return parts;
}

import writeXlsxFile, { type CellObject } from 'write-excel-file/node';
import { error, L10nError, quote } from '../../diagnostics/diagnostics.js';
import { withGuards } from './cell-guard.js';

const MAX_CELL_LENGTH = 32_767;
/** In characters, for the columns of `tableOf`. */
const WIDTHS = [30, 14, 60, 60, 14, 40, 24];

/** The format `@` is Text, which also keeps what a translator types from becoming a number or a formula. */
function textCell(text: string, isHeading: boolean): CellObject {
  // A workbook reads `_x0041_` as the letter A, unless its first character is escaped in the same way.
  const escaped = withGuards(text, true).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  // The library looks texts up in a plain object, and writes a broken file for one such as "constructor". It drops the
  // U+0000 after that look-up.
  const value = escaped in {} ? `${escaped}\0` : escaped;
  return {
    value,
    type: String,
    format: '@',
    wrap: true,
    alignVertical: 'top',
    fontWeight: isHeading ? 'bold' : undefined,
  };
}

export async function formatXlsx(table: readonly string[][], file: string): Promise<Buffer> {
  const tooLong = table.flat().find((text) => text.length > MAX_CELL_LENGTH);
  if (tooLong) {
    const message = `${quote(tooLong)} is longer than the ${MAX_CELL_LENGTH} characters that a cell holds. Export XLIFF instead.`;
    throw new L10nError([error('limit', message, { file })]);
  }
  const rows = table.map((row, index) => row.map((text) => textCell(text, index === 0)));
  const columns = WIDTHS.map((width) => ({ width }));
  return writeXlsxFile(rows, { sheet: 'Translations', columns, stickyRowsCount: 1 }).toBuffer();
}

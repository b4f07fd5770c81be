import { isAscii, isUtf8 } from 'node:buffer';
import { CsvError, parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import { type Diagnostic, error, L10nError, quote, warning } from '../../diagnostics/diagnostics.js';
import { decode, sniffEncoding } from '../../text/encodings.js';
import { withGuards } from './cell-guard.js';
import { codePageOf } from './code-pages.js';
import { joinPieces } from './inline-codes.js';
import { badImport, type ReturnedPart } from './returned.js';
import { isHeader, noHeader, readTable, type Row } from './table.js';

const SAVE_AS = 'Save the sheet as "CSV UTF-8" or as .xlsx.';

/** Excel reads a file as UTF-8 only if it has a byte order mark. */
export function formatCsv(table: readonly string[][]): string {
  const rows = table.map((row) => row.map((cell) => withGuards(cell, false)));
  return stringify(rows, { bom: true, quoted: true, record_delimiter: 'windows' });
}

/** The rows up to the first one with bad quotes, and the line on which that one starts. */
function parseRows(text: string, delimiter: string, trim = false): { rows: Row[]; badLine?: number } {
  const rows: Row[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      trim,
      on_record(cells: string[], { lines }) {
        rows.push({ line, cells });
        line = lines + 1;
        return undefined;
      },
    });
    return { rows };
  } catch (failure) {
    if (!(failure instanceof CsvError)) throw failure;
    // Trimming allows space around quotes. It is the second try, since it also drops no-break spaces that are meant.
    return trim ? { rows, badLine: line } : parseRows(text, delimiter, true);
  }
}

/** The separator is the one that makes a row of headings. */
function readText(text: string, file: string): ReturnedPart {
  const lines = text.replace(/\r\n?/g, '\n');
  for (const delimiter of [',', ';', '\t', '|']) {
    const { rows, badLine } = parseRows(lines, delimiter);
    if (badLine && rows.some(isHeader)) {
      const message =
        'A quotation mark in this row is stray or never closed. Put its cell in quotes, and write "" for each " in it.';
      throw badImport(message, file, badLine);
    }
    const part = readTable(rows, file);
    if (part) return part;
  }
  throw noHeader(file);
}

/** Whether text that was decoded as UTF-8 has more good characters outside ASCII than damaged ones. */
function isMostlyUtf8(text: string): boolean {
  const letters = text.replace(/\p{ASCII}+/gu, '');
  return letters.replaceAll('\ufffd', '').length * 2 > letters.length;
}

/** `localeOf` gives a sheet's locale, from which the charset is guessed if it is not Unicode. */
export function readCsv(
  bytes: Buffer,
  file: string,
  localeOf: (part: ReturnedPart) => string,
  diagnostics: Diagnostic[],
): ReturnedPart {
  const isLegacy = !sniffEncoding(bytes) && !isUtf8(bytes) && !isMostlyUtf8(bytes.toString());
  // The headings are ASCII, so they can be read before the charset is known.
  const encoding = isLegacy
    ? codePageOf(localeOf(readText(bytes.toString('latin1'), file)))
    : (sniffEncoding(bytes) ?? 'utf-8');
  const { text, damagedLine } = decode(bytes, encoding);
  if (damagedLine !== undefined) {
    const message = `This line is not valid ${encoding.toUpperCase()}. ${SAVE_AS}`;
    throw new L10nError([error('bad-encoding', message, { file, line: damagedLine })]);
  }
  const part = readText(text, file);
  if (isLegacy) {
    const words = part.units.flatMap(({ target }) => joinPieces(target).split(' '));
    const sample = words.find((word) => /\P{ASCII}/u.test(word));
    const check = sample ? `If ${quote(sample)} is wrong, so is the guess. ` : '';
    diagnostics.push(
      warning('guessed-encoding', `This is not UTF-8, so it is read as ${encoding}. ${check}${SAVE_AS}`, { file }),
    );
  }
  // A file is all ASCII if its charset had none of the other letters.
  if (isLegacy || (encoding === 'utf-8' && isAscii(bytes)))
    for (const unit of part.units) unit.storedAs = 'legacy-text';
  return part;
}

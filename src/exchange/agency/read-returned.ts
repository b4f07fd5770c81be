import fs from 'node:fs';
import path from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostics.js';
import { readBytes, statOf, withFileErrors } from '../../files/access.js';
import { decode, sniffEncoding } from '../../text/encodings.js';
import { badImport, type ReturnedPart } from './returned.js';

/** Tools have their own endings for XLIFF, such as `.sdlxliff`. `.xls` and `.ods` are here to get a helpful error. */
const RETURNED_NAME = /\.(?:xlf|\w*xliff|xls[xm]?|ods|csv|tsv)$/i;
/** The first bytes of a zip archive, as `.xlsx` is, and of the older `.xls`. */
const WORKBOOK_STARTS = ['504b0304', 'd0cf11e0'];

function firstCharacter(bytes: Buffer): string {
  return decode(bytes.subarray(0, 1024), sniffEncoding(bytes) ?? 'utf-8')
    .text.trimStart()
    .charAt(0);
}

/** The XLIFF files and sheets that a path stands for. It stands for none if it is JSON, or a folder with JSON in it. */
export function returnedFilesAt(given: string): string[] {
  if (!statOf(given)?.isDirectory()) {
    // Excel saves "Unicode Text" as .txt, but a file of JSON may have any name.
    const isOurs =
      RETURNED_NAME.test(given) || (/\.(?:txt|xml)$/i.test(given) && firstCharacter(readBytes(given)) !== '{');
    return isOurs ? [given] : [];
  }
  const names = withFileErrors('read', given, () => fs.readdirSync(given, { recursive: true, encoding: 'utf8' }));
  if (names.some((name) => /\.json$/i.test(name))) return [];
  // Office keeps `~$de.xlsx` beside a file that is open, and macOS adds `._de.xlsx` to archives.
  const visible = names.filter((name) => RETURNED_NAME.test(name) && !/^[.~]/.test(path.basename(name)));
  return visible.sort().map((name) => path.join(given, name));
}

/** Reads a file by what it holds, since people rename files. Only the library for its format is loaded. */
export async function readReturned(
  bytes: Buffer,
  file: string,
  localeOf: (part: ReturnedPart) => string,
  diagnostics: Diagnostic[],
): Promise<ReturnedPart[]> {
  if (bytes.length === 0) throw badImport('This file is empty. Ask for it again.', file);
  if (WORKBOOK_STARTS.includes(bytes.toString('hex', 0, 4)))
    return (await import('./xlsx-read.js')).readXlsx(bytes, file);
  if (firstCharacter(bytes) === '<' || /\.(?:xlf|\w*xliff)$/i.test(file))
    return (await import('./xliff-read.js')).readXliff(bytes, file);
  return [(await import('./csv.js')).readCsv(bytes, file, localeOf, diagnostics)];
}

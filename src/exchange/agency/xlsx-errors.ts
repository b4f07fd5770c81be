// The library that reads workbooks gives a cell with an error as an empty one. But a translator who types "- a point"
// or "=> next" into a plain cell gets just such an error, and must be told that the text is lost.
import { unzipSync, zipSync } from 'fflate';

const ERROR_TYPE = /(<(?:\w+:)?c\s[^<>]*\bt=)(["'])e\2/g;

/** The workbook with each error, such as `#NAME?`, turned into that text, as it would be in a CSV file. */
export function withErrorsAsText(workbook: Buffer): Buffer {
  const parts = unzipSync(workbook, { filter: ({ name }) => /\.(?:xml|rels)$/i.test(name) });
  let hasErrors = false;
  for (const [name, bytes] of Object.entries(parts)) {
    // Latin-1 keeps each byte as it is.
    const xml = Buffer.from(bytes).toString('latin1');
    if (xml.search(ERROR_TYPE) < 0) continue;
    hasErrors = true;
    parts[name] = Buffer.from(xml.replace(ERROR_TYPE, '$1"str"'), 'latin1');
  }
  return hasErrors ? Buffer.from(zipSync(parts, { level: 0 })) : workbook;
}

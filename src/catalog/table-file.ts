import { localeTag } from '../locale/tag.js';
import { decode, sniffEncoding } from '../text/encodings.js';
import { isRecord } from '../text/json.js';
import { attempt } from '../files/attempt.js';
import { type Catalog, entryKey } from './catalog.js';
import { isMo } from './po/read.js';

/** The start of a table for our runtime, also after a formatter or a merge conflict has changed the file. */
const RUNTIME_TABLE = /^\{\s*"version":\s*\d+,\s*"source":\s*"[\w-]+",\s*"locales":\s*\{/m;

/**
 * Whether a file holds a compiled table or nothing, so that `compile` may write over it. `catalogs` are the project's,
 * by locale.
 */
export function isCompiledTable(bytes: Buffer, catalogs: ReadonlyMap<string, readonly Catalog[]>): boolean {
  if (isMo(bytes)) return true;
  const text = decode(bytes, sniffEncoding(bytes) ?? 'utf-8').text;
  if (text.trim() === '' || RUNTIME_TABLE.test(text)) return true;
  const json = attempt((): unknown => JSON.parse(text));
  if (!isRecord(json)) return false;

  // The tables of easygettext and other tools have texts by locale, but so do files that people write. Tools write them
  // on one line, and the texts are those of the catalogs.
  const tables = Object.entries(json).map(([name, table]) => ({ locale: localeTag(name), table }));
  if (!tables.every(({ table }) => isRecord(table))) return false;
  const isOneLine = text === JSON.stringify(json);
  if (tables.length === 0 || (isOneLine && tables.every(({ locale }) => catalogs.has(locale ?? '')))) return true;
  const entries = [...catalogs.values()].flat().flatMap((catalog) => catalog.entries);
  // A text that no catalog has ever had was typed by someone, and would be lost.
  const known = new Set(['', ...entries.flatMap((entry) => [entry.id, entryKey(entry)])]);
  const isFromCatalogs = ({ locale, table }: (typeof tables)[number]): boolean =>
    catalogs.has(locale ?? '') && isRecord(table) && Object.keys(table).every((id) => known.has(id));
  if (!isOneLine && !tables.every(isFromCatalogs)) return false;
  return tables.some(({ table }) => {
    if (!isRecord(table)) return false;
    return entries.some((entry) => {
      const [translation] = entry.forms;
      const value = table[entryKey(entry)] ?? table[entry.id];
      const texts = isRecord(value) || Array.isArray(value) ? Object.values(value).flat() : [value];
      return !!translation && texts.includes(translation);
    });
  });
}

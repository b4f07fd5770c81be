import { isUtf8 } from 'node:buffer';
import { type Catalog, type Entry, entryKey } from '../catalog.js';
import { completeHeader, headerField, isSoundPluralHeader } from '../header.js';
import { readEntries } from './read.js';
import { formatEntries, formatPo } from './write.js';

/**
 * The text of a catalog in which each of `changes` replaces the entry with the same key, or is added at the end. Given
 * the `bytes` that the catalog was read from, all other lines stay as they are. If gettext would reject those bytes,
 * the whole file is written afresh.
 */
export function withEntries(
  catalog: Catalog,
  bytes: Buffer | undefined,
  changes: readonly Entry[],
  locale: string,
): string {
  const pending = new Map(changes.map((entry) => [entryKey(entry), entry]));
  const takeChange = (entry: Entry): Entry | undefined => {
    const change = pending.get(entryKey(entry));
    pending.delete(entryKey(entry));
    return change;
  };
  const read = bytes && isValidForGettext(catalog, bytes) ? readEntries(bytes, catalog.file, [], 'flags') : undefined;
  // gettext also rejects duplicate entries. `catalog` has them merged, so they show as a difference in the counts. The
  // 1 is for the header.
  if (!bytes || read?.entries.length !== catalog.entries.length + 1) {
    const entries = catalog.entries.map((entry) => takeChange(entry) ?? entry);
    return formatPo({
      ...catalog,
      header: completeHeader(catalog, locale),
      entries: [...entries, ...pending.values()],
    });
  }

  const text = bytes.toString();
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? '\n';
  const format = (entries: readonly Entry[]): string => formatEntries(entries).replaceAll('\n', lineEnd);
  const lines = text.split(/(?<=\n)/);
  read.entries.forEach((entry, index) => {
    const range = read.lines[index];
    const change = takeChange(entry);
    if (!range || !change) return;
    // The old lines are blanked and not removed, so that the line numbers of later entries stay right.
    lines.fill('', range.first - 1, range.last);
    lines[range.first - 1] = format([change]);
  });
  const edited = lines.join('');
  return pending.size === 0 ? edited : `${edited.trimEnd()}${lineEnd}${lineEnd}${format([...pending.values()])}`;
}

/** Whether the file can be edited in place: UTF-8 with no byte order mark, LF or CRLF, and a valid header. */
function isValidForGettext(catalog: Catalog, bytes: Buffer): boolean {
  return (
    /charset=utf-8/i.test(headerField(catalog, 'Content-Type') ?? '') &&
    isSoundPluralHeader(headerField(catalog, 'Plural-Forms') ?? '') &&
    isUtf8(bytes) &&
    !bytes.includes(0) &&
    !/^\ufeff|\r(?!\n)/.test(bytes.toString())
  );
}

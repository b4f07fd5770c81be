import { isUtf8 } from 'node:buffer';
import { type Catalog, type Entry, entryKey } from '../catalog.js';
import { completeHeader, headerField, isSoundPluralHeader } from '../header.js';
import { readEntries } from './read.js';
import { formatEntries, formatPo } from './write.js';

/**
 * The text of a catalog with `changes` in place of the entries of the same ids, or added. Given the `bytes` that
 * it was read from, all other lines stay as they are, unless gettext would refuse the file as it is.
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
  const read = bytes && suitsGettext(catalog, bytes) ? readEntries(bytes, catalog.file, [], 'flags') : undefined;
  // gettext also refuses an entry that stands twice, and the catalog has those joined.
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
  const source = text.split(/(?<=\n)/);
  read.entries.forEach((entry, index) => {
    const place = read.lines[index];
    const change = takeChange(entry);
    if (place && change) source.fill('', place.first - 1, place.last)[place.first - 1] = format([change]);
  });
  const edited = source.join('');
  return pending.size === 0 ? edited : `${edited.trimEnd()}${lineEnd}${lineEnd}${format([...pending.values()])}`;
}

/** UTF-8 with no byte order mark, lines that end in LF or CRLF, and a sound header. */
function suitsGettext(catalog: Catalog, bytes: Buffer): boolean {
  return (
    /charset=utf-8/i.test(headerField(catalog, 'Content-Type') ?? '') &&
    isSoundPluralHeader(headerField(catalog, 'Plural-Forms') ?? '') &&
    isUtf8(bytes) &&
    !bytes.includes(0) &&
    !/^\ufeff|\r(?!\n)/.test(bytes.toString())
  );
}

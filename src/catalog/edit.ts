import { isUtf8 } from 'node:buffer';
import { parsePluralHeader } from '../locale/plural-rules.js';
import { type Catalog, type Entry, entryKey } from './catalog.js';
import { completeHeader, headerField } from './header.js';
import { readEntries } from './read.js';
import { formatEntries, formatPo } from './write.js';

/**
 * The text of a catalog with `changes` in place of the entries of the same ids, or added. Given the `bytes` that
 * it was read from, all other lines stay as they are, unless the file must become UTF-8 or get a sound header.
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
  const isSound =
    /charset=utf-8/i.test(headerField(catalog, 'Content-Type') ?? '') &&
    parsePluralHeader(headerField(catalog, 'Plural-Forms') ?? '');
  if (!bytes || !isSound || !isUtf8(bytes) || bytes.includes(0)) {
    const entries = catalog.entries.map((entry) => takeChange(entry) ?? entry);
    return formatPo({
      ...catalog,
      header: completeHeader(catalog, locale),
      entries: [...entries, ...pending.values()],
    });
  }

  const text = bytes.toString();
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const format = (entries: readonly Entry[]): string => formatEntries(entries).replaceAll('\n', lineEnd);
  const source = text.split(/(?<=\n|\r(?!\n))/);
  const changedKeys = new Set(pending.keys());
  const { entries, lines } = readEntries(bytes, catalog.file, []);
  entries.forEach((entry, index) => {
    const place = lines[index];
    if (!place || !changedKeys.has(entryKey(entry))) return;
    // A repeat of a changed entry goes, or the two would disagree.
    const change = takeChange(entry);
    source.fill('', place.first - 1, place.last)[place.first - 1] = change ? format([change]) : '';
  });
  const edited = source.join('');
  return pending.size === 0 ? edited : `${edited.trimEnd()}${lineEnd}${lineEnd}${format([...pending.values()])}`;
}

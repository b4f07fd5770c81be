import { isUtf8 } from 'node:buffer';
import { type Catalog, type Entry, entryKey } from '../catalog.js';
import { completeHeader, hasUnreadableField, headerField, isSoundPluralHeader } from '../header.js';
import { parsePo } from './parser.js';
import { resolveEmptyContexts } from './read.js';
import { formatEntries, formatPo } from './write.js';

/**
 * The bytes of a catalog in which each of `changes` replaces the entry with the same key, or is added at the end. Given
 * the `bytes` that the catalog was read from, all other lines stay as they are, except for a header that needs repair.
 * If other tools would reject those bytes, the whole file is written afresh.
 */
export function withEntries(
  catalog: Catalog,
  bytes: Buffer | undefined,
  changes: readonly Entry[],
  locale: string,
): Buffer {
  const pending = new Map(changes.map((entry) => [entryKey(entry), entry]));
  const takeChange = (entry: Entry): Entry | undefined => {
    const change = pending.get(entryKey(entry));
    pending.delete(entryKey(entry));
    return change;
  };
  const header = completeHeader(catalog, locale);
  const isValid = bytes && isValidForGettext(catalog, bytes);
  const read = isValid ? parsePo({ utf8: bytes, charset: 'utf-8' }, catalog.file, 'flags') : undefined;
  // gettext also rejects duplicate entries. `catalog` has them merged, so they show as a difference in the counts. The
  // 1 is for the header.
  if (!bytes || !read?.isPlain || read.entries.length !== catalog.entries.length + 1) {
    const entries = catalog.entries.map((entry) => takeChange(entry) ?? entry);
    return formatPo({ ...catalog, header, entries: [...entries, ...pending.values()] });
  }

  if (hasUnreadableField(catalog)) pending.set(entryKey(header), header);
  const lineEnd = bytes[bytes.indexOf('\n') - 1] === 0x0d ? '\r\n' : '\n';
  const format = (entries: readonly Entry[]): string => formatEntries(entries).toString().replaceAll('\n', lineEnd);
  resolveEmptyContexts(read.entries);
  const pieces: Buffer[] = [];
  let copied = 0;
  read.entries.forEach((entry, index) => {
    const change = takeChange(entry);
    if (!change) return;
    pieces.push(bytes.subarray(copied, read.offsets[index * 2]), Buffer.from(format([change]).trimEnd()));
    copied = read.offsets[index * 2 + 1] ?? copied;
  });
  if (pending.size === 0) return Buffer.concat([...pieces, bytes.subarray(copied)]);
  const lastEnd = read.offsets.at(-1);
  const ending = `${bytes.toString('utf8', lastEnd).trimEnd()}${lineEnd}${lineEnd}${format([...pending.values()])}`;
  return Buffer.concat([...pieces, bytes.subarray(copied, lastEnd), Buffer.from(ending)]);
}

/** Whether the file can be edited in place: UTF-8 with no byte order mark, LF or CRLF, and a valid header. */
function isValidForGettext(catalog: Catalog, bytes: Buffer): boolean {
  return (
    /charset=utf-8/i.test(headerField(catalog, 'Content-Type') ?? '') &&
    isSoundPluralHeader(headerField(catalog, 'Plural-Forms') ?? '') &&
    isUtf8(bytes) &&
    !bytes.includes(0) &&
    // gettext joins the next line to a comment that ends in a backslash.
    !/^\xef\xbb\xbf|\r(?!\n)|\\\r?\n/.test(bytes.toString('latin1'))
  );
}

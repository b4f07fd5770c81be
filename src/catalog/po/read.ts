import { type Diagnostic, error, L10nError, quote } from '../../diagnostics/diagnostics.js';
import {
  type Catalog,
  earlierTranslation,
  EMPTY_CONTEXT,
  type Entry,
  entryKey,
  hasTranslation,
  isFuzzy,
  newEntry,
} from '../catalog.js';
import { gettextParser } from '../gettext-parser.js';
import type { Detail } from './comments.js';
import { type ParsedPo, parsePo } from './parser.js';
import { decodePo } from './po-text.js';

export function readPo(bytes: Buffer, file: string, diagnostics: Diagnostic[], detail: Detail): Catalog {
  const parsed = parsePo(decodePo(bytes, file, diagnostics), file, detail);
  resolveEmptyContexts(parsed.entries);
  return toCatalog(parsed, file);
}

/**
 * gettext tells `msgctxt ""` from no context, but pages do not, and some tools write the one for the other. So such an
 * entry counts as having no context, unless the catalog has that entry too, with another translation.
 */
export function resolveEmptyContexts(entries: readonly Entry[]): void {
  const suspects = entries.filter(({ context, id }) => context === EMPTY_CONTEXT && id !== '');
  if (suspects.length === 0) return;
  const plain = new Map(entries.filter(({ context }) => context === '').map((entry) => [entry.id, entry]));
  for (const entry of suspects) {
    const twin = plain.get(entry.id);
    if (!twin || !haveDifferentTranslations(entry, twin)) entry.context = '';
  }
}

export function readMo(bytes: Buffer, file: string): Catalog {
  if (!isWholeMo(bytes)) {
    throw new L10nError([
      error('bad-catalog', 'This is not a whole MO file. Compile it again from its .po.', { file }),
    ]);
  }
  const byContext = Object.values(gettextParser().mo.parse(bytes, 'utf-8').translations);
  const entries = byContext
    .flatMap((byId) => Object.values(byId))
    .map(({ msgctxt = '', msgid, msgid_plural, msgstr }) =>
      newEntry({ context: msgctxt, id: msgid, plural: msgid_plural, forms: msgstr }),
    );
  return toCatalog({ entries, domainStarts: [], trailer: '' }, file);
}

const MO_MAGIC = 0x950412de;

export function isMo(bytes: Buffer): boolean {
  return bytes.length >= 20 && [bytes.readUInt32LE(0), bytes.readUInt32BE(0)].includes(MO_MAGIC);
}

/** Whether every string lies within the file. gettext-parser would read a truncated file without complaint. */
function isWholeMo(bytes: Buffer): boolean {
  if (!isMo(bytes)) return false;
  const isLittleEndian = bytes.readUInt32LE(0) === MO_MAGIC;
  const word = (offset: number): number => (isLittleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset));
  // The header has the number of strings at byte 8, and the offsets of the id and translation tables at 12 and 16. Each
  // row of a table is a string's length and offset.
  return [word(12), word(16)].every((table) => {
    const end = table + word(8) * 8;
    if (end > bytes.length) return false;
    for (let row = table; row < end; row += 8) if (word(row) + word(row + 4) > bytes.length) return false;
    return true;
  });
}

/** Separates the header from the entries, and merges duplicates, which a careless version-control merge leaves. */
function toCatalog({ entries, domainStarts, trailer }: Omit<ParsedPo, 'offsets' | 'isPlain'>, file: string): Catalog {
  const byKey = new Map<string, Entry>();
  const faults: Diagnostic[] = [];
  const starts = new Set(domainStarts);
  // Each domain may have its own translation of an id, so only a duplicate within one domain is a conflict.
  let inDomain = starts.size > 0 ? new Set<string>() : undefined;
  for (const [index, entry] of entries.entries()) {
    if (starts.has(index)) inDomain = new Set();
    const key = entryKey(entry);
    const first = byKey.get(key);
    if (first && (inDomain?.has(key) ?? true) && areInConflict(first, entry)) {
      const name = key === '' ? 'The header' : quote(entry.id);
      const message = `${name} stands twice with different texts, on lines ${first.line} and ${entry.line}. Remove one.`;
      faults.push(error('duplicate-entry', message, { file, line: entry.line }));
    }
    inDomain?.add(key);
    byKey.set(key, first ? mergeDuplicates(first, entry) : entry);
  }
  if (faults.length > 0) throw new L10nError(faults);
  const header = byKey.get('');
  byKey.delete('');
  return { file, header: header && { ...header, obsolete: false }, entries: [...byKey.values()], trailer };
}

function areInConflict(a: Entry, b: Entry): boolean {
  return !a.obsolete && !b.obsolete && haveDifferentTranslations(a, b);
}

function haveDifferentTranslations(a: Entry, b: Entry): boolean {
  return hasTranslation(a) && hasTranslation(b) && a.forms.join('\0') !== b.forms.join('\0');
}

/** Keeps the better of two duplicates. If the other has a different translation, that is kept as a comment. */
function mergeDuplicates(a: Entry, b: Entry): Entry {
  const rank = (entry: Entry): number =>
    (hasTranslation(entry) ? 4 : 0) + (entry.obsolete ? 0 : 2) + (isFuzzy(entry) ? 0 : 1);
  const [kept, other] = rank(b) > rank(a) ? [b, a] : [a, b];
  const earlier = haveDifferentTranslations(kept, other) ? earlierTranslation(other) : [];
  return {
    ...kept,
    flags: [...new Set([...kept.flags, ...other.flags.filter((flag) => flag !== 'fuzzy')])],
    comments: [...new Set([kept.comments, other.comments, ...earlier])].filter(Boolean).join('\n'),
  };
}

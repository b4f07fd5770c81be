import { type GetTextTranslation, type GetTextTranslations, mo, po } from 'gettext-parser';
import { type Diagnostic, error, L10nError, quote } from '../../diagnostics/diagnostics.js';
import {
  type Catalog,
  earlierTranslation,
  type Entry,
  entryKey,
  hasTranslation,
  isFuzzy,
  NO_FLAGS,
} from '../catalog.js';
import { type Detail, type EntryLines, guardPo } from './po-guard.js';
import { decodePo } from './po-text.js';

export function readPo(bytes: Buffer, file: string, diagnostics: Diagnostic[], detail: Detail): Catalog {
  const { entries, trailer } = readEntries(bytes, file, diagnostics, detail);
  return toCatalog(entries, file, trailer);
}

/** Every entry of a PO file in order, including the header and duplicates, with the line numbers of each. */
export function readEntries(
  bytes: Buffer,
  file: string,
  diagnostics: Diagnostic[],
  detail: Detail,
): { entries: Entry[]; lines: EntryLines[]; trailer: string } {
  const { pieces, lines, trailer } = guardPo(decodePo(bytes, file, diagnostics), file, detail);
  const entries = new Array<Entry>(lines.length);
  for (const piece of pieces) {
    const table = po.parse(piece);
    // gettext-parser builds strings a character at a time, and V8 keeps each as a chain of those pieces. Cloning
    // flattens them, to a thirtieth of the memory.
    const sections = structuredClone([translationsIn(table.translations), translationsIn(table.obsolete ?? {})]);
    sections.forEach((section, isObsolete) => {
      for (const parsed of section) {
        // `guardPo` prefixed each msgid with its entry's index, as in `12:Hello`.
        const colon = parsed.msgid.indexOf(':');
        const index = Number(parsed.msgid.slice(0, colon));
        entries[index] = toEntry(parsed, parsed.msgid.slice(colon + 1), isObsolete === 1, lines[index]?.msgstr ?? 0);
      }
    });
  }
  return { entries, lines, trailer };
}

export function readMo(bytes: Buffer, file: string): Catalog {
  if (!isWholeMo(bytes)) {
    throw new L10nError([
      error('bad-catalog', 'This is not a whole MO file. Compile it again from its .po.', { file }),
    ]);
  }
  const entries = translationsIn(mo.parse(bytes, 'utf-8').translations).map((parsed) =>
    toEntry(parsed, parsed.msgid, false, 0),
  );
  return toCatalog(entries, file, '');
}

/** Whether every string lies within the file. gettext-parser would read a truncated file without complaint. */
function isWholeMo(bytes: Buffer): boolean {
  const MAGIC = 0x950412de;
  if (bytes.length < 20) return false;
  const isLittleEndian = bytes.readUInt32LE(0) === MAGIC;
  const word = (offset: number): number => (isLittleEndian ? bytes.readUInt32LE(offset) : bytes.readUInt32BE(offset));
  if (word(0) !== MAGIC) return false;
  // The header has the number of strings at byte 8, and the offsets of the id and translation tables at 12 and 16. Each
  // row of a table is a string's length and offset.
  return [word(12), word(16)].every((table) => {
    const end = table + word(8) * 8;
    if (end > bytes.length) return false;
    for (let row = table; row < end; row += 8) if (word(row) + word(row + 4) > bytes.length) return false;
    return true;
  });
}

function translationsIn(section: GetTextTranslations['translations']): GetTextTranslation[] {
  return Object.values(section).flatMap((byId) => Object.values(byId));
}

function toEntry(parsed: GetTextTranslation, id: string, obsolete: boolean, line: number): Entry {
  const { comments } = parsed;
  return {
    context: parsed.msgctxt ?? '',
    id,
    plural: parsed.msgid_plural,
    forms: parsed.msgstr,
    obsolete,
    flags: comments?.flag?.split(/[,\n]/).flatMap((flag) => flag.trim() || []) ?? NO_FLAGS,
    comments: comments?.translator ?? '',
    notes: comments?.extracted ?? '',
    references: comments?.reference ?? '',
    previous: comments?.previous ?? '',
    line,
  };
}

/** Separates the header from the entries, and merges duplicates, which a careless version-control merge leaves. */
function toCatalog(all: readonly Entry[], file: string, trailer: string): Catalog {
  const byKey = new Map<string, Entry>();
  const faults: Diagnostic[] = [];
  for (const entry of all) {
    const key = entryKey(entry);
    const first = byKey.get(key);
    if (first && areInConflict(first, entry)) {
      const name = key === '' ? 'The header' : quote(entry.id);
      const message = `${name} stands twice with different texts, on lines ${first.line} and ${entry.line}. Remove one.`;
      faults.push(error('duplicate-entry', message, { file, line: entry.line }));
    }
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

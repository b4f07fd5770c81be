import { isBareText } from '../message/translation.js';
import { shortDigestOf } from '../text/digest.js';
import { type Catalog, type Entry, entryKey, isFilled, NO_FLAGS } from './catalog.js';

/**
 * A catalog as one text and two lists of numbers. It is copied to a thread or to the cache in a moment, and can be
 * searched as it is. Entries as objects take several times the memory, and must be made and indexed anew in each thread.
 * It has all that translating needs, but no `notes`, `references` or `equalsFlags`.
 */
export interface PackedCatalog extends Omit<Catalog, 'entries'> {
  /** For each entry: its key, its first form, and any other fields as JSON. */
  text: string;
  /** `COLUMNS` numbers for each entry. */
  rows: Int32Array;
  /** A hash table of the live entries. A slot has the position in `rows` at which an entry ends, or 0 if it is free. */
  slots: Int32Array;
  /** By key: the rows that found no free slot within `MOST_STEPS`. */
  overflow: Map<string, number>;
}

/**
 * The key's digest, the entry's line, where in the text it starts, its key ends, its form ends and it ends, and 1 if
 * `findBareForm` may give its form.
 */
const [DIGEST, LINE, START, KEY_END, FORM_END, END, IS_BARE] = [0, 1, 2, 3, 4, 5, 6];
const COLUMNS = 7;
/** Without a limit, a catalog whose ids were chosen to share a digest would take minutes to read. */
const MOST_STEPS = 32;

type OtherFields = [
  context: string,
  plural: string | null,
  laterForms: string[],
  obsolete: boolean,
  flags: readonly string[],
  comments: string,
  previous: string,
];

const parse: (json: string) => OtherFields = JSON.parse;

/** For each catalog that `unpack` gave, what it came from. */
const origins = new WeakMap<Catalog, PackedEntries>();

export function pack(catalog: Catalog): PackedCatalog {
  const known = origins.get(catalog);
  if (known) return known.packed;
  const { entries, ...rest } = catalog;
  const pieces: string[] = [];
  const rows = new Int32Array(entries.length * COLUMNS);
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(entries.length * 2 + 1)));
  const overflow = new Map<string, number>();
  let [row, end] = [0, 0];
  for (const entry of entries) {
    const [key, form, others] = [entryKey(entry), entry.forms[0] ?? '', otherFieldsOf(entry)];
    const digest = shortDigestOf(key);
    pieces.push(key, form, others);
    rows[row + DIGEST] = digest;
    rows[row + LINE] = entry.line;
    rows[row + START] = end;
    rows[row + KEY_END] = end += key.length;
    rows[row + FORM_END] = end += form.length;
    rows[row + END] = end += others.length;
    rows[row + IS_BARE] = Number(others === '' && isFilled(form) && isBareText(form));
    row += COLUMNS;
    if (entry.obsolete) continue;
    let step = 0;
    while (step < MOST_STEPS && slots[slotAt(digest + step, slots)] !== 0) step++;
    if (step < MOST_STEPS) slots[slotAt(digest + step, slots)] = row;
    else overflow.set(key, row - COLUMNS);
  }
  return { ...rest, text: pieces.join(''), rows, slots, overflow };
}

/** The number of slots is a power of two. */
const slotAt = (number: number, slots: Int32Array): number => number & (slots.length - 1);

/** Most entries have none, and get an empty string. */
function otherFieldsOf({ context, plural, forms, obsolete, flags, comments, previous }: Entry): string {
  if (!context && plural === undefined && forms.length === 1 && !obsolete && !flags.length && !comments && !previous)
    return '';
  return JSON.stringify([
    context,
    plural ?? null,
    forms.slice(1),
    obsolete,
    flags,
    comments,
    previous,
  ] satisfies OtherFields);
}

/** The entries are made only if somebody asks for the whole list. */
export function unpack(packed: PackedCatalog): Catalog {
  const { file, header, trailer, digest } = packed;
  const source = new PackedEntries(packed);
  let entries: Entry[] | undefined;
  const catalog = {
    file,
    header,
    trailer,
    digest,
    get entries() {
      return (entries ??= Array.from({ length: source.length }, (_, position) => source.at(position)));
    },
  };
  origins.set(catalog, source);
  return catalog;
}

/** `undefined` for a catalog that was not unpacked. */
export function packedEntriesOf(catalog: Catalog): PackedEntries | undefined {
  return origins.get(catalog);
}

/** Reads single entries from a packed catalog. */
export class PackedEntries {
  /** The entries that have JSON, by their row. Reading that for each page would be slow. */
  private readonly parsed = new Map<number, Entry>();
  private lastRow = 0;

  constructor(readonly packed: PackedCatalog) {}

  /** The live entry with a key. `digest` is the key's `shortDigestOf`. */
  find(key: string, digest: number): Entry | undefined {
    const row = this.rowOf(key, digest);
    if (row < 0) return undefined;
    if (this.hasNoOtherFields(row)) return this.entryAt(row, key);
    const entry = this.parsed.get(row) ?? this.entryAt(row);
    this.parsed.set(row, entry);
    return entry;
  }

  /** The translation under a key, if it is bare text and its entry has nothing else, not even a flag. This makes no object. */
  findBareForm(key: string, digest: number): string | undefined {
    const row = this.rowOf(key, digest);
    const { text, rows } = this.packed;
    return row >= 0 && rows[row + IS_BARE] ? text.slice(rows[row + KEY_END], rows[row + FORM_END]) : undefined;
  }

  get length(): number {
    return this.packed.rows.length / COLUMNS;
  }

  /** Unlike `find`, it gives obsolete entries too. */
  at(position: number): Entry {
    return this.entryAt(position * COLUMNS);
  }

  /** The position of the live entry with a key. It is negative if there is none. */
  positionOf(key: string): number {
    return this.rowOf(key, shortDigestOf(key)) / COLUMNS;
  }

  private rowOf(key: string, digest: number): number {
    // A catalog mostly has a page's messages in their order, and the next row is faster to reach than a slot is.
    const next = this.lastRow + COLUMNS;
    if (this.hasKey(next, key, digest) && this.hasNoOtherFields(next)) return (this.lastRow = next);
    const { slots, overflow } = this.packed;
    for (let step = 0; step < MOST_STEPS; step++) {
      const row = (slots[slotAt(digest + step, slots)] ?? 0) - COLUMNS;
      if (row < 0) return row;
      if (this.hasKey(row, key, digest)) return (this.lastRow = row);
    }
    return overflow.get(key) ?? -1;
  }

  private hasKey(row: number, key: string, digest: number): boolean {
    const { text, rows } = this.packed;
    if (row >= rows.length || rows[row + DIGEST] !== digest) return false;
    return text.slice(rows[row + START], rows[row + KEY_END]) === key;
  }

  /** Such an entry is not obsolete either. */
  private hasNoOtherFields(row: number): boolean {
    return this.packed.rows[row + FORM_END] === this.packed.rows[row + END];
  }

  private entryAt(row: number, knownKey?: string): Entry {
    const { text, rows } = this.packed;
    // V8 sees that what `newEntry` makes lives long, and puts it where it is slow to free. Most of these die at once.
    const entry: Entry = {
      context: '',
      id: knownKey ?? text.slice(rows[row + START], rows[row + KEY_END]),
      plural: undefined,
      forms: [text.slice(rows[row + KEY_END], rows[row + FORM_END])],
      obsolete: false,
      flags: NO_FLAGS,
      comments: '',
      notes: '',
      references: '',
      previous: '',
      line: rows[row + LINE] ?? 0,
    };
    if (this.hasNoOtherFields(row)) return entry;
    const [context, plural, laterForms, obsolete, flags, comments, previous] = parse(
      text.slice(rows[row + FORM_END], rows[row + END]),
    );
    Object.assign(entry, { context, plural: plural ?? undefined, obsolete, comments, previous });
    if (context) entry.id = entry.id.slice(context.length + 1);
    if (flags.length > 0) entry.flags = flags;
    entry.forms = entry.forms.concat(laterForms);
    return entry;
  }
}

import { keyOf } from '../message/message.js';

/** One entry of a PO file. */
export interface Entry {
  context: string;
  id: string;
  plural: string | undefined;
  /** The translation, or one for each plural form. */
  forms: string[];
  obsolete: boolean;
  flags: readonly string[];
  /** The flags that stood on a `#=` line. Those that are still in `flags` are written there again. */
  equalsFlags?: readonly string[];
  /** The translator's comments (`#`). This and the next three fields hold their lines joined by line feeds. */
  comments: string;
  /** Our notes for the translator (`#.`). */
  notes: string;
  /** The files that use the message (`#:`). */
  references: string;
  /** The id that a fuzzy translation was written for (`#|`). */
  previous: string;
  /** The line of its `msgstr`, or 0 if it is not from a PO file. */
  line: number;
}

export interface Catalog {
  /** Its path, as diagnostics show it. */
  file: string;
  header: Entry | undefined;
  entries: Entry[];
  /** Comments after the last entry, as they were. */
  trailer: string;
  /** That of the file that it was read from, if reading found no fault. */
  digest?: string;
}

/** Most entries have no flags. They share this list to save memory. */
export const NO_FLAGS: readonly string[] = [];

/**
 * The context of an entry with `msgctxt ""`, where that must be told from having none. gettext forbids this character in
 * strings, so no real context is mistaken for it.
 */
export const EMPTY_CONTEXT = '\u0004';

export function newEntry(fields?: Partial<Entry>): Entry {
  const entry: Entry = {
    context: '',
    id: '',
    plural: undefined,
    forms: [''],
    obsolete: false,
    flags: NO_FLAGS,
    comments: '',
    notes: '',
    references: '',
    previous: '',
    line: 0,
  };
  return fields ? Object.assign(entry, fields) : entry;
}

export function emptyCatalog(file: string): Catalog {
  return { file, header: undefined, entries: [], trailer: '' };
}

export function entryKey({ context, id }: Entry): string {
  return keyOf(context, id);
}

export function hasTranslation({ forms }: Entry): boolean {
  return forms.some(isFilled);
}

/** Whether a form has more than white space. */
export function isFilled(form: string | undefined): form is string {
  if (!form) return false;
  const first = form.charCodeAt(0);
  // Most start with a visible ASCII character, which is faster to see than `trim` is.
  return (first > 0x20 && first < 0x7f) || form.trim() !== '';
}

export function isFuzzy({ flags }: Entry): boolean {
  return flags.includes('fuzzy');
}

export function isFinished(entry: Entry | undefined): entry is Entry {
  return !!entry && !entry.obsolete && !isFuzzy(entry) && hasTranslation(entry);
}

/**
 * Comment lines that preserve a translation which another is replacing. It cannot stay as an obsolete entry, because
 * gettext allows each id only once in a file.
 */
export function earlierTranslation({ forms }: Entry): string[] {
  return forms.filter(Boolean).map((form) => `Earlier translation: ${form}`);
}

/** Flags a suggestion whose translation was itself waiting for review, so that no small edit makes it look approved. */
export const UNREVIEWED = 'l10n-unreviewed';

export function withFuzzy(flags: readonly string[], fuzzy: boolean): string[] {
  const others = flags.filter((flag) => flag !== 'fuzzy' && (fuzzy || flag !== UNREVIEWED));
  return fuzzy ? ['fuzzy', ...others] : others;
}

/** Whether two entries would be written the same. */
export function isSameEntry(a: Entry, b: Entry): boolean {
  const sameList = (x: readonly string[], y: readonly string[]): boolean =>
    x.length === y.length && x.every((item, index) => item === y[index]);
  const words = (references: string): string[] => references.split(/\s+/);
  return (
    a.id === b.id &&
    a.context === b.context &&
    a.plural === b.plural &&
    a.obsolete === b.obsolete &&
    a.comments === b.comments &&
    a.previous === b.previous &&
    sameList(a.forms, b.forms) &&
    sameList(a.flags, b.flags) &&
    // PO editors rewrap notes and references, so only their words are compared.
    (a.notes === b.notes || sameList(words(a.notes), words(b.notes))) &&
    (a.references === b.references || sameList(words(a.references).sort(), words(b.references).sort()))
  );
}

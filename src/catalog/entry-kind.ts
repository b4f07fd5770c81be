import type { Message } from '../message/message.js';
import { collapseSpace } from '../message/parts.js';
import { type Catalog, type Entry, entryKey, isFinished, NO_FLAGS } from './catalog.js';

/**
 * What an entry's id is, for jobs that have the catalog but not the pages.
 *
 * - `not-prose`: a URL, a path segment or a date format, which a machine must not translate.
 * - `key`: a name, whose text is in the source locale's catalog.
 */
export type EntryKind = 'prose' | 'not-prose' | 'key';

const FLAGS = { 'not-prose': 'l10n-not-prose', key: 'l10n-key' } as const;
const OUR_FLAGS: readonly string[] = Object.values(FLAGS);

/** The flags that record the kind of a message. `uses` are the messages that share its entry. */
export function kindFlags(uses: readonly Message[]): readonly string[] {
  if (uses.some(({ syntax }) => syntax === 'url' || syntax === 'literal')) return [FLAGS['not-prose']];
  return uses[0]?.syntax === 'key' ? [FLAGS.key] : NO_FLAGS;
}

/** An entry's flags, with `wanted` as its only kind flags. The order stays, so that a file is not rewritten for nothing. */
export function withKindFlags(flags: readonly string[], wanted: readonly string[]): readonly string[] {
  if (flags.length + wanted.length === 0) return flags;
  return [...new Set([...flags.filter((flag) => !OUR_FLAGS.includes(flag) || wanted.includes(flag)), ...wanted])];
}

/** Returns a function that gives the kind of each entry of a catalog. */
export function entryKindsOf({ entries }: Catalog): (entry: Entry) => EntryKind {
  const hasFlags = entries.some(({ flags }) => flags.some((flag) => OUR_FLAGS.includes(flag)));
  return hasFlags ? kindByFlags : kindInVersion1;
}

/** Returns a function that gives an entry of this catalog its kind flag, for when its message is not at hand. */
export function kindFlagger(catalog: Catalog): (entry: Entry) => Entry {
  const kindOf = entryKindsOf(catalog);
  return (entry) => {
    const kind = kindOf(entry);
    return kind === 'prose' ? entry : { ...entry, flags: withKindFlags(entry.flags, [FLAGS[kind]]) };
  };
}

/** The texts of the messages whose id is a key, such as `nav.home`, by `entryKey`. */
export type KeyTexts = ReadonlyMap<string, string>;

export function keyTextsIn(sourceCatalogs: readonly Catalog[] = []): KeyTexts {
  const entries = sourceCatalogs.flatMap((catalog) => catalog.entries.filter(isFinished));
  return new Map(entries.map((entry) => [entryKey(entry), entry.forms[0] ?? '']));
}

function kindByFlags({ flags }: Entry): EntryKind {
  if (flags.includes(FLAGS['not-prose'])) return 'not-prose';
  return flags.includes(FLAGS.key) ? 'key' : 'prose';
}

/**
 * Catalogs from before the flags have only these exact comments, until the next `extract`. They are part of that stored
 * format, and must stay as they are when the notes for translators are reworded.
 */
const VERSION_1_COMMENTS: readonly (readonly [string, EntryKind])[] = [
  [
    'A date format, by letters. j d: day, D l: weekday, n m: month, M F: month name, y Y: year, H i s: time. A backslash keeps a letter.',
    'not-prose',
  ],
  ['A segment of a URL. Use no slash, and best no space.', 'not-prose'],
  ['A URL, not prose. Give the address for your language.', 'not-prose'],
  ["A key, not prose. Its text is in the source locale's catalog.", 'key'],
];

function kindInVersion1({ notes }: Entry): EntryKind {
  // An editor may have folded a long comment.
  const unfolded = collapseSpace(notes);
  return VERSION_1_COMMENTS.find(([comment]) => unfolded.includes(comment))?.[1] ?? 'prose';
}

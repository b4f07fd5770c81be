import { type Catalog, entryKey } from '../catalog/catalog.js';
import type { MessageCollection } from '../catalog/message-collection.js';
import { type Diagnostic, error, quote } from '../diagnostics/diagnostics.js';
import { displayPath } from '../files/access.js';
import { catalogFile } from '../project/project.js';
import type { Site } from './site.js';

const REMEDY = 'Run "html-l10n extract" with the same options.';

/** One run of `extract` mends them all, so a longer list would only bury the other faults. */
const MOST_LISTED = 25;

/** The keys that version 1 of the ids gave. A catalog that still has those is as current as one with the new keys. */
export interface FormerIds {
  /** All of them, also those of texts that are no longer messages. */
  keys: Set<string>;
  /** By a message's key, those of one of its uses. */
  byMessage: Map<string, string[]>;
}

/** Reports the messages that a locale's catalog lacks, and its entries that are no longer on the site. */
export function checkFreshness(
  { project, catalogs }: Site,
  collection: MessageCollection,
  formerIds: FormerIds,
  locale: string,
): Diagnostic[] {
  const own = catalogs.get(locale) ?? [];
  const [first] = own;
  if (!first) return [error('missing-catalog', `There is no catalog for ${locale}. ${REMEDY}`)];
  // Of several domains, only ours is checked. The others hold messages that are not this site's.
  const ours = own.length === 1 ? first : own.find(({ file }) => file === displayPath(catalogFile(project, locale)));
  return [
    findMissing(collection, formerIds, own, first.file),
    findStale(collection, formerIds, ours, first.file),
  ].flatMap(shortened);
}

function findMissing(
  { messages }: MessageCollection,
  { byMessage }: FormerIds,
  catalogs: readonly Catalog[],
  file: string,
): Diagnostic[] {
  // Reversed, so that the first catalog's entry is the one that stays in the map.
  const entries = catalogs.toReversed().flatMap((catalog) => catalog.entries.filter(({ obsolete }) => !obsolete));
  const live = new Map(entries.map((entry) => [entryKey(entry), entry]));
  return [...messages]
    .filter(([key, { message }]) => !live.has(key) || (message.plural && message.plural.id !== live.get(key)?.plural))
    .filter(([key]) => !byMessage.get(key)?.every((former) => live.has(former)))
    .map(([, { message, references }]) =>
      error(
        'missing-message',
        `${quote(message.singular.id)} is in ${references[0]}, but not in this catalog. ${REMEDY}`,
        { file },
      ),
    );
}

function findStale(
  { messages }: MessageCollection,
  { keys }: FormerIds,
  catalog: Catalog | undefined,
  file: string,
): Diagnostic[] {
  return (catalog?.entries ?? [])
    .filter((entry) => !entry.obsolete && !messages.has(entryKey(entry)) && !keys.has(entryKey(entry)))
    .map(({ id, line }) =>
      error('stale-message', `${quote(id)} is no longer on the site. ${REMEDY}`, { file, line: line || undefined }),
    );
}

function shortened(faults: Diagnostic[]): Diagnostic[] {
  const firstUnlisted = faults[MOST_LISTED];
  if (!firstUnlisted) return faults;
  const message = `There are ${faults.length - MOST_LISTED} more such messages. ${REMEDY}`;
  return [...faults.slice(0, MOST_LISTED), { ...firstUnlisted, message }];
}

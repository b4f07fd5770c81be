import { type Entry, entryKey, isSameEntry } from '../../catalog/catalog.js';
import { rawKeyOf } from '../../catalog/entry-index.js';
import { type PackedCatalog, PackedEntries } from '../../catalog/packed.js';
import { mayBeRawId } from '../../message/raw-id.js';
import { shortDigestOf } from '../../text/digest.js';

interface Change {
  lookup: number;
  /** It finds an entry in only one of the two catalogs. */
  isNewOrGone: boolean;
}

/** The lookups that may now give another result. It holds one entry at a time, since a catalog can fill the heap. */
export function* changesBetween(before: PackedCatalog, after: PackedCatalog): Generator<Change> {
  const [old, now] = [new PackedEntries(before), new PackedEntries(after)];
  const isStillThere = new Uint8Array(old.length);
  let furthest = -1;
  for (let position = 0; position < now.length; position++) {
    const entry = now.at(position);
    if (entry.obsolete) continue;
    const oldPosition = old.positionOf(entryKey(entry));
    if (oldPosition < 0) {
      yield* changesOf(entry, true);
      continue;
    }
    isStillThere[oldPosition] = 1;
    // Of two raw ids for the same HTML the first counts, so for those a new order is a change too.
    const hasMoved = oldPosition < furthest && mayBeRawId(entry.id);
    if (hasMoved || !isSameEntry(entry, old.at(oldPosition))) yield* changesOf(entry, false);
    furthest = Math.max(furthest, oldPosition);
  }
  for (let position = 0; position < old.length; position++) {
    const entry = isStillThere[position] ? undefined : old.at(position);
    if (entry && !entry.obsolete) yield* changesOf(entry, true);
  }
}

function changesOf(entry: Entry, isNewOrGone: boolean): Change[] {
  const keys = mayBeRawId(entry.id) ? [entryKey(entry), rawKeyOf(entry.context, entry.id)] : [entryKey(entry)];
  return keys.map((key) => ({ lookup: shortDigestOf(key), isNewOrGone }));
}

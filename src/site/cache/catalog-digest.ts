import { type Catalog, entryKey, hasTranslation } from '../../catalog/catalog.js';
import { rawKeyOf } from '../../catalog/entry-index.js';
import { mayBeRawId } from '../../message/raw-id.js';
import { digestOf, numericDigestOf, shortDigestOf } from '../../text/digest.js';

/** Enough of a catalog to tell later which of its entries have changed. */
export interface CatalogDigest extends Omit<Catalog, 'entries'> {
  /** Pairs of numbers: a lookup that finds an entry, and the digest of that entry. */
  pairs: Float64Array;
  /** The digest of the lines that the entries stand on, which warnings name. */
  lines: string;
}

/** Returns a function that digests catalogs. They mostly have the same ids, so it remembers what is slow to find for one. */
export function createCatalogDigester(): (catalog: Catalog) => CatalogDigest {
  const rawLookups = new Map<string, number>();
  return ({ entries, ...rest }) => {
    const pairs: number[] = [];
    const lines: number[] = [];
    for (const entry of entries) {
      if (entry.obsolete) continue;
      const key = entryKey(entry);
      let digest = numericDigestOf(key, entry.forms.length);
      for (const text of entry.forms) digest = numericDigestOf(text, digest);
      if (entry.plural !== undefined) digest = numericDigestOf(entry.plural, digest);
      if (entry.flags.length > 0)
        digest = numericDigestOf([entry.flags, entry.previous, entry.comments].join('\0'), digest);
      pairs.push(shortDigestOf(key), digest);
      lines.push(entry.line);
      if (!mayBeRawId(entry.id) || !hasTranslation(entry)) continue;
      const rawLookup = rawLookups.get(key) ?? shortDigestOf(rawKeyOf(entry.context, entry.id));
      rawLookups.set(key, rawLookup);
      pairs.push(rawLookup, digest);
    }
    return { ...rest, pairs: new Float64Array(pairs), lines: digestOf(new Uint8Array(new Int32Array(lines).buffer)) };
  };
}

/** The lookups that now give another result. `isNewOrGone` is set if one finds an entry in only one of the two. */
export function* changesBetween(
  before: CatalogDigest,
  after: CatalogDigest,
): Generator<{ lookup: number; isNewOrGone: boolean }> {
  if (before.pairs.length === after.pairs.length && before.pairs.every((each, at) => each === after.pairs[at])) return;
  const [old, now] = [byLookup(before), byLookup(after)];
  for (const [lookup, digest] of now) if (old.get(lookup) !== digest) yield { lookup, isNewOrGone: !old.has(lookup) };
  for (const lookup of old.keys()) if (!now.has(lookup)) yield { lookup, isNewOrGone: true };
}

function byLookup({ pairs }: CatalogDigest): Map<number, number> {
  const digests = new Map<number, number>();
  for (let at = 0; at < pairs.length; at += 2) {
    const [lookup = 0, digest = 0] = [pairs[at], pairs[at + 1]];
    const earlier = digests.get(lookup);
    digests.set(lookup, earlier === undefined ? digest : numericDigestOf(String(digest), earlier));
  }
  return digests;
}

import { entryKey, hasTranslation } from '../../catalog/catalog.js';
import { rawKeyOf } from '../../catalog/entry-index.js';
import { type PackedCatalog, unpack } from '../../catalog/packed.js';
import { mayBeRawId } from '../../message/raw-id.js';
import { shortDigestOf } from '../../text/digest.js';

/** The lookups that now give another result. `isNewOrGone` is set if one finds an entry in only one of the two. */
export function* changesBetween(
  before: PackedCatalog | undefined,
  after: PackedCatalog,
): Generator<{ lookup: number; isNewOrGone: boolean }> {
  if (before?.text === after.text && before.rows.every((each, at) => each === after.rows[at])) return;
  const [old, now] = [resultsByLookup(before), resultsByLookup(after)];
  for (const [lookup, result] of now) if (old.get(lookup) !== result) yield { lookup, isNewOrGone: !old.has(lookup) };
  for (const lookup of old.keys()) if (!now.has(lookup)) yield { lookup, isNewOrGone: true };
}

/** For each lookup that finds entries, a text with all that a page may learn from them. */
function resultsByLookup(catalog: PackedCatalog | undefined): Map<number, string> {
  const results = new Map<number, string>();
  for (const entry of catalog ? unpack(catalog).entries : []) {
    if (entry.obsolete) continue;
    const { context, id, plural, forms, flags, previous, comments } = entry;
    const key = entryKey(entry);
    // No form has a NUL. Comments matter only along with a flag, as the earlier id of a fuzzy entry does.
    const others = plural !== undefined || flags.length > 0 ? JSON.stringify([plural, flags, previous, comments]) : '';
    const result = `${key}\0${forms.join('\0')}\0${others}\0`;
    const keys = mayBeRawId(id) && hasTranslation(entry) ? [key, rawKeyOf(context, id)] : [key];
    for (const lookup of keys.map(shortDigestOf)) results.set(lookup, (results.get(lookup) ?? '') + result);
  }
  return results;
}

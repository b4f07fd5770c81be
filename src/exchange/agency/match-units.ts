// Finds the entry and the plural form that each returned unit belongs to.
import { type Entry, entryKey, newEntry } from '../../catalog/catalog.js';
import { groupBy } from '../../catalog/group-by.js';
import { keyOf } from '../../message/message.js';
import type { ReturnedUnit } from './returned.js';
import { comparable } from './unit-id.js';
import type { CatalogUnits } from './units.js';

export interface FormUnit extends ReturnedUnit {
  form: number;
}

export interface Match {
  /** `undefined` if no message fits, or several do. */
  entry: Entry | undefined;
  units: FormUnit[];
}

/**
 * `extract` deletes an untranslated entry when its message leaves the site. This makes it again from the file, as an
 * obsolete one, to hold the translation. The checksum proves that the file has its texts exactly.
 */
function formerEntry(units: readonly ReturnedUnit[], view: CatalogUnits): Entry | undefined {
  const [first] = units;
  const texts = [...new Set(units.flatMap(({ source }) => [source, source.replaceAll('<', '&lt;')]))].slice(0, 4);
  return texts
    .flatMap((id) =>
      [undefined, ...texts].map((plural) => newEntry({ context: first?.context, id, plural, obsolete: true })),
    )
    .find((entry) => view.checksumOf(entry) === first?.id?.message);
}

function matchById(units: readonly ReturnedUnit[], view: CatalogUnits): Match[] {
  const { entries } = view.catalog;
  const byChecksum = new Map(entries.map((entry) => [view.checksumOf(entry), entry]));
  const keys = new Set(entries.map(entryKey));
  return Array.from(
    groupBy(units, ({ id }) => id?.message ?? ''),
    ([checksum, group]) => {
      const former = byChecksum.has(checksum) ? undefined : formerEntry(group, view);
      const entry = former && !keys.has(entryKey(former)) ? former : byChecksum.get(checksum);
      return { entry, units: group.map((unit) => ({ ...unit, form: unit.id?.form ?? 0 })) };
    },
  );
}

function matchBySource(units: readonly ReturnedUnit[], view: CatalogUnits): Match[] {
  if (units.length === 0) return [];
  const forms = view.catalog.entries.flatMap((entry) =>
    view.sourcesOf(entry).map((source, form) => ({ entry, form, source })),
  );
  const bySource = groupBy(forms, ({ entry, source }) => keyOf(entry.context, comparable(source)));
  return units.map((unit) => {
    const [found, second] = bySource.get(keyOf(unit.context, comparable(unit.source))) ?? [];
    return { entry: second ? undefined : found?.entry, units: [{ ...unit, form: found?.form ?? 0 }] };
  });
}

/** Each entry is in one match at most. */
export function matchUnits(units: readonly ReturnedUnit[], view: CatalogUnits): Match[] {
  const matches = [
    ...matchById(
      units.filter(({ id }) => id),
      view,
    ),
    ...matchBySource(
      units.filter(({ id }) => !id),
      view,
    ),
  ];
  const byEntry = groupBy(
    matches.filter(({ entry }) => entry),
    ({ entry }) => (entry ? entryKey(entry) : ''),
  );
  return [
    ...Array.from(byEntry.values(), (group) => ({
      entry: group[0]?.entry,
      units: group.flatMap((match) => match.units),
    })),
    ...matches.filter(({ entry }) => !entry),
  ];
}

// `extract` gives a reworded message its old translation as a suggestion. If that translation was still with the agency
// then, there was none to give, so the import does it.
import { type Catalog, type Entry, hasTranslation, isFuzzy } from '../../catalog/catalog.js';
import { entryKindsOf } from '../../catalog/entry-kind.js';
import { isMachineTranslation } from '../../catalog/machine-mark.js';
import { withLineEndsOf } from '../../catalog/merge/merge.js';
import { suggestionsFrom } from '../../catalog/merge/suggestions.js';
import { plainMessage } from '../../message/message.js';

/** Gives the empty entries that resemble one of `outdated` its translation, as fuzzy. `exported` ones are not new. */
export function rewordedEntries(
  catalog: Catalog,
  outdated: readonly Entry[],
  exported: ReadonlySet<Entry | undefined>,
): Entry[] {
  if (outdated.length === 0) return [];
  const kindOf = entryKindsOf(catalog);
  const empty = catalog.entries.filter(
    (entry) => !entry.obsolete && !hasTranslation(entry) && !exported.has(entry) && kindOf(entry) === 'prose',
  );
  const suggest = suggestionsFrom(
    outdated,
    () => true,
    empty.map(({ id }) => id),
  );
  return empty.flatMap((entry) => {
    const suggestion = suggest(plainMessage(entry));
    if (suggestion?.forms.length !== entry.forms.length) return [];
    const forms = suggestion.forms.map((form) => withLineEndsOf(entry.id, form));
    const comments = [entry.comments, suggestion.comments].filter(Boolean).join('\n');
    return {
      ...entry,
      forms,
      comments,
      previous: suggestion.previous,
      flags: [...new Set([...suggestion.flags, ...entry.flags])],
    };
  });
}

/** Returns a test for a fuzzy translation that is nobody's work: an engine's, or a copy of an obsolete one. */
export function suggestionTest({ entries }: Catalog): (entry: Entry) => boolean {
  const obsolete = new Set(entries.filter((entry) => entry.obsolete).map(({ forms }) => forms.join('\n')));
  return (entry) =>
    isFuzzy(entry) &&
    (isMachineTranslation(entry) || (!entry.obsolete && !!entry.previous && obsolete.has(entry.forms.join('\n'))));
}

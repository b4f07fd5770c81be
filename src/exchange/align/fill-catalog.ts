import { type Catalog, type Entry, entryKey, isFuzzy, isSameEntry, withFuzzy } from '../../catalog/catalog.js';
import { withoutMachineMark } from '../../catalog/machine-mark.js';
import { mergeCatalog, type MergeOptions, type TemplateEntries, withLineEndsOf } from '../../catalog/merge/merge.js';
import { collapseSpace } from '../../message/parts.js';
import type { Verdict, Votes } from './votes.js';

/** What became of a site's messages in one locale. Each message is counted once. */
export interface Outcomes {
  /** They got a live translation. */
  sure: number;
  /** They got a translation that needs a review. */
  fuzzy: number;
  /** They had a translation already. */
  kept: number;
  /** The translated pages have them in the source's words. */
  untranslated: number;
  /** The translated pages have nothing in their place. */
  unmatched: number;
}

const MOST_OTHERS = 5;

/** The entries to add to a catalog or to replace in it. No translation that it has is changed. */
export function fillCatalog(
  catalog: Catalog,
  template: TemplateEntries,
  votes: Votes,
  options: Omit<MergeOptions, 'partial' | 'prune'>,
): { changes: Entry[]; counts: Outcomes } {
  const counts: Outcomes = { sure: 0, fuzzy: 0, kept: 0, untranslated: 0, unmatched: 0 };
  const existing = new Map(catalog.entries.map((entry) => [entryKey(entry), entry]));
  const onSite = new Set(template.map(({ blank }) => entryKey(blank)));
  // Merging adds the messages that the catalog lacks, and finds translations under raw and former ids.
  const merged = mergeCatalog(template, catalog, { ...options, partial: true, prune: false }).catalog.entries;

  const filled = merged.map((entry) => {
    const key = entryKey(entry);
    if (!onSite.has(key)) return entry;
    const verdict = votes.verdictOn(key);
    // The merge suggests the translations of similar ids. Those stay under their own ids, so a sure one may win.
    const isSuggestion = !existing.has(key) && isFuzzy(entry) && entry.previous !== '';
    // A translation of one space tells gettext to show nothing, so it is kept too.
    if (entry.forms.some(Boolean) && !(isSuggestion && verdict && !verdict.doubt)) counts.kept++;
    else if (!verdict) counts[votes.untranslated.has(key) ? 'untranslated' : 'unmatched']++;
    else {
      counts[verdict.doubt ? 'fuzzy' : 'sure']++;
      return withVerdict(entry, verdict);
    }
    return entry;
  });
  const changes = filled.filter((entry) => {
    const old = existing.get(entryKey(entry));
    return !old || !isSameEntry(old, entry);
  });
  return { changes, counts };
}

function withVerdict(entry: Entry, { text, page, doubt, others }: Verdict): Entry {
  const remarks = [
    ...(doubt ? [`Aligned from ${page}, but ${doubt}.`] : []),
    ...others.slice(0, MOST_OTHERS).map((other) => `Also translated as: ${other}`),
  ];
  const comments = [...withoutMachineMark(entry).comments.split('\n'), ...remarks.map(collapseSpace)];
  return {
    ...entry,
    forms: [withLineEndsOf(entry.id, text)],
    flags: withFuzzy(entry.flags, !!doubt),
    comments: [...new Set(comments)].filter(Boolean).join('\n'),
    previous: '',
  };
}

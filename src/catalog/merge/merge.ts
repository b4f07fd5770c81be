import type { PluralRule } from '../../locale/plural-rules.js';
import type { Grammar } from '../../message/checks.js';
import { formerKeysOf } from '../../message/former.js';
import type { Message } from '../../message/message.js';
import { mayBeRawId } from '../../message/raw-id.js';
import {
  type Catalog,
  earlierTranslation,
  type Entry,
  entryKey,
  hasTranslation,
  isFinished,
  isFuzzy,
  isSameEntry,
  newEntry,
  UNREVIEWED,
  withFuzzy,
} from '../catalog.js';
import { EntryIndex } from '../entry-index.js';
import { kindFlagger, kindFlags, withKindFlags } from '../entry-kind.js';
import {
  asUnnumberedTitle,
  entryFromFormerIds,
  isNumberedTitle,
  wasSeveral,
  withCurrentPlural,
} from '../former-entries.js';
import { completeHeader, pluralRuleOf } from '../header.js';
import { type CollectedMessage, type MessageCollection, notesOf } from '../message-collection.js';
import { previousLines } from '../po/write.js';
import { fromRaw, isLosslessConversion } from '../raw-entry.js';
import { suggestionsFrom } from './suggestions.js';
import { typographicTwinsIn } from './typography.js';

export interface MergeOptions extends Grammar {
  locale: string;
  /** Deletes the entries whose messages have left the site. */
  prune: boolean;
  /** The template covers only part of the site, so no entry is made obsolete. */
  partial: boolean;
  /** The locale's other catalogs. Translations are copied from them, but they are not changed. */
  readOnlyCatalogs: readonly Catalog[];
}

/** The entries of `messages.pot`, each with its message. */
export type TemplateEntries = readonly { source: CollectedMessage; blank: Entry }[];

export function templateEntries(collection: MessageCollection): TemplateEntries {
  const [oneForm, twoForms] = [[''], ['', '']];
  return Array.from(collection.messages.values(), (source) => {
    const { context, singular, plural } = source.message;
    const references = source.references.join('\n');
    const forms = plural ? twoForms : oneForm;
    return {
      source,
      blank: newEntry({
        context,
        id: singular.id,
        plural: plural?.id,
        forms,
        flags: kindFlags([source.message, ...source.variants]),
        notes: notesOf(source, collection.options.basePath),
        references,
      }),
    };
  });
}

export interface Merged {
  catalog: Catalog;
  /** How many entries with a translation `prune` deleted. */
  pruned: number;
}

/** The two ways to find a new message's earlier wording among some entries. */
interface Searches {
  suggest: ReturnType<typeof suggestionsFrom>;
  findTwin: ReturnType<typeof typographicTwinsIn>;
}

/** Brings a catalog up to date with the site. Whatever a translator wrote is still in the result. */
export function mergeCatalog(template: TemplateEntries, old: Catalog, options: MergeOptions): Merged {
  const rule = pluralRuleOf(old, options.locale);
  const onSite = new Set(template.map(({ blank }) => entryKey(blank)));
  const hasLeft = (entry: Entry): boolean => !onSite.has(entryKey(entry));
  const formerKeys = new Set(template.flatMap(({ source }) => source.variants.flatMap(formerKeysOf)));
  // An entry that has left the site can be found only by a raw or a former id. Leaving the others out saves much memory.
  const own = new EntryIndex(
    old.entries.filter((entry) => !hasLeft(entry) || mayBeRawId(entry.id) || formerKeys.has(entryKey(entry))),
  );
  const indexes = [
    own,
    ...options.readOnlyCatalogs.map(({ entries }) => new EntryIndex(entries.filter((entry) => !entry.obsolete))),
  ];
  const moved = new Set<Entry>();
  const newIds = template.filter(({ source }) => !own.own(source.message)).map(({ blank }) => blank.id);
  const searchesIn = (entries: readonly Entry[]): Searches => ({
    suggest: suggestionsFrom(entries, hasLeft, newIds),
    findTwin: typographicTwinsIn(entries, newIds, options),
  });
  const searches = searchesIn(old.entries);
  let titleSearches: Searches | undefined;

  /** Finds this message's translation in another catalog, or under the raw id that another tool gave it. */
  function findElsewhere(
    { message, variants }: Pick<CollectedMessage, 'message' | 'variants'>,
    isWanted: (entry: Entry) => boolean,
  ): Entry | undefined {
    for (const index of indexes) {
      const sameId = index.own(message);
      if (sameId && isWanted(sameId)) return sameId;
      for (const variant of variants) {
        const candidates = index.raw(variant).filter(isWanted);
        const raw = candidates.find((entry) => !isFuzzy(entry) && !entry.obsolete) ?? candidates[0];
        if (!raw) continue;
        const entry = fromRaw(raw, variant, rule, options);
        // In a partial merge the raw entry stays, since a script that we have not seen may use that id.
        if (!options.partial && isLosslessConversion(raw, entry)) moved.add(raw);
        return entry;
      }
    }
    return undefined;
  }

  /** Makes a message's entry from those under its former ids. Where its uses had different translations, the first wins. */
  function findUnderFormerIds({ variants }: CollectedMessage, current: Entry | undefined): Entry | undefined {
    // Once the message has an entry, what is obsolete was passed over before, and the translator may have cleared it.
    const isWanted = (entry: Entry): boolean => hasTranslation(entry) && !(current && entry.obsolete);
    const find = (message: Message): Entry | undefined => findElsewhere({ message, variants: [message] }, isWanted);
    const all = variants.flatMap(
      (variant) =>
        (variant.former && !(current && wasSeveral(variant)) && entryFromFormerIds(variant, find, options)) || [],
    );
    const best = all.find(({ entry, isPartial }) => !isFuzzy(entry) && !isPartial) ?? all[0];
    const keepsOwn = current && hasTranslation(current) && (!isFuzzy(current) || !isFinished(best?.entry));
    const winner = keepsOwn ? current : best?.entry;
    for (const { entry, absorbed } of options.partial ? [] : all)
      if (entry === winner || (entry.forms.join() === winner?.forms.join() && !entry.comments))
        for (const each of absorbed) moved.add(each);
    return best?.isPartial ? { ...best.entry, flags: withFuzzy([...best.entry.flags, UNREVIEWED], true) } : best?.entry;
  }

  /** Finds the entry of a new message's earlier wording. It is fuzzy unless only typography has changed. */
  function findEarlierWording({ message, variants }: CollectedMessage): Entry | undefined {
    const { findTwin, suggest } = variants.some(isNumberedTitle)
      ? (titleSearches ??= searchesIn(old.entries.map(asUnnumberedTitle)))
      : searches;
    const twin = findTwin([message, ...variants]);
    if (twin && !options.partial) moved.add(twin.old);
    return twin?.entry ?? suggest(message);
  }

  const entries = template.map(({ source, blank }) => {
    const current = withCurrentPlural(own.own(source.message), source.message);
    const former = formerKeys.size > 0 ? findUnderFormerIds(source, current) : undefined;
    let entry = current && hasTranslation(current) ? current : (findElsewhere(source, hasTranslation) ?? former);
    // A build prefers a finished raw or former entry to a fuzzy one under our id, so the merge must not drop that one.
    if (entry && entry === current && isFuzzy(entry))
      entry = findElsewhere(source, isFinished) ?? (isFinished(former) ? former : entry);
    // Only a new message gets a suggestion: a translator who cleared one does not want it back.
    if (!entry && !current) entry = findEarlierWording(source);
    if (entry && current && entry !== current) entry = withRemarksOf(current, entry);
    entry ??= current ?? blank;
    const { id, context, notes, references } = blank;
    const kept = options.partial && current ? current : { notes, references };
    const flags = withKindFlags(
      isFuzzy(entry) || !entry.flags.includes(UNREVIEWED) ? entry.flags : withFuzzy(entry.flags, false),
      blank.flags,
    );
    const merged = fitForms(
      { ...entry, id, context, flags, notes: kept.notes, references: kept.references, obsolete: false },
      blank,
      rule,
    );
    // Most entries do not change, and keeping those saves a large catalog a second copy.
    return current &&
      isSameEntry(current, merged) &&
      current.notes === merged.notes &&
      current.references === merged.references
      ? current
      : merged;
  });

  const rest = old.entries.filter((entry) => hasLeft(entry) && !moved.has(entry));
  const header = completeHeader(old, options.locale);
  // Once some entries have kind flags, all are read by their flags, so those that we have not seen need them too.
  if (options.partial)
    return {
      catalog: { ...old, header, entries: inOldOrder([...entries, ...rest.map(kindFlagger(old))], old) },
      pruned: 0,
    };
  // A translation of one space is how translators tell gettext to show nothing, so it is kept too.
  const kept = rest.filter(({ forms, comments }) => !options.prune && (forms.some(Boolean) || comments));
  return {
    catalog: { ...old, header, entries: entries.concat(kept.map(asObsolete)) },
    pruned: options.prune ? rest.filter(({ forms }) => forms.some(Boolean)).length : 0,
  };
}

function asObsolete(entry: Entry): Entry {
  if (entry.obsolete && !entry.notes && !entry.references) return entry;
  return { ...entry, obsolete: true, notes: '', references: '' };
}

function inOldOrder(entries: Entry[], old: Catalog): Entry[] {
  const positions = new Map(old.entries.map((entry, position) => [entryKey(entry), position]));
  const positionOf = (entry: Entry): number => positions.get(entryKey(entry)) ?? positions.size;
  return entries.sort((a, b) => Number(a.obsolete) - Number(b.obsolete) || positionOf(a) - positionOf(b));
}

function withRemarksOf(current: Entry, entry: Entry): Entry {
  return {
    ...entry,
    comments: [...new Set([current.comments, entry.comments, ...earlierTranslation(current)])]
      .filter(Boolean)
      .join('\n'),
    flags: [...new Set([...entry.flags, ...withFuzzy(current.flags, false)])],
  };
}

/** Gives an entry as many forms as its message and its language need. A form that has text is never dropped. */
function fitForms(entry: Entry, blank: Entry, rule: PluralRule): Entry {
  const isTranslated = hasTranslation(entry);
  // A translated entry stays a plural when its message no longer is one, since its other forms would be lost.
  const plural = blank.plural ?? (isTranslated ? entry.plural : undefined);
  const count = plural === undefined ? 1 : rule.count;
  const length = Math.max(count, entry.forms.findLastIndex((form) => form !== '') + 1);
  const forms = Array.from({ length }, (_, index) => withLineEndsOf(entry.id, entry.forms[index] ?? ''));
  const fitted = { ...entry, plural, forms };
  if (!isTranslated || (plural === entry.plural && length === count)) return fitted;
  const previous = plural === entry.plural ? entry.previous : entry.previous || previousLines(entry);
  return { ...fitted, flags: isFuzzy(entry) ? entry.flags : withFuzzy(entry.flags, true), previous };
}

/** msgfmt refuses a translation that starts or ends with a line break unless its id does. */
export function withLineEndsOf(id: string, form: string): string {
  if (form === '') return form;
  let text = form;
  if (id.startsWith('\n') !== text.startsWith('\n'))
    text = id.startsWith('\n') ? `\n${text}` : text.replace(/^\n+/, '');
  if (id.endsWith('\n') !== text.endsWith('\n')) text = id.endsWith('\n') ? `${text}\n` : text.replace(/\n+$/, '');
  return text;
}

/** Whether writing `next` over `old` would change what the file means. */
export function differsInMeaning(old: Catalog, next: Catalog): boolean {
  if (old.entries.length !== next.entries.length) return true;
  // Editors keep or drop the references of obsolete entries as they like.
  const bare = (entry: Entry): Entry => (entry.obsolete ? { ...entry, notes: '', references: '' } : entry);
  let byKey: Map<string, Entry> | undefined;
  return next.entries.some((entry, index) => {
    // The order mostly stays, which spares a large catalog the index.
    let before = old.entries[index];
    if (before?.id !== entry.id || before.context !== entry.context)
      before = (byKey ??= new Map(old.entries.map((each) => [entryKey(each), each]))).get(entryKey(entry));
    return !before || !isSameEntry(bare(before), bare(entry));
  });
}

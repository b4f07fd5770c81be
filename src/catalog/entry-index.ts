import { type Message, messageKey, keyOf } from '../message/message.js';
import { mayBeRawId, blockOfTranslation, rawFingerprint, normalizeRawHtml } from '../message/raw-id.js';
import { groupBy } from './group-by.js';
import { type Entry, entryKey, hasTranslation } from './catalog.js';
import { noteKey } from './lookups.js';
import { PackedEntries } from './packed.js';

/** The key under which the raw ids that may equal some HTML are found. No entry's own key starts like it. */
export function rawKeyOf(context: string, html: string): string {
  return `\0${keyOf(context, rawFingerprint(html))}`;
}

/** Finds a message's entry, under our id or under a raw id: the inner HTML, which other tools use as the msgid. */
export class EntryIndex {
  private readonly byKey = new Map<string, Entry>();
  private byFingerprint: Map<string, Entry[]> | undefined;
  /**
   * For each list in `byFingerprint`, its entries by normalized HTML. That takes a parse, so it is filled on demand.
   */
  private readonly bySpelling = new Map<Entry[], Map<string, Entry[]>>();

  /** Of a list it finds every entry, and of a packed catalog the live ones. */
  constructor(private readonly entries: readonly Entry[] | PackedEntries) {
    if (!(entries instanceof PackedEntries)) for (const entry of entries) this.byKey.set(entryKey(entry), entry);
  }

  own(message: Message): Entry | undefined {
    const key = messageKey(message);
    const lookup = noteKey(key);
    return this.entries instanceof PackedEntries ? this.entries.find(key, lookup) : this.byKey.get(key);
  }

  /** The translated entries whose ids are this message's inner HTML, apart from white space, quoting and escapes. */
  raw(message: Message): Entry[] {
    if (message.raw === undefined) return [];
    const { raw, rawPiece, singular } = message;
    this.byFingerprint ??= this.indexRawIds();
    const key = rawKeyOf(message.context, raw);
    noteKey(key);
    const candidates = this.byFingerprint.get(key);
    if (!candidates) return [];
    const spellings = this.bySpelling.get(candidates) ?? groupBy(candidates, ({ id }) => normalizeRawHtml(id));
    this.bySpelling.set(candidates, spellings);
    const entries = (spellings.get(normalizeRawHtml(raw)) ?? []).filter(({ id }) => id !== singular.id);
    if (rawPiece === undefined) return entries;
    // The message is one block of a larger entry. Returning copies makes a merge keep the original as obsolete, so a
    // block that matches no message is not lost.
    return entries
      .map((entry) => ({ ...entry, forms: entry.forms.map((form) => blockOfTranslation(form, raw, rawPiece)) }))
      .filter(hasTranslation);
  }

  private indexRawIds(): Map<string, Entry[]> {
    const raw: Entry[] = [];
    for (const entry of this.entries instanceof PackedEntries ? this.entries.live() : this.entries)
      if (mayBeRawId(entry.id) && hasTranslation(entry)) raw.push(entry);
    return groupBy(raw, ({ context, id }) => rawKeyOf(context, id));
  }
}

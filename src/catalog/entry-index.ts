import { type Message, messageKey, keyOf } from '../message/message.js';
import { mayBeRawId, blockOfTranslation, rawFingerprint, normalizeRawHtml } from '../message/raw-id.js';
import { detachedText } from '../text/detached.js';
import { shortDigestOf } from '../text/digest.js';
import { groupBy } from './group-by.js';
import { type Entry, entryKey, hasTranslation } from './catalog.js';
import { noteKey } from './lookups.js';
import { PackedEntries } from './packed.js';

/** The key under which the raw ids that may equal some HTML are found. No entry's own key starts like it. */
export function rawKeyOf(context: string, html: string): string {
  return `\0${keyOf(context, rawFingerprint(html))}`;
}

/** The positions of the entries that may have raw ids. Holding no entry, it takes little memory even for a large catalog. */
interface RawIds {
  /** By the digest of its `rawKeyOf`. */
  first: Map<number, number>;
  /** For each, that of the next with the same digest, or -1. */
  next: Int32Array;
}

/** Finds a message's entry, under our id or under a raw id: the inner HTML, which other tools use as the msgid. */
export class EntryIndex {
  private readonly byKey = new Map<string, Entry>();
  private rawIds: RawIds | undefined;
  /** By `rawKeyOf`: the entries by their normalized HTML. That takes a parse, so it is filled on demand. */
  private readonly bySpelling = new Map<string, Map<string, Entry[]>>();

  /** Of a list it finds every entry, and of a packed catalog the live ones. */
  constructor(private readonly entries: readonly Entry[] | PackedEntries) {
    if (!(entries instanceof PackedEntries)) for (const entry of entries) this.byKey.set(entryKey(entry), entry);
  }

  own(message: Message): Entry | undefined {
    const key = messageKey(message);
    const lookup = noteKey(key);
    return this.entries instanceof PackedEntries ? this.entries.find(key, lookup) : this.byKey.get(key);
  }

  /** What `findBareForm` has for a message. Only a packed catalog has any. */
  bareForm(message: Message): string | undefined {
    if (!(this.entries instanceof PackedEntries)) return undefined;
    const key = messageKey(message);
    return this.entries.findBareForm(key, noteKey(key));
  }

  /** The translated entries whose ids are this message's inner HTML, apart from white space, quoting and escapes. */
  raw(message: Message): Entry[] {
    if (message.raw === undefined) return [];
    const { raw, rawPiece, singular } = message;
    const spellings = this.spellingsOf(rawKeyOf(message.context, raw));
    if (!spellings) return [];
    const entries = (spellings.get(normalizeRawHtml(raw)) ?? []).filter(({ id }) => id !== singular.id);
    if (rawPiece === undefined) return entries;
    // The message is one block of a larger entry. Returning copies makes a merge keep the original as obsolete, so a
    // block that matches no message is not lost.
    return entries
      .map((entry) => ({ ...entry, forms: entry.forms.map((form) => blockOfTranslation(form, raw, rawPiece)) }))
      .filter(hasTranslation);
  }

  private spellingsOf(key: string): Map<string, Entry[]> | undefined {
    const { first, next } = (this.rawIds ??= this.indexRawIds());
    const start = first.get(noteKey(key));
    if (start === undefined) return undefined;
    let spellings = this.bySpelling.get(key);
    if (!spellings) {
      const candidates: Entry[] = [];
      for (let position = start; position >= 0; position = next[position] ?? -1) {
        const entry = this.entries.at(position);
        if (entry && rawKeyOf(entry.context, entry.id) === key) candidates.push(entry);
      }
      this.bySpelling.set(detachedText(key), (spellings = groupBy(candidates, ({ id }) => normalizeRawHtml(id))));
    }
    return spellings;
  }

  private indexRawIds(): RawIds {
    const { entries } = this;
    const [first, next] = [new Map<number, number>(), new Int32Array(entries.length)];
    for (let position = entries.length - 1; position >= 0; position--) {
      const entry = entries.at(position);
      if (!entry || !mayBeRawId(entry.id) || !hasTranslation(entry)) continue;
      if (entry.obsolete && entries instanceof PackedEntries) continue;
      const digest = shortDigestOf(rawKeyOf(entry.context, entry.id));
      next[position] = first.get(digest) ?? -1;
      first.set(digest, position);
    }
    return { first, next };
  }
}

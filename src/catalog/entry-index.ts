import { type Message, messageKey, keyOf } from '../message/message.js';
import { isSameHtml, mayBeRawId, pieceOf, rawFingerprint } from '../message/raw-id.js';
import { type Entry, entryKey, hasTranslation } from './catalog.js';

/** Finds a message's entry, under its own id or under the raw id that another tool gave it. */
export class EntryIndex {
  private readonly byKey = new Map<string, Entry>();
  private byFingerprint: Map<string, Entry[]> | undefined;

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) this.byKey.set(entryKey(entry), entry);
  }

  own(message: Message): Entry | undefined {
    return this.byKey.get(messageKey(message));
  }

  /** The translated entries whose ids are this message's raw content, however they spell it. */
  raw(message: Message): Entry[] {
    if (message.raw === undefined) return [];
    const { raw, rawPiece, singular } = message;
    this.byFingerprint ??= this.indexRawIds();
    const candidates = this.byFingerprint.get(keyOf(message.context, rawFingerprint(raw))) ?? [];
    const entries = candidates.filter(({ id }) => id !== singular.id && isSameHtml(id, raw));
    if (rawPiece === undefined) return entries;
    // These are copies, so a merge leaves the whole entry behind as obsolete, in case a piece of it finds no message.
    return entries
      .map((entry) => ({ ...entry, forms: entry.forms.map((form) => pieceOf(form, raw, rawPiece)) }))
      .filter(hasTranslation);
  }

  private indexRawIds(): Map<string, Entry[]> {
    const index = new Map<string, Entry[]>();
    for (const entry of this.byKey.values()) {
      if (!mayBeRawId(entry.id) || !hasTranslation(entry)) continue;
      const key = keyOf(entry.context, rawFingerprint(entry.id));
      const others = index.get(key);
      if (others) others.push(entry);
      else index.set(key, [entry]);
    }
    return index;
  }
}

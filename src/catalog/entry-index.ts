import { type Message, messageKey, keyOf } from '../message/message.js';
import { mayBeRawId, pieceOf, rawFingerprint, respell } from '../message/raw-id.js';
import { groupBy } from './group-by.js';
import { type Entry, entryKey, hasTranslation } from './catalog.js';

/** Finds a message's entry, under its own id or under the raw id that another tool gave it. */
export class EntryIndex {
  private readonly byKey = new Map<string, Entry>();
  private byFingerprint: Map<string, Entry[]> | undefined;
  /** Respelling parses, so it is done once for an entry, and only when a message has the same words. */
  private readonly bySpelling = new Map<Entry[], Map<string, Entry[]>>();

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
    const candidates = this.byFingerprint.get(keyOf(message.context, rawFingerprint(raw)));
    if (!candidates) return [];
    const spellings = this.bySpelling.get(candidates) ?? groupBy(candidates, ({ id }) => respell(id));
    this.bySpelling.set(candidates, spellings);
    const entries = (spellings.get(respell(raw)) ?? []).filter(({ id }) => id !== singular.id);
    if (rawPiece === undefined) return entries;
    // These are copies, so a merge leaves the whole entry behind as obsolete, in case a piece of it finds no message.
    return entries
      .map((entry) => ({ ...entry, forms: entry.forms.map((form) => pieceOf(form, raw, rawPiece)) }))
      .filter(hasTranslation);
  }

  private indexRawIds(): Map<string, Entry[]> {
    const raw = [...this.byKey.values()].filter((entry) => mayBeRawId(entry.id) && hasTranslation(entry));
    return groupBy(raw, ({ context, id }) => keyOf(context, rawFingerprint(id)));
  }
}

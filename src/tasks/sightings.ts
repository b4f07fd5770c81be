import type { MessageCollection, Occurrence } from '../catalog/message-collection.js';
import { type Message, messageKey, variantOf } from '../message/message.js';
import type { Input } from '../project/input.js';
import { detached } from '../text/detached.js';

/** One occurrence of a message, in the form that is sent between threads. */
export interface Sighting {
  key: string;
  line: number;
  /** Left out if this thread has sent the message before, and this occurrence adds nothing to it. */
  message?: Message;
}

/** Returns a function that turns a page's occurrences into sightings. `shrink` drops what the receiver will not need. */
export function createSightingPacker(
  shrink: (message: Message) => Message = (message) => message,
): (occurrences: readonly Occurrence[]) => Sighting[] {
  const sent = new Map<string, Message>();
  const isNew = (message: Message): boolean => {
    const known = sent.get(messageKey(message));
    return !known || known.comment !== message.comment || variantOf(known) !== variantOf(message);
  };
  return (occurrences) => {
    const copies = detached(occurrences.map(({ message }) => (isNew(message) ? shrink(message) : undefined)));
    return occurrences.map(({ message: original, line }, index) => {
      const message = copies[index];
      const key = messageKey(message ?? original);
      if (message) sent.set(key, message);
      return { key, line, message };
    });
  };
}

/** Adds a page's sightings to the collection. A rendered page is referred to by its template, where its lines do not apply. */
export function addSightings(
  collection: MessageCollection,
  input: Input,
  page: string,
  sightings: readonly Sighting[],
  shownIn?: readonly string[],
): void {
  const template = input.rendered.get(page)?.source;
  for (const { key, line, message = collection.messages.get(key)?.message } of sightings) {
    if (message) collection.add({ message, file: template ?? page, line: template ? 0 : line, shownIn });
  }
}

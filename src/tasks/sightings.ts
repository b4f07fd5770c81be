import type { MessageCollection, Occurrence } from '../catalog/message-collection.js';
import { type Message, messageKey, variantOf } from '../message/message.js';
import type { Input } from '../project/input.js';
import { detached, detachedText } from '../text/detached.js';

/** One occurrence of a message, in the form that is sent between threads. */
export interface Sighting {
  key: string;
  line: number;
  /** Left out if this thread has sent the message before, and this occurrence adds nothing to it. */
  message?: Message;
}

/** Returns a function that turns a page's occurrences into sightings. `shrink` drops what the receiver will not need. */
export function createSightingPacker(
  shrink: (message: Message) => Message,
): (occurrences: readonly Occurrence[]) => Sighting[] {
  /** For each key, what can differ between its uses. Keeping the messages instead would take far more memory. */
  const sent = new Map<string, string>();
  const useOf = (message: Message): string => (message.comment && `${message.comment}\0`) + variantOf(message);
  return (occurrences) =>
    occurrences.map(({ message, line }): Sighting => {
      const [key, use] = [messageKey(message), useOf(message)];
      // Each use of a plural is sent, so that each one that conflicts is reported, whichever thread finds it. A key is
      // copied too, since a result may wait a long time for that of an earlier, larger page.
      if (!message.plural && sent.get(key) === use) return { key: detachedText(key), line, message: undefined };
      const copy = detachedMessage(shrink(message));
      // The message's own text serves as the key, so that the two do not take memory twice.
      sent.set(messageKey(copy), detachedText(use));
      return { key: messageKey(copy), line, message: copy };
    });
}

const NONE: readonly never[] = [];

/** Most messages are only a few strings, and copying those one by one is several times faster than `detached` is. */
function detachedMessage(message: Message): Message {
  const { context, singular, plural, syntax, comment, raw, former, hints } = message;
  const { id, elements, outside, placeholders } = singular;
  if (plural || former || raw !== undefined || elements.length + outside.length + placeholders.length > 0)
    return detached(message);
  return {
    context: detachedText(context),
    singular: { id: detachedText(id), elements: NONE, outside: NONE, placeholders: NONE },
    plural,
    syntax,
    comment: detachedText(comment),
    raw,
    hints: hints?.map(detachedText),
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

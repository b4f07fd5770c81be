import { setImmediate } from 'node:timers/promises';
import { type Entry, hasTranslation, isFuzzy } from '../catalog/catalog.js';
import { nearestAmong } from '../catalog/merge/nearest.js';
import { findMessage, writableCatalog } from './messages.js';
import type { MessageAddress, SimilarTranslation } from './protocol.js';
import type { Snapshot } from './snapshot.js';
import { diffWords } from './word-diff.js';

const MAX_SHOWN = 3;

/** The reviewed translations whose source is most like a message's, the nearest first. Obsolete entries count too. */
export async function similarTranslations(snapshot: Snapshot, address: MessageAddress): Promise<SimilarTranslation[]> {
  const message = findMessage(snapshot, address);
  // The id of a key is a name, and a similar name says nothing about the text.
  if (!message || message.syntax === 'key') return [];
  const { context, singular, plural } = message;
  const isCandidate = (entry: Entry): boolean =>
    hasTranslation(entry) &&
    !isFuzzy(entry) &&
    (entry.plural === undefined) === (plural === undefined) &&
    (entry.obsolete || entry.id !== singular.id || entry.context !== context);
  let candidates = writableCatalog(snapshot, address.locale).catalog?.entries.filter(isCandidate) ?? [];

  const similar: SimilarTranslation[] = [];
  while (similar.length < MAX_SHOWN) {
    const nearest = nearestAmong(candidates, [singular.id])(singular.id, context);
    if (!nearest) break;
    similar.push({ changes: diffWords(nearest.id, singular.id), forms: nearest.forms });
    candidates = candidates.filter(({ forms }) => forms[0] !== nearest.forms[0]);
    // Each search reads the whole catalog, so the server answers other requests between them.
    await setImmediate();
  }
  return similar;
}

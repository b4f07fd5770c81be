import { setImmediate } from 'node:timers/promises';
import { catchDiagnostics } from '../diagnostics/diagnostics.js';
import { describeMessages, distinctMessages, editorStatus, isEditable } from './messages.js';
import type { QueuedMessage } from './protocol.js';
import type { Snapshot } from './snapshot.js';

/** The fuzzy and invalid messages of all pages in one locale. Each is listed once, under the first page that has it. */
export async function reviewQueue(snapshot: Snapshot, locale: string): Promise<QueuedMessage[]> {
  if (!isEditable(snapshot, locale)) return [];
  const site = snapshot.served;
  const translator = site.translatorFor(locale);
  const queue = new Map<string, QueuedMessage>();
  for (const file of site.input.pages) {
    if (!site.map.localesOf(file).includes(locale)) continue;
    // A page that cannot be read is left out. The overview reports it.
    const page = catchDiagnostics([], () => site.readPage(file));
    const toReview = [...(page ? distinctMessages(page) : [])].filter(
      ([key, message]) => !queue.has(key) && ['fuzzy', 'invalid'].includes(editorStatus(translator, message)),
    );
    const url = site.map.urlOf(site.map.pagePath(file, locale) ?? file, locale, false);
    for (const { key, context, source, status, fields } of describeMessages(snapshot, new Map(toReview), locale))
      queue.set(key, { key, context, source, status, fields, file, url });
    // Lets the server answer other requests meanwhile.
    await setImmediate();
  }
  return [...queue.values()];
}

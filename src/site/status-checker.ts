import { noteLookups, withLookups } from '../catalog/lookups.js';
import type { Translator } from '../catalog/translator.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { type Message, messageKey, variantOf } from '../message/message.js';
import { detached, detachedText } from '../text/detached.js';
import { numericDigestOf } from '../text/digest.js';
import { createListSharer, type MessageStatus } from './coverage.js';

interface Check {
  status: MessageStatus;
  lookups: number[];
  warnings: Diagnostic[] | undefined;
}

/** Finds how far each locale has come with a site's messages. A message that stands on many pages is checked once. */
export class StatusChecker {
  private readonly checked = new Map<number, Check>();
  private readonly share = createListSharer();

  constructor(
    private readonly translators: ReadonlyMap<string, Translator>,
    private readonly locales: readonly string[],
  ) {}

  /** The statuses of `messages` in the locales that show them. The same use of a message always gives the same object. */
  check(messages: readonly Message[], shownIn: readonly string[], diagnostics: Diagnostic[]): MessageStatus[] {
    const translators = this.locales.map((locale) =>
      shownIn.includes(locale) ? this.translators.get(locale) : undefined,
    );
    // A message is checked again for a page that other locales show.
    const audience = translators.every(Boolean) ? 0 : numericDigestOf(shownIn.join());
    // Uses are told apart by a digest, as in the cache. With 53 bits, no site has enough of them for two to share one.
    return messages.map((message) => {
      const key = messageKey(message);
      const id = numericDigestOf(variantOf(message), numericDigestOf(key, audience));
      let check = this.checked.get(id);
      if (!check) {
        const found: Diagnostic[] = [];
        const [statuses, lookups] = withLookups(() => translators.map((each) => each?.statusOf(message, found)));
        const status = { key: detachedText(key), words: undefined, statuses: this.share(statuses), id };
        check = { status, lookups: lookups.slice(), warnings: found.length > 0 ? detached(found) : undefined };
        this.checked.set(id, check);
      }
      noteLookups(check.lookups);
      if (check.warnings) diagnostics.push(...check.warnings);
      return check.status;
    });
  }
}

import type { Translator } from '../catalog/translator.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { type Message, messageKey, variantOf } from '../message/message.js';
import { countWords } from '../message/word-count.js';
import { detached } from '../text/detached.js';
import type { MessageStatus } from './coverage.js';

/** Finds how far each locale has come with a site's messages. A message that stands on many pages is checked once. */
export class StatusChecker {
  private readonly checked = new Map<string, MessageStatus>();
  private readonly warnings = new Map<MessageStatus, Diagnostic[]>();

  constructor(
    private readonly translators: ReadonlyMap<string, Translator>,
    private readonly locales: readonly string[],
  ) {}

  /** The statuses of `messages` in the locales that show them. The same use of a message always gives the same object. */
  check(messages: readonly Message[], shownIn: readonly string[], diagnostics: Diagnostic[]): MessageStatus[] {
    const translators = this.locales.map((locale) =>
      shownIn.includes(locale) ? this.translators.get(locale) : undefined,
    );
    // A message is checked again for a page that other locales show. No id has a NUL, so the keys cannot collide.
    const audience = translators.every(Boolean) ? '' : `\0${shownIn.join()}`;
    return messages.map((message) => {
      const use = messageKey(message) + variantOf(message) + audience;
      let status = this.checked.get(use);
      if (!status) {
        const key = detached(messageKey(message));
        const found: Diagnostic[] = [];
        const words = message.syntax === 'url' || message.syntax === 'literal' ? 0 : countWords(message);
        status = { key, words, statuses: translators.map((translator) => translator?.statusOf(message, found)) };
        this.checked.set(use === key ? key : detached(use), status);
        if (found.length > 0) this.warnings.set(status, detached(found));
      }
      if (this.warnings.size > 0) diagnostics.push(...(this.warnings.get(status) ?? []));
      return status;
    });
  }
}

import type { Translator } from '../catalog/translator.js';
import type { Diagnostic } from '../diagnostics/diagnostics.js';
import { type Message, messageKey, variantOf } from '../message/message.js';
import { detached } from '../text/detached.js';
import type { MessageStatus } from './coverage.js';

/** Finds how far each locale has come with a site's messages. A message that stands on many pages is checked once. */
export class StatusChecker {
  private readonly checked = new Map<string, MessageStatus>();

  constructor(
    private readonly translators: ReadonlyMap<string, Translator>,
    private readonly locales: readonly string[],
  ) {}

  /**
   * The statuses of `messages` in the locales that show them, which are `shownIn`. A message that was checked before is
   * left out, unless `repeats` is set.
   */
  check(
    messages: readonly Message[],
    shownIn: readonly string[],
    diagnostics: Diagnostic[],
    repeats = false,
  ): MessageStatus[] {
    const translators = this.locales.map((locale) =>
      shownIn.includes(locale) ? this.translators.get(locale) : undefined,
    );
    const audience = translators.every(Boolean) ? '' : `\0${shownIn.join()}`;
    const found: MessageStatus[] = [];
    for (const message of messages) {
      const variant = messageKey(message) + variantOf(message) + audience;
      let status = this.checked.get(variant);
      if (status && !repeats) continue;
      if (!status) {
        const key = detached(messageKey(message));
        status = { key, statuses: translators.map((translator) => translator?.statusOf(message, diagnostics)) };
        this.checked.set(variant === key ? key : detached(variant), status);
      }
      found.push(status);
    }
    return found;
  }
}

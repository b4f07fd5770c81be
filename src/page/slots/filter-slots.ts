import { bareMessage, type Range } from '../../message/message.js';
import { annotateForPreview } from './message-slots.js';
import type { Scan, Scope } from './scan.js';

/** Puts the translation of a constant in place of its filter, as in `{{ 'Text' | translate }}`. */
export function addFilter(scan: Scan, range: Range, text: string, { escaping, context, comment }: Scope): void {
  const message = bareMessage(text, 'text', context, comment);
  const isTranslatable = scan.recordMessage(message, range.start);
  scan.slots.addInText(range, escaping, (rendering) => {
    const translated = isTranslatable ? rendering.translator.translateText(message, rendering.diagnostics) : text;
    return annotateForPreview(escaping.escape(translated), message, escaping, rendering);
  });
}

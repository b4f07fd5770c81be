import { bareMessage, type Range } from '../../message/message.js';
import { annotated } from './message-slots.js';
import type { Scan, Scope } from './scan.js';

/** Puts the translation of a constant in place of its filter, as in `{{ 'Text' | translate }}`. */
export function addFilter(scan: Scan, range: Range, text: string, { place, context, comment }: Scope): void {
  const message = bareMessage(text, 'text', context, comment);
  const isTranslatable = scan.found(message, range.start);
  scan.sheet.addInText(range, place, (rendering) => {
    const translated = isTranslatable ? rendering.translator.translateText(message, rendering.diagnostics) : text;
    return annotated(place.escape(translated), message, place, rendering);
  });
}

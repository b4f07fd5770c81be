import type { PluralRule } from '../locale/plural-rules.js';
import type { Grammar } from '../message/checks.js';
import type { Message } from '../message/message.js';
import { collapseSpace, spell, trimSpace } from '../message/parts.js';
import { rawFingerprint } from '../message/raw-id.js';
import { readTranslation } from '../message/translation.js';
import type { Entry } from './catalog.js';

/** Rewrites a translation that copies the source's HTML in the syntax of ids. */
export function fromRaw(entry: Entry, message: Message, rule: PluralRule, grammar: Grammar): Entry {
  const keepsLines = message.singular.id.includes('\n');
  const forms = entry.forms.map((form, index) => {
    const reading = readTranslation(form, message, grammar, { isRaw: true, isPlural: index !== rule.formOf(1) });
    const text = 'fault' in reading ? form : spell(reading.parts);
    return trimSpace(keepsLines ? text : collapseSpace(text));
  });
  // A plural in other words stays as it was, so that the merge asks for a review.
  const plural = message.plural?.id;
  const isSamePlural =
    entry.plural !== undefined && plural !== undefined && rawFingerprint(entry.plural) === rawFingerprint(plural);
  return { ...entry, forms, plural: isSamePlural ? plural : entry.plural };
}

function attributesIn(html: string): string[] {
  const tags = html.match(/<[a-z](?:[^<>"']|"[^"]*"|'[^']*')*>/gi) ?? [];
  return tags.filter((tag) => tag.includes('=')).map((tag) => tag.replace(/[\s"'/]/g, ''));
}

/** Whether `next` has all that the translator wrote in `raw`. It lacks attributes, and the text of `<name/>` elements. */
export function movesWhole(raw: Entry, next: Entry): boolean {
  const known = new Set(attributesIn(`${raw.id} ${raw.plural ?? ''}`));
  return raw.forms.every(
    (form, index) =>
      rawFingerprint(form) === rawFingerprint(next.forms[index] ?? '') &&
      attributesIn(form).every((tag) => known.has(tag)),
  );
}

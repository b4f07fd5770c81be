import type { PluralRule } from '../locale/plural-rules.js';
import type { Grammar } from '../message/checks.js';
import type { Message } from '../message/message.js';
import { collapseSpace, formatId, trimSpace } from '../message/parts.js';
import { rawFingerprint } from '../message/raw-id.js';
import { TAG_REST } from '../message/tokens.js';
import { readTranslation } from '../message/translation.js';
import type { Entry } from './catalog.js';

/**
 * Converts an entry from another tool, whose translations repeat the source's HTML, to the syntax of our ids:
 * `<a href="/map">Karte</a>` becomes `<a>Karte</a>`. An invalid translation keeps its HTML.
 */
export function fromRaw(entry: Entry, message: Message, rule: PluralRule, grammar: Grammar): Entry {
  const keepsLines = message.singular.id.includes('\n');
  const forms = entry.forms.map((form, index) => {
    const reading = readTranslation(form, message, grammar, { isRaw: true, isPlural: index !== rule.formOf(1) });
    const text = 'fault' in reading ? form : formatId(reading.parts);
    return trimSpace(keepsLines ? text : collapseSpace(text));
  });
  // If the plural's wording has changed, the old one is kept, so that the merge sees that and marks the entry fuzzy.
  const plural = message.plural?.id;
  const isSamePlural =
    entry.plural !== undefined && plural !== undefined && rawFingerprint(entry.plural) === rawFingerprint(plural);
  return { ...entry, forms, plural: isSamePlural ? plural : entry.plural };
}

/** The start tags that have attributes, without white space, quotes or slashes, so that they can be compared. */
function tagsWithAttributes(html: string): string[] {
  const tags = html.match(new RegExp(`<[a-z]${TAG_REST}>`, 'gi')) ?? [];
  return tags.filter((tag) => tag.includes('=')).map((tag) => tag.replace(/[\s"'/]/g, ''));
}

/**
 * Whether `next`, the result of `fromRaw`, keeps everything that the translator wrote in `raw`. Converting drops
 * attributes and the text inside copied elements, which is a loss if the translator changed an attribute or there was
 * such text.
 */
export function isLosslessConversion(raw: Entry, next: Entry): boolean {
  const known = new Set(tagsWithAttributes(`${raw.id} ${raw.plural ?? ''}`));
  return raw.forms.every(
    (form, index) =>
      rawFingerprint(form) === rawFingerprint(next.forms[index] ?? '') &&
      tagsWithAttributes(form).every((tag) => known.has(tag)),
  );
}

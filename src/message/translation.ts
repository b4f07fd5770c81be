import { bind } from './bind.js';
import { checkExpressions, checkPlaceholders, checkText, droppedPlaceholders, type Grammar } from './checks.js';
import type { Message, Phrase } from './message.js';
import { type Part, trimSpace, withoutControls } from './parts.js';
import { asHtml } from './raw-id.js';
import { canStandInFor } from './required-elements.js';
import { readWithSameTags } from './same-tags.js';
import { type Fault, tokenize } from './tokens.js';

/** Matches `%`, `&`, control characters, U+FFFE and U+FFFF, by listing the ranges between them. */
const NEEDS_CARE = /[^ -$'-\ufffd]/;
/** Matches what `NEEDS_CARE` does, and all that `escapeText` changes: also `<`, `>` and the halves of surrogate pairs. */
const IS_NOT_BARE = /[^ -$'-;=?-\ud7ff\ue000-\ufffd]/;

/** A translation that passed the checks. */
export interface ParsedTranslation {
  parts: Part[];
  /** Whether its parts point to the elements of the source's plural phrase, and not of the singular. */
  isPlural: boolean;
  /** The source's placeholders that the translation leaves out. */
  dropped: string[];
}

export interface ReadOptions {
  /** The translation was made with another tool, and repeats the source's HTML in full, attributes included. */
  isRaw?: boolean;
  /** The translation is not the plural form used for 1, so it must match the source's plural phrase. */
  isPlural?: boolean;
  /** The count takes the plural in the source language, so the source's plural phrase is tried first. */
  prefersPlural?: boolean;
}

/**
 * Parses a translation and checks it against its message. A translation is untrusted input: apart from plain formatting
 * such as `<b>`, it may use only the source's tags, placeholders and template expressions.
 */
export function readTranslation(
  translation: string,
  message: Message,
  grammar: Grammar,
  { isRaw = false, isPlural = false, prefersPlural = isPlural }: ReadOptions = {},
): ParsedTranslation | Fault {
  const { singular, plural, syntax } = message;
  const [preferred, other] = prefersPlural && plural ? [plural, singular] : [singular, plural];
  if (syntax === 'plain' || syntax === 'text' || syntax === 'literal') {
    const fault = syntax === 'plain' ? undefined : checkExpressions([translation], message, grammar);
    return fault ?? { parts: [withoutControls(translation)], isPlural: preferred === plural, dropped: [] };
  }
  const isSimple =
    syntax !== 'url' && !isRaw && !plural && singular.placeholders.length === 0 && isOrdinaryText(translation, grammar);
  const simple = isSimple ? readWithSameTags(translation, singular.elements) : undefined;
  if (simple) return { parts: simple, isPlural: false, dropped: [] };
  const elements = plural ? [...singular.elements, ...plural.elements] : singular.elements;
  const tokens = tokenize(isRaw ? trimSpace(asHtml(withoutComments(translation))) : translation, elements);
  if ('fault' in tokens) return tokens;
  const readAs = (phrase: Phrase): ParsedTranslation | Fault => {
    const parts = bind(tokens, phrase, grammar, isRaw);
    if ('fault' in parts) return parts;
    const dropped = droppedPlaceholders(parts, phrase);
    const fault = checkPlaceholders(parts, phrase, dropped) ?? checkText(parts, message, grammar);
    return fault ?? { parts, isPlural: phrase === plural, dropped };
  };
  const reading = readAs(preferred);
  // The form for 1 is also used for 21 in Russian and for every count in Japanese, so it may match either phrase.
  const second = 'fault' in reading && other && !isPlural && canStandInFor(other, preferred) ? readAs(other) : reading;
  return 'fault' in second ? reading : second;
}

/**
 * Whether a translation has nothing that could be a reference, a placeholder or an expression, as is true of most. Its
 * text then needs neither decoding nor the checks for the last two.
 */
function isOrdinaryText(translation: string, grammar: Grammar): boolean {
  return !NEEDS_CARE.test(translation) && !mayHaveExpression(translation, grammar);
}

export function mayHaveExpression(translation: string, { expressionDelimiters }: Grammar): boolean {
  return translation.includes(expressionDelimiters[0].charAt(0));
}

/** Whether a translation has no tag, reference or placeholder, and nothing that an element's content must escape. */
export function isBareText(translation: string): boolean {
  return !IS_NOT_BARE.test(translation);
}

function withoutComments(html: string): string {
  // Without this limit, each `<!--` that is never closed would start a search to the end of the text.
  const end = html.lastIndexOf('-->') + '-->'.length;
  return html.slice(0, end).replace(/<!--.*?-->/gs, '') + html.slice(end);
}

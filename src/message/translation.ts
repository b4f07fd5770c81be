import { bind } from './bind.js';
import { checkExpressions, checkPlaceholders, checkText, droppedPlaceholders, type Grammar } from './checks.js';
import type { Message, Phrase } from './message.js';
import { type Part, trimSpace, withoutControls } from './parts.js';
import { asHtml } from './raw-id.js';
import { type Fault, tokenize } from './tokens.js';

/** A translation that passed the checks. */
export interface Reading {
  parts: Part[];
  /** It uses the elements of the source's plural, not its singular. */
  isPlural: boolean;
  /** The source's placeholders that it lacks. */
  dropped: string[];
}

export interface ReadOptions {
  /** The translation stands under another tool's id, and copies the source's HTML. */
  isRaw?: boolean;
  /** It is another form than the one for 1, so it must follow the source's plural. */
  isPlural?: boolean;
  /** It is for a count that takes the plural in the source language. */
  prefersPlural?: boolean;
}

/** Reads a translation by the message grammar. It is a stranger's data: only what the source allows gets through. */
export function readTranslation(
  translation: string,
  message: Message,
  grammar: Grammar,
  { isRaw = false, isPlural = false, prefersPlural = isPlural }: ReadOptions = {},
): Reading | Fault {
  const { singular, plural, syntax } = message;
  const [nearer, other] = prefersPlural && plural ? [plural, singular] : [singular, plural];
  if (syntax === 'plain' || syntax === 'text' || syntax === 'literal') {
    const fault = syntax === 'plain' ? undefined : checkExpressions([translation], message, grammar);
    return fault ?? { parts: [withoutControls(translation)], isPlural: nearer === plural, dropped: [] };
  }
  // Most translations are bare text for a bare phrase, and have nothing to check.
  const isBare = syntax !== 'url' && !isRaw && !plural && singular.elements.length + singular.placeholders.length === 0;
  if (
    isBare &&
    !/[^ -$'-;=-\ufffd]/.test(translation) &&
    !translation.includes(grammar.expressionDelimiters[0].charAt(0))
  ) {
    return { parts: [translation], isPlural: false, dropped: [] };
  }
  const tokens = tokenize(isRaw ? trimSpace(asHtml(translation.replace(/<!--.*?-->/gs, ''))) : translation);
  if ('fault' in tokens) return tokens;
  const readAs = (phrase: Phrase): Reading | Fault => {
    const parts = bind(tokens, phrase, grammar, isRaw);
    if ('fault' in parts) return parts;
    const dropped = droppedPlaceholders(parts, phrase);
    const fault = checkPlaceholders(parts, phrase, dropped) ?? checkText(parts, message, grammar);
    return fault ?? { parts, isPlural: phrase === plural, dropped };
  };
  const reading = readAs(nearer);
  // The form for 1 also serves 21 in Russian and every count in Japanese, so it may follow either of the source's two.
  const second = 'fault' in reading && other && !isPlural ? readAs(other) : reading;
  return 'fault' in second ? reading : second;
}

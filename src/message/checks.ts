import { decodeHTMLStrict } from 'entities/decode';
import { quote } from '../diagnostics.js';
import { type Delimiters, foreignExpression } from './expressions.js';
import type { Message, Phrase, PhraseElement } from './message.js';
import { isLineBreak, type Part, spellTag, textOf } from './parts.js';
import { PLACEHOLDER_LIKE, placeholderName } from './placeholders.js';
import type { Fault } from './tokens.js';

export interface Grammar {
  expressionDelimiters: Delimiters;
  /** The deepest nesting of elements. */
  nesting: number;
}

function standsOnce(element: PhraseElement): boolean {
  return element.name === 'a' || (element.kind === 'whole' && !isLineBreak(element.name));
}

export function checkElements(parts: readonly Part[], { elements }: Phrase): Fault | undefined {
  if (elements.length === 0) return undefined;
  const seen = new Set<PhraseElement>();
  const tag = (element: PhraseElement): string => spellTag(element, element.kind === 'whole');
  let inLink = false;
  for (const part of parts) {
    if (typeof part === 'string' || !('element' in part) || !standsOnce(part.element)) continue;
    if (part.kind !== 'close' && seen.has(part.element)) return { fault: `${tag(part.element)} stands twice` };
    seen.add(part.element);
    if (part.element.name !== 'a') continue;
    if (inLink && part.kind !== 'close') return { fault: 'one link stands inside another' };
    inLink = part.kind === 'open';
  }
  const missing = elements.find((element) => standsOnce(element) && !seen.has(element));
  return missing && { fault: `${tag(missing)} is missing` };
}

export function checkText(parts: readonly Part[], message: Message, grammar: Grammar): Fault | undefined {
  // Joined, since tags vanish in places that hold only text.
  const text = textOf(parts);
  if (text.includes('%')) {
    const unknown = text
      .match(PLACEHOLDER_LIKE)
      ?.find((token) => !sourceText(message).toLowerCase().includes(token.toLowerCase()));
    if (unknown) return { fault: `the source has no placeholder ${unknown}` };
  }
  const scheme = message.syntax === 'url' ? unsafeScheme(text) : undefined;
  return scheme
    ? { fault: `a translated URL may be http, https, mailto or tel, but not ${scheme}` }
    : checkExpressions(text, message, grammar);
}

function sourceText({ singular, plural }: Message): string {
  return decodeHTMLStrict(`${singular.id} ${plural?.id ?? ''}`);
}

export function checkExpressions(text: string, message: Message, { expressionDelimiters }: Grammar): Fault | undefined {
  if (!text.includes(expressionDelimiters[0])) return undefined;
  const expression = foreignExpression(text, sourceText(message), expressionDelimiters);
  return expression ? { fault: `the source has no template expression ${quote(expression)}` } : undefined;
}

/** The scheme of a URL as a browser reads it, unless it is one that a translation may use. */
export function unsafeScheme(url: string): string | undefined {
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\p{Cc} ]/gu, ''))?.[1]?.toLowerCase();
  return scheme && !['http', 'https', 'mailto', 'tel'].includes(scheme) ? scheme : undefined;
}

export function droppedPlaceholders(parts: readonly Part[], { id, placeholders }: Phrase): string[] {
  if (placeholders.length === 0) return [];
  const used = parts.map((part) => {
    if (typeof part === 'string') return '';
    if (part.kind === 'placeholder') return placeholderName(part.placeholder.token);
    return part.kind === 'whole' ? part.element.text.toLowerCase() : '';
  });
  return placeholders
    .filter(({ token, isCount }) => !isCount && id.toLowerCase().includes(token.toLowerCase()))
    .filter(({ token }) => !used.some((text) => text.includes(placeholderName(token))))
    .map(({ token }) => token);
}

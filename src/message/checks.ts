import { decodeHTMLStrict } from 'entities/decode';
import { quote } from '../diagnostics/diagnostics.js';
import { type Delimiters, foreignExpression } from './expressions.js';
import type { Message, Phrase, PhraseElement } from './message.js';
import { type Part, formatIdTag, joinTextParts } from './parts.js';
import { PLACEHOLDER_LIKE, placeholdersIn, splitAtPlaceholders } from './placeholders.js';
import { mustAppearOnce } from './required-elements.js';
import type { Fault } from './tokens.js';

/** The settings that decide which translations are valid. */
export interface Grammar {
  expressionDelimiters: Delimiters;
  /** How many levels deep a translation's elements may nest. */
  nesting: number;
  /** A translation may give a link to another site its own target. */
  translateLinks: boolean;
  /** The hosts that the site itself is served from. */
  siteHosts: readonly string[];
}

export function checkElements(parts: readonly Part[], { elements }: Phrase): Fault | undefined {
  if (elements.length === 0) return undefined;
  const seen = new Set<PhraseElement>();
  const tag = (element: PhraseElement): string => formatIdTag(element, element.kind === 'whole');
  let inLink = false;
  for (const part of parts) {
    if (typeof part === 'string' || !('element' in part) || !mustAppearOnce(part.element)) continue;
    if (part.kind !== 'close' && seen.has(part.element)) return { fault: `${tag(part.element)} stands twice` };
    seen.add(part.element);
    if (part.element.name !== 'a') continue;
    if (inLink && part.kind !== 'close') return { fault: 'one link stands inside another' };
    inLink = part.kind === 'open';
  }
  const missing = elements.find((element) => mustAppearOnce(element) && !seen.has(element));
  return missing && { fault: `${tag(missing)} is missing` };
}

/**
 * Matches `%…%` around words in any script, such as `%имя%`. When a translation also lacks one of the source's
 * placeholders, the translator has most likely translated its name.
 */
const TRANSLATED_PLACEHOLDER = /(?<!\d)%\p{L}[\p{L}\p{M}\p{N} _.-]{0,40}(?<![\d ])%/gu;

export function checkPlaceholders(
  parts: readonly Part[],
  { id }: Phrase,
  dropped: readonly string[],
): Fault | undefined {
  const text = joinTextParts(parts);
  if (!text.includes('%')) return undefined;
  const tokens = [
    ...(text.match(PLACEHOLDER_LIKE) ?? []),
    ...((dropped.length > 0 && text.match(TRANSLATED_PLACEHOLDER)) || []),
  ];
  if (tokens.length === 0) return undefined;
  // The source may have such a token as plain text. The set saves searching a long id once for each token.
  const source = decodeHTMLStrict(id).toLowerCase();
  const known = new Set(source.match(PLACEHOLDER_LIKE));
  const unknown = tokens.find((token) => !known.has(token.toLowerCase()) && !source.includes(token.toLowerCase()));
  return unknown ? { fault: `the source has no placeholder ${unknown}` } : undefined;
}

export function checkText(parts: readonly Part[], message: Message, grammar: Grammar): Fault | undefined {
  const scheme = message.syntax === 'url' ? unsafeScheme(joinTextParts(parts)) : undefined;
  return scheme
    ? { fault: `a translated URL may be http, https, mailto or tel, but not ${scheme}` }
    : checkExpressions(parts, message, grammar);
}

export function checkExpressions(
  parts: readonly Part[],
  { singular, plural }: Message,
  { expressionDelimiters }: Grammar,
): Fault | undefined {
  const [open] = expressionDelimiters;
  // The text is checked without its tags, because they are dropped in places like `<title>`: `{<b>{` becomes `{{`.
  const text = joinTextParts(parts);
  if (!text.includes(open.charAt(0))) return undefined;
  // A `<` marks the end of each id, so that below, the end of an id looks the same as the start of a tag.
  const source = decodeHTMLStrict(`${singular.id}<${plural?.id ?? ''}<`);
  const expression = foreignExpression(text, source, expressionDelimiters);
  if (expression) return { fault: `the source has no template expression ${quote(expression)}` };
  // Text that ends in `{` could form `{{` with whatever follows it in the page. That is allowed only if the source also
  // has a `{` right before a tag, a placeholder or its end.
  const partialDelimiter = Array.from(open.slice(1), (_, index) => open.slice(0, index + 1))
    .filter((start) => !source.includes(`${start}<`) && !source.includes(`${start}%`))
    .find((start) => parts.some((part) => typeof part === 'string' && part.endsWith(start)));
  return partialDelimiter
    ? { fault: `${quote(partialDelimiter)} could begin a template expression with the text after it` }
    : undefined;
}

/** The URL's scheme if a translation may not use it, such as `javascript`, and otherwise `undefined`. */
export function unsafeScheme(url: string): string | undefined {
  // Browsers skip some spaces and control characters in a URL, so these must not hide a scheme.
  const scheme = /^([a-z][a-z\d+.-]*):/i.exec(url.replace(/[\p{Cc} ]/gu, ''))?.[1]?.toLowerCase();
  return scheme && !['http', 'https', 'mailto', 'tel'].includes(scheme) ? scheme : undefined;
}

/** The placeholders of the id that a translation leaves out. The count may be left out, as in "One seat". */
export function droppedPlaceholders(parts: readonly Part[], { id, placeholders }: Phrase): string[] {
  if (placeholders.length === 0) return [];
  const used = new Set(
    parts.flatMap((part) => {
      if (typeof part === 'string') return [];
      if (part.kind === 'placeholder') return part.placeholder;
      return part.kind === 'whole'
        ? splitAtPlaceholders(part.element.text, placeholders).map(({ placeholder }) => placeholder)
        : [];
    }),
  );
  return placeholdersIn(id, placeholders)
    .filter((placeholder) => !placeholder.isCount && !used.has(placeholder))
    .map(({ token }) => token);
}

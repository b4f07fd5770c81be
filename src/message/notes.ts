import { quote } from '../diagnostics/diagnostics.js';
import { attributeValue, barePhrase, type Message, type PhraseElement, type Placeholder } from './message.js';
import { collapseSpace, isLineBreak, formatIdTag } from './parts.js';
import { placeholdersIn } from './placeholders.js';
import { hasHiddenRule } from './required-elements.js';

/** Notes for translators that more than one part of the program knows. */
export const NOTES = {
  pageTitle: 'The page title',
  dateFormat:
    'A date format, by letters. j d: day, D l: weekday, n m: month, M F: month name, y Y: year, H i s: time. A backslash keeps a letter.',
  pathSegment: 'A segment of a URL. Use no slash, and best no space.',
  url: 'A URL, not prose. Give the address for your language.',
  key: "A key, not prose. Its text is in the source locale's catalog.",
};

/** Catalogs store these notes, and `withRulesFrom` reads them back, so their wording must stay. */
const RULES = {
  holdsFunctional: 'holds something that the page needs: keep it once, with its text as it is',
  isFunctional: 'does something in the page: keep it, exactly once',
};

/** Gives an element that was rebuilt from an id the rules that the entry's notes state for it. */
export function withRulesFrom(notes: string, element: PhraseElement): PhraseElement {
  const says = (rule: string): boolean => notes.includes(`${formatIdTag(element, element.kind === 'whole')} ${rule}`);
  if (says(RULES.holdsFunctional)) return { ...element, isFunctional: true, holdsFunctional: true };
  return says(RULES.isFunctional) ? { ...element, isFunctional: true } : element;
}

/** Tells the translator what the id hides: where links go, and what `<name/>` elements and placeholders hold. */
export function hintsFor({ singular, plural, syntax, hints: known }: Message, basePath: string): string[] {
  if (known) return known;
  const hints = (plural ? [singular, plural] : [singular]).flatMap(({ id, elements, placeholders }) => [
    ...elements.map((element) => describe(element, basePath)),
    ...placeholdersIn(id, placeholders).map(describePlaceholder),
  ]);
  if (syntax === 'key' || syntax === 'url') hints.unshift(NOTES[syntax]);
  return [...new Set(hints.filter(Boolean).map((hint) => collapseSpace(hint).trim()))];
}

/**
 * A message without its elements, which is much cheaper to send between threads and to keep. It is enough for a catalog
 * entry. A message stays whole if its id alone would not do to check a translation, or to move one from a raw id.
 */
export function withoutElements(message: Message, basePath: string): Message {
  const { singular, plural, syntax, raw } = message;
  const idTellsAll = syntax === 'html' && raw === undefined && !plural && singular.placeholders.length === 0;
  if (!idTellsAll || singular.elements.length === 0 || singular.elements.some(hasHiddenRule)) return message;
  const { context, comment, former } = message;
  return {
    context,
    singular: barePhrase(singular.id),
    plural,
    syntax,
    comment,
    raw,
    former,
    hints: hintsFor(message, basePath),
  };
}

function describePlaceholder({ token, value, isCount }: Placeholder): string {
  if (isCount) return `${token} is the count`;
  return typeof value === 'string'
    ? `${token} is a value such as ${quote(value)}`
    : `${token} is a text or a value that is filled in from elsewhere`;
}

function describe(element: PhraseElement, basePath: string): string {
  const tag = formatIdTag(element, element.kind === 'whole');
  if (element.holdsFunctional) return `${tag} ${RULES.holdsFunctional}`;
  if (hasHiddenRule(element)) return `${tag} ${RULES.isFunctional}`;
  const href = element.name === 'a' ? attributeValue(element, 'href') : undefined;
  if (href) return `${tag} links to ${href.slice(href.startsWith(`${basePath}/`) ? basePath.length : 0, 200)}`;
  if (element.kind !== 'whole' || isLineBreak(element.name)) return '';
  if (element.text) return `${tag} shows ${quote(element.text)}`;
  for (const name of ['alt', 'aria-label', 'title', 'placeholder', 'value', 'name', 'class']) {
    const value = attributeValue(element, name);
    if (value) return `${tag} has the ${name} ${quote(value)}`;
  }
  return `${tag} is copied from the page`;
}

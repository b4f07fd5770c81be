import { quote } from '../diagnostics.js';
import { attributeValue, type Message, type PhraseElement, type Placeholder } from './message.js';
import { collapseSpace, isLineBreak, spellTag } from './parts.js';

/** Tells the translator what the id hides: where links go, and what `<name/>` elements and placeholders hold. */
export function hintsFor({ singular, plural }: Message, basePath: string): string[] {
  const hints = (plural ? [singular, plural] : [singular]).flatMap(({ id, elements, placeholders }) => [
    ...elements.map((element) => describe(element, basePath)),
    ...placeholders.filter(({ token }) => id.includes(token)).map(describePlaceholder),
  ]);
  return [...new Set(hints.filter(Boolean).map((hint) => collapseSpace(hint).trim()))];
}

function describePlaceholder({ token, value, isCount }: Placeholder): string {
  if (isCount) return `${token} is the count`;
  return typeof value === 'string' ? `${token} is a value such as ${quote(value)}` : `${token} is the text of that key`;
}

function describe(element: PhraseElement, basePath: string): string {
  const tag = spellTag(element, element.kind === 'whole');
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

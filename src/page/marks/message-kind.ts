// Tells a translator what a short text is for: "Order" is a verb on a button, and a noun over a column.
import { attributeValue } from '../../message/message.js';
import { NOTES } from '../../message/notes.js';
import { HEADINGS } from '../parse/element-kinds.js';
import type { Element } from '../parse/nodes.js';
import { metaName } from '../slots/url-syntax.js';
import { textBlockOf } from './cuts.js';

const BY_ELEMENT = new Map([
  ['button', 'A button'],
  ['summary', 'A button that opens a section'],
  ['a', 'A link'],
  ['td', 'A table cell'],
  ['th', 'A table header cell'],
  ['caption', 'A caption'],
  ['figcaption', 'A caption'],
  ['label', 'The label of a form field'],
  ['legend', 'The heading of a group of form fields'],
  ['option', 'An option in a menu'],
]);

const BY_ATTRIBUTE = new Map([
  ['alt', 'The alternative text of an image'],
  ['title', 'A tooltip'],
  ['placeholder', 'A hint in an empty form field'],
  ['aria-label', 'A label for screen readers'],
  ['value', 'A button'],
  ['download', 'The name of a downloaded file'],
]);

/** What the text directly inside an element is, or an empty string for running text. */
export function kindOfContent(parent: Element): string {
  const element = textBlockOf(parent);
  const outer =
    element.name === 'a' || element.name === 'p' ? element.parent && textBlockOf(element.parent).name : undefined;
  if (HEADINGS.has(element.name) || HEADINGS.has(outer ?? '')) return 'A heading';
  if (element.name === 'title') return element.isForeign ? 'The title of a picture' : NOTES.pageTitle;
  if (attributeValue(element, 'role') === 'button') return 'A button';
  return BY_ELEMENT.get(element.name) ?? (outer === 'td' || outer === 'th' ? BY_ELEMENT.get(outer) : undefined) ?? '';
}

export function kindOfAttribute(element: Element, name: string): string {
  if (name !== 'content') return BY_ATTRIBUTE.get(name) ?? '';
  const about = metaName(element);
  if (about.endsWith('description')) return 'The page description, for search results';
  return about.endsWith('title') ? NOTES.pageTitle : '';
}

/** A note for translators: the author's own, and then what the text is. */
export function withKind(comment: string, kind: string): string {
  return comment && kind ? `${comment}\n${kind}` : comment || kind;
}

import { decodeHTMLStrict } from 'entities/decode';
import { setOf } from '../text/patterns.js';
import type { PhraseElement, Placeholder } from './message.js';

/**
 * One piece of a message: text, a placeholder or a tag. A message is a flat list of parts in which every opened tag is
 * closed. Ids and translated pages are both written from such lists.
 */
export type Part =
  | string
  | { kind: 'placeholder'; placeholder: Placeholder }
  /** A tag of a source element. `whole` stands for all of the element. */
  | { kind: 'open' | 'close' | 'whole'; element: PhraseElement; target?: TypedTarget }
  /** A tag that the translator added. */
  | { kind: 'added'; name: string; closes: boolean };

/** A target that a translation gives a link in place of the source's. */
export interface TypedTarget {
  /** As the translator typed it. */
  typed: string;
  /** What to write in the page, if it may be used. */
  href?: string;
  /** Why it is not used, with the remedy. */
  fault?: string;
}

export const VOID_ELEMENTS = setOf(`
  area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr`);

/** Joins the text in a list of parts or tokens, leaving out tags and placeholders. */
export function joinTextParts(pieces: readonly (string | object)[]): string {
  let text = '';
  for (const piece of pieces) if (typeof piece === 'string') text += piece;
  return text;
}

export function isLineBreak(name: string): boolean {
  return name === 'br' || name === 'wbr';
}

/** Turns each run of ASCII white space into one space. Unlike `\s`, this leaves no-break spaces alone. */
export function collapseSpace(text: string): string {
  return text.replace(/[\t\n\f\r ]{2,}|[\t\n\f\r]/g, ' ');
}

export function trimSpace(text: string): string {
  return trimSpaceEnd(trimSpaceStart(text));
}

export function trimSpaceStart(text: string): string {
  let start = 0;
  while (start < text.length && isSpace(text.charCodeAt(start))) start++;
  return text.slice(start);
}

export function trimSpaceEnd(text: string): string {
  let end = text.length;
  while (end > 0 && isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13 || code === 12;
}

/** Drops the characters that neither XML nor a catalog can hold. */
export function withoutControls(text: string): string {
  // eslint-disable-next-line no-control-regex
  return text.replace(/[\0-\x08\v\x0e-\x1f\ufffe\uffff]/g, '');
}

/** Normalizes text for use in an id, so that line wrapping and Unicode composition do not change the id. */
export function tidyText(text: string): string {
  return trimSpace(collapseSpace(withoutControls(text))).normalize();
}

/** Escapes `<`, and `&` only where it would be read as a character reference. So `Q&A` stays readable in an id. */
function escapeIdText(text: string): string {
  if (!/[&<]/.test(text)) return text;
  return text
    .replace(/&#?\w+;/g, (reference) =>
      decodeHTMLStrict(reference) === reference ? reference : `&amp;${reference.slice(1)}`,
    )
    .replaceAll('<', '&lt;');
}

/** An element's start tag as an id writes it, such as `<a id="2">` or `<img/>`. */
export function formatIdTag({ name, number }: PhraseElement, selfClosing: boolean): string {
  return `<${name}${number === undefined ? '' : ` id="${number}"`}${selfClosing ? '/' : ''}>`;
}

/** Writes parts in the syntax of ids. Catalogs store ids, so after a change here they would no longer match. */
export function formatId(parts: readonly Part[]): string {
  let text = '';
  for (const part of parts) {
    if (typeof part === 'string') text += escapeIdText(part);
    else if (part.kind === 'placeholder') text += part.placeholder.token;
    else if (part.kind === 'added')
      text += part.closes ? `</${part.name}>` : `<${part.name}${isLineBreak(part.name) ? '/' : ''}>`;
    else if (part.kind === 'close') text += `</${part.element.name}>`;
    else if (part.kind === 'whole' && part.element.kind === 'code') {
      text += `${formatIdTag(part.element, false)}${escapeIdText(part.element.text)}</${part.element.name}>`;
    } else if (part.target) {
      const href = part.target.typed.replaceAll('&', '&amp;').replaceAll('"', '&quot;');
      text += `${formatIdTag(part.element, false).slice(0, -1)} href="${href}">`;
    } else text += formatIdTag(part.element, part.kind === 'whole');
  }
  return text;
}

import { type Delimiters, splitExpressions } from './expressions.js';
import type { Part } from './parts.js';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const ACCENTED = 'áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ';
const ACCENTED_CODES = Uint16Array.from({ length: 128 }, (_, code) => {
  const index = PLAIN.indexOf(String.fromCharCode(code));
  return index < 0 ? code : ACCENTED.charCodeAt(index);
});

/**
 * What must stay unchanged in a script's message: placeholders (`%name%`, `%s`, `%(name)s`, `__name__`, `{name}`),
 * Markdown link targets, HTML tags and character references.
 */
const SCRIPT_SYNTAX = /(%#?[\w.]+%|%(?:\(\w+\))?[sd]|__\w+__|%?\{[^{}]*\}|\]\([^()]*\)|<[^<>]*>|&#?\w+;)/;

/** Swaps ASCII letters for accented ones. It edits the UTF-16 bytes in place, to avoid making a string per letter. */
function accent(text: string): string {
  const units = Buffer.from(text, 'utf16le');
  for (let offset = 0; offset < units.length; offset += 2) {
    const accented = units[offset + 1] === 0 ? ACCENTED_CODES[units[offset] ?? 0] : undefined;
    if (accented) units.writeUInt16LE(accented, offset);
  }
  return units.toString('utf16le');
}

/** Puts each word between a right-to-left override and its end, so that Latin text runs as Arabic would. */
function mirror(text: string): string {
  return text.replace(/\S+/g, '\u200f\u202e$&\u202c\u200f');
}

/** The text of a pseudo-locale. Tags, placeholders, code and template expressions stay as they are. */
export function pseudoTranslate(
  parts: readonly Part[],
  locale: string,
  delimiters: Delimiters,
  isPlain: boolean,
): Part[] {
  const changeWords = locale === 'ar-XB' ? mirror : accent;
  const change = (text: string): string =>
    isPlain
      ? text
          .split(SCRIPT_SYNTAX)
          .map((piece, index) => (index % 2 === 0 ? changeWords(piece) : piece))
          .join('')
      : changeWords(text);
  let length = 0;
  const changed = parts.map((part) => {
    if (typeof part !== 'string') return part;
    length += part.length;
    return splitExpressions(part, delimiters)
      .map((piece, index) => (index % 2 === 0 ? change(piece) : piece))
      .join('');
  });
  if (locale === 'ar-XB') return changed;
  // Pad by a third, since real translations are often longer. The padding has spaces, so that it wraps like words.
  const paddingLength = Math.ceil(length / 3);
  return ['[', ...changed, `${''.padEnd(paddingLength, ' ~~~~~').trimEnd()}]`];
}

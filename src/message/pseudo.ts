import { type Delimiters, splitExpressions } from './expressions.js';
import type { Part } from './parts.js';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const ACCENTED = 'áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ';
const ACCENTED_CODES = Uint16Array.from({ length: 128 }, (_, code) => {
  const index = PLAIN.indexOf(String.fromCharCode(code));
  return index < 0 ? code : ACCENTED.charCodeAt(index);
});
/** A call with very many arguments overflows the stack. */
const MOST_ARGUMENTS = 4096;

/**
 * What must stay unchanged in a script's message: placeholders (`%name%`, `%s`, `%(name)s`, `__name__`, `{name}`),
 * Markdown link targets, HTML tags and character references.
 */
const SCRIPT_SYNTAX = /(%#?[\w.]+%|%(?:\(\w+\))?[sd]|__\w+__|%?\{[^{}]*\}|\]\([^()]*\)|<[^<>]*>|&#?\w+;)/;

/** Swaps ASCII letters for accented ones. It gathers their codes, to avoid making a string per letter. */
function accent(text: string): string {
  let accented = '';
  for (let start = 0; start < text.length; start += MOST_ARGUMENTS) {
    const codes = new Array<number>(Math.min(MOST_ARGUMENTS, text.length - start));
    for (let index = 0; index < codes.length; index++) {
      const code = text.charCodeAt(start + index);
      codes[index] = code < ACCENTED_CODES.length ? (ACCENTED_CODES[code] ?? code) : code;
    }
    accented += String.fromCharCode(...codes);
  }
  return accented;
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
    if (!part.includes(delimiters[0])) return change(part);
    return splitExpressions(part, delimiters)
      .map((piece, index) => (index % 2 === 0 ? change(piece) : piece))
      .join('');
  });
  if (locale === 'ar-XB') return changed;
  // Pad by a third, since real translations are often longer. The padding has spaces, so that it wraps like words.
  const paddingLength = Math.ceil(length / 3);
  return ['[', ...changed, `${''.padEnd(paddingLength, ' ~~~~~').trimEnd()}]`];
}

import { type Delimiters, splitExpressions } from './expressions.js';
import type { Part } from './parts.js';

const PLAIN = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const ACCENTED = 'áƀçðéƒĝĥíĵķļɱñóþǫŕšţúṽŵẋýžÁƁÇÐÉƑĜĤÍĴĶĻṀÑÓÞǪŔŠŢÚṼŴẊÝŽ';
const ACCENTED_CODES = Uint16Array.from({ length: 128 }, (_, code) => {
  const index = PLAIN.indexOf(String.fromCharCode(code));
  return index < 0 ? code : ACCENTED.charCodeAt(index);
});

/** The placeholders, link targets, tags and references that a script's message may have. */
const SCRIPT_SYNTAX = /(%#?[\w.]+%|%(?:\(\w+\))?[sd]|__\w+__|%?\{[^{}]*\}|\]\([^()]*\)|<[^<>]*>|&#?\w+;)/;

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
  // With spaces, so that the padding wraps as words do.
  const extra = Math.ceil(length / 3);
  return ['[', ...changed, `${''.padEnd(extra, ' ~~~~~').trimEnd()}]`];
}

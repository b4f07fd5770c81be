// What can be told about two texts without knowing their languages.
import { CJK } from '../../text/cjk.js';

const DENSE = new RegExp(String.raw`${CJK}|\p{sc=Hangul}`, 'gu');
/** A character of Chinese, Japanese or Korean says about as much as this many Latin letters. */
const DENSE_WEIGHT = 2.3;

/** A length that can be compared between languages. */
export function lengthOf(text: string): number {
  return text.length + (text.length - text.replace(DENSE, '').length) * (DENSE_WEIGHT - 1);
}

/** How many times as long the longer of two texts is. Short texts vary more, so each is counted a little longer. */
export function lengthRatio(a: number, b: number): number {
  return (Math.max(a, b) + 25) / (Math.min(a, b) + 25);
}

/** The numbers in a text, whatever their digits and separators: `1,000` and `1.000` are both `1000`. */
export function numbersIn(text: string): string[] {
  const digits = text.replace(/(?![0-9])\p{Nd}/gu, latinDigit).replace(/(?<=\d)[\s.,'’](?=\d{3}(?!\d))/g, '');
  return (digits.match(/\d+/g) ?? []).map((number) => number.replace(/^0+(?=\d)/, ''));
}

/** Unicode has each script's digits in a row, from zero to nine. */
function latinDigit(digit: string): string {
  const code = digit.codePointAt(0) ?? 0;
  let value = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - value - 1))) value++;
  return String(value % 10);
}

export function wordsIn(text: string): string[] {
  return text.toLowerCase().match(/[\p{L}\p{M}]+/gu) ?? [];
}

/** Whether a text has two words in a row, unlike a name, a version or a list of them. */
export function isProse(text: string): boolean {
  return /\p{L}\s+\p{L}{2}/u.test(text);
}

/** Whether each word has a capital, as in a name, an address or a copyright line. Some headings are written so too. */
export function looksLikeName(text: string): boolean {
  return !/(?<![\p{L}\p{M}'’])[\p{Ll}\p{Lo}]/u.test(text);
}

export function countSentences(text: string): number {
  return text.match(/[\p{L})\]"”]{2}[.!?]\s+(?=\P{Ll})|[。！？](?=\s*\S)/gu)?.length ?? 0;
}

/** Those of `items` that `others` lacks. */
export function missingFrom(others: readonly string[], items: readonly string[]): string[] {
  const known = new Set(others);
  return items.filter((item) => !known.has(item));
}

// Chinese and Japanese put no spaces between words, so a line break in their source is only wrapping. Korean has spaces.

/** A character of either language, or their full-width punctuation. */
export const CJK = String.raw`[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\u3001-\u303f\uff01-\uff60]`;

const BREAK_BETWEEN = new RegExp(String.raw`(?<=${CJK})[\t ]*[\r\n][\t\r\n ]*(?=${CJK})`, 'gu');
const PAIR = new RegExp(`${CJK}\0${CJK}`, 'u');

export function withoutBreaksInCjk(text: string): string {
  return /[\u2e80-\uffff]/.test(text) ? text.replace(BREAK_BETWEEN, '') : text;
}

/** Whether one text ends, and the next begins, with such a character. */
export function areBothCjk(before: string, after: string): boolean {
  return after.charCodeAt(0) >= 0x2e80 && PAIR.test(`${before.slice(-2)}\0${after.slice(0, 2)}`);
}

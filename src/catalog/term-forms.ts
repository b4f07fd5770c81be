// Finds a glossary's term in a translation, where grammar may have changed it. No language's rules are known here, so
// it errs towards finding the term: a false alarm would reject a right translation.
import { CJK } from '../text/cjk.js';
import { escapeRegExp } from '../text/patterns.js';

/** A letter of a script that puts no space between words, or none before a particle. */
export const UNSPACED = String.raw`(?:${CJK}|[\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}])`;

const HAS_UNSPACED = new RegExp(UNSPACED, 'u');
/** Between two words: the first one's ending, and an article such as Arabic's that is joined to the second. */
const BETWEEN_WORDS = String.raw`[\p{L}\p{M}]{0,8}[\s\p{Pd}'’・]*\p{L}{0,2}`;

/** Without case and accents, since `Korb` becomes `Körbe`. */
function folded(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toUpperCase();
}

/** What stays of a word when it is inflected, as `książ` does in `książka`, `książce` and `książek`. */
function stemOf(word: string): string {
  // In Japanese and Korean, only the end of a verb or an adjective changes.
  if (HAS_UNSPACED.test(word))
    return word.replace(/(?<=.)(?:する|하다)$|(?<=\p{sc=Han}\p{sc=Hiragana}*)[うくぐすつぬぶむるい]$/u, '');
  const letters = Array.from(word);
  if (letters.length < 4 || /\p{N}/u.test(word)) return word;
  return letters.slice(0, letters.length < 6 ? -1 : -2).join('');
}

/** Whether a text has a term. Each of its words may have another ending, or be part of a compound. */
export function hasFormOf(text: string, term: string): boolean {
  const words = folded(term).split(/[\s\p{Pd}'’・]+/u);
  return new RegExp(words.map((word) => escapeRegExp(stemOf(word))).join(BETWEEN_WORDS), 'u').test(folded(text));
}

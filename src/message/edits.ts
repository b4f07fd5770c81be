// Measures how much the wording of a message has changed between two ids.
import { CJK } from '../text/cjk.js';
import { setOf } from '../text/patterns.js';

/** The pieces of an id that are no prose: code with its text, any other tag, a placeholder, an expression and a URL. */
const FIXED =
  /(<(?:code|samp|kbd|tt|var)\b[^<>/]*>[^<]*<\/\w+>|<[^<>]*>|%#?[\w.-]+%|\{\{[^{}]*\}\}|https?:\/\/[!#-;=?-~]*[\w/=])/;

/** Spells quotes, dashes, ellipses and spaces in one way. */
function plainTypography(text: string): string {
  return (
    text
      .replace(/[\u00ad\u200b\u2060]/g, '')
      .replace(/\p{Zs}+/gu, ' ')
      .replace(/[«‹] ?| ?[»›]/g, (mark) => (/[«»]/.test(mark) ? '"' : "'"))
      .replace(/[‘’‚‛ʼ]/g, "'")
      .replace(/[“”„‟]/g, '"')
      .replace(/…|\. \. \./g, '...')
      // Two hyphens are a dash between words or spaces, but the start of an option in `--all`.
      .replace(/(?<=[\p{L}\p{N}])-{2,3}(?=[\p{L}\p{N}])|(?<= )-{2,3}(?= )/gu, '—')
      .replace(/[‐‑‒–—―−]/g, '-')
      .replace(/(?<=\S) - (?=\S)/g, '-')
  );
}

/** These tags change what their text says, as in `10<sup>2</sup>` or `<del>free</del>`, so they keep a name. */
const MEANING_OF_TAG = new Map([
  ['sup', 'sup'],
  ['sub', 'sub'],
  ['del', 'del'],
  ['s', 'del'],
  ['strike', 'del'],
]);

function withoutNames(tags: string): string {
  return tags.replace(
    /<(\/?)([^\s<>/]*)[^<>]*?(\/?)>/g,
    (_, start: string, name: string, end: string) => `<${start}${MEANING_OF_TAG.get(name) ?? ''}${end}>`,
  );
}

/** A text that is the same for two ids which differ only in typography, or with `ignoresNames` also in their tags' names. */
export function typographyKey(id: string, ignoresNames: boolean): string {
  return id
    .split(FIXED)
    .map((piece, index) => (index % 2 === 0 ? plainTypography(piece) : ignoresNames ? withoutNames(piece) : piece))
    .join('');
}

/** A number with its sign and its separators, a character of Chinese or Japanese, a word, or a symbol that is read out. */
const TOKEN = new RegExp(
  String.raw`[-+—]?[.,]?\p{N}(?:[.,:'/ -]?\p{N})*['"]?|(?=\p{L})${CJK}|(?:(?!${CJK})[\p{L}\p{M}])+|(?<![\p{L}\p{N}-])--?(?=\p{L})|-(?=\p{S})|!(?==)|&\w+;|[\p{S}%‰#&@*/\\§_]`,
  'gu',
);

const NUMBER_WORDS = setOf(`
  zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen
  nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand million billion half quarter dozen once twice
  first second third fourth fifth sixth seventh eighth ninth tenth`);

/** The words of an id in lower case, with its numbers, tags, code and placeholders exactly as they are. */
function tokensOf(id: string): string[] {
  return id.split(FIXED).flatMap((piece, index) => {
    if (index % 2 === 1) return piece;
    // A dash between a word and a number is no minus sign.
    const tokens =
      plainTypography(piece)
        .replace(/(?<=\p{L})-(?=[.,]?\p{N})/gu, '—')
        .match(TOKEN) ?? [];
    // The letter case of a unit is part of its number: 5 mW are not 5 MW.
    const isUnit = (position: number): boolean =>
      /\p{N}$/u.test(tokens[position - 1] ?? '') &&
      /^(?:.{1,3}|.{1,2}(?:bps|bits?|bytes?))$/i.test(tokens[position] ?? '');
    return tokens.map((token, position) => (isUnit(position) ? token : token.toLowerCase()));
  });
}

/** Whether two ids differ in nothing but punctuation, spacing and letter case. */
export function isMinorEdit(before: string, after: string): boolean {
  return tokensOf(before).join('\0') === tokensOf(after).join('\0');
}

const FEWEST_WORDS_OF_LONG_MESSAGE = 10;
const MOST_CHANGED_WORDS = 2;

/** Whether a long message had at most two words added, removed or replaced, and no number, code or tag. */
export function isSmallEdit(before: string, after: string): boolean {
  const [old, next] = [tokensOf(before), tokensOf(after)];
  const isWord = (token: string): boolean => /^[\p{L}\p{M}]+$/u.test(token);
  const fixedIn = (tokens: readonly string[]): string =>
    tokens
      .filter((token) => !isWord(token) || NUMBER_WORDS.has(token) || /[〇一二三四五六七八九十百千万億]/.test(token))
      .join('\0');
  const isLong = next.filter(isWord).length >= FEWEST_WORDS_OF_LONG_MESSAGE;
  return isLong && fixedIn(old) === fixedIn(next) && isWithinEdits(old, next, 0, 0, MOST_CHANGED_WORDS);
}

/** Whether at most `edits` changes turn the rest of one list into the rest of the other. */
function isWithinEdits(
  a: readonly string[],
  b: readonly string[],
  fromA: number,
  fromB: number,
  edits: number,
): boolean {
  let same = 0;
  while (fromA + same < a.length && a[fromA + same] === b[fromB + same]) same++;
  const [i, j] = [fromA + same, fromB + same];
  if (i >= a.length || j >= b.length) return Math.max(a.length - i, b.length - j) <= edits;
  const after = (skipA: number, skipB: number): boolean => isWithinEdits(a, b, i + skipA, j + skipB, edits - 1);
  return edits > 0 && (after(1, 1) || after(1, 0) || after(0, 1));
}

import type { Message } from './message.js';

const SPACE = 0x20;
const IS_LETTER_OR_DIGIT = Array.from({ length: 128 }, (_, code) => /[a-z\d]/i.test(String.fromCharCode(code)));

let segmenter: Intl.Segmenter | undefined;

/** The words of a message, without its tags and placeholders. */
export function countWords({ singular, plural }: Message): number {
  const text = (plural ? `${singular.id} ${plural.id}` : singular.id).replace(/<[^<>]*>|%#?[\w.-]+%|&\w+;/g, ' ');
  if (!/[^\t\n -~]/.test(text)) return countAsciiWords(text);
  // Scripts that put no spaces between words need a dictionary.
  if (!/[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u9fff]/.test(text))
    return text.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0;
  segmenter ??= new Intl.Segmenter('en', { granularity: 'word' });
  let count = 0;
  // The segmenter copies its whole input for each word, so a long text is given to it in pieces.
  for (const [piece] of text.matchAll(/.{1,2000}/gsu))
    for (const { isWordLike } of segmenter.segment(piece)) if (isWordLike) count++;
  return count;
}

/** Most texts are ASCII, and this counts them several times faster than a pattern for all letters does. */
function countAsciiWords(text: string): number {
  let count = 0;
  let isInWord = false;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code <= SPACE) isInWord = false;
    else if (!isInWord && IS_LETTER_OR_DIGIT[code]) {
      isInWord = true;
      count++;
    }
  }
  return count;
}

import type { Message } from './message.js';

let segmenter: Intl.Segmenter | undefined;

/** The words of a message, without its tags and placeholders. */
export function countWords({ singular, plural }: Message): number {
  const text = `${singular.id} ${plural?.id ?? ''}`.replace(/<[^<>]*>|%#?[\w.-]+%|&\w+;/g, ' ');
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

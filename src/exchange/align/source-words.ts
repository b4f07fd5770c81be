// Tells a translation from the source's own words. Translated sites have those wherever the translator has not yet been.
import { joinTextParts } from '../../message/parts.js';
import type { Conversion, Sentence } from './convert.js';
import { isProse, lengthOf, missingFrom, wordsIn } from './wording.js';

/** Generators translate a label such as "Figure 4.1." even where the caption after it is not translated. */
const LABEL = /^\p{L}+\s?(?:\d+|[A-Z])(?:\.\d+)*\.\s+(.+)$/su;
/** Fewer words than this may well be the same in two languages. */
const FEWEST_TELLING_WORDS = 4;

/** The words outside links and code. Generators translate the titles in cross-references of an untranslated text. */
function ownWordsOf({ parts }: Sentence): string[] {
  let depth = 0;
  const own = parts.map((part) => {
    if (typeof part === 'string') return depth === 0 ? part : '';
    if ('element' in part && (part.element.name === 'a' || part.element.kind === 'code'))
      depth += part.kind === 'open' ? 1 : part.kind === 'close' ? -1 : 0;
    return ' ';
  });
  return wordsIn(own.join(''));
}

/** How much of a text is in the source's words. `most` may be a translation or not, so a person must look at it. */
export function sourceWordsIn({ source, translated }: Conversion): 'all' | 'most' | 'few' {
  const [before, after] = [joinTextParts(source.parts), joinTextParts(translated.parts)];
  if (wordsIn(before).join() === wordsIn(after).join()) return 'all';
  const [sourceWords, words] = [ownWordsOf(source), ownWordsOf(translated)];
  if (words.length > 0 && sourceWords.join() === words.join())
    return words.length >= FEWEST_TELLING_WORDS ? 'all' : 'most';
  const caption = LABEL.exec(before)?.[1];
  if (caption && isProse(caption) && after.endsWith(caption)) return 'most';
  const fresh = missingFrom(sourceWords, words);
  const isMostlyOld = fresh.length <= words.length / 4 && lengthOf(fresh.join('')) <= lengthOf(words.join('')) / 4;
  return words.length > FEWEST_TELLING_WORDS && isMostlyOld ? 'most' : 'few';
}

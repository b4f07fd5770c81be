import { groupBy } from '../../catalog/group-by.js';
import type { Block } from './blocks.js';
import { type LinkKeys, pageOfKey } from './links.js';
import { matchByKeys } from './match-by-keys.js';
import type { PageText } from './page-texts.js';

export interface TextPair {
  source: PageText;
  translated: PageText;
  doubt?: string;
}

/** Pairs the messages of two blocks. Most blocks have one, but a menu has one for each link. */
export function pairTexts(source: Block, translated: Block, keys: LinkKeys): TextPair[] {
  const others = groupBy(translated.texts, ({ place }) => place);
  const pairs: TextPair[] = [];
  for (const [place, texts] of groupBy(source.texts, (text) => text.place)) {
    const candidates = others.get(place) ?? [];
    const keysOf = (keyOf: (link: string) => string) => (text: PageText) => {
      const key = text.link === undefined ? undefined : keyOf(text.link);
      // The order decides only if no text is missing.
      return [key, key && pageOfKey(key), texts.length === candidates.length ? '' : undefined];
    };
    const matches = matchByKeys(texts, candidates, keysOf(keys.ofSource), keysOf(keys.ofTranslation));
    // Two unlinked pieces of a line, or two fields of a script's JSON, may change places in another language.
    const isAmbiguous = (text: PageText): boolean =>
      texts.length > 1 && text.link === undefined && !place.includes('@');
    for (const [text, other] of matches) {
      const isGuess = isAmbiguous(text) || (texts.length !== candidates.length && text.link?.startsWith('#'));
      pairs.push({ source: text, translated: other, doubt: isGuess ? 'its block has several texts' : undefined });
    }
  }
  // A translator who adds or drops the emphasis around a whole text moves it to another place.
  const [text, other] = [onlyContentOf(source), onlyContentOf(translated)];
  if (text && other && text.place !== other.place)
    pairs.push({ source: text, translated: other, doubt: 'it may be more or less than the same sentence' });
  return pairs;
}

function onlyContentOf({ texts }: Block): PageText | undefined {
  const content = texts.filter(({ place }) => !place.includes('@'));
  return content.length === 1 ? content[0] : undefined;
}

import { setOf } from '../text/patterns.js';
import { attributeValue, type PhraseElement } from './message.js';
import type { StartTag, Token } from './tokens.js';

/** What a translator may add or drop. */
export const FREE_TAGS = setOf('b i em strong small sub sup u s mark q br wbr bdi ruby rt rp');

/**
 * Decides which source element each tag of a translation means: by its `id`, then by its other attributes,
 * then by order. `isRaw` says that the translation copies the source's HTML, and so spells out `<name/>` elements.
 */
export function pickElements(
  tokens: readonly Token[],
  elements: readonly PhraseElement[],
  isRaw: boolean,
): Map<StartTag, PhraseElement> {
  const picks = new Map<StartTag, PhraseElement>();
  if (elements.length === 0) return picks;
  const tags: { tag: StartTag; isEmpty: boolean; index: number }[] = [];
  tokens.forEach((token, index) => {
    if (typeof token !== 'string' && token.kind === 'start')
      tags.push({ tag: token, isEmpty: token.end <= index + 1, index });
  });
  const numbered = new Map<string, PhraseElement>();
  for (const element of elements) if (element.number) numbered.set(`${element.name} ${element.number}`, element);
  const unused = new Set(elements);
  const pick = (tag: StartTag, element: PhraseElement | undefined): void => {
    if (!element) return;
    picks.set(tag, element);
    unused.delete(element);
  };
  const firstUnused = (tag: StartTag, fits: (element: PhraseElement) => boolean): PhraseElement | undefined => {
    for (const element of unused) if (element.name === tag.name && fits(element)) return element;
    return undefined;
  };

  for (const { tag } of tags) {
    const id = isRaw ? undefined : attributeValue(tag, 'id');
    if (id !== undefined) pick(tag, numbered.get(`${tag.name} ${Number(id)}`));
  }
  for (const { tag } of tags) {
    if (picks.has(tag) || tag.attributes.length === 0) continue;
    const agrees = (element: PhraseElement): boolean =>
      tag.attributes.every(({ name, value }) => attributeValue(element, name) === value);
    const href = attributeValue(tag, 'href');
    const sameTarget = (element: PhraseElement): boolean => !!href && attributeValue(element, 'href') === href;
    pick(tag, firstUnused(tag, agrees) ?? firstUnused(tag, sameTarget));
  }
  let skipUntil = -1;
  for (const { tag, isEmpty, index } of tags) {
    if (index < skipUntil) continue;
    const isFree = FREE_TAGS.has(tag.name);
    const hasWrongNumber =
      !isRaw && !picks.has(tag) && numbered.has(`${tag.name} 1`) && /^\d+$/.test(attributeValue(tag, 'id') ?? '');
    if (hasWrongNumber) continue;
    if (!picks.has(tag)) {
      const sameForm = firstUnused(tag, (element) => (element.kind === 'whole') === isEmpty);
      pick(tag, sameForm ?? (isRaw || !isFree ? firstUnused(tag, () => true) : undefined));
    }
    // A tag that cannot be added repeats the element; the checks decide whether it may.
    if (!picks.has(tag) && !isFree)
      pick(
        tag,
        elements.find((element) => element.name === tag.name),
      );
    if ((picks.get(tag)?.kind ?? 'pair') !== 'pair') skipUntil = tag.end;
  }
  return picks;
}

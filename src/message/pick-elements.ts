import { setOf } from '../text/patterns.js';
import { attributeValue, type PhraseElement } from './message.js';
import { isStartTag, type StartTag, type Token } from './tokens.js';

/** The tags that a translator may add or drop, whatever the source has. */
export const FREE_TAGS = setOf('b i em strong small sub sup u s mark q br wbr bdi ruby rt rp');

/**
 * Decides which source element each start tag of a translation stands for. A tag that stands for none is left out of
 * the result. `isRaw` says that the translation was made with another tool, and repeats the source's HTML in full.
 * An `id` in it is then a real attribute, and not the number that a message id gives to a repeated tag.
 */
export function pickElements(
  tokens: readonly Token[],
  elements: readonly PhraseElement[],
  isRaw: boolean,
): Map<StartTag, PhraseElement> {
  if (elements.length === 0) return new Map();
  const tags = tokens.filter(isStartTag);
  const picker = new ElementPicker(elements, isRaw);
  // The surest evidence goes first, so that a guess by order never takes an element that a later tag names.
  if (!isRaw) picker.pickByNumber(tags);
  picker.pickByAttributes(tags);
  picker.pickByOrder(tags);
  return picker.picks;
}

class ElementPicker {
  readonly picks = new Map<StartTag, PhraseElement>();
  /** The elements that no tag stands for yet, in source order. */
  private readonly unused: Set<PhraseElement>;
  /** The elements whose name repeats, by name and number: `a 2` for `<a id="2">`. */
  private readonly numbered = new Map<string, PhraseElement>();

  constructor(
    private readonly elements: readonly PhraseElement[],
    private readonly isRaw: boolean,
  ) {
    this.unused = new Set(elements);
    for (const element of elements) if (element.number) this.numbered.set(`${element.name} ${element.number}`, element);
  }

  /** `<a id="2">` stands for the source's second link. */
  pickByNumber(tags: readonly StartTag[]): void {
    for (const tag of tags) {
      const id = attributeValue(tag, 'id');
      if (id !== undefined) this.pick(tag, this.numbered.get(`${tag.name} ${Number(id)}`));
    }
  }

  /** A tag with attributes stands for the element that has all of them, or else for one with the same `href`. */
  pickByAttributes(tags: readonly StartTag[]): void {
    for (const tag of tags) {
      if (this.picks.has(tag) || tag.attributes.length === 0) continue;
      const hasAllAttributes = (element: PhraseElement): boolean =>
        tag.attributes.every(({ name, value }) => attributeValue(element, name) === value);
      const href = attributeValue(tag, 'href');
      const hasSameHref = (element: PhraseElement): boolean => !!href && attributeValue(element, 'href') === href;
      this.pick(tag, this.firstUnused(tag, hasAllAttributes) ?? this.firstUnused(tag, hasSameHref));
    }
  }

  /** Each remaining tag stands for the next unused element of its name. */
  pickByOrder(tags: readonly StartTag[]): void {
    let skipUntil = -1;
    for (const tag of tags) {
      if (tag.index < skipUntil) continue;
      if (!this.picks.has(tag) && !this.hasUnknownNumber(tag)) this.pick(tag, this.nextElementFor(tag));
      // Tags inside an element that is copied, such as `<code>`, are never written, so they must not use up elements.
      const element = this.picks.get(tag);
      if (element && element.kind !== 'pair') skipUntil = tag.end;
    }
  }

  /** `<a id="3">` where the source has two links is a mistake. A guess could send the reader to the wrong page. */
  private hasUnknownNumber(tag: StartTag): boolean {
    return !this.isRaw && this.numbered.has(`${tag.name} 1`) && /^\d+$/.test(attributeValue(tag, 'id') ?? '');
  }

  private nextElementFor(tag: StartTag): PhraseElement | undefined {
    // An empty `<i/>` best fits an icon, and `<i>text</i>` an element that holds text.
    const isEmpty = tag.end <= tag.index + 1;
    const sameForm = this.firstUnused(tag, (element) => (element.kind === 'whole') === isEmpty);
    if (sameForm) return sameForm;
    // A free tag in another form is the translator's own, except in raw HTML, which spells out every element.
    if (FREE_TAGS.has(tag.name)) return this.isRaw ? this.firstUnused(tag) : undefined;
    // Other tags cannot be added, so one too many repeats an element. `checkElements` decides whether it may.
    return this.firstUnused(tag) ?? this.elements.find((element) => element.name === tag.name);
  }

  private firstUnused(tag: StartTag, fits?: (element: PhraseElement) => boolean): PhraseElement | undefined {
    for (const element of this.unused) if (element.name === tag.name && (!fits || fits(element))) return element;
    return undefined;
  }

  private pick(tag: StartTag, element: PhraseElement | undefined): void {
    if (!element) return;
    this.picks.set(tag, element);
    this.unused.delete(element);
  }
}

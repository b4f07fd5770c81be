import { setOf } from '../text/patterns.js';
import { type Attribute, attributeValue, type PhraseElement } from './message.js';
import { isLineBreak } from './parts.js';
import { isStartTag, type StartTag, type Token } from './tokens.js';

/** The tags that a translator may add or drop, whatever the source has. */
export const FREE_TAGS = setOf('b i em strong small sub sup u s mark q br wbr bdi ruby rt rp');

/** These may be added too, but only with text in them and with no attributes, which the page would not get. */
export const PLAIN_TAGS = setOf('code span var kbd abbr samp cite dfn del ins tt');

export function isPlainAddition({ name, attributes, index, end }: StartTag): boolean {
  return PLAIN_TAGS.has(name) && attributes.length === 0 && end > index;
}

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
  // Most translations repeat the id's tags in their order, which needs no search.
  if (!isRaw && tags.length === elements.length) {
    const picks = new Map<StartTag, PhraseElement>();
    elements.forEach((element, index) => {
      const tag = tags[index];
      if (tag && isAsInId(tag, element, tags[index + 1])) picks.set(tag, element);
    });
    if (picks.size === elements.length) return picks;
  }
  const picker = new ElementPicker(elements, isRaw);
  // The surest evidence goes first, so that a guess by order never takes an element that a later tag names.
  if (!isRaw) picker.pickByNumber(tags);
  picker.pickByAttributes(tags);
  picker.pickByOrder(tags);
  return picker.picks;
}

/** Whether a tag is written as the id has an element. `next` is the start tag after it. */
function isAsInId(tag: StartTag, { name, kind, number }: PhraseElement, next: StartTag | undefined): boolean {
  const hasNumber =
    number === undefined
      ? tag.attributes.length === 0
      : tag.attributes.length === 1 && attributeValue(tag, 'id') === String(number);
  const hasForm = tag.end <= tag.index + 1 === (kind === 'whole');
  return tag.name === name && hasNumber && hasForm && (kind === 'pair' || !next || next.index > tag.end);
}

/** Elements in source order. Those before `next` are all picked, so a search need not pass them again. */
interface Queue {
  elements: PhraseElement[];
  next: number;
}

function queuesBy(
  elements: readonly PhraseElement[],
  keysOf: (element: PhraseElement) => string[],
): Map<string, Queue> {
  const queues = new Map<string, Queue>();
  for (const element of elements) {
    for (const key of keysOf(element)) {
      const queue = queues.get(key);
      if (queue) queue.elements.push(element);
      else queues.set(key, { elements: [element], next: 0 });
    }
  }
  return queues;
}

/** An empty `<i/>` best fits an icon, and `<i>text</i>` an element that holds text. */
const formKey = (name: string, isEmpty: boolean): string => (isEmpty ? `${name}/` : `${name}>`);
const attributeKey = (tagName: string, { name, value }: Attribute): string => `${tagName} ${name}=${value}`;

function isSpelledOut(element: PhraseElement, { attributes }: StartTag): boolean {
  return (
    attributes.length === element.attributes.length &&
    attributes.every(({ name, value }) => attributeValue(element, name) === value)
  );
}

class ElementPicker {
  readonly picks = new Map<StartTag, PhraseElement>();
  private readonly picked = new Set<PhraseElement>();
  /** The elements whose name repeats, by name and number: `a 2` for `<a id="2">`. */
  private readonly numbered = new Map<string, PhraseElement>();
  /** Each element is listed under its name, and under its `formKey`. */
  private readonly queues: Map<string, Queue>;
  /** By `formKey`, a functional element that was picked only because its tag came first. */
  private readonly guessed = new Map<string, PhraseElement>();
  /** The names of the translation's `<name/>` tags. */
  private emptyNames: ReadonlySet<string> = new Set();

  constructor(
    private readonly elements: readonly PhraseElement[],
    private readonly isRaw: boolean,
  ) {
    this.queues = queuesBy(elements, ({ name, kind }) => [name, formKey(name, kind === 'whole')]);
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
    let queues: Map<string, Queue> | undefined;
    for (const tag of tags) {
      if (this.picks.has(tag) || tag.attributes.length === 0) continue;
      queues ??= queuesBy(this.elements, ({ name, attributes }) => attributes.map((one) => attributeKey(name, one)));
      const queueOf = (attribute: Attribute): Queue | undefined => queues?.get(attributeKey(tag.name, attribute));
      // An element with all the attributes is in the queue of each, so searching the shortest is enough.
      const [shortest] = tag.attributes
        .map((attribute) => queueOf(attribute) ?? { elements: [], next: 0 })
        .sort((a, b) => a.elements.length - b.elements.length);
      const hasAllAttributes = (element: PhraseElement): boolean =>
        tag.attributes.every(({ name, value }) => attributeValue(element, name) === value);
      const href = attributeValue(tag, 'href');
      const element =
        this.firstUnused(shortest, hasAllAttributes) ??
        (href ? this.firstUnused(queueOf({ name: 'href', value: href })) : undefined);
      // A tag that spells out a functional element a second time repeats it, even if it is a free tag.
      const [first] = shortest?.elements ?? [];
      this.pick(tag, element ?? (first?.isFunctional && isSpelledOut(first, tag) ? first : undefined));
    }
  }

  /** Each remaining tag stands for the next unused element of its name. */
  pickByOrder(tags: readonly StartTag[]): void {
    let skipUntil = -1;
    this.emptyNames = new Set(tags.filter(({ index, end }) => end === index).map(({ name }) => name));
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
    const form = formKey(tag.name, tag.end <= tag.index + 1);
    const sameForm = this.firstUnused(this.queues.get(form));
    if (sameForm?.isFunctional && !isLineBreak(tag.name)) this.guessed.set(form, sameForm);
    if (sameForm) return sameForm;
    // Where the source has only `<span/>`, and the translation has that too, a `<span>` with text is the translator's own.
    if (isPlainAddition(tag) && !this.queues.has(form) && this.emptyNames.has(tag.name)) return undefined;
    const sameName = this.queues.get(tag.name);
    // Most tags cannot be added, so one too many repeats an element. `checkElements` decides whether it may.
    if (!FREE_TAGS.has(tag.name)) return this.firstUnused(sameName) ?? sameName?.elements[0];
    // A free tag in another form is the translator's own, except in raw HTML, which spells out every element.
    const otherForm = this.isRaw ? this.firstUnused(sameName) : undefined;
    // Of two bare `<b>`s, either could be meant as the source's `<b id="total">`, so the second counts as a repeat.
    return otherForm ?? this.guessed.get(form);
  }

  private firstUnused(queue: Queue | undefined, fits?: (element: PhraseElement) => boolean): PhraseElement | undefined {
    if (!queue) return undefined;
    for (let index = queue.next; index < queue.elements.length; index++) {
      const element = queue.elements[index];
      if (element && !this.picked.has(element)) {
        if (!fits || fits(element)) return element;
      } else if (index === queue.next) queue.next++;
    }
    return undefined;
  }

  private pick(tag: StartTag, element: PhraseElement | undefined): void {
    if (!element) return;
    this.picks.set(tag, element);
    this.picked.add(element);
  }
}

// A site shows most messages on several pages, and checks each before it renders it. This lets a translation be read once.
import { type Message, messageKey, type PhraseElement } from '../message/message.js';
import type { Part } from '../message/parts.js';
import { TextMap } from '../text/text-map.js';
import { noteLookup } from './lookups.js';
import type { Translation } from './translator.js';

/** This many take about 50 MB. */
const MOST_TRANSLATIONS = 200_000;
/** Which element a tag with attributes stands for depends on those of the page. An id's numbers do not. */
const HAS_ATTRIBUTES = /<[a-z][^\s<>]*(?![^\s<>])(?! id="\d+"\/?>|>)/i;

/** A part that names its element by its position, and so holds nothing of the page that it was read for. */
type LoosePart = Exclude<Part, { element: PhraseElement }> | { kind: 'open' | 'close' | 'whole'; position: number };

/** A translation that passed all checks with no warning. */
interface Known {
  translation: Translation;
  /** Set if it has elements, which each page has its own of. */
  parts: LoosePart[] | undefined;
}

/** The translations of one message. */
interface Row {
  shape: number;
  /** By the translator's number. `null` where the translation cannot be remembered. */
  known: (Known | null | undefined)[];
}

/** The translators of a site share one of these, so that what they know of a message lies together in memory. */
export class KnownTranslations {
  private readonly rows = new TextMap<Row>();
  private count = 0;

  /** `read` gives the translation if it is in order. The result is `undefined` where the caller must look for itself. */
  get(
    message: Message,
    translator: number,
    read: (message: Message) => Translation | undefined,
  ): Translation | undefined {
    const { syntax, singular, plural, former } = message;
    const { elements, placeholders } = singular;
    if (syntax !== 'html' || plural || former || placeholders.length > 0) return undefined;
    const key = messageKey(message);
    const shape = shapeOf(elements);
    let row = this.rows.get(key);
    if (!row && this.count < MOST_TRANSLATIONS) this.rows.set(key, (row = { shape, known: [] }));
    if (row?.shape !== shape) return undefined;
    let known = row.known[translator];
    if (known === undefined) {
      this.count++;
      known = row.known[translator] = toKnown(read(message), elements);
    }
    if (!known) return undefined;
    noteLookup(key);
    const { translation, parts } = known;
    if (!parts) return translation;
    const { dropped, match, repeatsSource } = translation;
    return { parts: parts.map((part) => attach(part, elements)), isPlural: false, dropped, match, repeatsSource };
  }
}

/** A digest of what the checks need to know of a message's elements, beyond what its id shows. */
function shapeOf(elements: readonly PhraseElement[]): number {
  let shape = 0;
  for (const { kind, isFunctional, holdsFunctional } of elements)
    shape =
      shape * 16 + 1 + ['pair', 'code', 'whole'].indexOf(kind) + (isFunctional ? 4 : 0) + (holdsFunctional ? 8 : 0);
  // With more elements the number would not be exact. NaN equals nothing.
  return Number.isSafeInteger(shape) ? shape : NaN;
}

function toKnown(translation: Translation | undefined, elements: readonly PhraseElement[]): Known | null {
  if (!translation) return null;
  if (elements.length === 0) return { translation, parts: undefined };
  if (HAS_ATTRIBUTES.test(translation.match?.entry.forms[0] ?? '')) return null;
  const parts = translation.parts.map((part): LoosePart =>
    typeof part === 'object' && 'element' in part
      ? { kind: part.kind, position: elements.indexOf(part.element) }
      : part,
  );
  return { translation: { ...translation, parts: [] }, parts };
}

function attach(part: LoosePart, elements: readonly PhraseElement[]): Part {
  if (typeof part === 'string' || !('position' in part)) return part;
  const element = elements[part.position];
  return element ? { kind: part.kind, element } : '';
}

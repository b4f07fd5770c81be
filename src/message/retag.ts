import type { Grammar } from './checks.js';
import type { Message, PhraseElement } from './message.js';
import { formatId, type Part } from './parts.js';
import { readTranslation } from './translation.js';

/**
 * Rewrites a translation of `message` for another id, which has other tags. `elements` gives the new element for each
 * of the message's own, or `undefined` for one that goes with its content. Returns `undefined` if it is invalid.
 * If the translation has the message's element at the index `within`, only the content of that is kept.
 */
export function retag(
  translation: string,
  message: Message,
  elements: readonly (PhraseElement | undefined)[],
  grammar: Grammar,
  within = -1,
): string | undefined {
  const reading = readTranslation(translation, message, grammar);
  if ('fault' in reading) return undefined;
  const old = message.singular.elements;
  const isSame = ({ name, number, kind }: PhraseElement, index: number): boolean =>
    name === elements[index]?.name && number === elements[index].number && kind === elements[index].kind;
  // The translator's own spelling stays wherever it can.
  if (old.every(isSame)) return translation;
  const successors = new Map(old.map((element, index) => [element, elements[index]]));
  const parts: Part[] = [];
  let skipsUntil: PhraseElement | undefined;
  for (const part of contentOf(old[within], reading.parts)) {
    const element = typeof part === 'object' && 'element' in part ? part.element : undefined;
    const successor = element && successors.get(element);
    if (skipsUntil) skipsUntil = element === skipsUntil ? undefined : skipsUntil;
    else if (typeof part === 'string' || !('element' in part)) parts.push(part);
    else if (part.kind === 'open' && (!successor || successor.kind === 'whole')) {
      if (successor) parts.push({ kind: 'whole', element: successor });
      skipsUntil = element;
    } else if (successor) {
      // Code that becomes an ordinary element is written with its text too.
      const keepsText = part.kind === 'whole' && part.element.kind === 'code';
      parts.push({ ...part, element: keepsText ? { ...successor, kind: 'code', text: part.element.text } : successor });
    }
  }
  return formatId(parts);
}

function contentOf(element: PhraseElement | undefined, parts: readonly Part[]): readonly Part[] {
  const indexOf = (kind: 'open' | 'close'): number =>
    parts.findIndex((part) => typeof part === 'object' && part.kind === kind && part.element === element);
  return indexOf('open') < 0 ? parts : parts.slice(indexOf('open') + 1, indexOf('close'));
}

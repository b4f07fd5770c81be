import type { PhraseElement } from './message.js';
import { formatIdTag, type Part } from './parts.js';

/**
 * Reads a translation that has just the id's tags, in their order and with none inside another. Most do, and this is
 * several times faster than `bind`. Returns `undefined` for any other. The text must have nothing to decode.
 */
export function readWithSameTags(translation: string, elements: readonly PhraseElement[]): Part[] | undefined {
  const parts: Part[] = [];
  let position = 0;
  for (const element of elements) {
    const start = translation.indexOf('<', position);
    const startTag = formatIdTag(element, element.kind === 'whole');
    if (start < 0 || !translation.startsWith(startTag, start)) return undefined;
    if (start > position) parts.push(translation.slice(position, start));
    position = start + startTag.length;
    if (element.kind === 'whole') {
      parts.push({ kind: 'whole', element });
      continue;
    }
    const end = translation.indexOf('<', position);
    const endTag = `</${element.name}>`;
    if (end < 0 || !translation.startsWith(endTag, end)) return undefined;
    const text = translation.slice(position, end);
    if (text.trim() === '' || (element.kind === 'code' && text !== element.text)) return undefined;
    if (element.kind === 'code') parts.push({ kind: 'whole', element });
    else parts.push({ kind: 'open', element }, text, { kind: 'close', element });
    position = end + endTag.length;
  }
  if (translation.includes('<', position)) return undefined;
  if (position < translation.length) parts.push(translation.slice(position));
  return parts;
}

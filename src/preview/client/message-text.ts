import type { DiffPart } from '../protocol.js';
import { h } from './dom.js';
import { splitAtTokens } from './tokens.js';

function withCode(text: string): (string | HTMLElement)[] {
  return splitAtTokens(text).map((piece, index) => (index % 2 === 1 ? h('code', { dir: 'ltr' }, piece) : piece));
}

/** Shows a message with its tags and placeholders as code. Those stay left-to-right inside right-to-left text. */
export function messageText(text: string, lang: string, dir = 'auto'): HTMLElement {
  return h('p', { class: 'source', lang, dir }, ...withCode(text));
}

/** Shows a message with the words that were removed from it and added to it. */
export function changedText(parts: readonly DiffPart[], lang: string): HTMLElement {
  const pieces = parts.flatMap((part): (string | HTMLElement | false)[] =>
    typeof part === 'string'
      ? withCode(part)
      : [
          part.removed !== '' && h('del', {}, ...withCode(part.removed)),
          part.added !== '' && h('ins', {}, ...withCode(part.added)),
        ],
  );
  return h('p', { class: 'source', lang, dir: 'auto' }, ...pieces);
}

import { diffArrays } from 'diff';
import { splitAtTokens } from './client/tokens.js';
import type { DiffPart } from './protocol.js';

/** Texts that differ in more words and spaces than this are shown as replaced whole, since comparing them is slow. */
const MAX_EDITS = 600;

// A segmenter also finds the words of Chinese, Japanese and Thai, which have no spaces.
const WORDS = new Intl.Segmenter('und', { granularity: 'word' });

function splitIntoWords(text: string): string[] {
  return splitAtTokens(text).flatMap((piece, index) =>
    index % 2 === 1 ? piece : Array.from(WORDS.segment(piece), ({ segment }) => segment),
  );
}

/** What changed from one source text to another, word by word. A tag or a placeholder counts as one word. */
export function diffWords(before: string, after: string): DiffPart[] {
  const changes = diffArrays(splitIntoWords(before), splitIntoWords(after), { maxEditLength: MAX_EDITS });
  if (!changes) return [{ removed: before, added: after }];
  const parts: DiffPart[] = [];
  changes.forEach(({ value, added, removed }, index) => {
    const text = value.join('');
    // A space between two changed words joins them, so that a reworded phrase reads as one change.
    const joinsChanges = text.trim() === '' && index > 0 && index < changes.length - 1;
    if (!added && !removed && !joinsChanges) return void parts.push(text);
    const last = parts.at(-1);
    const change = typeof last === 'object' ? last : { removed: '', added: '' };
    if (change !== last) parts.push(change);
    if (!added) change.removed += text;
    if (!removed) change.added += text;
  });
  return parts.flatMap(withoutSharedSpace);
}

/** Takes a space that both sides of a change end in out of it. */
function withoutSharedSpace(part: DiffPart): DiffPart[] {
  if (typeof part === 'string' || !part.removed.endsWith(' ') || !part.added.endsWith(' ')) return [part];
  return [{ removed: part.removed.slice(0, -1), added: part.added.slice(0, -1) }, ' '];
}

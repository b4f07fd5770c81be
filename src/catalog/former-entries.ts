// Makes the entry of a message from those that a catalog has under its former ids. `page/marks/former-ids.ts` finds those.
import type { Grammar } from '../message/checks.js';
import { formerKeysOf, formerPiecesOf } from '../message/former.js';
import type { FormerPiece, Message, PhraseElement } from '../message/message.js';
import { trimSpace } from '../message/parts.js';
import { retag } from '../message/retag.js';
import { type Catalog, type Entry, entryKey, isFuzzy, newEntry, withFuzzy } from './catalog.js';
import { withMachineMarkOf } from './machine-mark.js';

export interface FormerEntry {
  entry: Entry;
  /** The entries that it was made of, and that have nothing which it lacks. */
  absorbed: Entry[];
  /** Some of its pieces have no translation, so it has their source text. */
  isPartial: boolean;
}

/** Whether a message was several in version 1. Their ids are mostly short, and may well be in use elsewhere too. */
export function wasSeveral({ former }: Message): boolean {
  return (former?.length ?? 0) > 1;
}

/** The entry under a message's former id, made obsolete. While it is live, it hides what is saved under the new id. */
export function supersededEntries({ entries }: Catalog, message: Message): Entry[] {
  const keys = wasSeveral(message) ? [] : formerKeysOf(message);
  return entries
    .filter((entry) => !entry.obsolete && keys.includes(entryKey(entry)))
    .map((entry) => ({ ...entry, obsolete: true }));
}

/** An entry with the message's plural id, if the one that it has is the former id of that. */
export function withCurrentPlural<Found extends Entry | undefined>(entry: Found, message: Message): Found {
  const former = message.plural && formerPiecesOf(message.former)[0]?.message.plural?.id;
  return former && entry?.plural === former ? { ...entry, plural: message.plural?.id } : entry;
}

/** `find` gives the entry that has a translation for a former message, if there is one. */
export function entryFromFormerIds(
  message: Message,
  find: (former: Message) => Entry | undefined,
  grammar: Grammar,
): FormerEntry | undefined {
  const pieces = formerPiecesOf(message.former);
  const found = new Map(pieces.map((piece) => [piece, find(piece.message)]));
  const entries = [...found.values()].filter((entry) => entry !== undefined);
  const [first] = entries;
  if (!first) return undefined;
  const id = message.singular.id;
  // Only its white space can have changed, so a plural keeps its forms.
  if (message.plural)
    return { entry: { ...withCurrentPlural(first, message), id }, absorbed: [first], isPartial: false };

  const absorbed: Entry[] = [];
  let needsReview = entries.some(isFuzzy);
  const texts = message.former?.map((piece) => {
    const old = typeof piece === 'string' ? undefined : found.get(piece);
    if (typeof piece === 'string' || !old) return typeof piece === 'string' ? piece : piece.source;
    const typed = old.forms[0] ?? '';
    // An invalid translation stays as it is, so that it is still reported and can be mended.
    const retagged = retag(typed, piece.message, piece.elements, grammar, piece.within) ?? typed;
    const text = trimSpace(withoutNumber(retagged, piece));
    // The page now has the number in front, so a translation that has it elsewhere, or in another form, would show it twice.
    const mayRepeatNumber = (piece.number !== '' || piece.within !== undefined) && text === trimSpace(retagged);
    needsReview ||= mayRepeatNumber && countDigits(text) > countDigits(id);
    if (!hasTextOutside(piece) && old.forms.length === 1) absorbed.push(old);
    return text;
  });
  const entry = newEntry({
    context: message.context,
    id,
    forms: [texts?.join('') ?? ''],
    flags: withFuzzy([...new Set(entries.flatMap(({ flags }) => flags))], needsReview),
    comments: [...new Set(entries.map(({ comments }) => comments))].filter(Boolean).join('\n'),
    previous: entries.length === 1 && pieces.length === 1 ? first.previous : '',
    line: first.line,
  });
  return { entry: withMachineMarkOf(entries, entry), absorbed, isPartial: entries.length < pieces.length };
}

/** Translators keep a section's number, though some write it with other digits, or without its last dot. */
function withoutNumber(translation: string, { number }: FormerPiece): string {
  if (number === '') return translation;
  const shape = number
    .replace(/\.$/, '')
    .replace(/./g, (character) => (character === '.' ? '[.．]' : /\d/.test(character) ? '\\p{Nd}' : '\\p{L}'));
  return translation.replace(new RegExp(String.raw`^[\s\p{Cf}]*${shape}(?:[.．)](?!\p{Nd})|\s)\s*`, 'u'), '');
}

function countDigits(text: string): number {
  return text.replace(/<[^<>]*>|&#?\w+;/g, '').match(/\p{Nd}/gu)?.length ?? 0;
}

/** Whether a former message has words that the new one lacks. Its entry must then be kept, as obsolete. */
function hasTextOutside({ message, elements, within, number }: FormerPiece): boolean {
  // Before a section number, an element with text is the label of a link.
  const hasLabel = number !== '' && message.singular.id.startsWith('<');
  const isHidden = (element: PhraseElement | undefined, index: number): boolean =>
    element?.kind === 'whole' && message.singular.elements[index]?.kind === 'pair';
  return within !== undefined || hasLabel || elements.some(isHidden);
}

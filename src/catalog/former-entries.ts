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
    const text = trimSpace(withoutNumber(retagged, piece.number));
    // The page now has the number in front, so a translation that has it elsewhere, or in another form, would show it twice.
    const mayRepeatNumber = (piece.number !== '' || piece.within !== undefined) && text === trimSpace(retagged);
    needsReview ||= mayRepeatNumber && countDigits(text) > countDigits(id);
    // A translation that spells out a date without its tag cannot serve for other dates.
    needsReview ||= hiddenElementsOf(piece).some(({ name }) => !text.includes(`<${name}`));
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
function withoutNumber(translation: string, number: string): string {
  if (number === '') return translation;
  const shape = number
    .replace(/\.$/, '')
    .replace(/./g, (character) => (character === '.' ? '[.．]' : /\d/.test(character) ? '\\p{Nd}' : '\\p{L}'));
  return translation.replace(new RegExp(String.raw`^[\s\p{Cf}]*${shape}(?:[.．)](?!\p{Nd})|\s)\s*`, 'u'), '');
}

function countDigits(text: string): number {
  return text.replace(/<[^<>]*>|&#?\w+;/g, '').match(/\p{Nd}/gu)?.length ?? 0;
}

/** The elements whose text was in the former id and is not in the new one, such as a `<time>`. */
function hiddenElementsOf({ message, elements }: FormerPiece): PhraseElement[] {
  return elements.flatMap((element, index) =>
    element?.kind === 'whole' && message.singular.elements[index]?.kind === 'pair' ? element : [],
  );
}

/** Whether a former message has words that the new one lacks. Its entry must then be kept, as obsolete. */
function hasTextOutside(piece: FormerPiece): boolean {
  // Before a section number, an element with text is the label of a link.
  const hasLabel = piece.number !== '' && piece.message.singular.id.startsWith('<');
  return piece.within !== undefined || hasLabel || hiddenElementsOf(piece).length > 0;
}

/** Whether the page has a section number in front of a message, which version 1 had in its id. */
export function isNumberedTitle({ former }: Message): boolean {
  return formerPiecesOf(former).some(({ number }) => number !== '');
}

/**
 * An entry without the section number that its id and its translation start with. Any other is returned as it is. A title
 * that was renumbered or reworded before its entry was moved has no entry under its former id, and is found this way.
 */
export function asUnnumberedTitle(entry: Entry): Entry {
  const [start, number] = /^\s*(\d{1,3}\.|(?:\d{1,3}|[A-Z])(?:\.\d{1,3})+\.?)\s+/.exec(entry.id) ?? [];
  const [form = ''] = entry.forms;
  if (!start || !number || entry.plural !== undefined) return entry;
  const text = withoutNumber(form, number);
  return text === form
    ? entry
    : withMachineMarkOf([entry], { ...entry, id: entry.id.slice(start.length), forms: [text] });
}

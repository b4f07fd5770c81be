import type { Placeholder } from './message.js';

/** Normalizes a token for comparison: `%Name%` equals `%name%`, and `{{ $count }}` equals `{{$count}}`. */
export function placeholderName(token: string): string {
  return token.toLowerCase().replace(/\s+/g, '');
}

/** A list of placeholders, arranged so that the time for a look-up does not grow with the list. */
interface PlaceholderIndex {
  /** The first placeholder of each `placeholderName`. */
  byName: Map<string, Placeholder>;
  /** Each token in lower case. */
  tokens: Set<string>;
  /** The most `%` signs in one token. It is 2, unless a key has one of its own, as `<^50% off^>` does. */
  mostSigns: number;
}

const indexes = new WeakMap<readonly Placeholder[], PlaceholderIndex>();

function indexOf(placeholders: readonly Placeholder[]): PlaceholderIndex {
  let index = indexes.get(placeholders);
  if (index) return index;
  index = { byName: new Map(), tokens: new Set(), mostSigns: 2 };
  for (const placeholder of placeholders) {
    const name = placeholderName(placeholder.token);
    if (!index.byName.has(name)) index.byName.set(name, placeholder);
    index.tokens.add(placeholder.token.toLowerCase());
    index.mostSigns = Math.max(index.mostSigns, name.split('%').length - 1);
  }
  indexes.set(placeholders, index);
  return index;
}

export function findPlaceholder(known: readonly Placeholder[], token: string): Placeholder | undefined {
  return known.length === 0 ? undefined : indexOf(known).byName.get(placeholderName(token));
}

/** A piece of text as it was typed. It is either one placeholder, or the text between two. */
export interface TextPiece {
  text: string;
  placeholder: Placeholder | undefined;
}

/** Splits text at the `known` placeholders, in any letter case. No piece is empty. */
export function splitAtPlaceholders(text: string, known: readonly Placeholder[]): TextPiece[] {
  const index = indexOf(known);
  const pieces: TextPiece[] = [];
  let position = 0;
  for (const { 0: match, index: start } of text.matchAll(/%|\{\{\s*\$count\s*\}\}/gi)) {
    if (start < position) continue;
    const token = match === '%' ? tokenAt(text, start, index) : match;
    const placeholder = token === undefined ? undefined : index.byName.get(placeholderName(token));
    if (!token || !placeholder) continue;
    if (start > position) pieces.push({ text: text.slice(position, start), placeholder: undefined });
    pieces.push({ text: token, placeholder });
    position = start + token.length;
  }
  if (position < text.length) pieces.push({ text: text.slice(position), placeholder: undefined });
  return pieces;
}

/** The known token that begins with the `%` at `start`, if there is one. */
function tokenAt(text: string, start: number, { tokens, mostSigns }: PlaceholderIndex): string | undefined {
  let end = start;
  for (let signs = 2; signs <= mostSigns; signs++) {
    end = text.indexOf('%', end + 1);
    if (end < 0) break;
    const token = text.slice(start, end + 1);
    if (tokens.has(token.toLowerCase())) return token;
  }
  return undefined;
}

/** Those of the `known` placeholders that a text uses, in the order of `known`. */
export function placeholdersIn(text: string, known: readonly Placeholder[]): Placeholder[] {
  if (known.length === 0 || text === '') return [];
  const used = new Set(splitAtPlaceholders(text, known).map(({ placeholder }) => placeholder));
  return known.filter((placeholder) => used.has(placeholder));
}

/** Matches what looks like a `%name%` placeholder, but not percentages (`5%-a-day, 9%`) or URL escapes (`%C3%A9`). */
export const PLACEHOLDER_LIKE = /(?<!\d)%(?![\da-f]{2}%[\da-f]{2})#?[a-z_][\w.-]*%/gi;

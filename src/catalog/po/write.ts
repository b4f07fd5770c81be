import { type GetTextTranslation, po } from 'gettext-parser';
import { type Catalog, EMPTY_CONTEXT, type Entry } from '../catalog.js';
import { wrapOrdinaryText } from './wrap.js';

/**
 * Writes a catalog as a PO file. With `folds`, long lines wrap as in GNU gettext, so that saving the file in a PO editor
 * changes no lines. Wrapping can be slow, so turn it off for a template, which nobody edits.
 */
export function formatPo({ header, entries, trailer }: Catalog, folds = true): Buffer {
  const head = header ? formatPieces([header], true) : [];
  const tail = trailer ? [Buffer.from(`${trailer}\n`)] : [];
  return withBlankLines([...head, ...formatPieces(entries, folds), ...tail]);
}

/** Entries as PO text, in their order, with the obsolete ones last. */
export function formatEntries(entries: readonly Entry[]): Buffer {
  return withBlankLines(formatPieces(entries, true));
}

function withBlankLines(pieces: readonly Uint8Array[]): Buffer {
  const blankLine = Buffer.from('\n');
  return Buffer.concat(pieces.flatMap((piece) => [blankLine, piece]).slice(1));
}

/** gettext-parser allocates many temporary objects. With small chunks, the garbage collector frees them cheaply. */
const ENTRIES_PER_PIECE = 200;

/** The pieces are bytes, which unlike strings take no room on the heap. */
function formatPieces(entries: readonly Entry[], folds: boolean): Buffer[] {
  const pieces: Buffer[] = [];
  let piece: Entry[] = [];
  let isEscaped = false;
  const flush = (): void => {
    if (piece.length > 0) pieces.push(Buffer.from(formatPiece(piece, isEscaped)));
    piece = [];
  };
  for (const obsolete of [false, true]) {
    for (const entry of entries) {
      if (entry.obsolete !== obsolete) continue;
      const escaped = folds ? wrapEntry(entry) : escapeEntry(entry);
      if (piece.length === ENTRIES_PER_PIECE || isEscaped !== !!escaped) flush();
      isEscaped = !!escaped;
      piece.push(escaped ?? entry);
    }
    flush();
  }
  return pieces;
}

/**
 * gettext-parser cannot write `#=`, `msgctxt ""` or `msgid_plural ""`. It is given this character in those places, and
 * its output is corrected.
 */
const STAND_IN = EMPTY_CONTEXT;

/** Ends a line that `wrapEntry` has made. gettext-parser would escape a line feed, and writes no carriage return of its own. */
const LINE_END = '\r';

/** The entries must be all obsolete, or none. Unless their texts are escaped already, gettext-parser escapes and wraps them. */
function formatPiece(entries: readonly Entry[], isEscaped: boolean): string {
  // gettext-parser writes entries in key order and takes the ids from the values, so numeric keys keep our order.
  const section = { all: Object.fromEntries(entries.map(toTranslation).entries()) };
  const sections = entries[0]?.obsolete ? { translations: {}, obsolete: section } : { translations: section };
  const text = po
    .compile(
      { charset: 'utf-8', headers: {}, ...sections },
      isEscaped ? { foldLength: 0, escapeCharacters: false } : {},
    )
    .toString();
  return (
    text
      // Drop the header that gettext-parser always adds.
      .slice(text.indexOf('\n\n') + 2)
      .replaceAll(LINE_END, '"\n"')
      // Put `#.` before `#:` and trim empty comments, as GNU gettext does. Otherwise a PO editor would change them.
      .replace(/^((?:#: .*\n)+)((?:#\. .*\n)+)/gm, '$2$1')
      .replace(/^(#\.?) $/gm, '$1')
      // gettext would join the next line to a comment that ends in a backslash.
      .replaceAll('\\\n', '\\ \n')
      .replaceAll(`#, ${STAND_IN}`, '#= ')
      .replaceAll(STAND_IN, '')
  );
}

function escape(text: string): string {
  return text.replace(/["\\\n\r\t]/g, (character) => JSON.stringify(character).slice(1, -1));
}

/** gettext-parser skips its slow line wrapping only if its escaping is off too, so then we escape the text here. */
function escapeEntry(entry: Entry): Entry {
  const { context, id, plural, forms } = entry;
  return {
    ...entry,
    context: escape(context),
    id: escape(id),
    plural: plural && escape(plural),
    forms: forms.map(escape),
  };
}

/** The entry with its texts escaped and wrapped, or `undefined` if that must be left to gettext-parser. */
function wrapEntry(entry: Entry): Entry | undefined {
  if (entry.obsolete || entry.plural !== undefined || entry.forms.length > 1) return undefined;
  const wrap = (text: string, keyword: string): string | undefined =>
    wrapOrdinaryText(escape(text), keyword)?.join(LINE_END);
  const [context, id, form] = [
    wrap(entry.context, 'msgctxt'),
    wrap(entry.id, 'msgid'),
    wrap(entry.forms[0] ?? '', 'msgstr'),
  ];
  return context === undefined || id === undefined || form === undefined
    ? undefined
    : { ...entry, context, id, forms: [form] };
}

function toTranslation(entry: Entry): GetTextTranslation {
  return {
    msgctxt: entry.context,
    msgid: entry.id,
    msgid_plural: entry.plural === '' ? STAND_IN : entry.plural,
    msgstr: entry.forms,
    comments: {
      translator: entry.comments,
      extracted: entry.notes,
      reference: entry.references,
      flag: flagLines(entry),
      previous: entry.previous,
    },
  };
}

function flagLines({ flags, equalsFlags }: Entry): string {
  if (!equalsFlags) return flags.join(', ');
  const afterComma = flags.filter((flag) => !equalsFlags.includes(flag)).join(', ');
  const afterEquals = [...new Set(flags)].filter((flag) => equalsFlags.includes(flag)).join(', ');
  return [afterComma, afterEquals && STAND_IN + afterEquals].filter(Boolean).join('\n');
}

/** The `#|` lines that show what a fuzzy translation was written for. */
export function previousLines({ context, id, plural }: Entry): string {
  const field = (keyword: string, text: string | undefined): string[] => (text ? [`${keyword} "${escape(text)}"`] : []);
  return [...field('msgctxt', context), ...field('msgid', id), ...field('msgid_plural', plural)].join('\n');
}
